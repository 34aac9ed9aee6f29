// From one line of a log to the next, a stamp mostly differs in nothing but the digits of its clock, and so does its
// result. A stencil is one conversion by the real plans, with holes cut where those digits stand in the input and in
// the output, and with the span of time in which nothing else changes: no date, offset or name on either side.

/** The digits have lanes: 0 to 5 for the seconds as three pairs, and 7 to 15 for the fraction. */
export const FRACTION_LANE = 7;
export const LANES = 16;
/** An epoch has holes for its last six whole digits. */
export const EPOCH_SPAN = 1_000_000;

export interface Hole {
  readonly at: number;
  readonly lane: number;
  /** The greatest digit that it takes. */
  readonly most: number;
}

/** Bytes with holes for digits. */
export interface Side {
  /** A hole holds `0`. */
  readonly bytes: Buffer;
  readonly holes: readonly Hole[];
  /** What a pair of digits counts up to: 60 on a clock, 100 in an epoch. */
  readonly base: 60 | 100;
  /** The instant at which the holes show zero, and the instants for which all the rest holds: `from <= t < until`. */
  readonly origin: number;
  readonly from: number;
  readonly until: number;
}

/** The longest input and output that a stencil can have. */
export const WIDEST = 48;

export interface Stencil {
  readonly input: Side;
  /** Nothing if the stamp is kept as it is. */
  readonly output: Side | undefined;
  /** The bytes that the output replaces, from the stamp's start. They may take in its quotes, or be none. */
  readonly editFrom: number;
  readonly editTo: number;
}
