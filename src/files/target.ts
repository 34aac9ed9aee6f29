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
import { attempt, quote, systemCode, TsconvError } from '../base/errors.js';
import { signalExit } from '../base/libraries.js';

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
  private readonly forget: (() => void) | undefined;
  private open = true;

  constructor(name: string) {
    const action = `write ${quote(name)}`;
    this.name = name;
    this.old = attempt(action, () => statSync(name, { bigint: true, throwIfNoEntry: false }));
    const direct = this.old !== undefined && (!this.old.isFile() || /^\/dev\/(stdout|stderr|fd\/)/.test(name));
    this.path = direct ? name : attempt(action, () => followLinks(name));
    const beside = `.${basename(this.path).slice(0, 48)}.${Math.random().toString(36).slice(2, 10)}.tsconv`;
    this.temporary = direct ? undefined : join(dirname(this.path), beside);
    // A signal that is listened for waits for the event loop, which a write to a pipe may hold up for good.
    this.forget = direct ? undefined : signalExit().onExit(() => this.removeTemporary());
    try {
      // Until it has the old file's rights, only its owner may read it.
      this.fd = attempt(action, () =>
        this.temporary ? openSync(this.temporary, 'wx', this.old ? 0o600 : 0o666) : openSync(name, 'a'),
      );
    } catch (error) {
      this.forget?.();
      throw error;
    }
  }

  /** Puts the new file in place. `readAs` is how the target stood when it was opened as an input, if it was one. */
  commit(readAs?: BigIntStats): void {
    const { fd, temporary, old, path } = this;
    if (temporary === undefined) return;
    attempt(`write ${quote(this.name)}`, () => {
      if (old) keepRights(fd, old, this.name);
      fsyncSync(fd);
      if (readAs) refuseChanged(path, readAs, this.name);
      renameSync(temporary, path);
      syncFolder(dirname(path));
    });
  }

  /** Call this in every case. Without a `commit` before it, the new content is dropped. */
  close(): void {
    if (this.open) closeSync(this.fd);
    this.open = false;
    this.removeTemporary();
    this.forget?.();
  }

  /** Whether a file that is read is this one. */
  is({ dev, ino }: BigIntStats): boolean {
    return this.old?.dev === dev && this.old.ino === ino;
  }

  private removeTemporary(): void {
    if (this.temporary !== undefined) rmSync(this.temporary, { force: true });
  }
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
