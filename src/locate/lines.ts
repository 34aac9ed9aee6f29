import { CR, LF } from '../bytes/ascii.js';
import { type Block, NO_MORE } from '../bytes/block.js';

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
}

export class Lines implements Records {
  start = 0;
  end = 0;
  next = 0;
  private readonly lineEnd: LineEnd;
  private bytes: Uint8Array = Buffer.alloc(0);
  private ends: Int32Array = Int32Array.of(NO_MORE);
  private index = 0;
  private blockEnd = 0;
  private final = false;

  constructor(lineEnd: LineEnd) {
    this.lineEnd = lineEnd;
  }

  load(block: Block, final: boolean): void {
    this.bytes = block.bytes;
    this.ends = block.findBytes(this.lineEnd, LF);
    this.index = 0;
    this.next = block.start;
    this.blockEnd = block.end;
    this.final = final;
  }

  advance(): boolean {
    const start = this.next;
    const found = this.ends[this.index];
    if (found === NO_MORE && !(this.final && start < this.blockEnd)) return false;
    let end = this.blockEnd;
    this.next = end;
    if (found !== NO_MORE) {
      end = found;
      this.next = found + 1;
      this.index++;
    }
    this.start = start;
    this.end = end > start && this.bytes[end - 1] === CR ? end - 1 : end;
    return true;
  }
}
