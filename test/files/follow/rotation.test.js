import assert from 'node:assert/strict';
import { closeSync, copyFileSync, existsSync, openSync, renameSync, rmSync, truncateSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import fc from 'fast-check';
import { Claims } from '../../../dist/files/follow/claims.js';
import { Rotation } from '../../../dist/files/follow/rotation.js';
import { Tail } from '../../../dist/files/follow/tail.js';
import { folderWith } from '../../support/cli.js';
import { holds } from '../../support/property.js';

/** A program that logs, logrotate, and a reader that looks when it is told to. */
function scene(t, mode = 'a') {
  const path = join(folderWith(t), 'app.log');
  let fd = openSync(path, mode);
  const notes = [];
  const rotation = new Rotation('app.log', path, new Tail(openSync(path, 'r')), {
    claims: new Claims(),
    wake() {},
    note: ({ code }) => notes.push(code),
  });
  const buffer = Buffer.alloc(1024 + 50);
  const state = { written: '', read: '', notes };
  let count = 0;
  const write = (text) => {
    writeSync(fd, text);
    state.written += text;
  };
  const shift = () => {
    for (let i = 40; i > 0; i--) if (existsSync(`${path}.${i}`)) renameSync(`${path}.${i}`, `${path}.${i + 1}`);
  };
  const glance = () => {
    const chunks = rotation.read(buffer);
    for (const chunk of chunks) state.read += chunk.toString();
    return chunks.length > 0;
  };
  const steps = {
    line: () => write(`line ${1000 + count++}\n`),
    lines: () => Array.from({ length: 120 }, steps.line),
    glance,
    look() {
      while (glance());
    },
    /** The writer ends a line in the old file before it opens the new one. */
    rename() {
      write('half');
      shift();
      renameSync(path, `${path}.1`);
      const next = openSync(path, mode);
      glance();
      steps.line();
      closeSync(fd);
      fd = next;
    },
    renameUnseen() {
      shift();
      renameSync(path, `${path}.1`);
      closeSync(fd);
      fd = openSync(path, mode);
    },
    /** The last copy is overwritten, as it may be once it has been read. */
    copyOverAndTruncate() {
      steps.look();
      steps.line();
      copyFileSync(path, `${path}.1`);
      steps.truncate();
    },
    /** The reader looks between the two. */
    copyGlanceAndTruncate() {
      steps.copy();
      glance();
      steps.truncate();
    },
    copyAndRemove() {
      steps.copy();
      rmSync(path);
      closeSync(fd);
      fd = openSync(path, mode);
    },
    truncate: () => truncateSync(path),
    copy() {
      shift();
      copyFileSync(path, `${path}.1`);
    },
    copyAndTruncate() {
      steps.copy();
      steps.truncate();
    },
  };
  const play = (names) => {
    for (const name of names) steps[name]();
    steps.look();
    rotation.close();
    closeSync(fd);
    return state;
  };
  return play;
}

const script = (...steps) => fc.array(fc.constantFrom(...steps), { maxLength: 30, size: 'max' });

test('however a file is renamed between two looks, each line is read once and in order', (t) =>
  holds(t, [script('line', 'lines', 'glance', 'look', 'rename', 'renameUnseen', 'copyAndRemove')], (steps) => {
    const { written, read } = scene(t)(steps);
    assert.equal(read, written);
  }));

const COPIES = ['copyAndTruncate', 'copyOverAndTruncate', 'copyGlanceAndTruncate'];

test('however a file is copied and truncated between two looks, each line is read once and in order', (t) =>
  holds(
    t,
    [script('line', 'lines', 'glance', 'look', ...COPIES), fc.constantFrom('a', 'w')],
    (steps, mode) => {
      const { written, read, notes } = scene(t, mode)([...steps, 'line']);
      assert.equal(read, written);
      assert.deepEqual(notes, []);
    },
    500,
  ));

test('lines that were read after the copy was made are not read again', (t) => {
  const { written, read } = scene(t)(['lines', 'copy', 'line', 'look', 'truncate', 'line']);
  t.is(read, written);
});

for (const [title, after] of Object.entries({ shorter: [], 'as long': ['line'], longer: ['lines'] })) {
  test(`a truncation is noticed if the file is ${title} again by then`, (t) => {
    const { written, read, notes } = scene(t)(['line', 'look', 'truncate', ...after]);
    t.is(read, written);
    t.deepEqual(notes, ['TRUNCATED']);
  });
}
