import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import test from 'ava';
import { tsconv } from '../../support/cli.js';

const log = (...lines) => lines.map((line) => `2024-03-05 ${line}\n`).join('');
const keyed = (keys) => keys.map((k, i) => `${JSON.stringify({ t: 1_709_649_007 + i * 60, k })}\n`).join('');
const countsOf = ({ by }) => by.values.map(({ value, count }) => `${value} ${count}`);

async function summary(t, args, options) {
  return JSON.parse((await tsconv(t, ['stats', '--json', ...args], options)).stdout);
}

const ROTATED = {
  'app.log': log('11:00:00 id=1', '11:00:01 id=2'),
  'app.log.1': log('10:00:00 id=1', '10:00:02 id=3'),
};

test('gaps and deltas run across rotated files, in whatever order they are named', async (t) => {
  const args = ['--gaps', '2s', '--delta-by', 'id=(.)', '--by', 'file', ...Object.keys(ROTATED)];
  const result = await summary(t, args, { files: ROTATED });
  t.like(result.gaps, [{ length: '2s' }, { length: '59m 58s', file: 'app.log.1', toFile: 'app.log' }]);
  t.like(result.deltas, [{ count: 1, slowest: [{ key: '1', length: '1h', file: 'app.log.1', toFile: 'app.log' }] }]);
  t.deepEqual(countsOf(result), ['app.log 2', 'app.log.1 2']);
});

test('files that overlap have their own series', async (t) => {
  const files = { a: log('10:00:00 id=1', '10:00:09 id=1'), b: log('10:00:05 id=1', '10:00:06 id=1') };
  const { deltas } = await summary(t, ['--delta-by', 'id=(.)', 'a', 'b'], { files });
  t.like(deltas, [{ count: 2, negative: 0 }]);
});

test('--last and --sorted leave the true lines', async (t) => {
  const input = Array.from({ length: 60_000 }, (_, i) => `${new Date(1.7e12 + i * 1000).toISOString()} id=${i % 3}\n`);
  const args = ['--last', '5s', '--sorted', '--by', 'id=(.)', '--delta-by', 'id=(.)', 'a.log'];
  const result = await summary(t, args, { files: { 'a.log': input.join('') } });
  t.deepEqual(countsOf(result), ['0 2', '1 2', '2 2']);
  t.like(result.deltas, [{ count: 3, slowest: [{ key: '0', fromLine: 59_995, toLine: 59_998 }] }]);
});

test('--by file is the input, and says how to name a column that is called so', async (t) => {
  const files = { 'a.csv': 'at,file\n2024-03-05 10:00,x.c\n' };
  t.regex((await tsconv(t, ['stats', '--by', 'file', 'a.csv'], { files })).stderr, /use --by column:file/);
  t.deepEqual(countsOf(await summary(t, ['--by', 'file', 'a.csv'], { files })), ['a.csv 1']);
  t.deepEqual(countsOf(await summary(t, ['--by', 'column:file', 'a.csv'], { files })), ['x.c 1']);
});

const KEYS = [
  ['a field of detected JSON', ['k'], keyed(['a', 'a', null, '', 5]), ['a 2', '5 1']],
  ['a pattern in detected JSON', ['"k":"(.)'], keyed(['ab', 'ac']), ['a 2']],
  ['a field beside --field', ['k', '-f', 't'], keyed(['a\n', 'a\n']), ['a\n 2']],
  ['a cell of two lines', ['k', '--csv'], 'k,at\n"a\nb",2024-03-05 10:00\nc,2024-03-05 10:01\n', ['a\nb 1', 'c 1']],
  ['a code page', ['k=(.)', '--encoding', 'koi8-r'], Buffer.from(log('10:00:00 k=\xc4'), 'latin1'), ['д 1']],
];

for (const [name, args, input, counts] of KEYS) {
  test(`--by reads ${name}`, async (t) =>
    t.deepEqual(countsOf(await summary(t, ['--by', ...args], { input })), counts));
}

