import type { Batch } from './batch.js';

/** One of the series of batches that are interleaved. */
export interface Cursor {
  readonly batch: Batch;
  /** The next entry of the batch. */
  index: number;
  /** Of equal times, the one with the lower rank comes first. */
  readonly rank: number;
}

function precedes(a: Cursor, b: Cursor): boolean {
  const seconds = a.batch.seconds[a.index];
  const otherSeconds = b.batch.seconds[b.index];
  if (seconds !== otherSeconds) return seconds < otherSeconds;
  return (a.batch.nanos[a.index] - b.batch.nanos[b.index] || a.rank - b.rank) < 0;
}

/** Takes the earliest entry of several cursors, again and again. */
export class Interleaver<C extends Cursor> {
  /** A binary heap, with the earliest at its root. */
  private readonly heap: C[] = [];

  get isEmpty(): boolean {
    return this.heap.length === 0;
  }

  /** Adds a cursor at the start of its batch, which must have an entry. */
  add(cursor: C): void {
    const { heap } = this;
    cursor.index = 0;
    let at = heap.length;
    for (; at > 0 && precedes(cursor, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = cursor;
  }

  /**
   * Moves entries to `out` until it holds `size` bytes, or until a cursor's batch is used up.
   * That cursor is taken out and returned: refill it and add it again before going on.
   */
  drain(out: Batch, size: number): C | undefined {
    const { heap } = this;
    while (out.text.length < size) {
      const cursor = heap[0];
      out.copy(cursor.batch, cursor.index++);
      if (cursor.index === cursor.batch.count) {
        const last = heap.pop() as C;
        if (last !== cursor) this.sink(last);
        return cursor;
      }
      this.sink(cursor);
    }
    return undefined;
  }

  /** Puts a cursor at the root, and lets it sink to its place. */
  private sink(cursor: C): void {
    const { heap } = this;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], cursor)) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = cursor;
  }
}
