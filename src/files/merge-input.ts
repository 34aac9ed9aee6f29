import { ByteBuffer } from '../bytes/byte-buffer.js';
import type { Records } from '../locate/lines.js';
import type { Engine, Output } from '../stream/engine.js';
import type { Job } from '../stream/job.js';
import { noStampWarning } from '../stream/observe/no-stamp.js';
import { MOST_WARNINGS } from '../stream/report.js';
import type { Editor, Observer } from '../stream/rewrite/editor.js';
import type { Instant, Stamp } from '../time/instant.js';
import type { Listener } from './convert-source.js';
import { engineFor, pump } from './pump.js';
import type { Source } from './source.js';

/** Small, since a hundred inputs each hold one chunk's output. */
const CHUNK_SIZE = 32 << 10;

/** A stamped record in a batch of output. */
export interface Mark extends Instant {
  readonly line: number;
  /** Its bytes, with those of the unstamped lines after it. */
  length: number;
}

/** Notes each stamped record that the engine writes. */
class Marker implements Observer {
  readonly marks: Mark[] = [];
  private seconds = 0;
  private nanos = 0;

  stamp(editor: Editor, { seconds, nanos }: Stamp): void {
    if (editor.timed) return;
    this.seconds = seconds;
    this.nanos = nanos;
  }

  record(editor: Editor, { start, next }: Records, kept: boolean): void {
    if (!kept) return;
    const { marks, seconds, nanos } = this;
    if (editor.timed) marks.push({ seconds, nanos, line: editor.line, length: 0 });
    if (marks.length > 0) marks[marks.length - 1].length += next - start + editor.edits.growth(editor.firstEdit);
  }
}

/** One input of a merge, as a series of converted records: each a stamped line and the unstamped ones after it. */
export class MergeInput {
  readonly source: Source;
  readonly engine: Engine;
  private readonly marker: Marker;
  private readonly steps: AsyncGenerator<Output>;
  private readonly listener: Listener;
  /** One step's output, its records, and how far both have been taken. */
  private readonly batch = new ByteBuffer();
  private marks: Mark[] = [];
  private index = 0;
  private position = 0;

  private constructor(source: Source, engine: Engine, marker: Marker, listener: Listener) {
    this.source = source;
    this.engine = engine;
    this.marker = marker;
    this.listener = listener;
    this.steps = pump(engine, source.chunks(CHUNK_SIZE));
  }

  /** `header` is the CSV header that the merge has written already. The output is never UTF-16. */
  static async open(source: Source, job: Job, header: Uint8Array | undefined, listener: Listener): Promise<MergeInput> {
    const marker = new Marker();
    const seam = { utf16: undefined, lineEnd: undefined, header };
    const engine = await engineFor(job, source, { observer: marker, seam, mostWarnings: MOST_WARNINGS });
    return new MergeInput(source, engine, marker, listener);
  }

  /** The record that `take` gives next. If there is none, call `refill`. */
  get next(): Mark | undefined {
    return this.marks[this.index];
  }

  /** The next record's bytes. They are good until `refill`. */
  take(): Buffer {
    const start = this.position;
    this.position += this.marks[this.index++].length;
    return this.batch.bytes.subarray(start, this.position);
  }

  /** Reads on. Returns the lines that belong to the record taken last, or nothing at the end of the input. */
  async refill(): Promise<Buffer | undefined> {
    const { batch, engine, listener } = this;
    const step = await this.steps.next();
    if (step.done) {
      const nothing = noStampWarning(engine);
      if (nothing) listener.warn(nothing);
      return undefined;
    }
    batch.length = 0;
    try {
      for (const piece of step.value) batch.append(piece);
    } finally {
      for (const warning of engine.takeWarnings()) listener.warn(warning);
    }
    this.marks = this.marker.marks.splice(0);
    this.endLastLine();
    this.index = 0;
    this.position = batch.length - this.marks.reduce((sum, { length }) => sum + length, 0);
    return batch.bytes.subarray(0, this.position);
  }

  /** An input's last line may lack its line end, and another input's line may follow it. */
  private endLastLine(): void {
    const lineEnd = this.engine.seam?.lineEnd;
    if (!lineEnd || this.batch.length === 0) return;
    this.batch.append(lineEnd);
    const last = this.marks.at(-1);
    if (last) last.length += lineEnd.length;
  }
}
