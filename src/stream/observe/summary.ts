import { TsconvError } from '../../base/errors.js';
import type { Writer } from '../../plan/write/writer.js';
import { isBefore, Stamp } from '../../time/instant.js';
import { UTC, type Zone } from '../../time/zone/zone.js';
import type { Editor } from '../rewrite/editor.js';
import {
  type Between,
  type Described,
  describe,
  exactLengthOf,
  Longest,
  lengthOf,
  type Mark,
  markOf,
  spelled,
} from './between.js';
import { Histogram, type Rows, type Tally } from './histogram.js';
import { type Interval, IntervalHistogram } from './interval-histogram.js';
import type { RecordRun, RunListener } from './run-observer.js';

export interface Summary {
  lines: number;
  /** Records that have a time. */
  count: number;
  /** The earliest and the latest time, and what lies between them. Null if no record has one. */
  first: string | null;
  last: string | null;
  span: string | null;
  spanSeconds: number | null;
  /** How often a record's time is before that of the record above it. */
  backwards: number;
  /** With `--gaps`, its length. The gaps are then all that are as long, in order of time, and not the longest few. */
  gapsAtLeast?: string;
  gaps: Described[];
  /** How much time a row of the histogram covers. */
  bucket: string | null;
  histogram: { from: string; count: number }[];
}

/** The times of a summary, as numbers. */
export interface Timeline extends Rows {
  /** The output zone, or else that of the first record. */
  readonly clock: Zone;
  readonly gaps: readonly Between[];
}

const MOST_GAPS = 100_000;

const byStart = (a: Between, b: Between): number => lengthOf({ from: b.from, to: a.from });

/** Sums up the times of records, in bounded memory for each input. */
export class Summarizer implements RunListener {
  private count = 0;
  private backwards = 0;
  /** The earliest and the latest record of each input. The last is that of `editor`. */
  private readonly inputs: { from: Mark; to: Mark }[] = [];
  private editor: Editor | undefined;
  private previous: Mark | undefined;
  /** The gaps within the inputs: the longest, or with `leastGap` all that are as long. */
  private readonly longest = new Longest<Between>();
  private readonly listed: Between[] = [];
  /** A step has to be more seconds than this to be worth a look. */
  private shortestGap: number;
  private tally: Tally | undefined;
  private clock = UTC;
  private offset = 0;

  /** `leastGap` is in nanoseconds. */
  constructor(
    private readonly interval?: Interval,
    private readonly leastGap?: bigint,
  ) {
    // Steps are rounded, so this leaves a margin, and `addGap` decides.
    this.shortestGap = Number(leastGap ?? 0) / 1.001e9;
  }

  /** A tally whose counts fit the rows of the summary. There must have been a record. */
  newTally(): Tally {
    return this.interval ? new IntervalHistogram(this.interval, this.clock) : new Histogram(this.offset);
  }

  add(run: RecordRun, editor: Editor): void {
    const { count, seconds, nanos, lengths } = run;
    const mark = (index: number): Mark => markOf(run, index, editor);
    // These are indexes in the run. Marks cost more, so they are made only for the few records that matter.
    let before = -1;
    let earliest = -1;
    let latest = -1;
    let sameSecond = 0;
    for (let i = 0; i < count; i++) {
      if (lengths[i] === 0 || Number.isNaN(seconds[i])) continue;
      if (before < 0) {
        this.enterRun(mark(i), editor);
        earliest = i;
        latest = i;
      } else {
        const step = seconds[i] - seconds[before] + (nanos[i] - nanos[before]) / 1e9;
        if (step < 0) this.backwards++;
        else if (step > this.shortestGap) this.addGap({ from: mark(before), to: mark(i) });
        if ((seconds[i] - seconds[latest] || nanos[i] - nanos[latest]) >= 0) latest = i;
        else if ((seconds[i] - seconds[earliest] || nanos[i] - nanos[earliest]) < 0) earliest = i;
        if (seconds[i] !== seconds[before]) {
          this.addCount(seconds[before], sameSecond);
          sameSecond = 0;
        }
      }
      sameSecond++;
      before = i;
    }
    if (before < 0) return;
    this.addCount(seconds[before], sameSecond);
    if (count === 1) return;
    this.previous = mark(before);
    this.widen(mark(earliest));
    this.widen(mark(latest));
  }

  /** Takes the step from the last run to the first stamped record of this one. */
  private enterRun(current: Mark, editor: Editor): void {
    if (editor === this.editor) {
      const step = { from: this.previous as Mark, to: current };
      const length = lengthOf(step);
      if (length < 0) this.backwards++;
      else if (length > this.shortestGap) this.addGap(step);
      this.widen(current);
    } else {
      if (this.tally === undefined) {
        this.clock = editor.job.conversion.output.zone ?? current.stamp.zone;
        this.offset = this.clock.periodAt(current.stamp.seconds).offset;
        this.tally = this.newTally();
      }
      this.inputs.push({ from: current, to: current });
      this.editor = editor;
    }
    this.previous = current;
  }

  private widen(mark: Mark): void {
    const input = this.inputs[this.inputs.length - 1];
    if (isBefore(mark.stamp, input.from.stamp)) input.from = mark;
    if (!isBefore(mark.stamp, input.to.stamp)) input.to = mark;
  }

  private addCount(seconds: number, count: number): void {
    this.count += count;
    this.tally?.add(seconds, count);
  }

  private addGap(gap: Between): void {
    const { leastGap, longest, listed } = this;
    if (leastGap === undefined) {
      longest.add(gap);
      this.shortestGap = Math.max(longest.least, 0);
    } else if (exactLengthOf(gap) >= leastGap && listed.push(gap) > MOST_GAPS) {
      const remedy = 'choose a longer one, or a range with --since and --until';
      throw new TsconvError('LIMIT', `--gaps ${spelled(leastGap).length} finds more than 100,000 gaps; ${remedy}`);
    }
  }

  /** The span of all the inputs, and the stretches in it that none of them covers. */
  private coverage(): { whole: Between | undefined; holes: Between[] } {
    const inputs = this.inputs.toSorted(byStart);
    const holes: Between[] = [];
    let reached = inputs.at(0)?.to as Mark;
    for (const { from, to } of inputs) {
      if (isBefore(reached.stamp, from.stamp)) holes.push({ from: reached, to: from });
      if (!isBefore(to.stamp, reached.stamp)) reached = to;
    }
    return { whole: inputs[0] && { from: inputs[0].from, to: reached }, holes };
  }

  /** Call this once, after the last record. */
  result(lines: number, writer: Writer): { summary: Summary; timeline: Timeline | undefined } {
    const { count, backwards, leastGap, clock } = this;
    const rows = this.tally?.rows();
    const { whole, holes } = this.coverage();
    for (const hole of holes) this.addGap(hole);
    const gaps = leastGap === undefined ? this.longest.items : this.listed.sort(byStart);
    const span = whole && describe(whole, writer);
    const text = (seconds: number): string => writer.text(Stamp.at({ seconds, nanos: 0 }, rows?.zone)) ?? '';
    const summary = {
      lines,
      count,
      first: span?.from ?? null,
      last: span?.to ?? null,
      span: span?.length ?? null,
      spanSeconds: span?.seconds ?? null,
      backwards,
      ...(leastGap !== undefined && { gapsAtLeast: spelled(leastGap).length }),
      gaps: gaps.map((gap) => describe(gap, writer)),
      bucket: rows?.width ?? null,
      histogram: rows?.rows.map((row) => ({ from: text(row.from), count: row.count })) ?? [],
    };
    return { summary, timeline: rows && { ...rows, clock, gaps } };
  }
}
