import type { Writer } from '../../plan/write/writer.js';
import { findDurationFormat } from '../../time/format-duration.js';
import { isBefore, Stamp, toNanoseconds } from '../../time/instant.js';
import type { Editor } from '../rewrite/editor.js';
import { Histogram, type Tally } from './histogram.js';
import { type Interval, IntervalHistogram } from './interval-histogram.js';
import type { RecordRun, RunListener } from './run-observer.js';

interface Gap {
  /** As `human` writes it, and as exact seconds. */
  length: string;
  seconds: number;
  from: string;
  to: string;
  /** The input, and the lines of the records on either side. `toFile` is there if the gap ends in another input. */
  file: string;
  toFile?: string;
  fromLine: number;
  toLine: number;
}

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
  gaps: Gap[];
  /** How much time a row of the histogram covers. */
  bucket: string | null;
  histogram: { from: string; count: number }[];
}

/** A record's time and place. */
interface Mark {
  readonly stamp: Stamp;
  readonly file: string;
  readonly line: number;
}

/** From an earlier record to a later one. */
interface Between {
  readonly from: Mark;
  readonly to: Mark;
}

const MOST_GAPS = 5;

const lengthOf = ({ from, to }: Between): number =>
  to.stamp.seconds - from.stamp.seconds + (to.stamp.nanos - from.stamp.nanos) / 1e9;

const longest = (gaps: readonly Between[]): Between[] =>
  gaps.toSorted((a, b) => lengthOf(b) - lengthOf(a)).slice(0, MOST_GAPS);

/** Sums up the times of records, in constant memory for each input. */
export class Summarizer implements RunListener {
  private count = 0;
  private backwards = 0;
  /** The earliest and the latest record of each input. The last is that of `editor`. */
  private readonly inputs: { from: Mark; to: Mark }[] = [];
  private editor: Editor | undefined;
  private previous: Mark | undefined;
  /** The longest within the inputs, and how long a gap must be to join them. */
  private gaps: Between[] = [];
  private shortestGap = 0;
  private tally: Tally | undefined;

  constructor(private readonly interval?: Interval) {}

  add(run: RecordRun, editor: Editor): void {
    const { count, seconds, nanos, lengths } = run;
    const mark = (index: number): Mark => ({
      stamp: run.stamp(index),
      file: editor.job.source,
      line: editor.ledger.line + index,
    });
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
      const { stamp } = current;
      const zone = editor.job.conversion.output.zone ?? stamp.zone;
      this.tally ??= this.interval
        ? new IntervalHistogram(this.interval, zone)
        : new Histogram(zone.periodAt(stamp.seconds).offset);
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
    this.gaps = longest([...this.gaps, gap]);
    if (this.gaps.length === MOST_GAPS) this.shortestGap = lengthOf(this.gaps[MOST_GAPS - 1]);
  }

  /** The span of all the inputs, and the stretches in it that none of them covers. */
  private coverage(): { whole: Between | undefined; holes: Between[] } {
    const inputs = this.inputs.toSorted((a, b) => lengthOf({ from: b.from, to: a.from }));
    const holes: Between[] = [];
    let reached = inputs.at(0)?.to as Mark;
    for (const { from, to } of inputs) {
      if (isBefore(reached.stamp, from.stamp)) holes.push({ from: reached, to: from });
      if (!isBefore(to.stamp, reached.stamp)) reached = to;
    }
    return { whole: inputs[0] && { from: inputs[0].from, to: reached }, holes };
  }

  result(lines: number, writer: Writer): Summary {
    const { count, backwards } = this;
    const text = (stamp: Stamp): string => writer.text(stamp) ?? '';
    const between = ({ from, to }: Between, format: string): string =>
      findDurationFormat(format).write(toNanoseconds(to.stamp) - toNanoseconds(from.stamp));
    const { width = null, rows = [], zone } = this.tally?.rows() ?? {};
    const { whole, holes } = this.coverage();
    return {
      lines,
      count,
      first: whole ? text(whole.from.stamp) : null,
      last: whole ? text(whole.to.stamp) : null,
      span: whole ? between(whole, 'human') : null,
      spanSeconds: whole ? Number(between(whole, 's')) : null,
      backwards,
      gaps: longest([...this.gaps, ...holes]).map((gap) => ({
        length: between(gap, 'human'),
        seconds: Number(between(gap, 's')),
        from: text(gap.from.stamp),
        to: text(gap.to.stamp),
        file: gap.from.file,
        ...(holes.includes(gap) && { toFile: gap.to.file }),
        fromLine: gap.from.line,
        toLine: gap.to.line,
      })),
      bucket: width,
      histogram: rows.map((row) => ({ from: text(Stamp.at({ seconds: row.from, nanos: 0 }, zone)), count: row.count })),
    };
  }
}
