// The builds here are small programs that stand in for tsconv, with a change planted in one of them.
import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import test from 'ava';
import { compare } from '../../compare/compare.js';
import { shellWord } from '../../compare/quoting.js';
import { keepExamples, reportText } from '../../compare/report.js';
import { folderWith, ROOT } from '../support/cli.js';

/** It writes its input in capitals. `change` may alter the `text` on its way. */
const program = (change) => `
  const fs = require('node:fs');
  const args = process.argv.slice(2);
  const file = args.find((word) => word.endsWith('.log'));
  let text = fs.readFileSync(file ?? 0, 'utf8').toUpperCase();
  ${change};
  fs.writeFileSync(args.includes('--in-place') ? file : 1, text);`;

function caseOf(text, ...options) {
  return { options, operands: ['a.log'], inputs: [{ name: 'a.log', text }], zone: 'UTC' };
}

async function run(t, cases, { ref = '', tree = '', ...settings } = {}) {
  const build = (change) => folderWith(t, { 'bin/tsconv.js': program(change) });
  const builds = { ref: build(ref), tree: build(tree) };
  const result = await compare(cases, { ...builds, seconds: 60, ...settings });
  const kept = folderWith(t);
  keepExamples(result.groups, kept, builds);
  const found = result.groups.map(({ count, shape }) => [count, shape]);
  return { ...result, found, report: reportText(result, kept) };
}

const refusal = (when, message) => `if (${when}) { console.error('${message}'); process.exit(2); }`;

test('equal builds have no difference, though they show their folder and environment', async (t) => {
  const chatty = 'console.error(process.cwd(), process.env, file && fs.statSync(file).mtime)';
  const cases = [caseOf('a\n'), { ...caseOf('b\n'), operands: [], stdin: 'pipe' }];
  const { report } = await run(t, cases, { ref: chatty, tree: chatty, withStderr: true });
  t.is(report, 'Compared: 2 (2 with exit 0). Different: 0. Shapes: 0.');
});

test('changes in output are grouped, largest first, each with its smallest example cut down', async (t) => {
  const cases = [caseOf('c:1\n'), caseOf('one\ntwo\nthree\nb:333\n'), caseOf('ok\nb:22\n', ['-x']), caseOf('ok\n')];
  const tree = "text = text.replace('B:', 'B-').replace('C:', 'C/')";
  const { found, groups, report } = await run(t, cases, { tree });
  t.deepEqual(found, [
    [2, 'filter output: a:9 → a-9'],
    [1, 'filter output: a:9 → a/9'],
  ]);
  t.like(groups[0].example.testCase, { inputs: [{ text: 'b:333\n' }] });
  t.regex(report, /input +b:333\n +ref +B:333\n +tree +B-333\n/);
});

test('a change in the exit code is found, and its example keeps only the options that it needs', async (t) => {
  const tree = "process.exitCode = args.includes('-y') ? 1 : 0";
  const { found, groups } = await run(t, [caseOf('a\n', ['-x', '1'], ['-y'])], { tree });
  t.deepEqual(found, [[1, 'exit 0 → 1, same output: ']]);
  t.deepEqual(groups[0].example.testCase.options, [['-y']]);
});

test('a change in a rewritten file is found', async (t) => {
  const { found } = await run(t, [caseOf('a\n', ['--in-place'])], { tree: "text += 'more'" });
  t.deepEqual(found, [[1, 'filter file: more lines, from a']]);
});

test('a hang is ended and reported', async (t) => {
  const { found } = await run(t, [caseOf('a\n')], { tree: 'setInterval(() => {}, 1000)', seconds: 1 });
  t.regex(found[0][1], /hang$/);
});

test('a flag that REF lacks is counted apart, unlike an input that it refuses or a flag that is lost', async (t) => {
  const ref = refusal("args.includes('--new')", 'no --new') + refusal("text === 'BAD'", 'bad input');
  const tree = refusal("args.includes('--old')", 'no --old');
  const cases = [caseOf('a', ['--new']), caseOf('bad'), caseOf('a', ['--old'])];
  const { found, lacking } = await run(t, cases, { ref, tree });
  t.deepEqual([...lacking], [['no --new', 1]]);
  t.deepEqual(found, [
    [1, 'exit 2 → 0, filter output: bad input'],
    [1, 'exit 0 → 2, filter output: no --old'],
  ]);
});

test('the report has no control characters, and its command repeats the difference', async (t) => {
  const layout = `it's\t"$HOME"`;
  const testCase = { ...caseOf('\x1b[2j\xc2\x9b\n', ['-o', layout]), operands: [], stdin: 'pipe' };
  const { report } = await run(t, [testCase], { tree: "if (args[1]) text = args[1] + '\\n'" });
  t.notRegex(report.replaceAll('\n', ''), /\p{Cc}/u);
  const printed = execFileSync('sh', ['-c', /repeat +(.*)/.exec(report)[1]], { encoding: 'utf8' });
  t.is(printed, `\x1b[2J\x9b\nref: exit 0\n${layout}\ntree: exit 0\n`);
});

test('a shell reads a quoted word back as it was', (t) => {
  const words = ['', '~', '*', 'a b', '$(x)`y`', "'\\'", '\x1b1', 'a\n', '年\u202e'];
  const script = `printf '%s|' ${words.map(shellWord).join(' ')}`;
  t.is(execFileSync('sh', ['-c', script], { encoding: 'utf8' }), `${words.join('|')}|`);
});

for (const [args, message] of [
  [[], /name a commit/],
  [['HEAD', '--cases', 'many'], /--cases takes a whole number/],
  [['HEAD', 'no\x1bfile'], /cannot read "no\\u{1b}file"/],
  [['no-such-ref'], /"no-such-ref" is not a commit/],
]) {
  test(`the command exits with 2 and says ${message.source}`, (t) => {
    const { status, stderr } = spawnSync(process.execPath, [join(ROOT, 'compare/run.js'), ...args], {
      encoding: 'utf8',
    });
    t.is(status, 2);
    t.regex(stderr, message);
  });
}
