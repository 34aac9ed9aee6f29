import { constants, copyFileSync, linkSync, lstatSync } from 'node:fs';
import { quote, systemCode, TsconvError } from '../base/errors.js';

function backupExists(name: string, suffix: string): TsconvError {
  return new TsconvError(
    'IO',
    `${quote(name)} is left alone, since its backup ${quote(name + suffix)} exists; ` +
      'move that away, or give --backup another suffix',
  );
}

/** Fails before any work is done if there is an earlier backup. `name` is what messages call the file at `path`. */
export function checkBackup(path: string, suffix: string, name: string): void {
  if (lstatSync(path + suffix, { throwIfNoEntry: false })) throw backupExists(name, suffix);
}

/** Gives a file a second name, which keeps its content, times and rights once the first is replaced. */
export function makeBackup(path: string, suffix: string, name: string): void {
  try {
    linkSync(path, path + suffix);
  } catch (error) {
    if (systemCode(error) === 'EEXIST') throw backupExists(name, suffix);
    // Not every file system has hard links.
    copyFileSync(path, path + suffix, constants.COPYFILE_EXCL);
  }
}
