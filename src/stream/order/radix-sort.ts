import { type Batch, ON_TOP } from './batch.js';

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;
const WORD = 2 ** 32;

/** A stable sort of entries by time. It keeps its arrays from one batch to the next. */
export class RadixSort {
  private order = new Int32Array(0);
  private spare = new Int32Array(0);
  private keys = new Int32Array(0);
  private readonly starts = new Int32Array(DIGIT_MASK + 1);

  /** The indexes of a batch's entries in the order of their times. They are good until the next call. */
  orderOf({ count, seconds, nanos, ends }: Batch): Int32Array {
    if (this.order.length < count) {
      this.order = new Int32Array(ends.length);
      this.spare = new Int32Array(ends.length);
      this.keys = new Int32Array(ends.length);
    }
    const { keys } = this;
    let earliest = Number.POSITIVE_INFINITY;
    let latest = ON_TOP;
    let ordered = true;
    for (let i = 0; i < count; i++) {
      this.order[i] = i;
      ordered &&= i === 0 || seconds[i] > latest || (seconds[i] === latest && nanos[i] >= nanos[i - 1]);
      if (seconds[i] > latest) latest = seconds[i];
      if (seconds[i] < earliest && seconds[i] !== ON_TOP) earliest = seconds[i];
    }
    if (!ordered) {
      // The least significant part goes first. Seconds count from 1, which leaves 0 for what stays on top.
      this.sortBy(nanos, count);
      for (let unit = 1; unit <= latest - earliest + 1; unit *= WORD) {
        for (let i = 0; i < count; i++) keys[i] = Math.max(seconds[i] - earliest + 1, 0) / unit;
        this.sortBy(keys, count);
      }
    }
    return this.order.subarray(0, count);
  }

  /** Sorts by unsigned words, passing over the digits in which they all agree. */
  private sortBy(keys: Int32Array, count: number): void {
    let differing = 0;
    for (let i = 1; i < count; i++) differing |= keys[i] ^ keys[0];
    for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
      if (((differing >>> shift) & DIGIT_MASK) !== 0) this.sortByDigit(keys, count, shift);
    }
  }

  private sortByDigit(keys: Int32Array, count: number, shift: number): void {
    const { order, spare, starts } = this;
    starts.fill(0);
    for (let i = 0; i < count; i++) starts[(keys[i] >>> shift) & DIGIT_MASK]++;
    for (let digit = 0, start = 0; digit <= DIGIT_MASK; digit++) {
      const size = starts[digit];
      starts[digit] = start;
      start += size;
    }
    for (let i = 0; i < count; i++) spare[starts[(keys[order[i]] >>> shift) & DIGIT_MASK]++] = order[i];
    this.order = spare;
    this.spare = order;
  }
}
