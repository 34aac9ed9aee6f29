// Lays out stencils, plans and skeletons as stencil.wat reads them, and runs it.
import { once } from '../base/cache.js';
import type { ByteSet } from '../bytes/ascii.js';
import type { Block } from '../bytes/block.js';
import type { Edits } from '../bytes/edits.js';
import { loadModule } from '../bytes/kernel.js';
import { type Side, type Stencil, WIDEST } from './stencil.js';

/** Where a line has its stamp, and what else the run must know. */
export interface LinePlan {
  /** The stamp starts this far from the line's first anchor, or with `steady` from the line's start. */
  readonly offset: number;
  readonly steady: boolean;
  /** Even a line with no anchor may hold a stamp. */
  readonly anchorless: boolean;
  /** How many bytes on either side make up a stamp's surroundings, up to eight. */
  readonly left: number;
  readonly right: number;
  /** Each line gets an empty edit at its start. */
  readonly column: boolean;
  readonly firstOnly: boolean;
}

/** What a value that is no stamp may be. A quoted one ends at the next quote, and a bare one before a stop. */
export interface ValueRules {
  readonly bareStops: string;
  /** What a quoted value cannot hold, the quote included. */
  readonly quotedStops: string;
  readonly leastLength: number;
  /** What a guarded value cannot start with, if it is quoted. */
  readonly guard?: ByteSet;
}

/** A record as its fixed bytes, each followed by a value or by the stamp of a stencil's slot. The last has neither. */
export type Skeleton = readonly { readonly fixed: Uint8Array; readonly next?: 'value' | 'guarded' | number }[];

export const MOST_STENCILS = 4;
const MOST_RECORDS = 2048;
const MOST_STEPS = 512;

const RUN = 0;
const STENCILS = 64;
const STENCIL_SIZE = 320;
/** A line plan with its table of surroundings, or a skeleton. The module's own constants lie just below. */
const PLAN = 2048;
const TABLE_SIZE = 4096 * 16;
const TIMES = PLAN + 64 + TABLE_SIZE;
const EDITS = TIMES + (MOST_RECORDS + 1) * 8 + 8;
const TEXT = EDITS + (MOST_RECORDS + 1) * MOST_STENCILS * 16;

interface Loops {
  runLines(run: number, plan: number, stencil: number, line: number, ends: number, anchors: number): number;
  runRecords(run: number, skeleton: number, record: number, blockEnd: number): void;
}

const compiled = once(() => loadModule('stencil.wasm'));
const attached = new WeakMap<WebAssembly.Memory, StencilMemory>();

/** The start of a block's memory, which it leaves free for this. One user's stencils are there at a time. */
export class StencilMemory {
  owner: unknown;
  /** For each line of the last run, the seconds from its stencil's origin (-1 without a stamp) and the nanoseconds. */
  readonly times: Int32Array;
  private readonly bytes: Buffer;
  private readonly words: Int32Array;
  private readonly loops: Loops;

  private constructor(memory: WebAssembly.Memory) {
    this.bytes = Buffer.from(memory.buffer);
    this.words = new Int32Array(memory.buffer);
    this.times = this.words.subarray(TIMES >> 2);
    this.loops = new WebAssembly.Instance(compiled(), { env: { memory } }).exports as unknown as Loops;
  }

  /** Nothing where there is no WebAssembly. Every record then goes through the plans. */
  static of({ wasmMemory }: Block): StencilMemory | undefined {
    if (wasmMemory && !attached.has(wasmMemory)) attached.set(wasmMemory, new StencilMemory(wasmMemory));
    return wasmMemory && attached.get(wasmMemory);
  }

  /** Stores a stencil that holds for `from <= t < until`. */
  setStencil(slot: number, { input, output, editFrom, editTo }: Stencil, from: number, until: number): void {
    const at = STENCILS + slot * STENCIL_SIZE;
    const [low, span, gather, template, scatter] = [0, 1, 2, 3, 4].map((i) =>
      this.bytes.subarray(at + i * WIDEST, at + (i + 1) * WIDEST),
    );
    low.set(input.bytes);
    span.fill(0xff).fill(0, 0, input.bytes.length);
    gather.fill(0xff);
    for (const hole of input.holes) {
      span[hole.at] = hole.most;
      // Each sixteen bytes of input have their own shuffle. Digits past the nanoseconds have no lane.
      if (hole.lane < 16) gather[(hole.at & ~15) + hole.lane] = hole.at & 15;
    }
    const { bytes, holes, base, origin }: Side = output ?? { ...input, bytes: Buffer.alloc(0), holes: [] };
    template.set(bytes);
    scatter.fill(0xff);
    for (const hole of holes) scatter[hole.at] = hole.lane;

    new Int16Array(this.bytes.buffer, at + 240).set([input.base ** 2, input.base, 1, 0, 100, 1, 100, 1]);
    const window = [from - input.origin, until - from, input.origin - origin];
    this.put(at + 256, [input.bytes.length, bytes.length, ...window, base, Math.ceil(2 ** 32 / base)]);
    this.put(at + 288, [editFrom, editTo, 0, bytes.length]);
  }

