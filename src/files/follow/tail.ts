import { closeSync, type FSWatcher, fstatSync, readSync } from 'node:fs';
import { CR, LF, NOTHING } from '../../bytes/ascii.js';
import { LONGEST_MAGIC_NUMBER, sniffCompression } from '../compression/formats.js';
import type { FileStats } from '../descriptors.js';

/** So much is read again with each read. A file that was emptied and has outgrown its old size no longer has it. */
export const OVERLAP = 1024;
/** No text starts with these, in any encoding. */
const HOLE = Buffer.alloc(4);

/** An open file that may grow, and how far it has been read. */
export class Tail {
  readonly stats: FileStats;
  /** Its first line is still to come. */
  isNew = true;
  grewAt = performance.now();
  watcher: FSWatcher | undefined;
  private position = 0;
  /** The bytes before `position`. */
  private seen: Buffer = NOTHING;

  constructor(readonly fd: number) {
    this.stats = fstatSync(fd, { bigint: true });
  }

  /** Goes on from a position, as though what lies before had been read. */
  enterAt(position: number, seen: Buffer = NOTHING): this {
    this.position = position;
    this.seen = seen;
    this.isNew = false;
    return this;
  }

  /** Goes on from where another has come to, if this is a copy of it. Returns whether it is. */
  takeOver({ position, seen }: Tail): boolean {
    return this.enterAt(position, seen).readOverlapping(Buffer.alloc(seen.length)) !== undefined;
  }

  restart(): void {
    this.enterAt(0).isNew = true;
  }

  /** A regular file that is not compressed. */
  get isPlainFile(): boolean {
    if (!this.stats.isFile()) return false;
    const start = Buffer.alloc(LONGEST_MAGIC_NUMBER);
    readSync(this.fd, start, 0, start.length, 0);
    return sniffCompression(start) === undefined;
  }

  get hasUnread(): boolean {
    return fstatSync(this.fd).size > this.position;
  }

  get isMidLine(): boolean {
    const { seen } = this;
    // In UTF-16 a zero may follow the line end.
    const last = seen.at(-1) === 0 ? seen.at(-2) : seen.at(-1);
    return !this.isNew && last !== undefined && last !== LF && last !== CR;
  }

  /** What has been added, which may be empty. Nothing if the file was truncated. */
  read(buffer: Buffer): Buffer | undefined {
    for (;;) {
      const bytes = this.readOverlapping(buffer);
      const added = bytes?.subarray(this.seen.length);
      if (!bytes || !added?.length) return added;
      // A writer that does not append goes on at its old position after a truncation, and so leaves zeros before it.
      const inHole = this.isNew && HOLE.equals(bytes.subarray(0, HOLE.length));
      const start = inHole ? added.findIndex((byte) => byte !== 0) : 0;
      this.position += added.length;
      this.seen = Buffer.from(bytes.subarray(-OVERLAP));
      if (start < 0) continue;
      this.isNew = false;
      this.grewAt = performance.now();
      return added.subarray(start);
    }
  }

  close(): void {
    this.watcher?.close();
    closeSync(this.fd);
  }

  private readOverlapping(buffer: Buffer): Buffer | undefined {
    const { seen } = this;
    const bytes = buffer.subarray(0, readSync(this.fd, buffer, 0, buffer.length, this.position - seen.length));
    return seen.equals(bytes.subarray(0, seen.length)) ? bytes : undefined;
  }
}
