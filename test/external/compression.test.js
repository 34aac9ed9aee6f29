// zstd, xz and bzip2, against the real programs.
import { execFileSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { finished, folderWith, start, tsconv } from '../support/cli.js';
import { NEW, OLD, treeOf } from '../support/folders.js';

const MANY = 100_000;

for (const [program, suffix] of Object.entries({ zstd: '.zst', xz: '.xz', bzip2: '.bz2' })) {
  const pack = (input) => execFileSync(program, ['-c'], { input });
  const unpack = (...path) =>
    `${execFileSync(program, ['-dc'], { input: readFileSync(join(...path)), maxBuffer: 1e8 })}`;

  test(`${program} is known by its bytes in a file and on a pipe, and may have several members`, async (t) => {
    const input = Buffer.concat([pack(OLD.slice(0, 9)), pack(''), pack(OLD.slice(9) + OLD.repeat(MANY))]);
    const { stdout, stderr, code } = await tsconv(t, ['a', '-', 'empty'], {
      files: { a: input, empty: pack('') },
      input,
    });
    t.deepEqual({ stderr, code }, { stderr: '', code: 0 });
    t.true(stdout === NEW.repeat(2 * MANY + 2));
  });

  test(`a target named ${suffix} is compressed, even if it is empty`, async (t) => {
    for (const lines of [0, MANY]) {
      const { cwd } = await tsconv(t, ['--output', `a${suffix}`], { input: OLD.repeat(lines) });
      t.true(unpack(cwd, `a${suffix}`) === NEW.repeat(lines));
    }
  });

  test(`--in-place keeps ${program}, and the name under ${suffix} tells the structure`, async (t) => {
    const files = { a: pack(OLD), [`b.csv${suffix}`]: pack('n,time\n1,1709649007\n'), c: pack(`%PDF-1.4\n${OLD}`) };
    const { cwd, stderr } = await tsconv(t, ['--in-place', '--delta', '--threads', '2', ...Object.keys(files)], {
      files,
    });
    t.is(unpack(cwd, 'a'), `\t${NEW}`);
    t.is(unpack(cwd, `b.csv${suffix}`), 'n,time,time_delta\n1,2024-03-05T14:30:07Z,\n');
    t.regex(stderr, /^tsconv: c is a PDF document[^\n]*\n$/);
    t.deepEqual(readFileSync(join(cwd, 'c')), files.c);
  });

  test(`merge, stats and detect read ${program}`, async (t) => {
    const files = { a: pack(OLD.repeat(MANY)), b: pack(OLD) };
    t.true((await tsconv(t, ['merge', 'a', 'b'], { files })).stdout === NEW.repeat(MANY + 1));
    t.regex((await tsconv(t, ['stats', 'a', 'b'], { files })).stdout, /100,001 of 100,001/);
    t.like(await tsconv(t, ['detect', 'a'], { files }), { code: 0, stderr: '' });
  });

  for (const [fault, damage] of Object.entries({
    'is cut off': (bytes) => bytes.subarray(0, -5),
    'has a wrong byte': (bytes) => bytes.map((byte, i) => (i === bytes.length - 20 ? byte ^ 0x10 : byte)),
    'has junk at its end': (bytes) => Buffer.concat([bytes, Buffer.from('some junk at the end')]),
  })) {
    test(`${program} that ${fault} is an error that names the file, which stays as it is`, async (t) => {
      const a = damage(pack(OLD));
      const { code, stderr, cwd } = await tsconv(t, ['--in-place', 'a'], { files: { a } });
      t.is(code, 2);
      t.regex(stderr, new RegExp(`tsconv: a: the ${program} data is damaged`));
      t.deepEqual(treeOf(cwd), { a: a.toString('latin1') });
    });
  }

  test(`a missing ${program} is an error that names it`, async (t) => {
    const files = { a: pack(OLD), b: OLD };
    for (const args of [['a'], ['--in-place', 'a'], ['--output', `c${suffix}`, 'b']]) {
      const { code, stderr, cwd } = await tsconv(t, args, { files, env: { PATH: '/nonexistent' } });
      t.is(code, 2);
      t.regex(stderr, new RegExp(`the program ${program} was not found`));
      t.deepEqual(treeOf(cwd), { a: files.a.toString('latin1'), b: OLD });
    }
  });
}

test('zstd may start with a skippable frame', async (t) => {
  const input = Buffer.concat([Buffer.from('502a4d180100000000', 'hex'), execFileSync('zstd', ['-c'], { input: OLD })]);
  t.like(await tsconv(t, [], { input }), { stdout: NEW, code: 0 });
});

const HARMFUL = { BZIP2: '-q', BZIP: '-q', XZ_OPT: '--single-stream', XZ_DEFAULTS: '--single-stream' };

test('no variable makes a program leave out part of a file', async (t) => {
  const [bzip2, xz] = ['bzip2', 'xz'].map((program) => execFileSync(program, ['-c'], { input: OLD }));
  const files = { 'a.bz2': Buffer.concat([bzip2, Buffer.from(OLD)]), 'b.xz': Buffer.concat([xz, xz]) };
  const { code, stderr, cwd } = await tsconv(t, ['--in-place', 'a.bz2', 'b.xz'], { files, env: HARMFUL });
  t.is(code, 2);
  t.regex(stderr, /a\.bz2: the bzip2 data is damaged/);
  t.deepEqual(readFileSync(join(cwd, 'a.bz2')), files['a.bz2']);
  t.is(`${execFileSync('xz', ['-dc', join(cwd, 'b.xz')])}`, NEW + NEW);
});

test('a variable can set the level of compression, and cannot name a file', async (t) => {
  for (const [BZIP2, magic] of [
    ['-1', 'BZh1'],
    ['other', 'BZh9'],
  ]) {
    const { cwd } = await tsconv(t, ['--output', 'a.bz2'], { input: OLD, files: { other: 'x' }, env: { BZIP2 } });
    t.is(readFileSync(join(cwd, 'a.bz2'), 'latin1').slice(0, 4), magic);
    t.is(`${execFileSync('bzip2', ['-dc', join(cwd, 'a.bz2')])}`, NEW);
  }
});

test('a compressor that is killed is reported while the input is still open', async (t) => {
  const cwd = folderWith(t, { 'bin/xz': '#!/bin/sh\nkill -KILL $$\n' });
  chmodSync(join(cwd, 'bin/xz'), 0o755);
  const child = start(t, ['--output', 'a.xz'], { cwd, env: { PATH: join(cwd, 'bin') } });
  t.like(await finished(child), { code: 2, stderr: 'tsconv: cannot compress "a.xz": xz was ended by SIGKILL\n' });
  t.deepEqual(Object.keys(treeOf(cwd)), ['bin/xz']);
});
