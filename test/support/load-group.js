// Loads the test files of a group into this process.
import assert from 'node:assert/strict';
import { createRequire, Module } from 'node:module';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { filesOf, TESTS } from './groups.js';

const require = createRequire(import.meta.url);
const test = require('ava');

/** The path of the file that is loading, as ava would put it before a title. */
let prefix;

const titled =
  (declare) =>
  (title, ...rest) =>
    declare(`${prefix} › ${title}`, ...rest);

// ava wants the titles in a process to differ, so the files get a `test` that tells theirs apart. It has no hooks,
// which would run for every file of the group. The tests run one at a time, so that they can share a resident.
const modifiers = ['skip', 'only', 'failing', 'todo'].map((name) => [name, titled(test.serial[name])]);
const exports = Object.assign(titled(test.serial), { serial: titled(test.serial) }, Object.fromEntries(modifiers));
// This is the module that `import test from 'ava'` takes its default from.
const [{ id }] = require.cache[require.resolve('ava')].children;
require.cache[id] = Object.assign(new Module(id), { exports, loaded: true });

export function loadGroup(group) {
  // Results leave the process only when the event loop turns, and ava's time limit is on the wait for the next one.
  test.afterEach.always(() => nextTurn());
  for (const file of filesOf(group)) {
    prefix = file.replace(/\.test\.js$/, '').replaceAll('/', ' › ');
    const env = { ...process.env };
    try {
      // ava takes no more tests once it has had a turn, so this cannot be `import()`.
      require(join(TESTS, file));
      assert.deepEqual({ ...process.env }, env, 'a file that sets variables belongs in ALONE, in support/groups.js');
    } catch (error) {
      // Thrown from here, it would end the process before ava has passed it on.
      titled(test)('cannot be loaded', () => Promise.reject(error));
    }
  }
}
