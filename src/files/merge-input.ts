import { CR, LF } from '../bytes/ascii.js';
import { ByteBuffer } from '../bytes/byte-buffer.js';
import type { Records } from '../locate/lines.js';
import type { Editor, Observer } from '../stream/editor.js';
import type { Engine, Output } from '../stream/engine.js';
import type { Job } from '../stream/job.js';
import { noStampWarning } from '../stream/no-stamp.js';
import { MOST_WARNINGS } from '../stream/report.js';
import type { Stamp } from '../time/instant.js';
import type { Listener } from './convert-source.js';
import { engineFor, pump } from './pump.js';
import type { Source } from './source.js';

/** Small, since a hundred inputs each hold one chunk's output. */
const CHUNK_SIZE = 32 << 10;

/** Notes the time of each stamped record that the engine writes, and how many bytes of output end with it. */
class RecordMarks implements Observer {
  /** Four numbers for each: seconds, nanoseconds, line, and the bytes from its start to the next one's. */
  marks: number[] = [];
  private seconds = 0;
  private nanos = 0;

  stamp(editor: Editor, { seconds, nanos }: Stamp): void {
    if (editor.timed) return;
    this.seconds = seconds;
    this.nanos = nanos;
  }

  record(editor: Editor, { start, next }: Records, kept: boolean): void {
    if (!kept) return;
    const { marks } = this;
    if (editor.timed) marks.push(this.seconds, this.nanos, editor.line, 0);
    if (marks.length > 0) marks[marks.length - 1] += next - start + editor.edits.growth(editor.firstEdit);
  }
}

/** One input of a merge, as a series of converted records: each a stamped line and the unstamped ones after it. */
export class MergeInput {
  /** The time and line of the record that `take` gives next. */
  seconds = Number.NEGATIVE_INFINITY;
  nanos = 0;
  line = 0;
  readonly source: Source;
  readonly engine: Engine;
  private readonly observer: RecordMarks;
  private readonly steps: AsyncGenerator<Output>;
  private readonly listener: Listener;
  private readonly batch = new ByteBuffer();
  private marks: number[] = [];
  private index = 0;
  private position = 0;

  private constructor(source: Source, engine: Engine, observer: RecordMarks, listener: Listener) {
    this.source = source;
    this.engine = engine;
    this.observer = observer;
    this.listener = listener;
    this.steps = pump(engine, source.chunks(CHUNK_SIZE));
  }

  /** `header` is the CSV header that the merge has written already. The output is never UTF-16. */
  static async open(source: Source, job: Job, header: Uint8Array | undefined, listener: Listener): Promise<MergeInput> {
    const observer = new RecordMarks();
    const seam = { utf16: undefined, lineEnd: undefined, header };
    return new MergeInput(
      source,
      await engineFor(job, source, { observer, seam, mostWarnings: MOST_WARNINGS }),
      observer,
      listener,
    );
  }

  /** Whether a record is at hand. If none is, call `refill`. */
  get hasRecord(): boolean {
    return this.index < this.marks.length;
  }

  /** The next record's bytes. They are good until `refill`. */
  take(): Buffer {
    const start = this.position;
    this.position += this.marks[this.index + 3];
    this.index += 4;
    this.showNext();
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
    this.marks = this.observer.marks;
    this.observer.marks = [];
    this.index = 0;
    this.position = batch.length;
    for (let i = 3; i < this.marks.length; i += 4) this.position -= this.marks[i];

    // Only an input's last line can lack its line end, and another input's line may follow it.
    const last = batch.bytes[batch.length - 1];
    if (batch.length > 0 && last !== LF && last !== CR) {
      batch.push(LF);
      if (this.hasRecord) this.marks[this.marks.length - 1]++;
      else this.position++;
    }
    this.showNext();
    return batch.bytes.subarray(0, this.position);
  }

  private showNext(): void {
    if (!this.hasRecord) return;
    this.seconds = this.marks[this.index];
    this.nanos = this.marks[this.index + 1];
    this.line = this.marks[this.index + 2];
  }
}
