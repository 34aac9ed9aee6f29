import { LF } from './ascii.js';
import { Edits } from './edits.js';
import { createKernel, type Kernel } from './kernel.js';

/** A test of one byte near a position: the byte `offset` further on has the bits of `value` that `mask` names. */
export interface Probe {
  readonly offset: number;
  readonly value: number;
  readonly mask: number;
}

/** One to four probes, the first at offset 0 and none past 32. */
export type Pattern = readonly Probe[];

/** Ends every list of positions, so that a loop over one needs no other bound. */
export const NO_MORE = 0x3fffffff;

const MARGIN = 128;
/** Room for any ordinary block. Pages that are never touched cost nothing. */
const USUAL_MEMORY = 32 << 20;

const align = (address: number): number => (address + 63) & ~63;
const pack = ({ offset, value, mask }: Probe): number => (offset << 16) | (value << 8) | mask;

/**
 * A stretch of input, laid in the kernel's memory so that it can be scanned and spliced there.
 *
 * - The input is `bytes[start..end]`. Line feeds lie on both sides, so parsers may look around without bounds checks.
 * - Lists of positions are valid until `load` or `splice`; the result of `splice` until the next `load`.
 */
export class Block {
  readonly edits = new Edits();
  readonly start = MARGIN;
  end = MARGIN;
  bytes: Buffer;
  private kernel: Kernel;
  private readonly makeKernel: (size: number) => Kernel;
  /** The first address that holds nothing yet. */
  private free = 0;

  constructor(makeKernel = createKernel) {
    this.makeKernel = makeKernel;
    this.kernel = makeKernel(USUAL_MEMORY);
    this.bytes = Buffer.from(this.kernel.memory).fill(LF, 0, MARGIN);
  }

  /** Takes `head` and then `tail` as the input. */
  load(head: Uint8Array, tail: Uint8Array = head.subarray(0, 0)): this {
    const length = head.length + tail.length;
    this.end = this.start;
    // The input, and two scans: each a bitmap, and a list of up to four bytes for every byte of input.
    this.reserve(length * 9.5 + 16 * MARGIN);
    this.bytes.set(head, this.start);
    this.bytes.set(tail, this.start + head.length);
    this.end = this.start + length;
    this.bytes.fill(LF, this.end, this.end + MARGIN);
    this.free = align(this.end + MARGIN);
    this.edits.clear();
    return this;
  }

  /** The positions of up to four bytes, in order, and then `NO_MORE`. */
  findBytes(a: number, b = a, c = a, d = a): Int32Array {
    this.kernel.markBytes(this.start, this.end, this.free, a, b, c, d);
    return this.listMarks();
  }

  /** The positions where any of the patterns holds, in order, and then `NO_MORE`. */
  findPatterns(patterns: readonly Pattern[]): Int32Array {
    this.bytes.fill(0, this.free, this.free + this.bitmapSize());
    for (const pattern of patterns) {
      const [a, b = a, c = a, d = a] = pattern.map(pack);
      this.kernel.markPattern(this.start, this.end, this.free, a, b, c, d);
    }
    return this.listMarks();
  }

  /** The input up to `end`, with the edits made. */
  splice(end: number): Buffer {
    const { edits, start } = this;
    if (edits.length === 0) return this.bytes.subarray(start, end);
    edits.remove(end, end);
    const size = end - start + edits.growth();
    const list = align(this.end + MARGIN);
    const text = list + edits.length * 4;
    const out = align(text + edits.text.length + MARGIN);
    this.reserve(out + size + MARGIN);
    new Int32Array(this.kernel.memory, list).set(edits.list.subarray(0, edits.length));
    this.bytes.set(edits.text.contents(), text);
    this.kernel.splice(start, list, text, text, out);
    return this.bytes.subarray(out, out + size);
  }

  private bitmapSize(): number {
    return align(((this.end - this.start) >> 3) + 16);
  }

  private listMarks(): Int32Array {
    const address = this.free + this.bitmapSize();
    const listEnd = this.kernel.listMarks(this.start, this.end, this.free, address);
    const list = new Int32Array(this.kernel.memory, address, ((listEnd - address) >> 2) + 1);
    let count = list.length - 1;
    while (count > 0 && list[count - 1] >= this.end) count--;
    list[count] = NO_MORE;
    this.free = align(listEnd + MARGIN);
    return list.subarray(0, count + 1);
  }

  /** Moves to a larger kernel if need be. Growing in place would detach a buffer, and V8 then slows every typed array. */
  private reserve(size: number): void {
    if (size <= this.bytes.length) return;
    const input = this.bytes.subarray(0, this.end);
    this.kernel = this.makeKernel(Math.max(size, Math.min(this.bytes.length * 2, NO_MORE)));
    this.bytes = Buffer.from(this.kernel.memory);
    this.bytes.set(input);
  }
}

let shared: Block | undefined;

/**
 * This thread's block. Work on a block never pauses or calls a user's code, so one serves every stream,
 * and a hundred open files cost no more than one.
 */
export function sharedBlock(): Block {
  shared ??= new Block();
  return shared;
}
