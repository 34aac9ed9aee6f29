// The structures that memory.ts writes and stencil.wat reads, as byte offsets. Single fields are 32-bit integers.
import { RESERVED } from '../bytes/block.js';
import { WIDEST } from './stencil.js';

/** What a run is told, and from `records` to `textEnd` what it reports. `longest` is the limit on a record. */
export const RUN = {
  edits: 0,
  text: 4,
  times: 8,
  textShift: 12,
  records: 16,
  next: 20,
  editsEnd: 24,
  textEnd: 28,
  mostRecords: 32,
  longest: 36,
};

export const STENCIL = {
  /** For each byte of input: its least value, and how far above that it may lie. */
  low: 0,
  span: 48,
  /** For each sixteen bytes of input, a shuffle that brings their digits into their lanes. */
  gather: 96,
  /** For each byte of output: its value, and the lane of the digit that is added to it. */
  template: 144,
  scatter: 192,
  /** What each pair of lanes is worth, as eight 16-bit integers. */
  weights: 240,
  inputLength: 256,
  outputLength: 260,
  /** The seconds from the input's origin for which the stencil holds. */
  firstSecond: 264,
  secondCount: 268,
  /** From the input's origin to the output's. */
  bias: 272,
  /** The output's base, and 2^32 divided by it. */
  base: 276,
  reciprocal: 280,
  /** The four integers of an edit, counted from the stamp and from its text. */
  edit: 288,
  size: 320,
};

/** A `LinePlan`; then what a run reports of surroundings that it does not know; then those that it does. */
export const PLAN = {
  offset: 0,
  steady: 4,
  anchorless: 8,
  left: 12,
  right: 16,
  column: 20,
  firstOnly: 24,
  /** Where in `known` they would go, their sixteen bytes, and where their stamp starts. */
  slot: 28,
  unknown: 32,
  stampStart: 48,
  /** A hash table with one entry to a slot. */
  known: 64,
  size: 64 + 4096 * 16,
};

/** `ValueRules`, and then the steps. */
export const SKELETON = { bareStops: 0, quotedStops: 16, leastLength: 32, guard: 48, steps: 304 };
export const STEP = { bytes: 0, mask: 16, length: 32, kind: 36, size: 48 };
/** What follows a step's fixed bytes. Any greater kind is the address of a stamp's stencil. */
export const KIND = { end: 0, value: 1, guarded: 2, moreFixed: 3 };

export const MOST_STENCILS = 4;
export const MOST_STEPS = 512;

// Where they lie. The module's own constants come just below the plan, whose place a skeleton takes.
export const RUN_AT = 0;
export const STENCILS_AT = 64;
export const PLAN_AT = 2048;
export const TIMES_AT = PLAN_AT + PLAN.size;

/** The rest is for a run's results. It needs room for one record more than it keeps. */
const ROOM = Math.floor((RESERVED - TIMES_AT) / (8 + MOST_STENCILS * (16 + WIDEST))) & ~1;
export const MOST_RECORDS = ROOM - 1;
export const EDITS_AT = TIMES_AT + ROOM * 8;
export const TEXT_AT = EDITS_AT + ROOM * MOST_STENCILS * 16;