test('long keys are cut, and stay apart', async (t) => {
  const { by } = await summary(t, ['--by', 'k'], { input: keyed([...'aab'].map((end) => 'x'.repeat(999) + end)) });
  t.deepEqual(
    by.values.map(({ value, count }) => [value.length, count]),
    [
      [200, 2],
      [200, 1],
    ],
  );
});

test('a key that no record has gets a note', async (t) => {
  const { stderr, code } = await tsconv(t, ['stats', '--by', 'nope'], { input: log('10:00:00 a') });
  t.deepEqual([code, /--by "nope" finds a key in no record/.test(stderr)], [0, true]);
});

test('with too many values, counts are within what is stated', async (t) => {
  const keyOf = (i) => (i % 3 === 0 ? 'common' : i % 20_000 === 1 || i > 59_900 ? 'late' : `${i}`);
  const keys = Array.from({ length: 60_000 }, (_, i) => keyOf(i));
  const input = log(...keys.map((key) => `10:00:00 k=${key}`));
  const { by } = await summary(t, ['--by', 'k=(.*)'], { input });
  const [common, late] = by.values;
  const missed = keys.filter((key) => key === 'late').length - late.count;
  t.like(common, { value: 'common', count: 20_000, mostMissed: 0 });
  t.true(late.value === 'late' && missed > 0 && missed <= late.mostMissed && by.mostMissed < 12);
  t.deepEqual([by.distinct, by.values.reduce((sum, { count }) => sum + count, by.other.count)], [null, 60_000]);
  t.regex((await tsconv(t, ['stats', '--by', 'k=(.*)'], { input })).stdout, /late +\d+\+ │.*approximate/s);
});

test('--delta-from a column sums up each other one, in the records that are kept', async (t) => {
  const row = (id, ...times) => `${id},${times.map((time) => time && `2024-03-05 10:00:${time}`)}\n`;
  const input = `id,start,sent,end\n${row('a', '00', '01', '05')}${row('b', '10', '', '09')}${row('c', '20', '50', '77')}`;
  const args = ['--delta-from', 'column:start', '--delta-by', 'id', '--on-error', 'drop'];
  t.like((await summary(t, args, { input })).deltas, [
    { place: 'sent', count: 1 },
    { place: 'end', count: 2, negative: 1, p50: { seconds: -1 }, slowest: [{ key: 'a', toLine: 2 }, { key: 'b' }] },
  ]);
});

test('--delta-from a field names the slowest by the key in its own element', async (t) => {
  const span = (id, seconds) => ({ start: 1_709_649_007, end: 1_709_649_007 + seconds, id });
  const input = `${JSON.stringify({ spans: [span('a', 1), span('b', 9), span('c', 4)] })}\n`;
  const { deltas } = await summary(t, ['--jsonl', '--delta-from', 'field:spans.start', '--by', 'spans.id'], { input });
  t.deepEqual(
    deltas[0].slowest.map(({ key, seconds }) => key + seconds),
    ['b9', 'c4', 'a1'],
  );
});

const ODD = ['<b>&amp;', '\x1b[2J\0\uffff\ud800', '日本語'.repeat(30), 'W'.repeat(150)];

test('rows fit 80 columns, keys cannot act on a terminal, and a lone record shows', async (t) => {
  const input = keyed([...ODD, ...ODD]) + keyed(['z']).repeat(500) + keyed([...new Array(300), 'z']);
  const { stdout } = await tsconv(t, ['stats', '--by', 'k', '--delta-by', 'k', '--interval', '1m'], { input });
  const widths = stdout.split('\n').map((line) => line.replace(/[日本語]/g, '..').length);
  t.true(Math.max(...widths) < 80 && !/(?!\n)\p{Cc}/u.test(stdout));
  t.regex(stdout, /^ {2}z +501 │█ +▁│ peak 500$/m);
  t.is(new Set(stdout.match(/^.+(?=│.*│)/gm).map((start) => start.replace(/[日本語]/g, '..').length)).size, 1);
});

