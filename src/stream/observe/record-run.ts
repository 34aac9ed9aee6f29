import type { Stamp } from '../../time/instant.js';

/** Consecutive records, as arrays with an entry for each. It is only good during the call that hands it over. */
export interface RecordRun {
  readonly count: number;
  /** The time of each record's first stamp, also if it lies outside the range. `seconds` is NaN if it has none. */
  readonly seconds: ArrayLike<number>;
  readonly nanos: ArrayLike<number>;
  /** How many bytes each takes in the output, with its line end. A record that is left out takes none. */
  readonly lengths: ArrayLike<number>;
  /** A copy of a kept record's first stamp, with its zone and digits. It is seldom asked for. */
  stamp(index: number): Stamp;
}
