// Paths as the kernel reads them. `path.join`, `path.resolve` and `fs.realpathSync` fold `link/..` as text, and so
// name another file than `open` would.
import { type BigIntStats, lstatSync, readlinkSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, sep } from 'node:path';
import { orNothing } from '../base/errors.js';

export const endsInSeparator = (path: string): boolean => path.endsWith('/') || path.endsWith(sep);

/** The path of a name in a folder. */
export const within = (folder: string, name: string): string =>
  endsInSeparator(folder) ? `${folder}${name}` : `${folder}${sep}${name}`;

/** Whether a real path is a real folder's own, or lies under it. */
export const isUnder = (path: string, folder: string): boolean => within(path, '').startsWith(within(folder, ''));

/** The real path of a file. Unlike `realpath`, this also works for a file, or a link's file, that is yet to be made. */
export function followLinks(name: string): string {
  // Such a path can only be a folder's.
  if (endsInSeparator(name)) throw Object.assign(new Error(name), { code: 'EISDIR' });
  const path = within(realpathSync.native(dirname(name)), basename(name));
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  const link = readlinkSync(path);
  return followLinks(isAbsolute(link) ? link : within(dirname(path), link));
}

/** Nothing if the path leads nowhere, for whatever reason. */
export const realPathOf = (path: string): string | undefined => orNothing(() => realpathSync.native(path));

/** Nothing if the path leads nowhere, for whatever reason. */
export const statOf = (path: string): Stats | undefined => orNothing(() => statSync(path, { throwIfNoEntry: false }));

/** As `statOf`, with numbers that are exact enough to tell one file from another. */
export const exactStatOf = (path: string): BigIntStats | undefined =>
  orNothing(() => statSync(path, { bigint: true, throwIfNoEntry: false }));

export const isFolder = (path: string): boolean => path !== '-' && statOf(path)?.isDirectory() === true;

/** Some file systems under Windows give every file the number 0, which then says nothing. */
export function isSameFile(one: { dev: bigint; ino: bigint }, other: { dev: bigint; ino: bigint }): boolean {
  return one.ino !== 0n && one.ino === other.ino && one.dev === other.dev;
}
