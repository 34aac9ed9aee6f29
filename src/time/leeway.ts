import type { Period, Zone } from './zone/zone.js';

/** Far more than a stencil spans, and still a small integer to V8. */
const WIDEST = 1 << 29;

/**
 * How far a time could move with no change to what was decided about it. Whatever compares a stamp's time with
 * anything does so through this, and the fast lane repeats the outcome only for the times that it leaves.
 */
export class Leeway {
  /** It could move by any number of seconds from `back`, which is not above zero, up to but not including `ahead`. */
  back = -WIDEST;
  ahead = WIDEST;

  open(): void {
    this.back = -WIDEST;
    this.ahead = WIDEST;
  }

  /** For an outcome that may be another at any other time. */
  close(): void {
    this.back = 0;
    this.ahead = 0;
  }

  /** For an outcome that holds while `from <= time < until`. The three may be on any clock. */
  keepWithin(time: number, from: number, until: number): void {
    if (from - time > this.back) this.back = (from - time) | 0;
    if (until - time < this.ahead) this.ahead = (until - time) | 0;
  }

  isAfter(time: number, limit: number): boolean {
    if (time > limit) this.keepWithin(time, limit + 1, Number.POSITIVE_INFINITY);
    else this.keepWithin(time, Number.NEGATIVE_INFINITY, limit + 1);
    return time > limit;
  }

  periodAt(zone: Zone, seconds: number): Period {
    const period = zone.periodAt(seconds);
    this.keepWithin(seconds, period.from, period.until);
    return period;
  }
}
