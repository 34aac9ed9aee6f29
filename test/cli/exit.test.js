// The way that a run starts and ends: the code cache, and Node's deadlock at exit.
import { spawn } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { environment, finished, folderWith, ROOT, tsconv } from '../support/cli.js';
import { EPOCH, ISO } from '../support/tables.js';

/**
 * As a thread exits, this fills the heap and starts a compiler job that folds thousands of strings into new ones.
 * The job then has to ask for a collection, and without the command's own handler Node hangs every time.
 */
const DEADLOCK_TRAP = `
  process.on('exit', () => {
    %WaitForBackgroundOptimization();
    const sums = ('globalThis.text = word' + ' + "and a long ending"'.repeat(100) + ';').repeat(150);
    const hot = new Function('word', 'return () => {' + sums + '}')('a long beginning');
    %PrepareFunctionForOptimization(hot);
    hot();
    hot();
    globalThis.ballast = new ArrayBuffer(30 << 20);
    %OptimizeFunctionOnNextCall(hot, 'concurrent');
    hot();
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  });`;
const TRAP_FLAGS = [
  '--allow-natives-syntax',
  '--max-optimized-bytecode-size=1000000',
  '--concurrent-recompilation-delay=100',
  '--initial-old-space-size=16',
  '--no-incremental-marking',
  '--require=./trap.cjs',
];

for (const [args, code] of [
  [['a'], 0],
  [['convert', '0'], 0],
  [['no-such-file'], 2],
  [['--in-place', '--threads', '2', 'a', 'b'], 0],
  [['--regex', '^\\d+', '--output', 'b', 'a'], 0],
]) {
  test(`${args.join(' ')} ends while a compiler job waits for a collection`, async (t) => {
    const files = { 'trap.cjs': DEADLOCK_TRAP, a: `${EPOCH}\n`, b: `${EPOCH}\n` };
    if (args.includes('--threads')) for (const name of ['a', 'b']) files[name] = files[name].repeat(100_000);
    t.like(await tsconv(t, args, { files, node: TRAP_FLAGS }), { code, signal: null });
  });
}

/** Runs a copy of the package after `edit` has had one of its files. The first line tells if bytecode was offered. */
async function runEdited(t, file, edit) {
  const spy = `
    const vm = require('node:vm');
    vm.Script = class extends vm.Script {
      constructor(source, options) {
        super(source, options);
        console.log(this.cachedDataRejected === false ? 'cached' : 'compiled');
      }
    };`;
  const cwd = folderWith(t, { 'spy.cjs': spy });
  for (const part of ['package.json', 'bin', 'dist/bundle', 'dist/cli/load.cjs']) {
    cpSync(join(ROOT, part), join(cwd, part), { recursive: true });
  }
  const path = join(cwd, 'dist/bundle', file);
  writeFileSync(path, edit(readFileSync(path, 'latin1')), 'latin1');
  const args = ['--require=./spy.cjs', 'bin/tsconv.js', 'convert', EPOCH];
  return finished(spawn(process.execPath, args, { cwd, env: environment(cwd) }));
}

const unchanged = (text) => text;
const fromElsewhere = (cache) => cache.replace(`"${process.platform}"`, `"${'x'.repeat(process.platform.length)}"`);

for (const [title, file, edit, start] of [
  ['is used where it was made', 'command.cjs', unchanged, 'cached'],
  [
    'is not used after an edit that keeps the length',
    'command.cjs',
    (code) => code.replace('--help', '--HELP'),
    'compiled',
  ],
  ['is not used on another platform', 'command.cjs.cache', fromElsewhere, 'compiled'],
  ['is not used when it is cut off', 'command.cjs.cache', (cache) => cache.slice(0, -100), 'compiled'],
  ['is not used when it is empty', 'command.cjs.cache', () => '', 'compiled'],
]) {
  test(`the code cache ${title}`, async (t) => {
    t.like(await runEdited(t, file, edit), { stdout: `${start}\n${ISO}\n`, stderr: '', code: 0 });
  });
}
