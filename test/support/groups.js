// Which test files share a process. Each process pays for loading ava and for compiling tsconv's hot code, and that
// is more than most files spend on their tests.
import { join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { filesUnder } from './folders.js';

export const TESTS = fileURLToPath(new URL('..', import.meta.url));

/** The folders that each file in test/groups/ loads. A test file anywhere else has a process to itself. */
export const GROUPS = {
  command: ['cli', 'compare', 'files', 'lsp'],
  lane: ['lane'],
  library: ['base', 'bytes', 'detect', 'layout', 'locate', 'plan', 'stream', 'time', 'value'],
};

/** These change their process, and so cannot share it. */
const ALONE = ['layout/weeks.test.js', 'time/zone/fallback.test.js'];

/** The test files of a group, as paths from test/. */
export function filesOf(group) {
  return GROUPS[group]
    .flatMap((folder) => filesUnder(join(TESTS, folder)))
    .map((path) => relative(TESTS, path).replaceAll(sep, '/'))
    .filter((file) => file.endsWith('.test.js') && !ALONE.includes(file))
    .sort();
}