async function written(t, name, args, input) {
  const { cwd, stdout } = await tsconv(t, ['stats', '--output', name, ...args], { input });
  t.is(stdout, '');
  const bytes = readFileSync(join(cwd, name));
  return `${name.endsWith('.gz') ? gunzipSync(bytes) : bytes}`;
}

for (const [name, args, start] of [
  ['a.txt', [], 'count'],
  ['a.svg.txt', ['--json'], '{'],
  ['a.SVG', [], '<svg'],
  ['a.svg.gz', [], '<svg'],
]) {
  test(`--output ${name} starts with ${start}`, async (t) =>
    t.true((await written(t, name, args, log('10:00:00 a'))).startsWith(start)));
}

test('the picture has all the parts, with keys as text', async (t) => {
  const args = ['--by', 'k', '--delta-by', 'k', '--gaps', '1m', '-z', 'Asia/Tokyo'];
  const svg = await written(t, 'a.svg', args, keyed([...ODD, ...ODD]));
  const texts = [
    '&lt;b&gt;&amp;amp;',
    '\\x1b[2J\\x00\\uffff\\ud800',
    'Time in Asia/Tokyo',
    '23:35',
    'p99',
    'lines 1-5',
  ];
  for (const text of [...texts, '7 gaps of at least 1m']) t.true(svg.includes(`>${text}<`), text);
  t.deepEqual(new Set(svg.match(/(?<=<)\w+/g)), new Set(['svg', 'title', 'rect', 'text', 'path']));
});

for (const [name, input, args] of [
  ['no record', 'a\n', []],
  ['one record', log('10:00:00 a'), []],
  ['all the years', '0001-01-01T00:00:00Z a\n9999-01-01T00:00:00Z a\n', []],
  ['many rows', log('00:00:00 a', '23:00:00 a'), ['--interval', '1s']],
]) {
  test(`a picture of ${name} is small and whole`, async (t) => {
    const svg = await written(t, 'a.svg', ['--by', 'a', '--delta-by', 'a', ...args], input);
    t.true(svg.endsWith('</svg>\n') && svg.length < 10_000);
    t.notRegex(svg, /NaN|Infinity|undefined|null/);
  });
}

const REFUSED = [
  ...['0', '-5m', 'often', ''].map((length) => [['--gaps', length, 'a.csv'], /--gaps takes a duration above zero/]),
  [['--by', '', 'a.csv'], /--by is empty/],
  [['--by', '('], /--by must be a JavaScript regular expression/],
  [['--by', 'nope', 'a.csv'], /there is no column "nope"/],
  [['--json', '--output', 'b.svg', 'a.csv'], /--json gives data, and --output "b.svg" a picture/],
  [['--output', './a.csv', 'a.csv'], /is an input too/],
  [['--output', 'a.csv', '.'], /is an input too/],
];

for (const [args, message] of REFUSED) {
  test(`stats ${args.join(' ')} is refused`, async (t) => {
    const files = { 'a.csv': 'at\n2024-03-05 10:00\n' };
    const { code, stderr, cwd } = await tsconv(t, ['stats', ...args], { files });
    t.regex(stderr, message);
    t.deepEqual([code, readFileSync(join(cwd, 'a.csv'), 'utf8')], [2, files['a.csv']]);
  });
}

test('--gaps has a limit', async (t) => {
  const input = Array.from({ length: 100_002 }, (_, i) => `${1_709_649_007 + i} a\n`).join('');
  t.regex((await tsconv(t, ['stats', '--gaps', '1s'], { input })).stderr, /--gaps 1s finds more than 100,000 gaps/);
});

test('--interval takes quarters', async (t) => {
  const input = '2024-03-31 10:00:00 a\n2024-08-01 10:00:00 b\n';
  const { histogram } = await summary(t, ['--interval', 'quarter', '--out', '%F'], { input });
  t.deepEqual(histogram.map(Object.values), [
    ['2024-01-01', 1],
    ['2024-04-01', 0],
    ['2024-07-01', 1],
  ]);
});
