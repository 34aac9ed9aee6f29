// --output and --in-place: whatever happens, the target is whole and nothing else stays behind.
import { spawn } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gunzipSync, gzipSync } from 'node:zlib';
import test from 'ava';
import { BIN, environment, finished, folderWith, ROOT, start, tsconv } from '../../support/cli.js';
import { EPOCH, ISO } from '../../support/tables.js';

const OLD = `${EPOCH} a\n`;
const NEW = `${ISO} a\n`;
const NOBODY = 65534;
const isRoot = process.getuid() === 0;
const asRoot = isRoot ? test : test.skip;

const MODES = {
  '--in-place': (name) => ['--in', 'UnixSecs', '--in-place', name],
  '--output': (name) => ['--in', 'UnixSecs', '--output', name, name],
};

const read = (...path) => fs.readFileSync(join(...path), 'utf8');
const contents = (folder) => Object.fromEntries(fs.readdirSync(folder).map((name) => [name, read(folder, name)]));

/** Starts on a long file by the slowest way, and freezes the process once its temporary file has some of the output. */
async function frozenMidway(t, args) {
  const old = OLD.repeat(1_000_000);
  const child = start(t, [...args, '--threads', '1', '--regex', '^\\d+'], { files: { a: old } });
  const result = finished(child);
  const isBegun = (name) => name !== 'a' && fs.statSync(join(child.cwd, name)).size > 0;
  while (!fs.readdirSync(child.cwd).some(isBegun) && child.exitCode === null) await setTimeout(1);
  child.kill('SIGSTOP');
  return { child, result, old, cwd: child.cwd };
}

/** Runs a copy of the command as a user who, unlike root, can be denied something. */
function runUnprivileged(t, args, cwd) {
  const copy = folderWith(t);
  for (const part of ['package.json', 'bin', 'dist/bundle', 'dist/cli/load.cjs', 'node_modules/signal-exit']) {
    fs.cpSync(join(ROOT, part), join(copy, part), { recursive: true });
  }
  fs.chmodSync(copy, 0o755);
  // Node itself may lie in a folder of root's own, so it drops its rights once it has started.
  const drop = `data:text/javascript,process.setgid(${NOBODY});process.setuid(${NOBODY})`;
  const node = isRoot ? ['--import', drop] : [];
  return finished(
    spawn(process.execPath, [...node, join(copy, 'bin/tsconv.js'), ...args], { cwd, env: environment(cwd) }),
  );
}

for (const [mode, argsFor] of Object.entries(MODES)) {
  test(`${mode} writes through a symlink, and keeps mode and owner`, async (t) => {
    const cwd = folderWith(t, { 'real/a': OLD });
    const file = join(cwd, 'real/a');
    fs.symlinkSync('real/a', join(cwd, 'link'));
    if (isRoot) fs.chownSync(file, 1234, 5678);
    fs.chmodSync(file, 0o640);
    const { mode: rights, uid, gid } = fs.statSync(file);
    t.like(await tsconv(t, argsFor('link'), { cwd }), { code: 0, stdout: '', stderr: '' });
    t.is(fs.readlinkSync(join(cwd, 'link')), 'real/a');
    t.deepEqual(contents(join(cwd, 'real')), { a: NEW });
    t.like(fs.statSync(file), { mode: rights, uid, gid });
  });

  test(`${mode} leaves the old file after a bad value under fail`, async (t) => {
    const files = { a: `${OLD}soon\n` };
    const { code, cwd } = await tsconv(t, [...argsFor('a'), '--regex', '^\\w+', '--on-error', 'fail'], { files });
    t.is(code, 1);
    t.deepEqual(contents(cwd), files);
  });

  test(`${mode} leaves the old file when no more can be written`, async (t) => {
    const files = { a: OLD.repeat(1000) };
    const cwd = folderWith(t, files);
    const limited = ['-c', 'ulimit -f 4 && exec "$@"', 'sh', process.execPath, BIN, ...argsFor('a')];
    const { code, stderr } = await finished(spawn('sh', limited, { cwd, env: environment(cwd) }));
    t.is(code, 2);
    t.regex(stderr, /^tsconv: cannot write to "a": .*too large.*\n$/);
    t.deepEqual(contents(cwd), files);
  });

  test(`${mode} in a read-only folder says so`, async (t) => {
    const cwd = folderWith(t, { a: OLD });
    fs.chmodSync(cwd, 0o555);
    const { code, stderr } = await runUnprivileged(t, argsFor('a'), cwd);
    fs.chmodSync(cwd, 0o755);
    t.is(code, 2);
    t.regex(stderr, /^tsconv: cannot write "a": permission denied/);
    t.deepEqual(contents(cwd), { a: OLD });
  });

  asRoot(`${mode} does not take a file from its owner`, async (t) => {
    const cwd = folderWith(t, { a: OLD });
    fs.chmodSync(cwd, 0o777);
    const { code, stderr } = await runUnprivileged(t, argsFor('a'), cwd);
    t.is(code, 2);
    t.regex(stderr, /cannot keep the owner/);
    t.deepEqual(contents(cwd), { a: OLD });
  });

  test.serial(`${mode} leaves the old file after a kill`, async (t) => {
    const { child, result, old, cwd } = await frozenMidway(t, argsFor('a'));
    child.kill('SIGKILL');
    t.is((await result).signal, 'SIGKILL');
    t.true(read(cwd, 'a') === old);
  });

  test.serial(`${mode} leaves no temporary file after an interrupt`, async (t) => {
    const { child, result, old, cwd } = await frozenMidway(t, argsFor('a'));
    child.kill('SIGINT');
    child.kill('SIGCONT');
    t.is((await result).signal, 'SIGINT');
    t.deepEqual(fs.readdirSync(cwd), ['a']);
    t.true(read(cwd, 'a') === old);
  });

  test.serial(`${mode} leaves a file that grew alone`, async (t) => {
    const { child, result, old, cwd } = await frozenMidway(t, argsFor('a'));
    fs.appendFileSync(join(cwd, 'a'), 'more\n');
    child.kill('SIGCONT');
    const { code, stderr } = await result;
    t.is(code, 2);
    t.regex(stderr, /"a" grew/);
    t.deepEqual(fs.readdirSync(cwd), ['a']);
    t.true(read(cwd, 'a') === `${old}more\n`);
  });
}

