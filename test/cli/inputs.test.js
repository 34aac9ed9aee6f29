import { closeSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import test from 'ava';
import { folderWith, tsconv } from '../support/cli.js';
import { EPOCH, ISO } from '../support/tables.js';

test('the file that standard output goes to is not read with its folder', async (t) => {
  const cwd = folderWith(t, { 'logs/a.log': `${EPOCH} a\n`, 'logs/all.log': `${EPOCH} old\n` });
  const path = join(cwd, 'logs/all.log');
  const fd = openSync(path, 'a');
  t.teardown(() => closeSync(fd));
  t.like(await tsconv(t, ['logs'], { cwd, stdio: ['ignore', fd, 'pipe'] }), { code: 0, stderr: '' });
  t.is(readFileSync(path, 'utf8'), `${EPOCH} old\n${ISO} a\n`);
});

test('a file in a folder that cannot be read is reported, and the others are converted', async (t) => {
  const files = { 'logs/a.log.gz': gzipSync(`${EPOCH} a\n`).fill(0xff, 10), 'logs/b.log': `${EPOCH} b\n` };
  const { code, stdout, stderr } = await tsconv(t, ['logs'], { files });
  t.deepEqual([code, stdout], [2, `${ISO} b\n`]);
  t.regex(stderr, /a\.log\.gz/);
});

test('a note that several inputs call for is given once', async (t) => {
  const files = { a: `${ISO}\n`, b: `${ISO}\n` };
  t.regex((await tsconv(t, ['-o', '%Y-%M-%d', 'a', 'b'], { files })).stderr, /^.*minutes but no hour.*\n$/);
});
