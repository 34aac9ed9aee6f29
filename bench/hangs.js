// Runs the command many times on a loaded machine, and counts the runs that never end. src/cli/exit.ts has the cause.
import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';

const USAGE =
  'usage: node bench/hangs.js [WORD...] [--runs 2000] [--at-once 4] [--lines N] [--limit SECONDS] [--bin FILE]';

const ZONES = ['--in-zone', 'Asia/Pyongyang', '-o', '%F %T %z %Z'];
/** The race needs V8 to be compiling as the run ends, which some sizes make far more likely than others. */
const SIZES = [2793, 2793, 2793, 1, 500, 1500, 4000, 9000, 30_000];
/** Just enough to be shared between threads, so that the workers are still warming up at the end. */
const THREADED_SIZES = [82_000, 130_000];

/** A case reads a log on standard input, or with `named` from two files in its working folder. */
const CASES = [
  { name: 'merge', args: ['merge', '-', ...ZONES] },
  { name: 'filter', args: ZONES },
  { name: 'filter without WebAssembly', node: ['--no-expose-wasm'], args: ZONES },
  { name: 'stats', args: ['stats', ...ZONES] },
  { name: 'detect', args: ['detect', ...ZONES.slice(0, 2)] },
  { name: 'supervised --output', args: [...ZONES, '--regex', '^.{23}', '--output', 'out.log'] },
  { name: 'threads', args: [...ZONES, '--threads', '2', 'a.log'], named: true },
  { name: 'threads --in-place', args: [...ZONES, '--threads', '2', '--in-place', 'a.log', 'b.log'], named: true },
];

/** Lines ten seconds apart on Pyongyang's clock, which went from +08:30 to +09:00 while they were written. */
function log(lines) {
  const first = Date.UTC(2018, 4, 4, 12, 10);
  const change = Date.UTC(2018, 4, 4, 15);
  return Array.from({ length: lines }, (_, index) => {
    const time = first + index * 10_000;
    const clock = new Date(time + (time < change ? 8.5 : 9) * 3_600_000).toISOString();
    return `${clock.slice(0, 10)} ${clock.slice(11, 19)} KST x\n`;
  }).join('');
}

const logs = new Map();

/** Resolves to `ended`, `hung` or `failed`. */
async function runOnce({ args, node = [], named }, round, { bin, limit, lines }) {
  const sizes = named ? THREADED_SIZES : SIZES;
  const size = lines ?? sizes[round % sizes.length];
  if (!logs.has(size)) logs.set(size, log(Number(size)));
  const text = logs.get(size);
  const cwd = mkdtempSync(join(tmpdir(), 'tsconv-'));
  if (named) for (const name of ['a.log', 'b.log']) writeFileSync(join(cwd, name), text);
  const options = { cwd, stdio: ['pipe', 'ignore', 'ignore'], timeout: limit * 1000, killSignal: 'SIGKILL' };
  const child = spawn(process.execPath, [...node, bin, ...args, '--no-config'], options);
  child.stdin.on('error', () => {}).end(named ? '' : text);
  const code = await new Promise((done) => child.on('exit', done));
  rmSync(cwd, { recursive: true });
  return child.killed ? 'hung' : code === 0 ? 'ended' : 'failed';
}

const { values, positionals: words } = parseArgs({
  allowPositionals: true,
  options: {
    runs: { type: 'string', default: '2000' },
    'at-once': { type: 'string', default: '4' },
    lines: { type: 'string' },
    limit: { type: 'string', default: '30' },
    bin: { type: 'string', default: fileURLToPath(new URL('../bin/tsconv.js', import.meta.url)) },
  },
});
const [runs, atOnce, limit] = [values.runs, values['at-once'], values.limit].map(Number);
const cases = CASES.filter(({ name }) => words.length === 0 || words.some((word) => name.includes(word)));
if (cases.length === 0 || ![runs, atOnce, limit].every((number) => number >= 1)) {
  console.error(USAGE);
  process.exit(2);
}

const counts = Object.fromEntries(cases.map(({ name }) => [name, { ended: 0, hung: 0, failed: 0 }]));
let started = 0;
async function keepRunning() {
  while (started < runs) {
    const chosen = cases[started % cases.length];
    const round = Math.floor(started++ / cases.length);
    const outcome = await runOnce(chosen, round, { bin: resolve(values.bin), limit, lines: values.lines });
    counts[chosen.name][outcome]++;
  }
}
await Promise.all(Array.from({ length: atOnce }, keepRunning));

const total = (outcome) => Object.values(counts).reduce((sum, count) => sum + count[outcome], 0);
console.table(counts);
console.log(`${total('hung')} hung and ${total('failed')} failed in ${runs} runs, ${atOnce} at a time`);
process.exit(total('ended') === runs ? 0 : 1);