test('--output cleans up when it is ended while waiting for input', async (t) => {
  const child = start(t, ['--output', 'out']);
  while (fs.readdirSync(child.cwd).length === 0) await setTimeout(5);
  child.kill('SIGTERM');
  t.is((await finished(child)).signal, 'SIGTERM');
  t.deepEqual(fs.readdirSync(child.cwd), []);
});

test.serial('--in-place hears an interrupt among small files', async (t) => {
  const files = Object.fromEntries(Array.from({ length: 1000 }, (_, i) => [i, OLD]));
  const child = start(t, ['--in', 'UnixSecs', '--in-place', ...Object.keys(files)], { files });
  const result = finished(child);
  while (read(child.cwd, '0') === OLD) await setTimeout(1);
  child.kill('SIGINT');
  t.is((await result).signal, 'SIGINT');
  t.deepEqual(fs.readdirSync(child.cwd).sort(), Object.keys(files).sort());
  t.is(read(child.cwd, '999'), OLD);
});

test('--output makes the file that a dangling symlink names', async (t) => {
  const cwd = folderWith(t);
  fs.symlinkSync('new', join(cwd, 'link'));
  await tsconv(t, ['--output', 'link'], { cwd, input: NEW });
  t.deepEqual(contents(cwd), { link: NEW, new: NEW });
});

test('--in-place goes on after a file that fails, and converts a file once however often it is named', async (t) => {
  const files = { 'a.csv': 't\n"open\n', b: OLD };
  const { code, stderr, cwd } = await tsconv(t, [...MODES['--in-place']('a.csv'), 'b', './b', '--delta'], { files });
  t.is(code, 2);
  t.regex(stderr, /^tsconv: a.csv:2: a quote.*\n$/);
  t.deepEqual(contents(cwd), { ...files, b: `\t${NEW}` });
});

test('--in-place keeps gzip compressed, and a cut-off one as it is', async (t) => {
  const files = { whole: gzipSync(OLD), 'cut.gz': gzipSync(OLD).subarray(0, -4) };
  const { code, cwd } = await tsconv(t, [...MODES['--in-place']('whole'), 'cut.gz'], { files });
  t.is(code, 2);
  t.is(`${gunzipSync(fs.readFileSync(join(cwd, 'whole')))}`, NEW);
  t.deepEqual(fs.readFileSync(join(cwd, 'cut.gz')), files['cut.gz']);
});

test('--in-place does not empty a file that has no stamp', async (t) => {
  const files = { a: 'notes\n' };
  const { code, cwd } = await tsconv(t, ['--in-place', '--since', '2024-01-01', 'a'], { files });
  t.is(code, 1);
  t.deepEqual(contents(cwd), files);
});

for (const [args, message] of [
  [['--in-place'], /--in-place needs a file/],
  [['--in-place', '-'], /--in-place needs regular files/],
  [['--in-place', '--output', 'b', 'a'], /--in-place and --output/],
  [['--output', 'no/b', 'a'], /cannot write "no\/b": no such file or folder/],
  [['--output', '.', 'a'], /cannot write ".": it is a folder/],
  [['-o', 'b2.log', 'a'], /looks like a file.*--output/],
  [['--output', '', 'a'], /--output/],
]) {
  test(`refuses ${args.join(' ')}`, async (t) => {
    const { code, stderr, cwd } = await tsconv(t, args, { files: { a: NEW } });
    t.is(code, 2);
    t.regex(stderr, message);
    t.deepEqual(contents(cwd), { a: NEW });
  });
}

test('a layout that makes file names is no slip for --output', async (t) => {
  t.like(await tsconv(t, ['-o', 'app-2006-01-02.log'], { input: '1709649007\n' }), {
    stdout: 'app-2024-03-05.log\n',
    code: 0,
  });
});
