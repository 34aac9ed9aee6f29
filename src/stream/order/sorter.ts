import { Batch } from './batch.js';
import { type Cursor, Interleaver } from './interleaver.js';
import { RadixSort } from './radix-sort.js';
import { SpillFile } from './spill-file.js';

export interface SortLimits {
  /** How much is sorted in memory at once. */
  readonly bytes: number;
  readonly entries: number;
  /** The size of the batches that go to disk and to the output. */
  readonly batchSize: number;
  /** How many segments are interleaved at once, with one batch of each in memory. */
  readonly fanIn: number;
}

const LIMITS: SortLimits = { bytes: 60 << 20, entries: 1_000_000, batchSize: 128 << 10, fanIn: 128 };
/** An input that has passed this size gets all its memory at once, since growing by steps would copy it each time. */
const SMALL_INPUT = 1 << 20;
/** How many entries are fetched into the processor's cache at once. */
const PREFETCHED = 128;

/** A sorted series of batches in the spill file. */
interface Segment {
  readonly start: number;
  readonly end: number;
}

interface SegmentCursor extends Cursor {
  position: number;
  readonly end: number;
}

/** A stable merge sort of entries by time. What does not fit its memory goes to a temporary file, in sorted segments. */
export class Sorter {
  /** Add entries here, and call `settle` after each piece. */
  readonly held = new Batch();
  private readonly radix = new RadixSort();
  private readonly out = new Batch();
  private file: SpillFile | undefined;
  private segments: Segment[] = [];

  constructor(private readonly limits: SortLimits = LIMITS) {}

  settle(): void {
    const { held, limits } = this;
    if (held.text.length >= limits.bytes || held.count >= limits.entries) this.spill();
    else if (held.text.length > SMALL_INPUT) held.text.reserve(limits.bytes + 4 * SMALL_INPUT - held.text.length);
  }

  /** All the entries, in order. Each batch is only good until the next is asked for. */
  *sorted(): Generator<Batch> {
    if (this.file === undefined) {
      yield* this.sortHeld();
      return;
    }
    this.spill();
    const { fanIn } = this.limits;
    while (this.segments.length > fanIn) {
      const { segments } = this;
      this.segments = [];
      for (let i = 0; i < segments.length; i += fanIn) this.store(this.interleave(segments.slice(i, i + fanIn)));
    }
    yield* this.interleave(this.segments);
  }

  close(): void {
    this.file?.close();
    this.file = undefined;
  }

  private spill(): void {
    this.store(this.sortHeld());
    this.held.clear();
  }

  private store(batches: Iterable<Batch>): void {
    this.file ??= new SpillFile();
    const start = this.file.size;
    for (const batch of batches) this.file.append(batch);
    this.segments.push({ start, end: this.file.size });
  }

  private *sortHeld(): Generator<Batch> {
    const order = this.radix.orderOf(this.held);
    for (let next = 0; next < order.length; ) {
      next = this.gather(order, next);
      yield this.out;
    }
  }

  /** Fills `out` with held entries from a place in their order on, and returns the place that it came to. */
  private gather(order: Int32Array, from: number): number {
    const { held, out } = this;
    const { batchSize } = this.limits;
    let next = from;
    out.clear();
    for (; next < order.length && out.text.length < batchSize; next++) {
      if ((next - from) % PREFETCHED === 0) held.prefetch(order, next, Math.min(next + PREFETCHED, order.length));
      out.copy(held, order[next]);
    }
    return next;
  }

  private *interleave(segments: readonly Segment[]): Generator<Batch> {
    const { out } = this;
    const interleaver = new Interleaver<SegmentCursor>();
    const refill = (cursor: SegmentCursor): void => {
      if (cursor.position === cursor.end) return;
      cursor.position = (this.file as SpillFile).read(cursor.batch, cursor.position);
      interleaver.add(cursor);
    };
    for (const [rank, { start, end }] of segments.entries()) {
      refill({ batch: new Batch(), index: 0, rank, position: start, end });
    }
    out.clear();
    while (!interleaver.isEmpty) {
      const usedUp = interleaver.drain(out, this.limits.batchSize);
      if (usedUp) refill(usedUp);
      if (usedUp && !interleaver.isEmpty) continue;
      yield out;
      out.clear();
    }
  }
}
