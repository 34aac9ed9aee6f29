// Several files, gzip, and what the command says of them.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import test from 'ava';
import { tsconv } from '../../support/cli.js';
import { EPOCH, ISO, latin1, utf16le } from '../../support/tables.js';

const epochs = ['--in', 'UnixSecs'];

/** Options, files and the output. In a string, `@` is an epoch going in and ISO 8601 coming out. */
const JOINS = {
  'a missing line end is put in, in the style of its file': [
    [],
    { a: '@', b: '', c: '@\r\n@', d: '@' },
    '@\n@\r\n@\r\n@',
  ],
  'an identical header is written once': [
    [],
    { 'a.csv': 't,n\n@,1', 'b.csv': '\ufefft,n\r\n@,2\n', 'c.csv': 'n,t\n3,@\n' },
    't,n\n@,1\n@,2\nn,t\n3,@\n',
  ],
  'each file is read afresh': [['-c', 't', '--delta'], { a: 't\n@\n@\n', b: 't\n@\n' }, 't,t_delta\n@,\n@,0\n@,\n'],
  'each extension speaks for its own file': [
    [],
    { 'a.JSONL': '{"t":"@"}\n', 'b.tsv': 'a,b\tt\n1,2\t@\n', 'c.ndjson.gz': gzipSync(`{"t":${EPOCH}}\n`) },
    '{"t":"@"}\na,b\tt\n1,2\t@\n{"t":"@"}\n',
  ],
  'the first file sets the encoding': [[], { a: '\ufeff@', b: utf16le(`\ufeffé ${EPOCH}\n`) }, '\ufeff@\né @\n'],
  'gzip is known by its bytes, and may have several members and padding': [
    [],
    { a: Buffer.concat([gzipSync(`${EPOCH} a\n17096`), gzipSync('49007 b\n'), Buffer.alloc(512)]), 'b.gz': '@\n' },
    '@ a\n@ b\n@\n',
  ],
};

for (const [title, [args, given, output]] of Object.entries(JOINS)) {
  test(title, async (t) => {
    const fill = (content) => (typeof content === 'string' ? content.replaceAll('@', EPOCH) : content);
    const files = Object.fromEntries(Object.entries(given).map(([name, content]) => [name, fill(content)]));
    const run = await tsconv(t, [...epochs, ...args, ...Object.keys(files)], { files });
    t.like(run, { stdout: output.replaceAll('@', ISO), stderr: '', code: 0 });
  });
}

test('after a file in UTF-16 all are, with one mark', async (t) => {
  const files = { a: utf16le(`\ufeff${EPOCH}`), b: utf16le(`\ufeff${EPOCH}`), c: latin1(`${EPOCH} é`) };
  const { bytes } = await tsconv(t, [...epochs, 'a', 'b', 'c'], { files });
  t.deepEqual(bytes, utf16le(`\ufeff${ISO}\n${ISO}\n${ISO} é`));
});

test('a dash is standard input, which may be gzip', async (t) => {
  const run = await tsconv(t, [...epochs, 'a', '-'], { files: { a: `${EPOCH} a\n` }, input: gzipSync(`${EPOCH} b\n`) });
  t.like(run, { stdout: `${ISO} a\n${ISO} b\n`, code: 0 });
});

test('a target named .gz is compressed', async (t) => {
  const { cwd } = await tsconv(t, [...epochs, '--output', 'out.gz'], { input: EPOCH });
  t.is(`${gunzipSync(readFileSync(join(cwd, 'out.gz')))}`, ISO);
});

test('a cut-off gzip is an error after what was readable, and its last digits are no stamp', async (t) => {
  // Stored without compression, so that the cut falls at a known place.
  const whole = gzipSync(`${EPOCH} a\n${EPOCH}123 b\n`, { level: 0 });
  const run = await tsconv(t, [...epochs, 'a.gz'], { files: { 'a.gz': whole.subarray(0, whole.indexOf('123 b')) } });
  t.like(run, { stdout: `${ISO} a\n${EPOCH}`, code: 2 });
  t.regex(run.stderr, /^tsconv: a.gz: .*cut off.*\n$/);
});

for (const [title, name, message] of [
  ['a missing file', 'nothing.log', /"nothing.log": no such file/],
  ['a missing file named help', 'help', /--help/],
  ['a missing file that reads as a time', EPOCH, /tsconv convert 1709649007/],
]) {
  test(`${title} is found before anything is written`, async (t) => {
    const run = await tsconv(t, ['logs/a', name], { files: { 'logs/a': ISO } });
    t.like(run, { stdout: '', code: 2 });
    t.regex(run.stderr, message);
  });
}
