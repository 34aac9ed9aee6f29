import {
  type BigIntStats,
  closeSync,
  constants,
  copyFileSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  linkSync,
  lstatSync,
  openSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { basename, dirname } from 'node:path';
import { attempt, quote, systemCode, TsconvError } from '../../base/errors.js';
import { randomTag } from '../../base/scratch.js';
import type { FileStats } from '../descriptors.js';
import { nextTurn } from '../input/source.js';
import { followLinks, isSameFile, within } from '../paths.js';
import { temporaries } from './temporaries.js';

export interface TargetOptions {
  /** The old file is kept under its name and this suffix. */
  readonly backup?: string;
  /** The rights of a file that is new, before the umask. */
  readonly mode?: number;
}

/**
 * A file that is written beside its place and takes that place in one step. Whatever happens before `commit`,
 * the old file stays whole; and short of a kill that cannot be caught, no temporary file stays behind.
 */
export class Target {
  readonly fd: number;
  /** The file itself, at the end of any symbolic links. */
  private readonly path: string;
  /** Nothing for a device or a pipe, which is written directly. */
  private readonly temporary: string | undefined;
  private readonly old: BigIntStats | undefined;
  private readonly backup: string | undefined;

  constructor(
    readonly name: string,
    { backup, mode = 0o666 }: TargetOptions = {},
  ) {
    const action = `write ${quote(name)}`;
    this.old = attempt(action, () => statSync(name, { bigint: true, throwIfNoEntry: false }));
    if (this.old !== undefined && !this.old.isFile()) {
      this.path = name;
      this.fd = attempt(action, () => openSync(name, 'a'));
      return;
    }
    this.path = attempt(action, () => followLinks(name));
    this.backup = this.old && backup;
    if (this.old && backup) attempt(action, () => checkBackup(this.path, backup, name));
    const temporary = pathBeside(this.path);
    // Until it has the old file's rights, only its owner may read it.
    const open = (): number => openSync(temporary, 'wx', this.old ? 0o600 : mode);
    this.fd = attempt(action, () => temporaries().create(temporary, open));
    this.temporary = temporary;
  }

  /** Puts the new file in place. `readAs` is how the target stood when it was opened as an input, if it was one. */
  async commit(readAs?: FileStats): Promise<void> {
    const { fd, temporary, old, path, backup } = this;
    if (temporary === undefined) return;
    // Signals are only heard between turns, and a small file is converted within one.
    await nextTurn();
    attempt(`write ${quote(this.name)}`, () => {
      if (old) keepRights(fd, old, this.name);
      fsyncSync(fd);
      if (readAs) refuseChanged(path, readAs, this.name);
      if (backup) makeBackup(path, backup, this.name);
      try {
        renameSync(temporary, path);
      } catch (error) {
        if (backup) rmSync(path + backup);
        throw error;
      }
      syncFolder(dirname(path));
    });
  }

  /** Call this once in every case. Without a `commit` before it, the new content is dropped. */
  close(): void {
    closeSync(this.fd);
    if (this.temporary === undefined) return;
    rmSync(this.temporary, { force: true });
    temporaries().forget(this.temporary);
  }

  /** Whether a file that is read is this one. */
  is(stats: FileStats): boolean {
    return this.old?.isFile() === true && isSameFile(this.old, stats);
  }
}

/** A hidden name that shows whose it is, and is short enough for any file system. */
function pathBeside(path: string): string {
  return within(dirname(path), `.${basename(path).slice(0, 48)}.${randomTag()}.tsconv`);
}

export const isTemporaryName = (name: string): boolean => /^\..+\.[a-z\d]{1,8}\.tsconv$/s.test(name);

function backupExists(name: string, suffix: string): TsconvError {
  return new TsconvError(
    'IO',
    `${quote(name)} is left alone, since its backup ${quote(name + suffix)} exists; ` +
      'move that away, or give --backup another suffix',
  );
}

/** Fails before any work is done if there is an earlier backup. `name` is what messages call the file at `path`. */
function checkBackup(path: string, suffix: string, name: string): void {
  if (lstatSync(path + suffix, { throwIfNoEntry: false })) throw backupExists(name, suffix);
}

/** Gives a file a second name, which keeps its content, times and rights once the first is replaced. */
function makeBackup(path: string, suffix: string, name: string): void {
  try {
    linkSync(path, path + suffix);
  } catch (error) {
    if (systemCode(error) === 'EEXIST') throw backupExists(name, suffix);
    // Not every file system has hard links.
    copyFileSync(path, path + suffix, constants.COPYFILE_EXCL);
  }
}

function refuseChanged(path: string, readAs: FileStats, name: string): void {
  const { size, mtimeNs, ino } = statSync(path, { bigint: true });
  if (size === readAs.size && mtimeNs === readAs.mtimeNs && ino === readAs.ino) return;
  throw new TsconvError(
    'IO',
    `${quote(name)} grew or changed while it was being converted, so it is left alone; ` +
      'stop what writes to it, or write to another file with --output',
  );
}

function keepRights(fd: number, old: BigIntStats, name: string): void {
  const own = fstatSync(fd, { bigint: true });
  try {
    if (own.uid !== old.uid || own.gid !== old.gid) fchownSync(fd, Number(old.uid), Number(old.gid));
  } catch (error) {
    if (systemCode(error) !== 'EPERM') throw error;
    throw new TsconvError(
      'IO',
      `cannot keep the owner of ${quote(name)}, so it is left alone; run as its owner, or write to a new file`,
    );
  }
  fchmodSync(fd, Number(old.mode) & 0o7777);
}

function syncFolder(path: string): void {
  try {
    const fd = openSync(path, 'r');
    try {
      fsyncSync(fd);
    } finally {
      closeSync(fd);
    }
  } catch {
    // Windows and some network file systems cannot sync a folder. The file itself is whole either way.
  }
}
