import { ByteBuffer } from '../../bytes/byte-buffer.js';

/** The time of what stands above an input's first stamp: a header or a preamble. */
export const ON_TOP = Number.NEGATIVE_INFINITY;

/** The part of such text, and of all entries that are not split. */
export const NO_PART = -1;

/** Up to this many bytes, a loop is quicker than a call to copy them. */
const SHORT_ENTRY = 256;

/**
 * Converted text, cut into entries that each have a time. An entry is a stamped record with the unstamped lines
 * under it. Lines that come too late for their entry make another with the same time, which a stable order keeps next.
 */
export class Batch {
  readonly text = new ByteBuffer();
  count = 0;
  seconds = new Float64Array(64);
  nanos = new Int32Array(64);
  /** Where each entry ends in `text`. */
  ends = new Int32Array(64);
  /** The number of the file that each goes to under `--split`. */
  parts = new Int32Array(64);
  /** Takes what `prefetch` read, so that the compiler does not leave the reads out. */
  prefetched = 0;

  clear(): void {
    this.count = 0;
    this.text.length = 0;
  }

  startOf(index: number): number {
    return index === 0 ? 0 : this.ends[index - 1];
  }

  /** Adds an entry. Its text is the caller's to add. */
  add(seconds: number, nanos: number, end: number, part = NO_PART): void {
    const { count } = this;
    if (count === this.ends.length) this.reserve(count * 2);
    this.seconds[count] = seconds;
    this.nanos[count] = nanos;
    this.ends[count] = end;
    this.parts[count] = part;
    this.count = count + 1;
  }

  /** Adds an entry of another batch, with its text. */
  copy(from: Batch, index: number): void {
    const { text } = this;
    const start = from.startOf(index);
    const length = from.ends[index] - start;
    text.reserve(length);
    const to = text.length;
    if (length > SHORT_ENTRY) {
      text.bytes.set(from.text.bytes.subarray(start, start + length), to);
    } else {
      const source = from.text.view;
      const target = text.view;
      for (let i = 0; i < length; i += 8) {
        target.setInt32(to + i, source.getInt32(start + i, true), true);
        target.setInt32(to + i + 4, source.getInt32(start + i + 4, true), true);
      }
    }
    text.length = to + length;
    this.add(from.seconds[index], from.nanos[index], to + length, from.parts[index]);
  }

  /**
   * Reads a little of the entries at `indexes[from..to]`, to bring them into the cache. In loops this short the processor
   * waits for many at once, where `copy` would wait for each in turn.
   */
  prefetch(indexes: Int32Array, from: number, to: number): void {
    const { seconds, nanos, ends, parts } = this;
    const { bytes } = this.text;
    let sum = 0;
    for (let i = from; i < to; i++)
      sum ^= seconds[indexes[i]] ^ nanos[indexes[i]] ^ ends[indexes[i]] ^ parts[indexes[i]];
    for (let i = from; i < to; i++) {
      const start = this.startOf(indexes[i]);
      const end = ends[indexes[i]];
      sum ^= bytes[start] ^ bytes[(start + end) >> 1] ^ bytes[end];
    }
    this.prefetched = sum;
  }

  /** Makes room for this many entries in all. */
  reserve(capacity: number): void {
    const { seconds, nanos, ends, parts } = this;
    if (capacity <= ends.length) return;
    this.seconds = new Float64Array(capacity);
    this.nanos = new Int32Array(capacity);
    this.ends = new Int32Array(capacity);
    this.parts = new Int32Array(capacity);
    this.seconds.set(seconds);
    this.nanos.set(nanos);
    this.ends.set(ends);
    this.parts.set(parts);
  }
}
