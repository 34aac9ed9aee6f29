import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import test from 'ava';
import fc from 'fast-check';
import { Filter } from '../../../dist/files/convert/filter.js';
import { withSource } from '../../../dist/files/input/source.js';
import { folderWith, tsconv } from '../../support/cli.js';
import { holds } from '../../support/property.js';

/** Two hours before the clocks in Berlin are turned back. */
const START = Date.UTC(2024, 9, 26, 23) / 1000;
const iso = (seconds) => new Date((START + seconds) * 1000).toISOString();
const berlin = (seconds) =>
  iso(seconds + (seconds < 7200 ? 7200 : 3600))
    .slice(0, 19)
    .replace('T', ' ');
const syslog = (seconds) => `Oct ${iso(seconds).slice(8, 19).replace('T', ' ')}`;

/** Runs the filter on a file, and returns its output, its messages, and how many lines the engine read. */
async function filter(path, options) {
  const result = { text: '', messages: [], lines: 0 };
  const sink = {
    write(bytes) {
      result.text += Buffer.from(bytes).toString('latin1');
    },
  };
  const listener = {
    warn: ({ message }) => result.messages.push(message),
    count: ({ lines }) => (result.lines = lines),
  };
  await withSource(path, (source) => new Filter(sink, { options, listener }).add(source));
  return result;
}

const trace = (i) => '\tat trace\n'.repeat(i % 499 === 0 ? 900 : i % 3);
const LAYOUTS = {
  'traces.log': {
    top: 'banner\n',
    row: (time, i) => `${iso(time)} ${i} due ${iso(9e6 - time)}\n${trace(i)}`,
    jumps: true,
  },
  'marked.log': { top: '\ufeff', row: (time, i) => `${iso(time)} ${i}\r\n`, jumps: true },
  'epochs.jsonl': { row: (time, i) => `{"n":${i},"time":${START + time}}\n`, jumps: true },
  'table.csv': {
    top: 'n,at,note\n',
    row: (time, i) => `${i},${i % 50 === 7 ? '' : iso(time)},"a, ""b"""\n`,
    jumps: true,
  },
  'local.log': { row: (time, i) => `${berlin(time)} ${i}\n`, options: { inZone: 'Europe/Berlin' }, jumps: true },
  'table.txt': { top: 'n,time\n', row: (time, i) => `${i},${START + time}\n`, jumps: true },
  'json.log': { row: (time, i) => `{"due":"${iso(-i)}","ts":"${iso(time)}"}\n${trace(i + 1)}`, jumps: true },
  'cells.csv': { top: 'at,note\n', row: (time) => `${iso(time)},"a\n${iso(-time)},b"\n` },
  'yearless.log': { row: (time, i) => `${syslog(time)} host ${i}\n`, options: { year: 2024 } },
  'packed.log.gz': { row: (time, i) => `${iso(time)} ${i}\n`, store: gzipSync },
  'wide.log': { top: '\ufeff', row: (time, i) => `${iso(time)} ${i}\n`, store: (text) => Buffer.from(text, 'utf16le') },
};

function writeLog(folder, name, times, ended = true) {
  const { top = '', row, store = String } = LAYOUTS[name];
  const text = top + times.map(row).join('');
  writeFileSync(join(folder, name), store(ended ? text : text.trimEnd()));
  return join(folder, name);
}

const EVERY_FIVE_SECONDS = Array.from({ length: 6000 }, (_, i) => 5 * i);

test('--sorted gives the output of a full scan', (t) => {
  const folder = folderWith(t);
  const bound = fc.option(fc.integer({ min: -50, max: 20_000 }), { nil: undefined });
  const extras = fc.constantFrom(
    {},
    { delta: true },
    { last: '10m' },
    { last: '0s' },
    { shift: '1h', annotate: true },
    { out: 'same', zone: 'Asia/Tokyo' },
  );
  const steps = fc.array(fc.constantFrom(0, 0, 1, 7, 30), { minLength: 1 });
  return holds(
    t,
    [
      fc.constantFrom(...Object.keys(LAYOUTS)),
      fc.integer({ min: 1, max: 3000 }),
      steps,
      bound,
      bound,
      extras,
      fc.boolean(),
    ],
    async (name, count, pattern, from, length, extra, ended) => {
      let time = 0;
      const times = Array.from({ length: count }, (_, i) => (time += pattern[i % pattern.length]));
      const path = writeLog(folder, name, times, ended);
      const since = from === undefined ? undefined : iso(from);
      const until = length === undefined ? undefined : iso((from ?? 0) + Math.abs(length) / 10);
      const options = { ...LAYOUTS[name].options, ...extra, since, until };
      const full = await filter(path, options);
      const sorted = await filter(path, { ...options, sorted: true });
      assert.equal(sorted.text, full.text);
      assert.deepEqual(sorted.messages, full.messages);
    },
    120,
  );
});

for (const [name, { options, jumps = false }] of Object.entries(LAYOUTS)) {
  test(`--sorted ${jumps ? 'jumps over most' : 'reads all'} of ${name}`, async (t) => {
    const path = writeLog(folderWith(t), name, EVERY_FIVE_SECONDS);
    for (const range of [{ since: iso(20_000), until: iso(20_060) }, { last: '1m' }]) {
      const full = await filter(path, { ...options, ...range });
      const sorted = await filter(path, { ...options, ...range, sorted: true });
      t.is(sorted.text, full.text);
      t.true(jumps ? sorted.lines < full.lines / 5 : sorted.lines === full.lines);
    }
  });
}

