import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';

/** The regular files under a folder, as their paths from there and their bytes as Latin-1. */
export function treeOf(folder) {
  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = files.map(({ parentPath, name }) => join(parentPath, name));
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path, 'latin1')]));
}

/** A line of a log, and what tsconv makes of it. */
export const OLD = '2024-03-05 14:30:07 a\n';
export const NEW = '2024-03-05T14:30:07Z a\n';
