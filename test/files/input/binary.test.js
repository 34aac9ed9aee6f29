// Binary files are known by their content, and no command takes them for text.
import { createHash } from 'node:crypto';
import { gzipSync } from 'node:zlib';
import test from 'ava';
import { tsconv } from '../../support/cli.js';
import { NEW, OLD, treeOf } from '../../support/folders.js';
import { latin1, utf16le } from '../../support/tables.js';

/** The oldest kind of tar file, which has no magic number. */
function tar(content) {
  const header = Buffer.alloc(512);
  header.write('a.log');
  header.write(content.length.toString(8).padStart(11, '0'), 124);
  header.fill(' ', 148, 156);
  header.write(
    `${header
      .reduce((sum, byte) => sum + byte, 0)
      .toString(8)
      .padStart(6, '0')}\0`,
    148,
  );
  return Buffer.concat([header, Buffer.from(content), Buffer.alloc(1536 - content.length)]);
}

const noise = (length) => createHash('shake256', { outputLength: length }).update('noise').digest();
const withStamp = (start) => Buffer.concat([latin1(start), latin1(`\n${OLD}`)]);

const BINARIES = {
  tar: [tar(`\n${OLD}`), 'a tar archive'],
  tgz: [gzipSync(tar(OLD)), 'a tar archive'],
  zip: [withStamp('PK\x03\x04'), 'a zip archive'],
  db: [withStamp('SQLite format 3\0'), 'a SQLite database'],
  pdf: [withStamp('%PDF-1.4'), 'a PDF document'],
  png: [withStamp('\x89PNG\r\n\x1a\n'), 'an image'],
  jpg: [withStamp('\xff\xd8\xff\xe1'), 'an image'],
  elf: [withStamp('\x7fELF'), 'a program'],
  exe: [withStamp(`${'MZ'.padEnd(60)}\x40\0\0\0PE\0\0`), 'a program'],
  deb: [withStamp('!<arch>'), 'an ar archive'],
  twice: [gzipSync(gzipSync(OLD)), 'compressed data'],
  unknown: [Buffer.concat([noise(2000), withStamp('')]), 'binary data'],
  wtmp: [withStamp(`\x07\0\0\0pts/0${'\0'.repeat(40)}root${'\0'.repeat(300)}`.repeat(10)), 'binary data'],
};

test('--in-place names each binary file, leaves it alone, and goes on', async (t) => {
  const files = Object.fromEntries(Object.entries(BINARIES).map(([name, [bytes]]) => [name, bytes]));
  const { code, stderr, cwd } = await tsconv(t, ['--in-place', ...Object.keys(files), 'z'], {
    files: { ...files, z: OLD },
  });
  t.is(code, 2);
  const tree = treeOf(cwd);
  for (const [name, [bytes, format]] of Object.entries(BINARIES)) {
    t.true(stderr.includes(`tsconv: ${name} is ${format}`), name);
    t.is(tree[name], bytes.toString('latin1'), name);
  }
  t.is(tree.z, NEW);
  t.is(Object.keys(tree).length, Object.keys(files).length + 1);
});

for (const command of [[], ['stats'], ['merge'], ['detect']]) {
  for (const operand of ['a', '-']) {
    test(`${command[0] ?? 'the filter'} refuses binary input from ${operand} unless --text is given`, async (t) => {
      const input = gzipSync(BINARIES.db[0]);
      const refused = await tsconv(t, [...command, operand], { files: { a: input }, input });
      t.like(refused, { code: 2, stdout: '' });
      t.regex(refused.stderr, /is a SQLite database.*--text/);
      const forced = await tsconv(t, [...command, '--text', operand], { files: { a: input }, input });
      t.is(forced.code, 0);
      t.regex(forced.stdout, /2024-03-05T14:30:07Z/);
    });
  }
}

for (const args of [['--in-place'], ['--output', 'a'], ['--stamp', '--output', 'a']]) {
  test(`--text does not let ${args[0]} replace a known binary format`, async (t) => {
    const { code, cwd } = await tsconv(t, [...args, '--text', 'a'], { files: { a: BINARIES.tar[0] } });
    t.is(code, 2);
    t.deepEqual(treeOf(cwd), { a: BINARIES.tar[0].toString('latin1') });
  });
}

test('logs with odd bytes, or with the first letters of a magic number, are logs', async (t) => {
  const starts = [
    '\0'.repeat(100_000),
    `${OLD}${'\0'.repeat(4096)}\n`.repeat(3).replaceAll(OLD, 'a line before a crash\n'),
    `a bad request from a scanner: ${noise(500).toString('latin1')}\n`,
    '\x1b[31mred\x1b[0m\x07\b\n'.repeat(100),
    '8=FIX.4.2\x019=65\x0135=A\x01\n'.repeat(100),
    ...['MZ', 'BM', 'PK', 'BZh9', 'ID3', 'RIFF', 'PACK', 'PAR1', 'ORC', '070701'].map((word) => `${word} `),
  ];
  const texts = (line) => Object.fromEntries(starts.map((start, index) => [index, start + line]));
  const files = Object.fromEntries(Object.entries(texts(OLD)).map(([name, text]) => [name, latin1(text)]));
  const { code, stderr, cwd } = await tsconv(t, ['--in-place', ...Object.keys(files)], { files });
  t.deepEqual({ code, stderr }, { code: 0, stderr: '' });
  t.deepEqual(treeOf(cwd), texts(NEW));
});

for (const [mark, args] of [
  ['\ufeff', []],
  ['', ['--encoding', 'utf-16le']],
]) {
  test(`Cyrillic in UTF-16 is text ${mark ? 'with a mark' : 'under --encoding'}`, async (t) => {
    const text = (line) => utf16le(mark + `журнал событий ${line}`.repeat(50));
    t.deepEqual((await tsconv(t, args, { input: text(OLD) })).bytes, text(NEW));
  });
}

for (const [kind, line] of [
  ['a serial line', `${OLD.trim()} RX \x05\x06\n`],
  ['fixed-size records', OLD.padEnd(32, '\0')],
]) {
  test(`the log of ${kind} is text`, async (t) => {
    const { code, stdout } = await tsconv(t, ['a'], { files: { a: line.repeat(500) } });
    t.deepEqual([code, stdout], [0, line.replace(OLD.trim(), NEW.trim()).repeat(500)]);
  });
}
