// The time from one record to another, be that a gap or a delta.
import type { Writer } from '../../plan/write/writer.js';
import { findDurationFormat } from '../../time/format-duration.js';
import { type Stamp, toNanoseconds } from '../../time/instant.js';
import type { Editor } from '../rewrite/editor.js';
import type { RecordRun } from './run-observer.js';

/** A record's time and place. */
export interface Mark {
  readonly stamp: Stamp;
  readonly file: string;
  readonly line: number;
}

export interface Between {
  readonly from: Mark;
  readonly to: Mark;
}

/** As `human` writes it, and as exact seconds. */
export interface Length {
  length: string;
  seconds: number;
}

export interface Described extends Length {
  from: string;
  to: string;
  /** The input, and the lines of the records on either side. `toFile` is there if it ends in another input. */
  file: string;
  toFile?: string;
  fromLine: number;
  toLine: number;
}

const MOST_LONGEST = 5;

export const markOf = (run: RecordRun, index: number, { job, ledger }: Editor): Mark => ({
  stamp: run.stamp(index),
  file: job.source,
  line: ledger.line + index,
});

/** In seconds, and rounded. */
export const lengthOf = ({ from, to }: Between): number =>
  to.stamp.seconds - from.stamp.seconds + (to.stamp.nanos - from.stamp.nanos) / 1e9;

export const exactLengthOf = ({ from, to }: Between): bigint => toNanoseconds(to.stamp) - toNanoseconds(from.stamp);

export const spelled = (nanoseconds: bigint): Length => ({
  length: findDurationFormat('human').write(nanoseconds),
  seconds: Number(findDurationFormat('s').write(nanoseconds)),
});

export function describe(between: Between, writer: Writer): Described {
  const { from, to } = between;
  return {
    ...spelled(exactLengthOf(between)),
    from: writer.text(from.stamp) ?? '',
    to: writer.text(to.stamp) ?? '',
    file: from.file,
    ...(to.file !== from.file && { toFile: to.file }),
    fromLine: from.line,
    toLine: to.line,
  };
}

/** Keeps the longest few, the longest first. Of equal ones, those that came first. */
export class Longest<Item extends Between> {
  items: Item[] = [];
  /** One has to be more seconds than this to join them. */
  least = Number.NEGATIVE_INFINITY;

  add(item: Item): void {
    this.items = [...this.items, item].sort((a, b) => lengthOf(b) - lengthOf(a)).slice(0, MOST_LONGEST);
    if (this.items.length === MOST_LONGEST) this.least = lengthOf(this.items[MOST_LONGEST - 1]);
  }
}
