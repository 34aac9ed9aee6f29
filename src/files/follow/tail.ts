import { type BigIntStats, closeSync, constants, type FSWatcher, fstatSync, openSync, readSync } from 'node:fs';
import { CR, LF, NOTHING } from '../../bytes/ascii.js';
import { LONGEST_MAGIC_NUMBER, sniffCompression } from '../compression/formats.js';

/** The length of a passage. So much is read again with each read, which shows a truncation even if the file has regrown. */
export const OVERLAP = 1024;
/** No text starts with these, in any encoding. */
const HOLE = Buffer.alloc(4);

/** Some bytes of a file and where they end, by which its content is known again. */
interface Passage {
  readonly end: number;
  readonly bytes: Buffer;
}

const NO_PASSAGE: Passage = { end: 0, bytes: NOTHING };

/** An open file that may grow, and how far it has been read. */
export class Tail {
  readonly stats: BigIntStats;
  /** Its first line is still to come. */
  isNew = true;
  isOpen = true;
  /** It was made before a truncation, and so will not grow. */
  isCopy = false;
  grewAt = performance.now();
  watcher: FSWatcher | undefined;
  /** The first and the last that have been read. */
  private first = NO_PASSAGE;
  private last = NO_PASSAGE;

  constructor(private readonly fd: number) {
    this.stats = fstatSync(fd, { bigint: true });
  }

  static open(path: string): Tail {
    return new Tail(openSync(path, constants.O_RDONLY | constants.O_NONBLOCK));
  }

  /** A regular file that is not compressed. */
  get isPlainFile(): boolean {
    if (!this.stats.isFile()) return false;
    return (sniffCompression(this.bytesAt(0, LONGEST_MAGIC_NUMBER)) ?? 'undecided') === 'undecided';
  }

  get size(): number {
    return fstatSync(this.fd).size;
  }

  get changedAt(): number {
    return fstatSync(this.fd).mtimeMs;
  }

  get hasUnread(): boolean {
    return this.size > this.last.end;
  }

  get isMidLine(): boolean {
    const { bytes } = this.last;
    // In UTF-16 a zero may follow the line end.
    const byte = bytes.at(-1) === 0 ? bytes.at(-2) : bytes.at(-1);
    return !this.isNew && byte !== undefined && byte !== LF && byte !== CR;
  }

  /** Goes on from a position, as though what lies before had been read. */
  enterAt(position: number): void {
    this.first = this.passageTo(Math.min(position, OVERLAP));
    this.last = this.passageTo(position);
    this.isNew = position === 0;
  }

  /** Goes on from where another has come to, if this has what that has read. Returns whether it has. */
  takeOver({ last }: Tail): boolean {
    const agrees = last.end > 0 && this.has(last);
    if (agrees) this.enterAt(last.end);
    return agrees;
  }

  /** Whether this opens as another did when that was read, as far as it goes. */
  opensLike(other: Tail): boolean {
    const { end, bytes } = other.first;
    const own = this.bytesAt(end - bytes.length, bytes.length);
    return own.length > 0 && own.equals(bytes.subarray(0, own.length));
  }

  /** Whether another has now what this ends in. */
  isPartOf(other: Tail): boolean {
    return other.has(this.passageTo(this.size));
  }

  /** What has been added, which may be empty. Nothing if the file was truncated. */
  read(buffer: Buffer): Buffer | undefined {
    for (;;) {
      const { end, bytes: seen } = this.last;
      const bytes = buffer.subarray(0, readSync(this.fd, buffer, 0, buffer.length, end - seen.length));
      if (!seen.equals(bytes.subarray(0, seen.length))) return undefined;
      const added = bytes.subarray(seen.length);
      if (added.length === 0) return added;
      this.last = { end: end + added.length, bytes: Buffer.from(bytes.subarray(-OVERLAP)) };
      // A writer that does not append goes on at its old position after a truncation, and so leaves zeros before it.
      const inHole = this.isNew && HOLE.equals(bytes.subarray(0, HOLE.length));
      const start = inHole ? added.findIndex((byte) => byte !== 0) : 0;
      if (start < 0) continue;
      if (this.isNew) {
        const opening = Buffer.from(added.subarray(start, start + OVERLAP));
        this.first = { end: end + start + opening.length, bytes: opening };
      }
      this.isNew = false;
      this.grewAt = performance.now();
      return added.subarray(start);
    }
  }

  close(): void {
    this.isOpen = false;
    this.watcher?.close();
    closeSync(this.fd);
  }

  private has({ end, bytes }: Passage): boolean {
    return bytes.equals(this.bytesAt(end - bytes.length, bytes.length));
  }

  private passageTo(end: number): Passage {
    const start = Math.max(end - OVERLAP, 0);
    const bytes = this.bytesAt(start, end - start);
    return { end: start + bytes.length, bytes };
  }

  private bytesAt(position: number, length: number): Buffer {
    const buffer = Buffer.alloc(length);
    return buffer.subarray(0, readSync(this.fd, buffer, 0, length, position));
  }
}
