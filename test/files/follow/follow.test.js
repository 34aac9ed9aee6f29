import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import {
  appendFileSync,
  closeSync,
  openSync,
  renameSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import test from 'ava';
import { folderWith, start, tsconv } from '../../support/cli.js';
import { startLive } from '../../support/live.js';
import { utf16le } from '../../support/tables.js';

const onPosix = process.platform === 'win32' ? test.skip : test;
const at = (second) => `2024-03-05T10:00:${second}Z`;
const line = (second) => `${at(second)} up\n`;
const lines = (...seconds) => seconds.map(line).join('');

/** Follows files in a new folder. */
function following(t, args, files) {
  const live = startLive(t, ['--follow', ...args], { files });
  const path = (name) => join(live.child.cwd, name);
  const append = (name, text) => appendFileSync(path(name), text);
  const rotate = (name, text) => {
    renameSync(path(name), path(`${name}.1`));
    writeFileSync(path(name), text);
  };
  return { ...live, path, append, rotate };
}

onPosix('a file is read as it grows, and an interrupt ends the run with its totals', async (t) => {
  const { writes, append, interrupt } = following(t, ['a'], { a: '2024-03-05 10:00:10 up\n2024-03-05 10:0' });
  await writes(line(10));
  append('a', '0:11 up\n2024-02-30 10:00:12 bad\n');
  await writes('bad');
  const { stdout, stderr, signal } = await interrupt();
  t.is(stdout, `${lines(10, 11)}2024-02-30 10:00:12 bad\n`);
  t.regex(stderr, /^tsconv: a:3: .*\ntsconv: 1 bad value/);
  t.is(signal, 'SIGINT');
});

const ROTATIONS = {
  'ends a half-written line': [[], `${line(10)}${at(11)} u`, line(12), `${line(10)}${at(11)} u\n${line(12)}`],
  'keeps the order of day and month, and the delta': [
    ['--delta'],
    '13/03/2024 10:00:00 a\n',
    '03/04/2024 10:00:00 b\n',
    '\t2024-03-13T10:00:00Z a\n1814400\t2024-04-03T10:00:00Z b\n',
  ],
  'leaves out the mark and the header of the new file': [
    ['--csv'],
    `\ufeff"a\nb",at\r\n1,${at(10)}\r\n`,
    `\ufeff"a\nb",at\r\n2,${at(11)}\r\n`,
    `\ufeff"a\nb",at\r\n1,${at(10)}\r\n2,${at(11)}\r\n`,
  ],
  'takes rows with no header above them': [
    ['--csv'],
    `at,n\n${at(10)},1\n`,
    `${at(11)},2\n`,
    `at,n\n${at(10)},1\n${at(11)},2\n`,
  ],
  'knows the header in another spelling': [
    ['--csv'],
    `at,n\n${at(10)},1\n`,
    `"at","n"\r\n${at(11)},2\n`,
    `at,n\n${at(10)},1\n${at(11)},2\n`,
  ],
  'closes a quote that was cut off': [
    ['--csv'],
    `at,n\n${at(10)},1\n${at(11)},"a`,
    `at,n\n1709632812,b\n`,
    `at,n\n${at(10)},1\n${at(11)},"a\n"\n${at(12)},b\n`,
    /a:3: the file ends inside quotes/,
  ],
  'takes what is left of a row': [['--csv'], `n,at\n1,${at(10)}\n`, 'rest\n', `n,at\n1,${at(10)}\nrest\n`],
  'goes on in UTF-16': [[], ...[[10], [11], [10, 11]].map((seconds) => utf16le(`\ufeff${lines(...seconds)}`))],
  'starts the line numbers again': [[], line(10), '2024-02-30 10:00:00\n', `${line(10)}2024-02-30 10:00:00\n`, /a:1: /],
};

for (const [title, [args, before, after, output, said = /^$/]] of Object.entries(ROTATIONS)) {
  onPosix(`a rotation ${title}`, async (t) => {
    const { writes, rotate, interrupt } = following(t, [...args, 'a'], { a: before });
    await writes('\n');
    rotate('a', after);
    await writes(output.slice(-40).toString());
    const { bytes, stderr } = await interrupt();
    t.deepEqual(bytes, Buffer.from(output));
    t.regex(stderr, said);
  });
}

onPosix('a rotation to other columns ends the run', async (t) => {
  const { writes, rotate, ended } = following(t, ['a.csv'], { 'a.csv': 'at,n\n1709632810,5\n' });
  await writes(at(10));
  rotate('a.csv', 'id,at,n\n1,1709632811,6\n');
  const { stdout, stderr, code } = await ended;
  t.deepEqual([stdout, code], [`at,n\n${at(10)},5\n`, 2]);
  t.regex(stderr, /a.csv has other columns/);
});

for (const [lacks, days, spell] of [
  ['date', 3, (date) => date.toISOString().slice(11, 19)],
  ['year', 500, (date) => date.toUTCString().replace(/^.{5}(..) (...) \d+ (.{8}).*/, '$2 $1 $3')],
]) {
  onPosix(`a line with no ${lacks} that comes after a long pause is dated by its arrival`, async (t) => {
    const old = new Date(Date.now() - days * 86_400_000);
    const cwd = folderWith(t, { a: `${spell(old)} one\n${spell(old)} two\n` });
    utimesSync(join(cwd, 'a'), old, old);
    const { writes, interrupt } = startLive(t, ['--follow', '--quiet', '--out', '%FT%T', 'a'], { cwd });
    await writes('two');
    // The pause has to be seen: the file is looked at four times a second.
    await setTimeout(300);
    const now = new Date();
    appendFileSync(join(cwd, 'a'), `${spell(now)} new\n`);
    await writes('new');
    const dated = (date, text) => `${date.toISOString().slice(0, 19)} ${text}\n`;
    t.is((await interrupt()).stdout, dated(old, 'one') + dated(old, 'two') + dated(now, 'new'));
  });
}

onPosix('a file that two inputs lead to is read once', async (t) => {
  const cwd = folderWith(t, { 'app.1.log': line(10), 'app.log': line(11) });
  const path = (name) => join(cwd, name);
  symlinkSync('app.log', path('current'));
  const { writes, interrupt } = startLive(t, ['--follow', 'app.1.log', 'app.log', 'app.log.1', 'current'], { cwd });
  await writes(line(11));
  renameSync(path('app.log'), path('app.1.log'));
  writeFileSync(path('app.log'), line(12));
  await writes(line(12));
  appendFileSync(path('app.log'), line(13));
  await writes(line(13));
  t.is((await interrupt()).stdout, lines(10, 11, 12, 13));
});

onPosix('an interrupt takes a last line that has no end, by its own time', async (t) => {
  const { writes, interrupt } = following(t, ['a'], { a: `${line(10)}2024-03-05 10:00:11 up` });
  await writes(line(10));
  await setTimeout(300);
  t.is((await interrupt()).stdout, lines(10, 11));
});

onPosix('an interrupt ends a run whose reader has stalled', async (t) => {
  const child = start(t, ['--follow', 'a'], { files: { a: line(10).repeat(200_000) } });
  await once(child.stdout, 'readable');
  child.kill('SIGINT');
  t.deepEqual(await once(child, 'exit'), [null, 'SIGINT']);
});

onPosix('a file that is empty or missing at first is judged by what comes', async (t) => {
  const { writes, says, append, interrupt } = following(t, ['merge', 'a', 'b@+01:00'], { a: '' });
  await says('waiting for b,');
  append('b', '2024-03-05 11:00:10 up\n');
  await writes(line(10));
  append('a', '{"time":1709632811}\n');
  await writes(at(11));
  t.is((await interrupt()).stdout, `${line(10)}{"time":"${at(11)}"}\n`);
});

for (const args of [
  ['--last', '1s'],
  ['--last', '1s', '--sorted'],
  ['--since', at(11), '--sorted'],
]) {
  onPosix(`--follow starts from ${args.join(' ')}`, async (t) => {
    const { writes, append, interrupt } = following(t, [...args, 'a'], { a: line(10).repeat(20_000) + lines(11, 12) });
    await writes(line(12));
    append('a', line(13));
    await writes(line(13));
    t.like(await interrupt(), { stdout: lines(11, 12, 13), stderr: '' });
  });
}

test('--follow ends once the records have passed --until', async (t) => {
  const { writes, append, ended } = following(t, ['--since', at(10), '--until', '+2s', 'a'], { a: line(10) });
  await writes(line(10));
  append('a', `${lines(11, 12)}${at(13)} half`);
  t.like(await ended, { stdout: lines(10, 11), stderr: '', code: 0 });
});

onPosix('several files are put in order, and the rotated ones among them are not read twice', async (t) => {
  const files = { a: lines(13, 15), 'a.1': line(12), 'a.2.gz': gzipSync(line(11)), b: line(14) };
  const { writes, rotate, interrupt } = following(t, Object.keys(files), files);
  await writes(line(15));
  rotate('a', line(16));
  await writes(line(16));
  t.like(await interrupt(), { stdout: lines(11, 12, 13, 14, 15, 16), stderr: '' });
});

onPosix('a backlog is merged exactly, and passes an input that stays quiet', async (t) => {
  const all = Array.from({ length: 300_000 }, (_, i) => `${new Date(1.7e12 + i).toISOString()} up\n`);
  const every = (rest) => all.filter((_, i) => (i % 10 === 0) === rest).join('');
  const { writes, interrupt } = following(t, ['merge', 'a', 'b', 'c'], { a: every(true), b: every(false), c: '' });
  await writes(all.at(-1));
  t.true((await interrupt()).stdout === all.join(''));
});

onPosix('tables that are followed share a header', async (t) => {
  const files = { 'a.csv': '', 'b.csv': `at,n\n${at(10)},1\n` };
  const { writes, append, interrupt } = following(t, ['merge', '--delta', ...Object.keys(files)], files);
  await writes(at(10));
  append('a.csv', `at,n\n${at(12)},2\n`);
  await writes(at(12));
  t.is((await interrupt()).stdout, `at,n,at_delta\n${at(10)},1,\n${at(12)},2,2\n`);
});

const onLinux = process.platform === 'linux' ? test : test.skip;

onLinux('a live merge does not wait for a quiet pipe, and ends with its pipes', async (t) => {
  const cwd = folderWith(t);
  execFileSync('mkfifo', ['p'], { cwd });
  const { child, writes, ended } = startLive(t, ['merge', '--follow', '--label', 'p', '-'], { cwd });
  child.stdin.write(line(11));
  await writes(line(11));
  const pipe = openSync(join(cwd, 'p'), 'w');
  writeSync(pipe, line(12));
  await writes(line(12));
  closeSync(pipe);
  child.stdin.end();
  t.like(await ended, { stdout: `stdin\t${line(11)}p\t${line(12)}`, stderr: '', code: 0 });
});

test('an exact merge says once which pipe it waits for, and keeps its order', async (t) => {
  const { child, says, ended } = startLive(t, ['merge', 'a', '-'], { files: { a: line(11) } });
  await says('waiting for stdin');
  child.stdin.end(lines(10, 12));
  const { stdout, stderr } = await ended;
  t.is(stdout, lines(10, 11, 12));
  t.regex(stderr, /^[^\n]*--follow\n$/);
});

onPosix('an error in one input ends a live merge, and what the others hold is written', async (t) => {
  const { writes, append, ended } = following(t, ['merge', '--on-error', 'fail', 'a', 'b'], { a: line(10), b: '' });
  await writes(line(10));
  append('a', `${line(11)}2024-02-30T10:00:00Z\n`);
  t.like(await ended, { stdout: lines(10, 11), code: 1 });
});

onPosix('--stamp follows a file through a rotation', async (t) => {
  const args = ['--stamp', '--now', at(10), '--out', '%S', 'a'];
  const { writes, rotate, interrupt } = following(t, args, { a: 'one\ntw' });
  await writes('tw');
  rotate('a', '\ufeffthree\n');
  await writes('three\n');
  t.is((await interrupt()).stdout, '10 one\n10 tw\n10 three\n');
});

test('what needs an end is refused with --follow', async (t) => {
  for (const args of [['--sort'], ['--in-place'], ['--output', 'c'], ['merge', '--sort'], ['--stamp', 'b']]) {
    const { code, stderr } = await tsconv(t, [...args, '--follow', 'a'], { files: { a: '', b: '' } });
    t.is(code, 2);
    t.regex(stderr, new RegExp(`${args.find((word) => word.startsWith('--'))} .*follow`));
  }
});

test('-f with the name of a file points to --follow', async (t) => {
  const { stderr, code } = await tsconv(t, ['-f', 'a.log'], { files: { 'a.log': line(10) } });
  t.is(code, 0);
  t.regex(stderr, /tsconv --follow a\.log/);
});