test('--sorted does not take the lines of a long cell for rows', async (t) => {
  const rows = (from, count, note) => Array.from({ length: count }, (_, i) => `${iso(from + i)},${note}\n`).join('');
  const cell = `${iso(5000)},"\n${rows(5000, 100_000, 'in a cell')}"\n`;
  const path = join(folderWith(t), 'a.csv');
  writeFileSync(path, `at,note\n${rows(0, 5000, 'a')}${cell}${rows(200_000, 50_000, 'b')}`);
  for (const [from, expected] of [
    [90_000, ''],
    [200_100, rows(200_100, 2, 'b')],
  ]) {
    const { text } = await filter(path, { since: iso(from), until: iso(from + 2), sorted: true });
    t.is(text, `at,note\n${expected}`);
  }
});

const LINES = EVERY_FIVE_SECONDS.map((time) => `${iso(time)} a\n`);
const RANGE = ['--since', iso(20_000), '--until', iso(24_000)];

test('messages and stats have the line numbers of the file', async (t) => {
  const files = { a: LINES.with(4005, '2024-02-30T00:00:00Z bad\n').join('') };
  for (const args of [[], ['stats'], ['merge', '--label'], ['--sort'], ['--on-error', 'fail']]) {
    const { code, stdout, stderr } = await tsconv(t, [...args, ...RANGE, 'a'], { files });
    t.regex(stderr, /a:4006: /);
    t.like(await tsconv(t, [...args, ...RANGE, '--sorted', 'a'], { files }), { code, stdout, stderr });
  }
});

const DISORDERS = {
  'in the range': [LINES.with(4305, LINES[4000]), /a:4306: out of order.*may be missing.*--sorted/],
  'that the search meets': [
    [...LINES.slice(3000), ...LINES.slice(0, 3000)],
    /a:3001: out of order.*whole input is read/,
  ],
  'from the top': [LINES.toReversed(), /a:2: out of order.*whole input is read/],
};

for (const [title, [lines, note]] of Object.entries(DISORDERS)) {
  test(`disorder ${title} gets a note`, async (t) => {
    const files = { a: lines.join('') };
    const { stdout } = await tsconv(t, [...RANGE, 'a'], { files });
    const sorted = await tsconv(t, [...RANGE, '--sorted', 'a'], { files });
    t.like(sorted, { code: 0, stdout });
    t.regex(sorted.stderr, note);
  });
}

test('disorder in a JSON array is noted at the line of its record', async (t) => {
  const files = { 'a.json': `[\n{"time":"${iso(9)}"},\n{"time":"${iso(1)}"}\n]\n` };
  const { stderr } = await tsconv(t, ['--sorted', '--since', iso(5), 'a.json'], { files });
  t.regex(stderr, /a.json:3: out of order/);
});

const LAST = {
  'counts back from the latest stamp, wherever it stands': [['a'], `${iso(600)} b\n  trace\n${iso(0)} c\n`],
  'reads a compressed file': [['a.gz'], `${iso(600)} b\n  trace\n${iso(0)} c\n`],
  'takes each file by itself': [['b', 'empty', 'a'], `${iso(-9000)} d\n${iso(600)} b\n  trace\n${iso(0)} c\n`],
  'keeps to --since too': [['a', '--since', iso(1)], `${iso(600)} b\n  trace\n`],
  'keeps to --until too': [['a', '--until', iso(1)], `${iso(0)} c\n`],
  'follows --shift': [['a', '--shift', '1s'], `${iso(601)} b\n  trace\n${iso(1)} c\n`],
};
const UNSORTED = `${iso(-0.001)} a\n${iso(600)} b\n  trace\n${iso(0)} c\n`;
const FILES = { a: UNSORTED, 'a.gz': gzipSync(UNSORTED), b: `${iso(-9000)} d\n`, empty: '' };

for (const [title, [args, stdout]] of Object.entries(LAST)) {
  test(`--last ${title}`, async (t) => {
    t.like(await tsconv(t, ['--last', '10m', ...args], { files: FILES }), { code: 0, stdout, stderr: '' });
  });
}

test('--last with --in-place does not rely on --sorted', async (t) => {
  const files = { a: LINES.with(3333, `${iso(90_000)} late\n`).join('') };
  const { cwd } = await tsconv(t, ['--last', '1m', '--sorted', '--in-place', 'a'], { files });
  t.is(readFileSync(join(cwd, 'a'), 'utf8'), `${iso(90_000)} late\n`);
});

for (const [args, message] of [
  [['10m'], /--last reads its input twice.*--since/],
  [['soon', 'a'], /--last takes a duration/],
  [['-5m', 'a'], /--last takes a duration/],
]) {
  test(`--last ${args.join(' ')} is refused`, async (t) => {
    const { code, stdout, stderr } = await tsconv(t, ['--last', ...args], { files: FILES, input: UNSORTED });
    t.deepEqual([code, stdout], [2, '']);
    t.regex(stderr, message);
  });
}

test('--sorted jumps over no stamp that shows --out same its padding', async (t) => {
  const line = (hours) => `Mar ${`${10 + Math.floor(hours / 24)}`} 2024 ${hours % 24}:30 a\n`;
  const hours = [...Array(2000).fill(12), ...Array(2000).fill(33), ...Array(2000).fill(44), 45];
  const path = join(folderWith(t, { log: hours.map(line).join('') }), 'log');
  const options = { out: 'same', zone: 'Asia/Tokyo', since: '2024-03-11T21:00Z', sorted: true };
  t.is((await filter(path, options)).text, 'Mar 12 2024 6:30 a\n');
});
