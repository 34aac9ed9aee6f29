import { quote, TsconvError, usageError } from '../../base/errors.js';
import { findDurationFormat } from '../../time/format-duration.js';
import { Stamp } from '../../time/instant.js';
import { NANOSECONDS, tryDuration } from '../../time/parse-duration.js';
import { Truncation } from '../../time/truncate.js';
import type { Zone } from '../../time/zone/zone.js';
import type { Rows, Tally } from './histogram.js';

const MOST_ROWS = 100_000;
const WORDS: Record<string, string> = {
  second: '1s',
  minute: '1m',
  hour: '1h',
  day: '1d',
  week: '7d',
  month: '1mo',
  quarter: '3mo',
  year: '1y',
};

/** The length of a histogram's rows, as `--interval` gives it. Rows start where `--truncate` would round to. */
export class Interval {
  readonly name: string;
  private readonly truncation: Truncation;
  private readonly stamp = new Stamp();

  constructor(text: string) {
    const unit = text.trim().toLowerCase();
    const word = Object.keys(WORDS).find((each) => [each, WORDS[each], `1${each}`, `1 ${each}`].includes(unit));
    const length = /[^\d.]/.test(unit) ? (tryDuration(unit) ?? 0n) : 0n;
    if (!word && (length <= 0n || length % NANOSECONDS.s !== 0n)) {
      throw usageError(
        `--interval takes whole seconds with a unit, such as 15m, or day, week, month, quarter or year, not ${quote(text)}`,
      );
    }
    this.name = word ? WORDS[word] : findDurationFormat('human').write(length);
    this.truncation = new Truncation(word ?? unit);
  }

  startOf(seconds: number, zone: Zone): number {
    const { stamp } = this;
    stamp.seconds = seconds;
    this.truncation.apply(stamp, zone);
    return stamp.seconds;
  }

  /** The start of the next row. Rows differ in length when the clocks change, so it is searched for. */
  after(start: number, zone: Zone): number {
    let within = start;
    let beyond = start + 1;
    while (this.startOf(beyond, zone) <= start) [within, beyond] = [beyond, 2 * beyond - start];
    while (beyond - within > 1) {
      const middle = Math.floor((within + beyond) / 2);
      if (this.startOf(middle, zone) <= start) within = middle;
      else beyond = middle;
    }
    return this.startOf(beyond, zone);
  }
}

/** Counts times in rows of a given interval on a zone's clock. */
export class IntervalHistogram implements Tally {
  /** By the time that each row starts at. */
  private readonly counts = new Map<number, number>();

  constructor(
    private readonly interval: Interval,
    private readonly zone: Zone,
  ) {}

  get size(): number {
    return this.counts.size;
  }

  add(seconds: number, count: number): void {
    const from = this.interval.startOf(seconds, this.zone);
    this.counts.set(from, (this.counts.get(from) ?? 0) + count);
    this.checkSize(this.counts.size);
  }

  cells(): [number, number][] {
    return [...this.counts];
  }

  rows(): Rows {
    const { interval, zone, counts } = this;
    const rows: Rows['rows'] = [];
    for (const start of [...counts.keys()].sort((a, b) => a - b)) {
      let from = rows.length === 0 ? start : interval.after(rows[rows.length - 1].from, zone);
      for (; from < start; from = interval.after(from, zone)) this.checkSize(rows.push({ from, count: 0 }));
      rows.push({ from: start, count: counts.get(start) as number });
    }
    return { width: interval.name, zone, rows, until: interval.after(rows[rows.length - 1].from, zone) };
  }

  private checkSize(rows: number): void {
    if (rows <= MOST_ROWS) return;
    const remedy = 'choose a longer one, or a range with --since and --until';
    throw new TsconvError('LIMIT', `--interval ${this.interval.name} makes more than 100,000 rows; ${remedy}`);
  }
}
