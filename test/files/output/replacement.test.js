// What protects a file that a run replaces: the stamps that were read, backups, paths and interrupts.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import test from 'ava';
import { finished, folderWith, start, tsconv } from '../../support/cli.js';
import { NEW, OLD, treeOf } from '../../support/folders.js';

const TABLE = 'name,time\na,1709649007\nb,1709649008\n';
const MODES = { '--in-place': ['--in-place', 'a'], '--output': ['--output', 'a', 'a'], merge: ['--output', 'a', 'a'] };

for (const [mode, operands] of Object.entries(MODES)) {
  const argsWith = (...flags) => [...(mode === 'merge' ? [mode] : []), ...flags, ...operands];

  for (const [content, flags] of [
    [TABLE, ['-c', 'name', '--on-error', 'drop']],
    [TABLE, ['-c', 'name', '--on-error', 'blank']],
    [TABLE, ['-c', 'time', '--in', 'CLF', '--on-error', 'drop']],
    [OLD, ['--in', 'CLF', '--since', '2024-01-01']],
  ]) {
    test(`${mode} ${flags.join(' ')} reads no stamp, and so replaces nothing`, async (t) => {
      const { code, stderr, cwd } = await tsconv(t, argsWith('--backup', '~', ...flags), { files: { a: content } });
      t.is(code, 1);
      t.regex(stderr, /^tsconv: a: no /);
      t.deepEqual(treeOf(cwd), { a: content });
    });
  }

  test(`${mode} under --on-error keep leaves a file with no stamp in silence`, async (t) => {
    const run = await tsconv(t, argsWith('--since', '2024-01-01', '--on-error', 'keep'), { files: { a: 'notes\n' } });
    t.like(run, { code: 0, stderr: '' });
    t.deepEqual(treeOf(run.cwd), { a: 'notes\n' });
  });

  test(`${mode} says how many records it removed`, async (t) => {
    const a = `2020-01-01 00:00:00 x\n2020-01-02 00:00:00 y\n${OLD}`;
    const run = await tsconv(t, argsWith('--since', '2024-01-01'), { files: { a } });
    t.is(run.code, 0);
    t.regex(run.stderr, /a: 2 records removed\n$/);
    t.deepEqual(treeOf(run.cwd), { a: NEW });
  });

  test(`${mode} --backup keeps the old file, and never overwrites an earlier backup`, async (t) => {
    const { cwd, code } = await tsconv(t, argsWith('--backup', '.bak'), { files: { a: OLD } });
    t.is(code, 0);
    const again = await tsconv(t, argsWith('--backup', '.bak', '--shift', '1h'), { cwd });
    t.is(again.code, 2);
    t.regex(again.stderr, /"a.bak" exists/);
    t.deepEqual(treeOf(cwd), { a: NEW, 'a.bak': OLD });
  });
}

test('an input with no stamp may be added to, but not lost', async (t) => {
  const files = { a: 'notes\n', b: OLD };
  t.is(treeOf((await tsconv(t, ['--output', 'a', 'a', 'b'], { files })).cwd).a, `notes\n${NEW}`);
  t.deepEqual(treeOf((await tsconv(t, ['--since', '2024-01-01', '--output', 'a', 'a', 'b'], { files })).cwd), files);
});

for (const operands of [['a', 'a.bak', 'b'], ['.']]) {
  test(`--backup does not convert an earlier backup among ${operands.join(' ')}`, async (t) => {
    const files = { a: OLD, 'a.bak': OLD, b: OLD };
    const { cwd } = await tsconv(t, ['--in-place', '--backup', '.bak', ...operands], { files });
    t.deepEqual(treeOf(cwd), { ...files, b: NEW, 'b.bak': OLD });
  });
}

for (const args of [
  ['--backup', '.bak'],
  ['--in-place', '--backup', ''],
  ['--in-place', '--backup', '/../b'],
]) {
  test(`refuses ${args.join(' ')}`, async (t) => {
    const { code, stderr, cwd } = await tsconv(t, [...args, 'a'], { files: { a: OLD } });
    t.is(code, 2);
    t.regex(stderr, /--backup/);
    t.deepEqual(treeOf(cwd), { a: OLD });
  });
}

for (const args of [
  ['--output', 'link/../y', 'real/y'],
  ['--output', 'indirect', 'real/y'],
  ['--output', 'link/../y', 'link/../y'],
  ['--in-place', 'link/../y'],
  ['--in-place', 'link/..'],
]) {
  test(`${args.join(' ')} takes .. after a link as the kernel does`, async (t) => {
    const files = { y: OLD, 'real/y': OLD, 'real/sub/empty': '' };
    const cwd = folderWith(t, files);
    symlinkSync('real/sub', join(cwd, 'link'));
    symlinkSync('link/../y', join(cwd, 'indirect'));
    t.like(await tsconv(t, args, { cwd }), { code: 0, stderr: '' });
    t.deepEqual(treeOf(cwd), { ...files, 'real/y': NEW });
  });
}

for (const args of [
  ['--output', 'new/'],
  ['--output', 'a/', 'a'],
  ['--output', 'link', 'a'],
  ['merge', '--output', 'new/', 'a'],
]) {
  test(`${args.join(' ')} makes no plain file of a folder's name`, async (t) => {
    const cwd = folderWith(t, { a: OLD });
    symlinkSync('new/', join(cwd, 'link'));
    t.is((await tsconv(t, args, { cwd, input: OLD })).code, 2);
    t.deepEqual(treeOf(cwd), { a: OLD });
    t.false(existsSync(join(cwd, 'new')));
  });
}

/** The back-reference keeps V8's linear engine from taking over. */
const ENDLESS = '^(x+)+\\1y';

for (const [signal, args] of [
  ['SIGINT', ['--regex', ENDLESS, '--in-place', 'a']],
  ['SIGTERM', ['--regex', ENDLESS, '--output', 'b', 'a']],
  ['SIGHUP', ['merge', '--regex', ENDLESS, '--output', 'b', 'a']],
  ['SIGINT', ['--delta-by', ENDLESS, '--in-place', 'a']],
  ['SIGINT', ['--output', 'b', 'fifo']],
]) {
  test(`${signal} ends a stuck ${args.join(' ')}, and nothing stays behind`, async (t) => {
    const files = { a: `${'x'.repeat(80)} ${OLD}` };
    const cwd = folderWith(t, files);
    execFileSync('mkfifo', ['fifo'], { cwd });
    const child = start(t, args, { cwd });
    const result = finished(child);
    while (readdirSync(cwd).length === 2 && child.exitCode === null) await setTimeout(5);
    await setTimeout(300);
    child.kill(signal);
    t.is((await result).signal, signal);
    t.deepEqual(treeOf(cwd), files);
  });
}

test('a supervised run reads standard input, and passes on its messages and exit code', async (t) => {
  const run = await tsconv(t, ['--regex', '^.{19}', '--output', 'a'], { input: `${OLD}${'x'.repeat(19)}\n` });
  t.is(run.code, 1);
  t.regex(run.stderr, /^tsconv: stdin:2: /);
  t.deepEqual(treeOf(run.cwd), { a: `${NEW}${'x'.repeat(19)}\n` });
});
