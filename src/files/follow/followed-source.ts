import { BLOCK_SIZE } from '../../locate/framer.js';
import type { RecordRun, RunListener } from '../../stream/observe/run-observer.js';
import type { Editor } from '../../stream/rewrite/editor.js';
import { HOUR } from '../../time/calendar.js';
import { fromNanoseconds, HeldTime, isBefore, Stamp } from '../../time/instant.js';
import { AFTER_PAUSE, CUT_OFF, NEXT_FILE, nextTurn, Source } from '../input/source.js';
import { Rotation, type RotationContext } from './rotation.js';
import { OVERLAP, Tail } from './tail.js';

/** Once its records have passed `--until`, a file is followed this much longer, for those that were written late. */
const STRAGGLER_MS = 1000;
/** After so many seconds with no record, the next need not follow on from the last. */
const LONG_PAUSE = 12 * HOUR;
/** If a wait for news took longer, the run was suspended, and cannot tell when that came. */
const LONGEST_WAIT_MS = 10_000;
const CHUNKS_PER_TURN = 16;

/** An input under `--follow`. A plain file has no end, and whatever else it is can be stopped. */
export class FollowedSource extends Source implements RunListener {
  override readonly watch = this;
  /** Years and dates that the stamps lack come from here, so it moves on as the file grows. */
  override readonly modified: HeldTime | undefined;
  /** Nothing unless it is a plain file. */
  private readonly file: { readonly first: Tail; readonly rotation: Rotation } | undefined;
  private passedRangeAt: number | undefined;
  private stopped = false;
  /** These end the wait for a file to change, and the wait for the next chunk. */
  private resume: (() => void) | undefined;
  private interrupt: (() => void) | undefined;

  /** A file that `isRotated` is an old one of another input, and is read only to its end. */
  constructor(
    path: string,
    private readonly isRotated: boolean,
    context: Omit<RotationContext, 'wake'>,
  ) {
    super(path, { grows: true, patient: true });
    this.modified = this.stats.isFile() ? new HeldTime() : undefined;
    this.modified?.set(this.size > 0 ? fromNanoseconds(this.stats.mtimeNs) : Stamp.now());
    if (this.start === undefined || this.compression) return;
    const first = new Tail(this.fd);
    const name = path === '-' || isRotated ? undefined : path;
    const rotation = new Rotation(this.name, name, first, { ...context, wake: () => this.wake() });
    this.file = { first, rotation };
    this.release = () => rotation.close();
  }

  override chunks(chunkSize = BLOCK_SIZE): AsyncGenerator<Uint8Array> {
    return this.stoppable(this.file ? this.content(this.follow(this.start ?? 0, chunkSize)) : super.chunks(chunkSize));
  }

  override restFrom(position: number): AsyncGenerator<Uint8Array> {
    return this.stoppable(this.follow(position, BLOCK_SIZE));
  }

  /** Has it look for news. */
  wake(): void {
    this.resume?.();
  }

  stop(): void {
    this.stopped = true;
    this.interrupt?.();
  }

  override close(): void {
    this.stopped = true;
    super.close();
  }

  add({ count, seconds, nanos }: RecordRun, { job: { until } }: Editor): void {
    let last = count - 1;
    while (last >= 0 && Number.isNaN(seconds[last])) last--;
    if (until === undefined || last < 0) return;
    if (isBefore({ seconds: seconds[last], nanos: nanos[last] }, until)) this.passedRangeAt = undefined;
    else this.passedRangeAt ??= performance.now();
  }

  private async *follow(position: number, chunkSize: number): AsyncGenerator<Uint8Array> {
    const { first, rotation } = this.file as NonNullable<typeof this.file>;
    const modified = this.modified as HeldTime;
    const buffer = Buffer.allocUnsafeSlow(OVERLAP + chunkSize);
    let quietAt: number | undefined;
    first.enterAt(position);
    for (let count = 1; !this.stopped; count++) {
      const chunks = rotation.read(buffer);
      this.isQuiet = chunks.length === 0;
      if (this.isQuiet) {
        if (this.isRotated) return;
        quietAt = performance.now();
        await this.wait();
        continue;
      }
      if (quietAt !== undefined) {
        const { seconds } = modified;
        modified.set(Stamp.now());
        if (modified.seconds - seconds > LONG_PAUSE && performance.now() - quietAt < LONGEST_WAIT_MS) yield AFTER_PAUSE;
      }
      yield* chunks;
      if (count % CHUNKS_PER_TURN === 0) await nextTurn();
    }
  }

  private wait(): Promise<void> {
    if (performance.now() - (this.passedRangeAt ?? Number.POSITIVE_INFINITY) > STRAGGLER_MS) this.stop();
    return new Promise((resolve) => {
      this.resume = resolve;
    });
  }

  /** A file that has been read to its end is ended there. Anything else may have been stopped in the middle of a line. */
  private async *stoppable(chunks: AsyncGenerator<Uint8Array>): AsyncGenerator<Uint8Array> {
    while (!this.stopped) {
      // A race with one promise of the stop would leave that a reaction for each chunk.
      const step = await new Promise<IteratorResult<Uint8Array> | undefined>((resolve, reject) => {
        this.interrupt = () => resolve(undefined);
        chunks.next().then(resolve, reject);
      });
      if (step?.done) return;
      if (step) yield step.value;
    }
    yield this.file && this.isQuiet ? NEXT_FILE : CUT_OFF;
  }
}
