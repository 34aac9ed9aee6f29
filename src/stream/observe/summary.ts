import type { Records } from '../../locate/lines.js';
import type { Writer } from '../../plan/writer.js';
import { findDurationFormat } from '../../time/format-duration.js';
import { isBefore, Stamp, toNanoseconds } from '../../time/instant.js';
import type { Job } from '../job.js';
import type { Editor, Observer } from '../rewrite/editor.js';
import { Histogram } from './histogram.js';

export interface Gap {
  /** As `human` writes it, and as exact seconds. */
  length: string;
  seconds: number;
  from: string;
  to: string;
  /** The input, and the lines of the records on either side. */
  file: string;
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

interface Step {
  readonly seconds: number;
  readonly from: Stamp;
  readonly to: Stamp;
  readonly file: string;
  readonly fromLine: number;
  readonly toLine: number;
}

const MOST_GAPS = 5;

/** Sums up the times of records, in constant memory. */
export class Summarizer implements Observer {
  private count = 0;
  private backwards = 0;
  private readonly first = new Stamp();
  private readonly last = new Stamp();
  private readonly current = new Stamp();
  private readonly previous = new Stamp();
  /** The line of the previous record, or 0 at the start of an input. */
  private previousLine = 0;
  private gaps: Step[] = [];
  private histogram: Histogram | undefined;
  private job: Job | undefined;

  stamp(editor: Editor, stamp: Stamp): void {
    if (!editor.timed) this.current.set(stamp);
  }

  record(editor: Editor, _: Records, kept: boolean): void {
    if (!kept || !editor.timed) return;
    const { current, previous } = this;
    if (editor.job !== this.job) this.previousLine = 0;
    this.job = editor.job;
    if (this.count === 0 || isBefore(current, this.first)) this.first.set(current);
    if (this.count === 0 || isBefore(this.last, current)) this.last.set(current);
    this.count++;
    this.histogram ??= new Histogram((editor.job.conversion.zone ?? current.zone).periodAt(current.seconds).offset);
    this.histogram.add(current.seconds);

    if (this.previousLine > 0) this.addStep(editor);
    previous.set(current);
    this.previousLine = editor.line;
  }

  /** From the previous record to the current one. */
  private addStep({ job, line }: Editor): void {
    const { current, previous, previousLine } = this;
    const seconds = current.seconds - previous.seconds + (current.nanos - previous.nanos) / 1e9;
    if (seconds < 0) this.backwards++;
    if (seconds <= (this.gaps[MOST_GAPS - 1]?.seconds ?? 0)) return;
    const [from, to] = [previous.copy(), current.copy()];
    const step = { seconds, from, to, file: job.source, fromLine: previousLine, toLine: line };
    this.gaps = [...this.gaps, step].sort((a, b) => b.seconds - a.seconds).slice(0, MOST_GAPS);
  }

  result(lines: number, writer: Writer): Summary {
    const { count, backwards, first, last, histogram } = this;
    const text = (stamp: Stamp): string => writer.text(stamp) ?? '';
    const between = (from: Stamp, to: Stamp, format: string): string =>
      findDurationFormat(format).write(toNanoseconds(to) - toNanoseconds(from));
    const { width = null, rows = [], zone } = histogram?.rows() ?? {};
    const ifAny = <T>(value: T): T | null => (count > 0 ? value : null);
    return {
      lines,
      count,
      first: ifAny(text(first)),
      last: ifAny(text(last)),
      span: ifAny(between(first, last, 'human')),
      spanSeconds: ifAny(Number(between(first, last, 's'))),
      backwards,
      gaps: this.gaps.map(({ from, to, file, fromLine, toLine }) => ({
        length: between(from, to, 'human'),
        seconds: Number(between(from, to, 's')),
        from: text(from),
        to: text(to),
        file,
        fromLine,
        toLine,
      })),
      bucket: width,
      histogram: rows.map((row) => ({ from: text(Stamp.at({ seconds: row.from, nanos: 0 }, zone)), count: row.count })),
    };
  }
}
