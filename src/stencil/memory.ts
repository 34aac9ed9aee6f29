// Lays out stencils, plans and skeletons as stencil.wat reads them, and runs it.
import { once } from '../base/cache.js';
import type { ByteSet } from '../bytes/ascii.js';
import type { Block } from '../bytes/block.js';
import { EDIT, type Edits } from '../bytes/edits.js';
import { loadModule } from '../bytes/kernel.js';
import { LANES, type Side, type Stencil, WIDEST } from './stencil.js';
import {
  EDITS_AT,
  KIND,
  MOST_RECORDS,
  MOST_STEPS,
  PLAN,
  PLAN_AT,
  RUN,
  RUN_AT,
  SKELETON,
  STENCIL,
  STENCILS_AT,
  STEP,
  TEXT_AT,
  TIMES_AT,
} from './structures.js';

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

interface Loops {
  runLines(run: number, plan: number, stencil: number, line: number, ends: number, anchors: number): number;
  runRecords(run: number, skeleton: number, record: number, blockEnd: number): void;
}

/** In a shuffle, this gives zero. */
const NO_LANE = 0xff;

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
    this.times = this.words.subarray(TIMES_AT >> 2);
    this.loops = new WebAssembly.Instance(compiled(), { env: { memory } }).exports as unknown as Loops;
  }

  /** Nothing where there is no WebAssembly. Every record then goes through the plans. */
  static of({ wasmMemory }: Block): StencilMemory | undefined {
    if (wasmMemory && !attached.has(wasmMemory)) attached.set(wasmMemory, new StencilMemory(wasmMemory));
    return wasmMemory && attached.get(wasmMemory);
  }

  /** Stores a stencil that holds for `from <= t < until`. */
  setStencil(slot: number, { input, output, editFrom, editTo }: Stencil, from: number, until: number): void {
    const at = STENCILS_AT + slot * STENCIL.size;
    const row = (offset: number): Buffer => this.bytes.subarray(at + offset, at + offset + WIDEST);
    const span = row(STENCIL.span).fill(0xff).fill(0, 0, input.bytes.length);
    const gather = row(STENCIL.gather).fill(NO_LANE);
    row(STENCIL.low).set(input.bytes);
    for (const hole of input.holes) {
      span[hole.at] = hole.most;
      // Digits past the nanoseconds have no lane.
      if (hole.lane < LANES) gather[(hole.at & ~15) + hole.lane] = hole.at & 15;
    }
    const { bytes, holes, base, origin }: Side = output ?? { ...input, bytes: Buffer.alloc(0), holes: [] };
    const scatter = row(STENCIL.scatter).fill(NO_LANE);
    row(STENCIL.template).set(bytes);
    for (const hole of holes) scatter[hole.at] = hole.lane;

    new Int16Array(this.bytes.buffer, at + STENCIL.weights).set([input.base ** 2, input.base, 1, 0, 100, 1, 100, 1]);
    this.put(at + STENCIL.inputLength, input.bytes.length);
    this.put(at + STENCIL.outputLength, bytes.length);
    this.put(at + STENCIL.firstSecond, from - input.origin);
    this.put(at + STENCIL.secondCount, until - from);
    this.put(at + STENCIL.bias, input.origin - origin);
    this.put(at + STENCIL.base, base);
    this.put(at + STENCIL.reciprocal, Math.ceil(2 ** 32 / base));
    this.words.set([editFrom, editTo, 0, bytes.length], (at + STENCIL.edit) >> 2);
  }

  /** Stores a plan that knows no surroundings yet. */
  setLinePlan(plan: LinePlan): void {
    for (const [field, value] of Object.entries(plan)) this.put(PLAN_AT + PLAN[field as keyof LinePlan], Number(value));
    // No surroundings are all line feeds.
    this.bytes.fill('\n', PLAN_AT + PLAN.known, PLAN_AT + PLAN.size);
  }

  /** Returns false if the skeleton is too long. */
  setSkeleton(skeleton: Skeleton, { bareStops, quotedStops, leastLength, guard }: ValueRules): boolean {
    const { bytes } = this;
    const steps = skeleton.flatMap(({ fixed, next }) => {
      const kind = typeof next === 'number' ? STENCILS_AT + next * STENCIL.size : KIND[next ?? 'end'];
      const count = Math.max(Math.ceil(fixed.length / 16), 1);
      return Array.from({ length: count }, (_, i) => ({
        part: fixed.subarray(i * 16, i * 16 + 16),
        kind: i === count - 1 ? kind : KIND.moreFixed,
      }));
    });
    if (steps.length > MOST_STEPS) return false;

    bytes.fill(0, PLAN_AT, PLAN_AT + SKELETON.steps + steps.length * STEP.size);
    this.putStops(PLAN_AT + SKELETON.bareStops, bareStops);
    this.putStops(PLAN_AT + SKELETON.quotedStops, quotedStops);
    this.put(PLAN_AT + SKELETON.leastLength, leastLength);
    if (guard) bytes.set(guard, PLAN_AT + SKELETON.guard);
    for (const [i, { part, kind }] of steps.entries()) {
      const at = PLAN_AT + SKELETON.steps + i * STEP.size;
      bytes.set(part, at + STEP.bytes);
      bytes.fill(0xff, at + STEP.mask, at + STEP.mask + part.length);
      this.put(at + STEP.length, part.length);
      this.put(at + STEP.kind, kind);
    }
    return true;
  }

  /** Runs over lines, given the addresses in their lists. Returns whether it stopped at unknown surroundings. */
  runLines(edits: Edits, longest: number, start: number, ends: number, anchors: number): boolean {
    this.prepare(edits, longest);
    return this.loops.runLines(RUN_AT, PLAN_AT, STENCILS_AT, start, ends, anchors) === 1;
  }

  runRecords(edits: Edits, longest: number, start: number, blockEnd: number): void {
    this.prepare(edits, longest);
    this.loops.runRecords(RUN_AT, PLAN_AT, start, blockEnd);
  }

  /** How many records the last run did, and where the next starts. */
  get records(): number {
    return this.get(RUN_AT + RUN.records);
  }

  get next(): number {
    return this.get(RUN_AT + RUN.next);
  }

  /** Whether the last run stopped only because it had done as many records as one can. */
  get full(): boolean {
    return this.records === MOST_RECORDS;
  }

  /** Adds the last run's edits to the list, and returns how many they are. */
  collect(edits: Edits): number {
    const made = this.words.subarray(EDITS_AT >> 2, this.get(RUN_AT + RUN.editsEnd) >> 2);
    edits.appendAll(made, this.bytes.subarray(TEXT_AT, this.get(RUN_AT + RUN.textEnd)));
    return made.length / EDIT;
  }

  /** Where the stamp starts whose surroundings stopped the last run. */
  get stoppedAt(): number {
    return this.get(PLAN_AT + PLAN.stampStart);
  }

  admitSurroundings(): void {
    this.bytes.copyWithin(this.get(PLAN_AT + PLAN.slot), PLAN_AT + PLAN.unknown, PLAN_AT + PLAN.unknown + 16);
  }

  private prepare(edits: Edits, longest: number): void {
    this.put(RUN_AT + RUN.edits, EDITS_AT);
    this.put(RUN_AT + RUN.text, TEXT_AT);
    this.put(RUN_AT + RUN.times, TIMES_AT);
    this.put(RUN_AT + RUN.textShift, edits.text.length - TEXT_AT);
    this.put(RUN_AT + RUN.mostRecords, MOST_RECORDS);
    this.put(RUN_AT + RUN.longest, longest);
  }

  /** A set of ASCII bytes: for each low half of a byte, a bit for each high half. */
  private putStops(address: number, stops: string): void {
    for (const byte of Buffer.from(stops)) this.bytes[address + (byte & 15)] |= 1 << (byte >> 4);
  }

  private put(address: number, value: number): void {
    this.words[address >> 2] = value;
  }

  private get(address: number): number {
    return this.words[address >> 2];
  }
}
