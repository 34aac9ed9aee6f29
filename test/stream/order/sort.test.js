import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import test from 'ava';
import fc from 'fast-check';
import { createTransform } from 'tsconv';
import { finished, folderWith, start, tsconv } from '../../support/cli.js';
import { holds } from '../../support/property.js';
import { cut, transform } from '../../support/streams.js';

const at = (hour) => `2024-03-05T${hour}:00:00Z`;
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

const SORTS = {
  'ends a last line as the others end': [`${at(11)} b\r\n${at(10)} a`, {}, `${at(10)} a\r\n${at(11)} b\r\n`],
  'keeps a byte-order mark in front': [`\ufeff${at(11)}\n${at(10)}\n`, {}, `\ufeff${at(10)}\n${at(11)}\n`],
  'keeps UTF-16': [utf16(`${at(11)} é\n${at(10)}\n`), { delta: true }, utf16(`\t${at(10)}\n3600\t${at(11)} é\n`)],
  'reverses records, but not their lines, their ties or what stands on top': [
    `top\n${at(10)} a\n  trace\n2024-03-05T10:00:00.5Z b\n${at(11)} c\n${at(11)} d\n`,
    { reverse: true, out: 'keep', delta: true },
    `\ttop\n\t${at(11)} c\n0\t${at(11)} d\n-3599.5\t2024-03-05T10:00:00.5Z b\n-0.5\t${at(10)} a\n\t  trace\n`,
  ],
  'passes empty input': ['', {}, ''],
  'settles missing years in the order of the input': [
    'Dec 31 23:59:59 a\nJan  1 00:00:01 c\nDec 31 23:59:58 b\n',
    { year: 2023, out: 'keep' },
    'Dec 31 23:59:58 b\nDec 31 23:59:59 a\nJan  1 00:00:01 c\n',
  ],
  'goes by the time before it is truncated': [
    `${at(11)} b\n${at(10)} a\n`,
    { truncate: 'day' },
    `${at('00')} a\n${at('00')} b\n`,
  ],
  'quotes the deltas of a table': [
    `at,n\n${at(11)},b\n${at(10)},a\n`,
    { csv: true, deltaFormat: '%_H,%_M' },
    `at,n,at_delta\n${at(10)},a,\n${at(11)},b,"1,60"\n`,
  ],
};

for (const [title, [input, options, output]] of Object.entries(SORTS)) {
  test(title, async (t) => {
    const { bytes, error } = await transform(input, { ...options, sort: true });
    t.deepEqual([error, bytes.toString('latin1')], [undefined, Buffer.from(output).toString('latin1')]);
  });
}

const KINDS = {
  text: {
    top: 'banner\n',
    row: (time, key, i) => `${time} k=${key} ${i}\n${'\tat trace\n'.repeat(i % 3)}`,
    by: 'k=(.)',
  },
  csv: { top: 'at,k,n\r\n', row: (time, key, i) => `${time},${key},"${i}${i % 3 ? '' : '\nmore'}"\r\n`, by: 'k' },
  jsonl: { top: '', row: (time, key, i) => `{"n":${i},"time":"${time}","k":"${key}"}\n`, by: 'k' },
};
const extras = (by) => [
  {},
  { delta: true, color: true },
  { deltaBy: by, deltaFormat: 'human' },
  { deltaFrom: 'first', annotate: true, zone: 'Asia/Tokyo' },
  { delta: true, since: '1970-01-01T00:00:00Z', out: 'keep' },
];

test('gives what the filter gives for sorted input, for any chunks', (t) =>
  holds(
    t,
    [
      fc.constantFrom(...Object.keys(KINDS)),
      fc.boolean(),
      fc.nat(4),
      fc.array(fc.tuple(fc.integer({ min: -20, max: 20 }), fc.constantFrom('a', 'é')), {
        minLength: 1,
        maxLength: 400,
        size: 'max',
      }),
      fc.array(fc.integer({ min: 1, max: 9000 }), { minLength: 1 }),
    ],
    async (kind, named, extra, drawn, sizes) => {
      const { top, row, by } = KINDS[kind];
      const options = { [kind]: named, ...extras(by)[extra] };
      const records = drawn.map(([step, key], i) => ({ step, text: row(new Date(step * 700).toISOString(), key, i) }));
      const textOf = (list) => top + list.map(({ text }) => text).join('');
      const sorted = await transform(cut(Buffer.from(textOf(records)), sizes), { ...options, sort: true });
      const expected = await transform(textOf(records.toSorted((a, b) => a.step - b.step)), options);
      assert.ifError(sorted.error);
      assert.equal(sorted.text, expected.text);
    },
    100,
  ));

test('a stream gives its output only as fast as it is read', async (t) => {
  const stream = createTransform({ sort: true });
  const input = `${at(10)} ${'x'.repeat(100)}\n`.repeat(20_000);
  stream.end(input);
  await once(stream, 'readable');
  await new Promise(setImmediate);
  t.true(stream.readableLength < input.length / 4);
  t.is(Buffer.concat(await stream.toArray()).length, input.length);
});

