import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import test from 'ava';
import { ROOT } from './support/cli.js';

const SOURCE = join(ROOT, 'src');
const FOLDERS = [
  'base',
  'bytes',
  'time',
  'layout',
  'plan',
  'locate',
  'lane',
  'detect',
  'value',
  'stream',
  'files',
  'lsp',
  'cli',
];

/** The entries of src/ that a file's imports lead into, be they static, dynamic or of types. */
function importedBy(file) {
  const imports = readFileSync(file, 'utf8').matchAll(/\b(?:from |import |import\(|require\()'(\.[^']*)'/g);
  return [...imports].map(([, path]) => relative(SOURCE, join(file, '..', path)).split(sep)[0]);
}

const entries = readdirSync(SOURCE, { withFileTypes: true });
const present = entries.filter((entry) => entry.isDirectory()).map(({ name }) => name);

for (const folder of present) {
  test(`src/${folder} imports only from the folders before it`, (t) => {
    t.true(FOLDERS.includes(folder), 'a new folder needs its place in FOLDERS');
    const allowed = FOLDERS.slice(0, FOLDERS.indexOf(folder) + 1);
    const files = readdirSync(join(SOURCE, folder), { recursive: true }).filter((name) => /\.c?ts$/.test(name));
    const strays = files.flatMap((name) =>
      importedBy(join(SOURCE, folder, name))
        .filter((imported) => !allowed.includes(imported))
        .map((imported) => `${name} imports from ${imported}`),
    );
    t.deepEqual(strays, []);
  });
}
