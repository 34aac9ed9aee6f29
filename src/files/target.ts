import {
  type BigIntStats,
  closeSync,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  lstatSync,
  openSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { once } from '../base/cache.js';
import { attempt, quote, systemCode, TsconvError } from '../base/errors.js';
import { signalExit } from '../base/libraries.js';
import { nextTurn } from './source.js';

/** The temporary files that exist. The handler stays once it is set, since taking it off drops a pending signal. */
const temporaries = once(() => {
  const paths = new Set<string>();
  signalExit().onExit(() => {
    for (const path of paths) rmSync(path, { force: true });
  });
  return paths;
});

/**
 * A file that is written beside its place and takes that place in one step. Whatever happens before `commit`,
 * the old file stays whole; and short of a kill that cannot be caught, no temporary file stays behind.
 */
export class Target {
  readonly fd: number;
  readonly name: string;
  /** The file itself, at the end of any symbolic links. */
  private readonly path: string;
  /** Nothing for a device or a pipe, which is written directly. */
  private readonly temporary: string | undefined;
  private readonly old: BigIntStats | undefined;

  constructor(name: string) {
    const action = `write ${quote(name)}`;
    this.name = name;
    this.old = attempt(action, () => statSync(name, { bigint: true, throwIfNoEntry: false }));
    if (this.old !== undefined && !this.old.isFile()) {
      this.path = name;
      this.fd = attempt(action, () => openSync(name, 'a'));
      return;
    }
    this.path = attempt(action, () => followLinks(name));
    const temporary = pathBeside(this.path);
    const listed = temporaries();
    // Until it has the old file's rights, only its owner may read it.
    this.fd = attempt(action, () => openSync(temporary, 'wx', this.old ? 0o600 : 0o666));
    this.temporary = temporary;
    listed.add(temporary);
  }

  /** Puts the new file in place. `readAs` is how the target stood when it was opened as an input, if it was one. */
  async commit(readAs?: BigIntStats): Promise<void> {
    const { fd, temporary, old, path } = this;
    if (temporary === undefined) return;
    // Signals are only heard between turns, and a small file is converted within one.
    await nextTurn();
    attempt(`write ${quote(this.name)}`, () => {
      if (old) keepRights(fd, old, this.name);
      fsyncSync(fd);
      if (readAs) refuseChanged(path, readAs, this.name);
      renameSync(temporary, path);
      syncFolder(dirname(path));
    });
  }

  /** Call this once in every case. Without a `commit` before it, the new content is dropped. */
  close(): void {
    closeSync(this.fd);
    if (this.temporary === undefined) return;
    rmSync(this.temporary, { force: true });
    temporaries().delete(this.temporary);
  }

  /** Whether a file that is read is this one. */
  is({ dev, ino }: BigIntStats): boolean {
    return this.old?.dev === dev && this.old.ino === ino;
  }
}

/** A hidden name that shows whose it is, and is short enough for any file system. */
function pathBeside(path: string): string {
  return join(dirname(path), `.${basename(path).slice(0, 48)}.${Math.random().toString(36).slice(2, 10)}.tsconv`);
}

/** Unlike `realpath`, this also follows a link whose file does not exist yet. */
function followLinks(name: string): string {
  const path = join(realpathSync(dirname(name)), basename(name));
  return lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()
    ? followLinks(resolve(dirname(path), readlinkSync(path)))
    : path;
}

function refuseChanged(path: string, readAs: BigIntStats, name: string): void {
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