test('sorts several files as one, under one header', async (t) => {
  const files = {
    'a.csv': `at\n${at(12)}\n${at(10)}`,
    'b.csv.gz': gzipSync(`at\n${at(11)}\n`),
    'c.csv': `on\n${at(10)}\n`,
  };
  const { stdout } = await tsconv(t, ['--sort', '--delta', '--threads', '2', 'a.csv', 'b.csv.gz'], { files });
  t.is(stdout, `at,at_delta\n${at(10)},\n${at(11)},3600\n${at(12)},3600\n`);
  const refused = await tsconv(t, ['--sort', 'a.csv', 'c.csv'], { files });
  t.like(refused, { code: 2, stdout: '' });
  t.regex(refused.stderr, /c\.csv has other columns.*--sort/);
});

const ARRAY = `[\n{"time":"${at(11)}"},\n{"time":"${at(10)}"}\n]\n`;

test('refuses JSON whose records are not lines', async (t) => {
  const { code, stdout, stderr } = await tsconv(t, ['--sort', 'a.json'], { files: { 'a.json': ARRAY } });
  t.deepEqual([code, stdout], [2, '']);
  t.regex(stderr, /^tsconv: a.json: --sort needs JSON with one record on each line.*jq/);
});

test('names the key of the records that an object wraps', async (t) => {
  const { stderr } = await tsconv(t, ['--sort'], { input: `{\n"n": 2,\n"Records": ${ARRAY}}\n` });
  t.true(stderr.includes("jq -c '.Records[]'"));
});

test('merge takes such JSON line by line, and says so', async (t) => {
  for (const name of ['a.json', '-']) {
    const { code, stdout, stderr } = await tsconv(t, ['merge', name], { files: { 'a.json': ARRAY }, input: ARRAY });
    t.deepEqual([code, stdout], [0, ARRAY]);
    t.regex(stderr, /taken line by line.*jq/);
  }
});

test('a very long first line of JSON Lines is still a record', async (t) => {
  const [late, early] = [`{"time":"${at(11)}","text":"${'x'.repeat(3e6)}"}\n`, `{"time":"${at(10)}"}\n`];
  const files = { 'a.jsonl': late + early };
  for (const args of [['--sort'], ['merge', '--sort']]) {
    const { stdout, stderr } = await tsconv(t, [...args, 'a.jsonl'], { files });
    t.deepEqual([stdout === early + late, stderr], [true, '']);
  }
});

test('sorts each file by itself with --in-place', async (t) => {
  const files = { a: `${at(12)}\n${at(10)}\n`, b: `${at(13)}\n${at(11)}\n` };
  const { cwd, code } = await tsconv(t, ['--sort', '--in-place', 'a', 'b'], { files });
  const after = ['a', 'b'].map((name) => readFileSync(join(cwd, name), 'utf8'));
  t.deepEqual([code, after], [0, [`${at(10)}\n${at(12)}\n`, `${at(11)}\n${at(13)}\n`]]);
});

/** More records than are sorted in memory at once. */
const LARGE = '1709649008\n1709649007\n'.repeat(600_000);
const LARGE_ARGS = ['--sort', '--in', 'UnixSecs', '--out', 'keep'];

test('sorts through a temporary file, which has no name to leave behind', async (t) => {
  const TMPDIR = folderWith(t);
  const child = start(t, LARGE_ARGS, { env: { TMPDIR } });
  child.stdin.end(LARGE);
  await once(child.stdout, 'readable');
  t.deepEqual(readdirSync(TMPDIR), []);
  child.stdout.resume();
  const { stdout } = await finished(child);
  t.true(stdout === '1709649007\n'.repeat(600_000) + '1709649008\n'.repeat(600_000));
});

test('names TMPDIR if the temporary file cannot be made', async (t) => {
  const env = { TMPDIR: join(folderWith(t), 'missing') };
  const { code, stdout, stderr } = await tsconv(t, LARGE_ARGS, { env, input: LARGE });
  t.deepEqual([code, stdout], [2, '']);
  t.regex(stderr, /missing.*TMPDIR/);
});

test('an empty input sorts to nothing', async (t) => {
  t.like(await transform('', { sort: true }), { text: '', error: undefined });
});

test('--reverse turns a merge round too, and needs --sort', async (t) => {
  const files = { a: `${at(10)}\n${at(12)}\n`, b: `${at(11)}\n` };
  const { stdout } = await tsconv(t, ['merge', '--sort', '--reverse', 'a', 'b'], { files });
  t.is(stdout, `${at(12)}\n${at(11)}\n${at(10)}\n`);
  t.throws(() => createTransform({ reverse: true }), { code: 'USAGE', message: /--reverse .* --sort/ });
});
