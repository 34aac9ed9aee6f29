// What the filter says on standard error, its exit codes, and colour.
import test from 'ava';
import { tsconv } from '../support/cli.js';
import { EPOCH, ISO } from '../support/tables.js';

const bad = (count) => `t\n${'soon\n'.repeat(count)}${EPOCH}\n`;

test('the first ten bad values of all files are described, and then counted', async (t) => {
  const { code, stderr } = await tsconv(t, ['-c', 't', '-', 'b'], { input: bad(7), files: { b: bad(12) } });
  const messages = stderr.trimEnd().split('\n');
  const places = messages.slice(0, -1).map((message) => /^tsconv: (\S+): column "t": "soon": ./.exec(message)?.[1]);
  t.is(code, 1);
  t.deepEqual(places, [...[2, 3, 4, 5, 6, 7, 8].map((line) => `stdin:${line}`), 'b:2', 'b:3', 'b:4']);
  t.regex(messages.at(-1), /19 bad values/);
});

for (const policy of ['keep', 'blank', 'drop']) {
  test(`--on-error ${policy} is silent`, async (t) => {
    t.like(await tsconv(t, ['-c', 't', '--on-error', policy], { input: bad(1) }), { code: 0, stderr: '' });
  });
}

for (const [title, args, input, code, message] of [
  ['no stamp', [], 'hello\n', 1, /no timestamp/],
  ['stray quotes', ['--tsv', '-c', 't'], `a\tt\n"5\t${EPOCH}\n"3\t${EPOCH}\n`, 1, /stdin:2: a quote/],
  ['a skipped hour', ['--in-zone', 'America/New_York'], '2024-03-10 02:30:00\n', 0, /1 stamp .*--dst/],
  ['a limit', ['--max-record', '5'], `${ISO}\n`, 2, /stdin:1: .*--max-record/],
  ['a usage error', ['--csv', '--jsonl'], '', 2, /--csv.*--jsonl/],
]) {
  test(`${title} is one line and exit ${code}`, async (t) => {
    const run = await tsconv(t, args, { input });
    t.is(run.code, code);
    t.regex(run.stderr, /^tsconv: .*\n$/);
    t.regex(run.stderr, message);
  });
}

test("control characters in a file's name are escaped", async (t) => {
  const { stderr } = await tsconv(t, ['-c', 't', 'a\x1b[2J'], { files: { 'a\x1b[2J': bad(1) } });
  t.true(stderr.startsWith('tsconv: a\\x1b[2J:2: '), stderr);
});

test('pipes get neither colour nor a bar', async (t) => {
  const run = await tsconv(t, ['--color', '--progress', 'a'], { files: { a: `${ISO} a\n` } });
  t.like(run, { stdout: `${ISO} a\n`, stderr: '' });
});

test('unless colour is forced', async (t) => {
  const { stdout } = await tsconv(t, ['--color', 'always'], { input: `${ISO} a\n` });
  t.is(stdout, `\x1b[36m${ISO}\x1b[39m a\n`);
});
