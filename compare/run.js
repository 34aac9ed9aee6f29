// Compares the work tree with an earlier commit. README.md beside this says how to use it.
import { mkdtempSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { buildCommit, buildTree, commitOf } from './builds.js';
import { compare } from './compare.js';
import { execute } from './execute.js';
import { casesForFile, generatedCases } from './generate/cases.js';
import { printable } from './quoting.js';
import { keepExamples, reportText } from './report.js';

const USAGE =
  'usage: npm run compare -- REF [FILE...] [--stderr] [--seed N] [--cases N] [--per-file N] [--timeout SECONDS]';
const NUMBERS = { seed: 1, cases: 500, 'per-file': 20, timeout: 30 };

function readArguments() {
  const numbers = Object.entries(NUMBERS).map(([name, value]) => [name, { type: 'string', default: `${value}` }]);
  const options = { ...Object.fromEntries(numbers), stderr: { type: 'boolean' } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  if (positionals.length === 0) throw new Error(`name a commit to compare with\n${USAGE}`);
  for (const name of Object.keys(NUMBERS)) {
    if (!/^\d+$/.test(values[name])) throw new Error(`--${name} takes a whole number\n${USAGE}`);
    values[name] = Number(values[name]);
  }
  return { ...values, ref: positionals[0], paths: positionals.slice(1) };
}

/** Cases get a copy, under a name that cannot be taken for a flag, a command or a zone. */
function readFile(path) {
  try {
    // npm runs scripts in the project's root, and says where the user is.
    const text = readFileSync(resolve(process.env.INIT_CWD ?? '', path), 'latin1');
    return { name: `given-${basename(path).replace(/[^\w.-]/g, '_')}`, text };
  } catch (error) {
    throw new Error(`cannot read "${path}": ${error.message}`);
  }
}

/** Times across a file's span as a build sees it, so that ranges cut through the file. */
async function withTimes(file, build, seconds) {
  const now = '2024-12-01T12:00:00Z';
  const options = [['--json'], ['-z', 'UTC']];
  const stats = { command: 'stats', options, operands: [file.name], inputs: [file], now, zone: 'UTC' };
  const { stdout } = await execute(build, stats, seconds);
  const { first, last } = JSON.parse(stdout || '{}');
  const [start, end] = [first, last].map((time) => Date.parse(time ?? now));
  return { ...file, times: [0, 0.1, 0.25, 0.5, 0.75, 1].map((share) => Math.round(start + share * (end - start))) };
}

function showProgress(text) {
  if (process.stderr.isTTY) process.stderr.write(`\r${text}\x1b[K`);
}

async function main() {
  const { ref, paths, seed, cases, 'per-file': perFile, timeout: seconds, stderr: withStderr } = readArguments();
  const given = paths.map(readFile);
  const commit = commitOf(ref);
  const builds = { ref: buildCommit(commit), tree: buildTree() };
  const files = await Promise.all(given.map((file) => withTimes(file, builds.ref, seconds)));
  function* allCases() {
    yield* generatedCases(seed, cases);
    for (const file of files) yield* casesForFile(seed, perFile, file);
  }

  const result = await compare(allCases(), { ...builds, withStderr, seconds, onProgress: showProgress });
  showProgress('');
  const kept = result.groups.length > 0 ? mkdtempSync(join(tmpdir(), 'tsconv-compare-')) : undefined;
  if (kept) keepExamples(result.groups, kept, builds);
  console.log(`The work tree against ${commit.slice(0, 7)}, with seed ${seed}\n\n${reportText(result, kept)}`);
  if (result.exits.size === 0) throw new Error('no case was compared');
  return kept ? 1 : 0;
}

try {
  process.exitCode = await main();
} catch (error) {
  console.error(`compare: ${error.message.split('\n').map(printable).join('\n')}`);
  process.exitCode = 2;
}
