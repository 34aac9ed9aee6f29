import { CivilDate, DAY, daysFromCivil, HOUR, MINUTE } from '../../time/calendar.js';
import { findDurationFormat } from '../../time/format-duration.js';
import { fixedZone, type Zone } from '../../time/zone/zone.js';

/** Each divides the next, so that counts can be merged upwards without loss. */
const WIDTHS = [1, 5, 10, 30, MINUTE, 5 * MINUTE, 10 * MINUTE, 30 * MINUTE, HOUR, 3 * HOUR, 6 * HOUR, 12 * HOUR, DAY];
const MONTHS = [1, 3, 6, 12, 24, 60, 120, 300, 600, 1200, 3000, 6000];
const MOST_ROWS = 24;
const A_MONDAY = 4 * DAY;

export interface Rows {
  readonly width: string;
  /** The clock on which the rows start at round times. */
  readonly zone: Zone;
  readonly rows: { from: number; count: number }[];
  /** Where the last row ends. */
  readonly until: number;
}

/** Counts records by their time. */
export interface Tally {
  /** How many counts it keeps. */
  readonly size: number;
  add(seconds: number, count: number): void;
  /** Those counts. Each lies within one row of any tally of its kind that has had the same records, or more. */
  cells(): [from: number, count: number][];
  rows(): Rows;
}

/** A way to part wall-clock time into numbered rows. */
interface Scale {
  readonly name: string;
  rowOf(wall: number): number;
  startOf(row: number): number;
}

const fixedScale = (width: number, origin = 0): Scale => ({
  name: findDurationFormat('human').write(BigInt(width) * 1_000_000_000n),
  rowOf: (wall) => Math.floor((wall - origin) / width),
  startOf: (row) => row * width + origin,
});

const monthScale = (months: number): Scale => ({
  name: months < 12 ? `${months}mo` : `${months / 12}y`,
  rowOf(wall) {
    const { year, month } = new CivilDate().set(Math.floor(wall / DAY));
    return Math.floor((year * 12 + month - 1) / months);
  },
  startOf: (row) => daysFromCivil(Math.floor((row * months) / 12), ((row * months) % 12) + 1, 1) * DAY,
});

/** Counts times in rows of a round width, on a clock with one offset, without knowing their span beforehand. */
export class Histogram implements Tally {
  /** The index in `WIDTHS` at which counts are kept, by the wall-clock time that each starts at. */
  private level = 0;
  private counts = new Map<number, { count: number }>();
  private recent = { from: 0, until: 0, tally: { count: 0 } };

  constructor(private readonly offset: number) {}

  get size(): number {
    return this.counts.size;
  }

  add(seconds: number, count: number): void {
    const wall = seconds + this.offset;
    if (wall < this.recent.from || wall >= this.recent.until) {
      while (this.counts.size > MOST_ROWS && this.level < WIDTHS.length - 1) this.coarsen();
      const from = this.startOf(wall);
      this.recent = { from, until: from + WIDTHS[this.level], tally: this.tallyAt(from) };
    }
    this.recent.tally.count += count;
  }

  cells(): [number, number][] {
    return Array.from(this.counts, ([from, { count }]) => [from - this.offset, count]);
  }

  rows(): Rows {
    const starts = [...this.counts.keys()].sort((a, b) => a - b);
    const scales = [
      ...WIDTHS.slice(this.level).map((width) => fixedScale(width)),
      fixedScale(2 * DAY),
      fixedScale(7 * DAY, A_MONDAY),
      ...MONTHS.map(monthScale),
    ];
    const span = (scale: Scale): number => scale.rowOf(starts[starts.length - 1]) - scale.rowOf(starts[0]) + 1;
    const scale = scales.find((each) => span(each) <= MOST_ROWS) ?? scales[scales.length - 1];
    const firstRow = scale.rowOf(starts[0]);
    const rows = Array.from({ length: span(scale) }, (_, i) => ({
      from: scale.startOf(firstRow + i) - this.offset,
      count: 0,
    }));
    for (const [from, { count }] of this.counts) rows[scale.rowOf(from) - firstRow].count += count;
    const until = scale.startOf(firstRow + rows.length) - this.offset;
    return { width: scale.name, zone: fixedZone(this.offset), rows, until };
  }

  private startOf(wall: number): number {
    return Math.floor(wall / WIDTHS[this.level]) * WIDTHS[this.level];
  }

  private tallyAt(from: number): { count: number } {
    const tally = this.counts.get(from) ?? { count: 0 };
    this.counts.set(from, tally);
    return tally;
  }

  private coarsen(): void {
    const finer = this.counts;
    this.counts = new Map();
    this.level++;
    for (const [from, { count }] of finer) this.tallyAt(this.startOf(from)).count += count;
  }
}
