// Runs the tests on a copy of the project whose source counts its statements, and lists those that never ran.
// The counters go through the real build, so the bundled command, its threads and its residents all count.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInstrumenter } from 'istanbul-lib-instrument';

const copy = mkdtempSync(join(tmpdir(), 'tsconv-coverage-'));
const counts = join(copy, 'counts');
process.on('exit', () => rmSync(copy, { recursive: true, force: true }));

/** Has each process and thread save its counters as it ends. Every entry point loads the file that this goes into. */
const SAVE = `
if (!globalThis.__savesCoverage) process.on('exit', () => {
  const hits = Object.entries(globalThis.__coverage__).map(([file, { s }]) => [file, Object.values(s)]);
  const name = ${JSON.stringify(join(counts, 'run-'))} + Math.random();
  const { writeFileSync, renameSync } = process.getBuiltinModule('node:fs');
  try {
    writeFileSync(name, JSON.stringify(hits));
    renameSync(name, name + '.json');
  } catch {}
});
globalThis.__savesCoverage = true;
`;

function copyProject() {
  const tracked = execFileSync('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], {
    encoding: 'utf8',
  });
  for (const file of tracked.split('\0').filter(Boolean)) cpSync(file, join(copy, file));
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'), 'junction');
  mkdirSync(counts);
  // The counters have no types.
  const config = readFileSync('tsconfig.json', 'utf8').replace('"strict": true', '"noCheck": true');
  writeFileSync(join(copy, 'tsconfig.json'), config);
}

/** Returns, for each file of the source, the line of each of its statements. */
function instrument() {
  const instrumenter = createInstrumenter({
    esModules: true,
    compact: false,
    parserPlugins: ['typescript'],
    coverageGlobalScope: 'globalThis',
    coverageGlobalScopeFunc: false,
  });
  const files = readdirSync('src', { recursive: true }).filter((name) => /(?<!\.d)\.ts$/.test(name));
  return new Map(
    files.sort().map((name) => {
      const file = join('src', name);
      const code = instrumenter.instrumentSync(readFileSync(file, 'utf8'), file);
      writeFileSync(join(copy, file), file === join('src', 'base', 'errors.ts') ? code + SAVE : code);
      return [file, Object.values(instrumenter.lastFileCoverage().statementMap).map(({ start }) => start.line)];
    }),
  );
}

/** The counters spoil the types that are inferred, and tests check the published ones. A plain build has those. */
function restoreTypes() {
  execFileSync(process.execPath, ['scripts/build.js'], { stdio: 'inherit' });
  for (const name of readdirSync('dist', { recursive: true }))
    if (name.endsWith('.d.ts')) cpSync(join('dist', name), join(copy, 'dist', name));
}

/** For each file, the indexes of the statements that some run reached. */
function readCounts(files) {
  const reached = new Map(Array.from(files, (file) => [file, new Set()]));
  // A process that was killed, or had no room, has not given its file that ending.
  for (const name of readdirSync(counts).filter((each) => each.endsWith('.json'))) {
    for (const [file, hits] of JSON.parse(readFileSync(join(counts, name), 'utf8')))
      for (const [index, count] of hits.entries()) if (count > 0) reached.get(file).add(index);
  }
  return reached;
}

function report(statements) {
  const reached = readCounts(statements.keys());
  let [total, missed] = [0, 0];
  for (const [file, lines] of statements) {
    const unreached = lines.filter((_, index) => !reached.get(file).has(index));
    if (unreached.length > 0) console.log(`${file}: ${[...new Set(unreached)].join(', ')}`);
    total += lines.length;
    missed += unreached.length;
  }
  console.log(`\n${total - missed} of ${total} statements ran (${(100 * (1 - missed / total)).toFixed(1)}%).`);
}

copyProject();
const statements = instrument();
execFileSync(process.execPath, ['scripts/build.js'], { cwd: copy, stdio: 'inherit' });
restoreTypes();
// The build's own runs of the command are no tests.
for (const name of readdirSync(counts)) rmSync(join(counts, name));
const ava = [join('node_modules', 'ava', 'entrypoints', 'cli.mjs'), ...process.argv.slice(2)];
const { status } = spawnSync(process.execPath, ava, { cwd: copy, stdio: ['ignore', 2, 2] });
report(statements);
process.exitCode = status ?? 1;