  /** Stores a plan that knows no surroundings yet. */
  setLinePlan({ offset, steady, anchorless, left, right, column, firstOnly }: LinePlan): void {
    this.put(PLAN, [offset, steady, anchorless, left, right, column, firstOnly].map(Number));
    // No surroundings are all line feeds.
    this.bytes.fill('\n', PLAN + 64, PLAN + 64 + TABLE_SIZE);
  }

  /** Returns false if the skeleton is too long. */
  setSkeleton(skeleton: Skeleton, { bareStops, quotedStops, leastLength, guard }: ValueRules): boolean {
    const { bytes } = this;
    const steps = skeleton.flatMap(({ fixed, next }) => {
      const kind =
        typeof next === 'number' ? STENCILS + next * STENCIL_SIZE : next ? { value: 1, guarded: 2 }[next] : 0;
      const count = Math.max(Math.ceil(fixed.length / 16), 1);
      return Array.from({ length: count }, (_, i) => ({
        part: fixed.subarray(i * 16, i * 16 + 16),
        kind: i === count - 1 ? kind : 3,
      }));
    });
    if (steps.length > MOST_STEPS) return false;

    bytes.fill(0, PLAN, PLAN + 304 + steps.length * 48);
    for (const [i, stops] of [bareStops, quotedStops].entries()) {
      for (const byte of Buffer.from(stops)) bytes[PLAN + i * 16 + (byte & 15)] |= 1 << (byte >> 4);
    }
    this.put(PLAN + 32, [leastLength]);
    if (guard) bytes.set(guard, PLAN + 48);
    for (const [i, { part, kind }] of steps.entries()) {
      const at = PLAN + 304 + i * 48;
      bytes.set(part, at);
      bytes.fill(0xff, at + 16, at + 16 + part.length);
      this.put(at + 32, [part.length, kind]);
    }
    return true;
  }

  /** Runs over lines, given the addresses in their lists. Returns whether it stopped at unknown surroundings. */
  runLines(edits: Edits, longest: number, start: number, ends: number, anchors: number): boolean {
    this.prepare(edits, longest);
    return this.loops.runLines(RUN, PLAN, STENCILS, start, ends, anchors) === 1;
  }

  runRecords(edits: Edits, longest: number, start: number, blockEnd: number): void {
    this.prepare(edits, longest);
    this.loops.runRecords(RUN, PLAN, start, blockEnd);
  }

  /** How many records the last run did, and where the next starts. */
  get records(): number {
    return this.words[4];
  }

  get next(): number {
    return this.words[5];
  }

  /** Whether the last run stopped only because it had done as many records as one can. */
  get full(): boolean {
    return this.records === MOST_RECORDS;
  }

  /** Adds the last run's edits to the list, and returns how many they are. */
  collect(edits: Edits): number {
    const { words } = this;
    edits.appendAll(words.subarray(EDITS >> 2, words[6] >> 2), this.bytes.subarray(TEXT, words[7]));
    return (words[6] - EDITS) >> 4;
  }

  /** Where the stamp starts whose surroundings stopped the last run. */
  get stoppedAt(): number {
    return this.words[(PLAN + 48) >> 2];
  }

  admitSurroundings(): void {
    this.bytes.copyWithin(this.words[(PLAN + 28) >> 2], PLAN + 32, PLAN + 48);
  }

  private prepare(edits: Edits, longest: number): void {
    const { words } = this;
    words[0] = EDITS;
    words[1] = TEXT;
    words[2] = TIMES;
    words[3] = edits.text.length - TEXT;
    words[8] = MOST_RECORDS;
    words[9] = longest;
  }

  private put(address: number, values: number[]): void {
    this.words.set(values, address >> 2);
  }
}
