import { CR, LF } from '../bytes/ascii.js';
import { type Block, NO_MORE, seek } from '../bytes/block.js';

/** The byte that ends records: `LF`, perhaps with a `CR` before it, or `CR` alone as on old Macs. */
export type LineEnd = typeof LF | typeof CR;

/** Steps through the records of a block. */
export interface Records {
  /** The record is `start..end`; its line end follows, up to `next`. After the last, `next` is where the rest begins. */
  readonly start: number;
  readonly end: number;
  readonly next: number;
  /** With `final`, no more input follows, so a last record needs no line end. */
  load(block: Block, final: boolean): void;
  advance(): boolean;
  /** Passes over the records up to the one that starts at a position. */
  skipTo(position: number): void;
}

/** Stands for a list that is not made until it is needed, since the records before that may all be skipped. */
export const UNLISTED: Int32Array = Int32Array.of(NO_MORE);

export class Lines implements Records {
  start = 0;
  end = 0;
  next = 0;
  private block!: Block;
  private ends = UNLISTED;
  private index = 0;
  private final = false;

  constructor(private readonly lineEnd: LineEnd) {}

  load(block: Block, final: boolean): void {
    this.block = block;
    this.ends = UNLISTED;
    this.next = block.start;
    this.final = final;
  }

  advance(): boolean {
    if (this.ends === UNLISTED) this.list();
    const { block, next: start } = this;
    let end = this.ends[this.index];
    if (end !== NO_MORE) {
      this.next = end + 1;
      this.index++;
    } else if (this.final && start < block.end) {
      end = block.end;
      this.next = end;
    } else {
      return false;
    }
    this.start = start;
    this.end = this.endBefore(start, end);
    return true;
  }

  /** Where a line's own bytes end, given the position of its line feed. */
  endBefore(start: number, lineFeed: number): number {
    return lineFeed > start && this.block.bytes[lineFeed - 1] === CR ? lineFeed - 1 : lineFeed;
  }

  skipTo(position: number): void {
    this.next = position;
    this.index = seek(this.ends, position);
  }

  /** Where the list of the coming line ends lies in the kernel's memory. */
  address(): number {
    if (this.ends === UNLISTED) this.list();
    return this.ends.byteOffset + 4 * this.index;
  }

  private list(): void {
    this.ends = this.block.findBytes(this.next, this.lineEnd, LF);
    this.index = 0;
  }
}
