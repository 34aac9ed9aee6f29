import { type BigIntStats, closeSync, constants, fstatSync, mkdirSync, openSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { attempt, quote, systemCode, TsconvError } from '../../base/errors.js';
import { compressionNamed } from '../compression/formats.js';
import { packAtOnce } from '../compression/pack.js';
import { writeAll } from '../descriptors.js';
import { temporaries } from '../output/temporaries.js';
import { statOf } from '../paths.js';

/** The bytes to add to a part, given whether they are its first. */
export type Content = (opens: boolean) => Uint8Array;

/** One file of a split. It is open only while it is written, so there may be any number. */
export class Part {
  /** How the last write left the file. Nothing before the first. */
  private left: BigIntStats | undefined;

  /** A `provisional` part goes again if the run fails or is interrupted. */
  constructor(
    private readonly path: string,
    private readonly provisional: boolean,
  ) {
    if (statOf(path)) throw this.notOwn();
  }

  /** Each addition to a compressed file is whole by itself, so the file can be read at any time. */
  add(content: Content): void {
    attempt(`write ${quote(this.path)}`, () => {
      const reopened = this.reopen();
      const fd = reopened ?? this.create();
      try {
        this.left = fstatSync(fd, { bigint: true });
        const compression = compressionNamed(this.path);
        const bytes = content(reopened === undefined);
        writeAll(fd, compression ? packAtOnce(compression, bytes, quote(this.path)) : bytes);
        this.left = fstatSync(fd, { bigint: true });
      } finally {
        closeSync(fd);
      }
    });
  }

  /** Ends a provisional part's life as one, by keeping or removing it. */
  settle(keep: boolean): void {
    if (!this.provisional || this.left === undefined) return;
    if (!keep) rmSync(this.path, { force: true });
    temporaries().forget(this.path);
  }

  private create(): number {
    const { path } = this;
    const open = (): number => openSync(path, 'wx');
    // If a file is in the folder's place, opening gives the better reason.
    if (!statOf(dirname(path))) mkdirSync(dirname(path), { recursive: true });
    try {
      return this.provisional ? temporaries().create(path, open) : open();
    } catch (error) {
      throw systemCode(error) === 'EEXIST' ? this.notOwn() : error;
    }
  }

  /** Nothing if there is no file yet, or if it has been taken away, as the finished parts of a live run may be. */
  private reopen(): number | undefined {
    const { path, left } = this;
    if (left === undefined || !statOf(path)) return undefined;
    const fd = openSync(path, constants.O_WRONLY | constants.O_APPEND | constants.O_NONBLOCK);
    const { ino, size } = fstatSync(fd, { bigint: true });
    if (ino === left.ino && size === left.size) return fd;
    closeSync(fd);
    this.left = undefined;
    if (this.provisional) temporaries().forget(path);
    throw this.notOwn();
  }

  private notOwn(): TsconvError {
    const problem = `${quote(this.path)} exists, and --split writes only to files that it has made itself`;
    return new TsconvError('IO', `${problem}; move it away, or give the parts another folder or name`);
  }
}
