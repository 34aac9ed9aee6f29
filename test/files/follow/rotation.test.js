import assert from 'node:assert/strict';
import { closeSync, copyFileSync, existsSync, openSync, renameSync, truncateSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import fc from 'fast-check';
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
    truncate: () => truncateSync(path),
    copyAndTruncate() {
      shift();
      copyFileSync(path, `${path}.1`);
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
  holds(t, [script('line', 'lines', 'glance', 'look', 'rename', 'renameUnseen')], (steps) => {
    const { written, read } = scene(t)(steps);
    assert.equal(read, written);
  }));

test('what was not read before a truncation is read from the copy', (t) =>
  holds(
    t,
    [fc.array(script('line', 'lines', 'glance'), { maxLength: 5 }), fc.constantFrom('a', 'w')],
    (rounds, mode) => {
      const { written, read, notes } = scene(
        t,
        mode,
      )(rounds.flatMap((steps) => ['line', 'look', ...steps, 'copyAndTruncate', ...steps]));
      assert.equal(read, written);
      assert.deepEqual(notes, []);
    },
  ));

for (const [title, after] of Object.entries({ shorter: [], 'as long': ['line'], longer: ['lines'] })) {
  test(`a truncation is noticed if the file is ${title} again by then`, (t) => {
    const { written, read, notes } = scene(t)(['line', 'look', 'truncate', ...after]);
    t.is(read, written);
    t.deepEqual(notes, ['TRUNCATED']);
  });
}
