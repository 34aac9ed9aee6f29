// The standard streams: live input, readers that are slow or gone, full disks and non-blocking descriptors.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, existsSync, openSync, readFileSync, readSync, writeSync } from 'node:fs';
import { Socket } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gzipSync, constants as zlib } from 'node:zlib';
import test from 'ava';
import { BIN, environment, finished, folderWith, start } from '../support/cli.js';
import { EPOCH, ISO, utf16le } from '../support/tables.js';

const epochs = ['--in', 'UnixSecs'];
const lines = (stamp) => `${stamp} a line\n`.repeat(50_000);
const withFullDevice = existsSync('/dev/full') ? test : test.skip;

const LIVE = {
  text: [epochs, `${EPOCH} a\n${EPOCH}`, `${ISO} a\n`],
  auto: [[], '2024-03-05 14:30:07 a\n', `${ISO} a\n`],
  CSV: [['-c', 't'], `a,t\n1,${EPOCH}\n`, `a,t\n1,${ISO}\n`],
  'CSV with a delta': [['--csv', '--delta'], `time\n${EPOCH}\n`, `time,time_delta\n${ISO},\n`],
  'JSON Lines': [['-f', 't'], `{"t":${EPOCH}}\n`, `{"t":"${ISO}"}\n`],
  'UTF-16': [epochs, utf16le(`\ufeff${EPOCH}\n`), utf16le(`\ufeff${ISO}\n`)],
  gzip: [epochs, gzipSync(`${EPOCH}\n`, { finishFlush: zlib.Z_SYNC_FLUSH }), `${ISO}\n`],
};

for (const [kind, [args, input, output]] of Object.entries(LIVE)) {
  test(`a live line of ${kind} comes out while the input is still open`, async (t) => {
    const child = start(t, args);
    child.stdin.write(input);
    t.deepEqual((await once(child.stdout, 'data'))[0], Buffer.from(output));
  });
}

test('an error ends the run while the input is still open', async (t) => {
  const child = start(t, ['-c', 't', '--on-error', 'fail']);
  child.stdin.write(`t\n${EPOCH}\nsoon\n`);
  t.like(await finished(child), { code: 1, stdout: `t\n${ISO}\n` });
});

test('a closed pipe ends the run quietly', async (t) => {
  const child = start(t, [...epochs, 'a'], { files: { a: lines(EPOCH) } });
  child.stdout.once('data', () => child.stdout.destroy());
  t.like(await finished(child), { code: 0, stderr: '' });
});

test('a closed standard error changes nothing else', async (t) => {
  const child = start(t, ['-c', 't']);
  child.stderr.destroy();
  child.stdin.end(`t\nsoon\n${EPOCH}\n`);
  t.like(await finished(child), { code: 1, stdout: `t\nsoon\n${ISO}\n` });
});

/** Both ends of a new named pipe, non-blocking. */
function nonBlockingPipe(t) {
  const path = join(folderWith(t), 'pipe');
  execFileSync('mkfifo', [path]);
  return [constants.O_RDONLY, constants.O_WRONLY].map((mode) => openSync(path, mode | constants.O_NONBLOCK));
}

/** Node makes a child's first three descriptors blocking, so a shell moves a fourth into place. */
function startWith(t, redirection, fd, args, files) {
  const cwd = folderWith(t, files);
  const script = ['-c', `exec "$@" ${redirection}`, 'sh', process.execPath, BIN, ...args];
  const child = spawn('sh', script, { cwd, env: environment(cwd), stdio: ['ignore', 'pipe', 'pipe', fd] });
  closeSync(fd);
  return finished(child);
}

test('a slow reader of a non-blocking pipe gets every byte', async (t) => {
  const [readEnd, writeEnd] = nonBlockingPipe(t);
  const result = startWith(t, '>&3', writeEnd, [...epochs, 'a'], { a: lines(EPOCH) });
  let text = '';
  for await (const chunk of new Socket({ fd: readEnd, writable: false })) text += await setTimeout(5, chunk);
  t.like(await result, { code: 0, stderr: '' });
  t.true(text === lines(ISO));
});

test('a non-blocking input that is empty for a while has not ended', async (t) => {
  const [readEnd, writeEnd] = nonBlockingPipe(t);
  const result = startWith(t, '<&3', readEnd, epochs);
  writeSync(writeEnd, EPOCH.slice(0, 5));
  await setTimeout(500);
  writeSync(writeEnd, `${EPOCH.slice(5)}\n`);
  closeSync(writeEnd);
  t.like(await result, { code: 0, stdout: `${ISO}\n` });
});

test('a file on standard input is read from where it stands', async (t) => {
  const fd = openSync(join(folderWith(t, { a: `skip\ntime\n${EPOCH}\n` }), 'a'), 'r');
  readSync(fd, Buffer.alloc(5));
  t.like(await startWith(t, '<&3', fd, ['-c', '1']), { code: 0, stdout: `time\n${ISO}\n` });
});

test('a file is not appended to itself', async (t) => {
  const path = join(folderWith(t, { a: ISO }), 'a');
  const { code, stderr } = await startWith(t, '>&3', openSync(path, 'a'), [path]);
  t.is(code, 2);
  t.regex(stderr, /both the input and the output/);
  t.is(readFileSync(path, 'utf8'), ISO);
});

test('--output /dev/stdout moves the position that the shell shares', async (t) => {
  const cwd = folderWith(t, { a: `${ISO}\n` });
  const script = '{ echo before; "$@" --output /dev/stdout a; echo after; } > out';
  await finished(spawn('sh', ['-c', script, 'sh', process.execPath, BIN], { cwd, env: environment(cwd) }));
  t.is(readFileSync(join(cwd, 'out'), 'utf8'), `before\n${ISO}\nafter\n`);
});

for (const more of [[], ['--output', '/dev/full']]) {
  withFullDevice(`a full disk is an error: ${more[0] ?? 'standard output'}`, async (t) => {
    const { code, stderr } = await startWith(t, '>&3', openSync('/dev/full', 'w'), ['a', ...more], { a: ISO });
    t.is(code, 2);
    t.regex(stderr, /^tsconv: cannot write to .*: no space left.*\n$/);
  });
}
