import { BILLION } from '../../time/instant.js';
import type { RecordRun, RunListener } from '../observe/run-observer.js';
import type { Editor } from '../rewrite/editor.js';
import { type Batch, NO_PART, ON_TOP } from './batch.js';
import type { PartNames } from './part-names.js';

/** What decides where an entry goes, besides its time. */
export interface EntryKeys {
  /** Times are negated, so that the newest comes first and all else holds as it does for the earliest. */
  readonly reverse?: boolean;
  readonly names?: PartNames;
}

/** Cuts one input's output into entries. It hears of a block's records first, and then takes their text. */
export class Batcher implements RunListener {
  /** The time and the part of the last stamped record. */
  private seconds = ON_TOP;
  private nanos = 0;
  private part = NO_PART;
  /** The first entry whose text has not come yet, or -1. */
  private waiting = -1;

  constructor(
    private readonly batch: Batch,
    private readonly keys: EntryKeys,
  ) {}

  /** Starts on another input, whose first lines belong to no record of the last. */
  restart(): void {
    this.seconds = ON_TOP;
    this.nanos = 0;
    this.part = NO_PART;
  }

  add(run: RecordRun, editor: Editor): void {
    const { count, seconds, nanos, lengths } = run;
    const { batch } = this;
    const { reverse, names } = this.keys;
    for (let i = 0; i < count; i++) {
      if (lengths[i] === 0) continue;
      if (this.waiting < 0) this.continueRecord();
      const end = batch.ends[batch.count - 1] + lengths[i];
      const part = names?.partOf(run, i, editor);
      if (Number.isNaN(seconds[i])) batch.ends[batch.count - 1] = end;
      else if (reverse) batch.add(-seconds[i], BILLION - 1 - nanos[i], end, part);
      else batch.add(seconds[i], nanos[i], end, part);
    }
  }

  /** Takes the text of the records since the last call. Any more text than theirs, such as a header, stands before them. */
  take(piece: Uint8Array): void {
    const { batch } = this;
    if (this.waiting < 0) this.continueRecord();
    batch.text.append(piece);
    const last = batch.count - 1;
    const surplus = batch.text.length - batch.ends[last];
    if (surplus !== 0) for (let i = this.waiting; i <= last; i++) batch.ends[i] += surplus;
    this.seconds = batch.seconds[last];
    this.nanos = batch.nanos[last];
    this.part = batch.parts[last];
    this.waiting = -1;
  }

  /** Adds to the text that was taken last, which must still be in the batch. */
  extend(bytes: Uint8Array): void {
    const { batch } = this;
    batch.text.append(bytes);
    batch.ends[batch.count - 1] = batch.text.length;
  }

  /** Opens an entry for whatever comes before the next stamp. */
  private continueRecord(): void {
    const { batch } = this;
    this.waiting = batch.count;
    batch.add(this.seconds, this.nanos, batch.text.length, this.part);
  }
}
