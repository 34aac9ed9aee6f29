import { LF } from './ascii.js';
import { Edits } from './edits.js';
import { createKernel, type Kernel } from './kernel.js';
import type { PatternSet } from './patterns.js';

/** Ends every list of positions, so that a loop over one needs no other bound. */
export const NO_MORE = 0x3fffffff;

/** The index of the first position in a list that is not before a given one. */
export function seek(list: Int32Array, position: number): number {
  let low = 0;
  for (let high = list.length - 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (list[middle] < position) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The kernel's memory starts with a part that is left to the fast lane. Then come the edits, their text and the input. */
export const LANE_MEMORY = 6 << 20;
export const EDIT_LIST = { start: LANE_MEMORY, size: 2 << 20 };
export const EDIT_TEXT = { start: EDIT_LIST.start + EDIT_LIST.size, size: 3 << 20 };
const RESERVED = EDIT_TEXT.start + EDIT_TEXT.size;
const MARGIN = 128;
/** Where a chunk is read to, so that it need not be copied. There is room before it for the start of a record. */
const INLET = RESERVED + (16 << 10);
/** Room for any ordinary block. Pages that are never touched cost nothing. */
const USUAL_MEMORY = RESERVED + (12 << 20);

const align = (address: number): number => (address + 63) & ~63;

/**
 * A stretch of input, laid in the kernel's memory so that it can be scanned and spliced there.
 *
 * - The input is `bytes[start..end]`. Line feeds lie on both sides, so parsers may look around without bounds checks.
 * - Lists of positions are valid until `load` or `splice`; the result of `splice` until the next `load`.
 */
export class Block {
  readonly edits = new Edits();
  start = INLET;
  end = INLET;
  bytes!: Buffer;
  private kernel!: Kernel;
  private editList!: Int32Array;
  private editText!: Buffer;
  /** The first address that holds nothing yet. */
  private free = 0;
  /** The last search for patterns, which a second locator may ask for again. */
  private found: { readonly key: string; readonly list: Int32Array } | undefined;

  constructor(private readonly makeKernel: (size: number) => Kernel = createKernel) {
    this.use(makeKernel(USUAL_MEMORY));
  }

  /** Whether the edits still lie in the kernel's memory, where the fast lane can add to them. */
  get editsInPlace(): boolean {
    return this.edits.list === this.editList && this.edits.text.bytes === this.editText;
  }

  get wasmMemory(): WebAssembly.Memory | undefined {
    return this.kernel.wasmMemory;
  }

  /** A place to read a chunk to that saves `load` a copy. Use the chunk before anything else uses the block. */
  inlet(size: number): Buffer {
    return this.bytes.subarray(INLET, INLET + size);
  }

  /** Takes `head` and then `tail` as the input. */
  load(head: Uint8Array, tail: Uint8Array = head.subarray(0, 0)): this {
    const length = head.length + tail.length;
    this.end = RESERVED;
    // The input, and two scans: each a bitmap, and a list of up to four bytes for every byte of input.
    this.reserve(INLET + length * 9.5 + 16 * MARGIN);
    const inPlace = tail.byteOffset === INLET && tail.buffer === this.kernel.memory;
    this.start = Math.max(INLET - head.length, RESERVED + MARGIN);
    this.end = this.start + length;
    if (!inPlace || this.start + head.length !== INLET) this.bytes.set(tail, this.start + head.length);
    this.bytes.set(head, this.start);
    this.bytes.fill(LF, this.start - MARGIN, this.start);
    this.bytes.fill(LF, this.end, this.end + MARGIN);
    this.free = align(this.end + MARGIN);
    this.found = undefined;
    this.edits.reset(this.editList, this.editText);
    return this;
  }

  /** The positions of up to three bytes from `from` on, in order, and then `NO_MORE`. */
  findBytes(from: number, a: number, b: number, c = a): Int32Array {
    this.kernel.markBytes(from, this.end, this.free, a, b, c);
    return this.listMarks(from);
  }

  /** The positions where any of the patterns holds, in order, and then `NO_MORE`. */
  findPatterns({ key, tables, probes }: PatternSet): Int32Array {
    if (this.found?.key === key) return this.found.list;
    const { kernel, start, end, free } = this;
    if (tables) {
      this.bytes.set(tables, free);
      this.free += tables.length;
      kernel.markShortPatterns(start, end, this.free, free);
    } else {
      this.bytes.fill(0, free, free + this.bitmapSize());
      for (const [a, b, c, d] of probes) kernel.markPattern(start, end, free, a, b, c, d);
    }
    this.found = { key, list: this.listMarks(start) };
    return this.found.list;
  }

  /** The input up to `end`, with the edits made. */
  splice(end: number): Buffer {
    const { edits, start } = this;
    if (edits.length === 0) return this.bytes.subarray(start, end);
    edits.remove(end, end);
    const free = align(this.end + MARGIN);
    const [listSize, textSize] = [edits.length * 4, edits.text.length];
    this.reserve(free + listSize + 2 * textSize + (end - start) + 4 * MARGIN);
    let [list, text, out] = [EDIT_LIST.start, EDIT_TEXT.start, free];
    if (!this.editsInPlace) {
      [list, text, out] = [free, free + listSize, align(free + listSize + textSize + MARGIN)];
      new Int32Array(this.kernel.memory, list).set(edits.list.subarray(0, edits.length));
      this.bytes.set(edits.text.contents(), text);
    }
    return this.bytes.subarray(out, this.kernel.splice(start, list, list + listSize, text, out));
  }

  private bitmapSize(): number {
    return align(((this.end - this.start) >> 3) + 16);
  }

  private listMarks(from: number): Int32Array {
    const address = this.free + this.bitmapSize();
    const listEnd = this.kernel.listMarks(from, this.end, this.free, address);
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
    const input = this.bytes.subarray(RESERVED, this.end);
    this.use(this.makeKernel(Math.max(size, Math.min(this.bytes.length * 2, NO_MORE))));
    this.bytes.set(input, RESERVED);
  }

  private use(kernel: Kernel): void {
    this.kernel = kernel;
    this.bytes = Buffer.from(kernel.memory);
    this.editList = new Int32Array(kernel.memory, EDIT_LIST.start, EDIT_LIST.size / 4);
    this.editText = this.bytes.subarray(EDIT_TEXT.start, EDIT_TEXT.start + EDIT_TEXT.size);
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

/**
 * Has `read` go through `start..end` while a line feed stands at its end. Parsers have no limit but the end of a line,
 * and must not take the next cell for a fraction. Nothing else writes into a block's input.
 */
export function withRestHidden<Bytes extends Uint8Array, Result, Extra = undefined>(
  bytes: Bytes,
  start: number,
  end: number,
  read: (bytes: Bytes, start: number, end: number, extra: Extra) => Result,
  extra?: Extra,
): Result {
  const next = bytes[end];
  bytes[end] = LF;
  try {
    return read(bytes, start, end, extra as Extra);
  } finally {
    bytes[end] = next;
  }
}
