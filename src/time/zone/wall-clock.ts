import { DAY, MINUTE } from '../calendar.js';
import { Leeway } from '../leeway.js';
import { type Period, periodsBetween, UTC, type Zone } from './zone.js';

export const DST_POLICIES = ['auto', 'earlier', 'later', 'reject'] as const;
export type DstPolicy = (typeof DST_POLICIES)[number];

/** No offset is larger, so a wall-clock time this far inside a period can be in no other. */
export const REACH = DAY + 2 * 3600;
/** Lines of a log are a little out of order anyway. Only a longer step back shows that the clocks were turned. */
const JITTER = 5 * MINUTE;

/** How far the input has come through a repeated hour. */
export interface FoldState {
  /** The instant at which the clocks were turned back. */
  change: number;
  lastWall: number;
  turned: boolean;
}

/**
 * Finds the offset of wall-clock times, given as seconds since 1970 on that clock. Most have one.
 * Those in a gap, which the clocks skipped, have none, and those in a fold, which they showed twice, have two.
 */
export class WallClock {
  fold: FoldState = { change: 0, lastWall: 0, turned: false };
  /** How many times the `auto` policy had to decide. */
  decided = 0;
  /** Why `offsetAt` gave no answer. */
  problem = '';
  // Wall-clock times in `from..until` of `zone` are known to have `offset`.
  private zone = UTC;
  private from = -Infinity;
  private until = Infinity;
  private offset = 0;

  constructor(
    private readonly policy: DstPolicy,
    private readonly leeway: Leeway = new Leeway(),
  ) {}

  /** With `leads`, this time is where the input's clock now stands. */
  offsetAt(zone: Zone, wall: number, leads: boolean): number | undefined {
    if (zone !== this.zone || wall < this.from || wall >= this.until) {
      const { from, until, offset } = zone.periodAt(wall);
      if (wall < from + REACH || wall >= until - REACH) return this.nearChange(zone, wall, leads);
      this.zone = zone;
      this.from = from + REACH;
      this.until = until - REACH;
      this.offset = offset;
    }
    this.leeway.keepWithin(wall, this.from, this.until);
    return this.offset;
  }

  /** A date with no time means the first instant of its day, even where the clocks skip or repeat midnight. */
  offsetAtStartOfDay(zone: Zone, midnight: number): number {
    if (zone === this.zone && midnight >= this.from && midnight < this.until) return this.offset;
    const periods = periodsBetween(zone, midnight - REACH, midnight + REACH);
    const { from, offset } = periods.find(({ until, offset }) => midnight - offset < until) as Period;
    return Math.min(offset, midnight - from);
  }

  private nearChange(zone: Zone, wall: number, leads: boolean): number | undefined {
    this.leeway.close();
    const periods = periodsBetween(zone, wall - REACH, wall + REACH);
    const fitting = periods.filter(({ from, until, offset }) => wall - offset >= from && wall - offset < until);
    if (fitting.length === 1) return fitting[0].offset;

    const skipped = fitting.length === 0;
    if (this.policy === 'reject') {
      this.problem = `the clocks in ${zone.name} ${skipped ? 'skipped' : 'repeated'} this time; choose with --dst earlier or later`;
      return undefined;
    }
    if (this.policy === 'auto') this.decided++;
    if (skipped) {
      const after = periods.findIndex(({ from, offset }) => wall - offset < from);
      return periods[this.policy === 'earlier' ? after : after - 1].offset;
    }
    const later = this.policy === 'auto' ? this.hasTurned(fitting[1].from, wall, leads) : this.policy === 'later';
    return fitting[later ? 1 : 0].offset;
  }

  private hasTurned(change: number, wall: number, leads: boolean): boolean {
    const { fold } = this;
    const turned = fold.change === change && (fold.turned || wall < fold.lastWall - JITTER);
    if (leads) this.fold = { change, lastWall: wall, turned };
    return turned;
  }
}

/**
 * When a zone's clocks first show `wall`. A time that they skipped is taken on the clock from before the change.
 * Unlike a stamp that is read, it never depends on earlier ones, and so has leeway close to a change too.
 */
export function instantOnClock(zone: Zone, wall: number, leeway: Leeway): number {
  let period = leeway.periodAt(zone, wall - REACH);
  while (leeway.isAfter(wall + REACH, period.until)) {
    const next = zone.periodAt(period.until);
    if (!leeway.isAfter(wall, period.until + Math.max(period.offset, next.offset) - 1)) break;
    period = next;
  }
  return wall - period.offset;
}
