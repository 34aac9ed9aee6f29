import { BILLION, toNanoseconds } from '../../time/instant.js';

const MOST_EXACT = 100_000;
const DIGITS = 4;
/** The nanoseconds in fewer seconds than this, about 104 days, fit a double. */
const SAFE_SECONDS = 9_000_000;

/** Counts how often each duration comes. Once too many differ it rounds them all, which leaves a bounded number. */
export class Percentiles {
  count = 0;
  negative = 0;
  /** How far a percentile may be from the true one, as a share of that. */
  relativeError = 0;
  /** By nanoseconds. */
  private counts = new Map<number | bigint, number>();

  add(seconds: number, nanos: number): void {
    const total = seconds * BILLION + nanos;
    this.count++;
    if (total < 0) this.negative++;
    if (this.relativeError > 0) this.include(rounded(total), 1);
    else this.include(Math.abs(seconds) < SAFE_SECONDS ? total : toNanoseconds({ seconds, nanos }), 1);
    if (this.relativeError === 0 && this.counts.size > MOST_EXACT) this.round();
  }

  /** For each percentage, the least duration that so many of all do not exceed, in nanoseconds. There must be one. */
  at(percentages: readonly number[]): bigint[] {
    const sorted = [...this.counts].sort(([a], [b]) => (a < b ? -1 : 1));
    return percentages.map((percentage) => {
      let rank = Math.ceil((percentage * this.count) / 100);
      let index = 0;
      for (; rank > sorted[index][1]; index++) rank -= sorted[index][1];
      return BigInt(sorted[index][0]);
    });
  }

  private include(duration: number | bigint, count: number): void {
    this.counts.set(duration, (this.counts.get(duration) ?? 0) + count);
  }

  private round(): void {
    const exact = this.counts;
    this.counts = new Map();
    this.relativeError = 5 / 10 ** DIGITS;
    for (const [duration, count] of exact) this.include(rounded(Number(duration)), count);
  }
}

function rounded(duration: number): number {
  let unit = 1;
  while (Math.abs(duration) >= unit * 10 ** DIGITS) unit *= 10;
  return Math.round(duration / unit) * unit;
}
