import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';

/** The paths of the regular files under a folder. Node's own `recursive` may follow links, even round a loop. */
export function filesUnder(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory() ? filesUnder(path) : entry.isFile() ? [path] : [];
  });
}

/** The regular files under a folder, as their paths from there and their bytes as Latin-1. */
export function treeOf(folder) {
  return Object.fromEntries(filesUnder(folder).map((path) => [relative(folder, path), readFileSync(path, 'latin1')]));
}

/** A line of a log, and what tsconv makes of it. */
export const OLD = '2024-03-05 14:30:07 a\n';
export const NEW = '2024-03-05T14:30:07Z a\n';
