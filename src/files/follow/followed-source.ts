import { BLOCK_SIZE } from '../../locate/framer.js';
import type { RecordRun, RunListener } from '../../stream/observe/run-observer.js';
import type { Editor } from '../../stream/rewrite/editor.js';
import { fromNanoseconds, HeldTime, isBefore, Stamp } from '../../time/instant.js';
import { CUT_OFF, nextTurn, Source } from '../input/source.js';
import { Rotation, type RotationEvents } from './rotation.js';
import { OVERLAP, Tail } from './tail.js';

/** Once its records have passed `--until`, a file is followed this much longer, for those that were written late. */
const STRAGGLER_MS = 1000;
const CHUNKS_PER_TURN = 16;

/** An input under `--follow`. A plain file has no end, and whatever else it is can be stopped. */
export class FollowedSource extends Source implements RunListener {
  override readonly watch = this;
  /** Years and dates that the stamps lack come from here, so it moves on as the file grows. */
  override readonly modified: HeldTime | undefined;
  private rotation: Rotation | undefined;
  private passedRangeAt: number | undefined;
  private stopped = false;
  /** These end the wait for a file to change, and the wait for the next chunk. */
  private resume: (() => void) | undefined;
  private interrupt: (() => void) | undefined;

  /** `byName`: another file that takes the name is read on from. */
  constructor(
    path: string,
    private readonly byName: boolean,
    private readonly note: RotationEvents['note'],
  ) {
    super(path, { grows: true, patient: true });
    this.modified = this.stats.isFile() ? new HeldTime() : undefined;
    this.modified?.set(this.size > 0 ? fromNanoseconds(this.stats.mtimeNs) : Stamp.now());
  }

  override chunks(chunkSize = BLOCK_SIZE): AsyncGenerator<Uint8Array> {
    const isPlain = this.start !== undefined && !this.compression;
    return this.stoppable(isPlain ? this.content(this.follow(this.start, chunkSize)) : super.chunks(chunkSize));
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
    if (this.rotation) this.release = () => this.rotation?.close();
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
    const buffer = Buffer.allocUnsafeSlow(OVERLAP + chunkSize);
    const events = { wake: () => this.wake(), note: this.note };
    const path = this.byName ? this.path : undefined;
    this.rotation = new Rotation(this.name, path, new Tail(this.fd).enterAt(position), events);
    for (let count = 1, isLive = false; !this.stopped; count++) {
      const chunks = this.rotation.read(buffer);
      this.isQuiet = chunks.length === 0;
      isLive ||= this.isQuiet;
      if (isLive && !this.isQuiet) this.modified?.set(Stamp.now());
      yield* chunks;
      if (this.isQuiet) await this.wait();
      else if (count % CHUNKS_PER_TURN === 0) await nextTurn();
    }
  }

  private wait(): Promise<void> {
    if (performance.now() - (this.passedRangeAt ?? Number.POSITIVE_INFINITY) > STRAGGLER_MS) this.stop();
    return new Promise((resolve) => {
      this.resume = resolve;
    });
  }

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
    yield CUT_OFF;
  }
}
