// A folder stands for the files under it.
import { chmodSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import test from 'ava';
import { folderWith, tsconv } from '../../support/cli.js';
import { NEW, OLD, treeOf } from '../../support/folders.js';

const PDF = `%PDF-1.4\n${OLD}`;
const LOGS = { 'logs/b': `${OLD}b\n`, 'logs/a/z': `${OLD}z\n`, 'logs/c.pdf': PDF, 'logs/.git/logs/HEAD': OLD };
const SKIPPED = /^tsconv: .*logs\/c.pdf is skipped: it is a PDF document\n$/;

for (const [command, output] of [
  [[], new RegExp(`^${NEW}z\n${NEW}b\n$`)],
  [['merge', '--in-zone', 'UTC'], new RegExp(`^${NEW}z\n${NEW}b\n$`)],
  [['stats'], /2 of 4 lines/],
]) {
  test(`${command[0] ?? 'the filter'} reads a folder in the order of names, and skips binary files`, async (t) => {
    const { code, stdout, stderr } = await tsconv(t, [...command, 'logs'], { files: LOGS });
    t.is(code, 0);
    t.regex(stdout, output);
    t.regex(stderr, SKIPPED);
  });

  test(`${command[0] ?? 'the filter'} says when a folder has no text`, async (t) => {
    const { stderr } = await tsconv(t, [...command, 'logs'], { files: { 'logs/c.pdf': PDF } });
    t.regex(stderr, /logs is skipped: there is no text file in it\n$/);
  });
}

test('--in-place rewrites the text files of a folder', async (t) => {
  const { code, stderr, cwd } = await tsconv(t, ['--in-place', 'logs'], { files: LOGS });
  t.is(code, 0);
  t.regex(stderr, SKIPPED);
  t.deepEqual(treeOf(cwd), { ...LOGS, 'logs/b': `${NEW}b\n`, 'logs/a/z': `${NEW}z\n` });
});

for (const threads of ['1', '3']) {
  test(`--output FOLDER/ mirrors the tree on ${threads} threads`, async (t) => {
    const many = (folder, line) => Object.fromEntries([1, 2, 3, 4, 5, 6].map((n) => [`${folder}${n}`, line.repeat(n)]));
    const files = { ...LOGS, ...many('logs/', OLD), 'logs/d.csv.gz': gzipSync('t\n1709649007\n'), 'logs/empty': '' };
    const { code, stderr, cwd } = await tsconv(t, ['logs', '--output', 'new/clean/', '--threads', threads], { files });
    t.is(code, 0);
    t.regex(stderr, SKIPPED);
    const { 'd.csv.gz': packed, ...plain } = treeOf(join(cwd, 'new/clean'));
    t.deepEqual(plain, { b: `${NEW}b\n`, 'a/z': `${NEW}z\n`, empty: '', ...many('', NEW) });
    t.is(`${gunzipSync(Buffer.from(packed, 'latin1'))}`, 't\n2024-03-05T14:30:07Z\n');
    t.like(treeOf(cwd), LOGS);
  });
}

test('a mirror goes on after a file that fails, and keeps a private file private', async (t) => {
  const cwd = folderWith(t, { 'logs/a.gz': gzipSync(OLD).subarray(0, -4), 'logs/b': OLD });
  chmodSync(join(cwd, 'logs/b'), 0o600);
  t.is((await tsconv(t, ['logs', '--output', 'clean/'], { cwd })).code, 2);
  t.deepEqual(treeOf(join(cwd, 'clean')), { b: NEW });
  t.is(statSync(join(cwd, 'clean/b')).mode & 0o777, 0o600);
});

test('of several operands, each keeps its name in the mirror', async (t) => {
  const { cwd } = await tsconv(t, ['x', 'y/', 'z', '--output', 'clean/'], {
    files: { 'x/a': OLD, 'y/a': OLD, z: OLD },
  });
  t.deepEqual(treeOf(join(cwd, 'clean')), { 'x/a': NEW, 'y/a': NEW, z: NEW });
});

for (const [output, written] of [
  ['logs/clean/', 'logs/clean/a'],
  ['logs/all', 'logs/all'],
]) {
  test(`the output ${output} is never read as input`, async (t) => {
    const cwd = folderWith(t, { 'logs/a': OLD });
    for (const _ of ['first', 'again']) t.is((await tsconv(t, ['logs', '--output', output], { cwd })).code, 0);
    t.deepEqual(treeOf(cwd), { 'logs/a': OLD, [written]: NEW });
  });
}

for (const [args, message] of [
  [['x', '--output', 'x/'], /--in-place/],
  [['x/a', '--output', 'x/'], /--in-place/],
  [['x/a', 'y/a', '--output', 'clean/'], /would both be written/],
]) {
  test(`refuses ${args.join(' ')}`, async (t) => {
    const files = { 'x/a': OLD, 'y/a': OLD };
    const { code, stderr, cwd } = await tsconv(t, args, { files });
    t.is(code, 2);
    t.regex(stderr, message);
    t.deepEqual(treeOf(cwd), files);
  });
}

function folderWithLinks(t) {
  const cwd = folderWith(t, { 'logs/z': OLD, outside: `${OLD}outside\n` });
  const links = { current: 'z', loop: '.', up: '..', self: 'self', dangling: 'nothing', out: '../outside' };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(cwd, 'logs', name));
  return cwd;
}

test('links to files are read, each file once, and links to folders are not followed', async (t) => {
  const { code, stdout, stderr } = await tsconv(t, ['logs'], { cwd: folderWithLinks(t) });
  t.deepEqual({ code, stdout }, { code: 0, stdout: `${NEW}outside\n${NEW}` });
  t.deepEqual(stderr.match(/\w+(?= is skipped)/g), ['dangling', 'loop', 'self', 'up']);
});

test('--in-place changes nothing outside the folder, and each file in it once', async (t) => {
  const { cwd, stderr } = await tsconv(t, ['--in-place', '--shift', '1s', 'logs'], { cwd: folderWithLinks(t) });
  t.regex(stderr, /logs\/out is skipped/);
  t.like(treeOf(cwd), { 'logs/z': NEW.replace(':07', ':08'), outside: `${OLD}outside\n` });
});

// Other systems do not allow such a name.
(process.platform === 'linux' ? test : test.skip)('a name that is not UTF-8 is reported as that', async (t) => {
  const cwd = folderWith(t, { 'logs/a': OLD });
  writeFileSync(Buffer.concat([Buffer.from(join(cwd, 'logs/caf')), Buffer.of(0xe9)]), OLD);
  const { code, stdout, stderr } = await tsconv(t, ['logs'], { cwd });
  t.deepEqual([code, stdout], [2, NEW]);
  t.regex(stderr, /logs\/caf.*not UTF-8; rename it/);
});
