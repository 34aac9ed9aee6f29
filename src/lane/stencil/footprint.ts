import { ZERO } from '../../bytes/ascii.js';
import type { Watched } from '../../bytes/watched.js';
import type { Bounds } from '../../layout/tokens.js';

/** No stencil looks further than this from its stamp. */
const REACH = 256;
const NINE = ZERO + 9;

/**
 * The bytes that a match depends on, and what it makes of the digits among them. They are found by running the real
 * parsers over `view`, which notes every read, so the grammar may look as it likes and nothing here has to follow.
 */
export class Footprint {
  readonly view: Buffer;
  /** The first byte that was read, and the position after the last. */
  start = Number.POSITIVE_INFINITY;
  end = Number.NEGATIVE_INFINITY;
  /** The positions in the order in which they were first read. */
  readonly order: number[] = [];
  /** Three bytes for each position: whether it was read, and the least and the greatest digit that would have done. */
  private readonly marks = new Uint8Array(3 * 2 * REACH);
  private readonly origin: number;

  /** For a stamp near `position`. Only reads from `first` to `last` count: its record, with the line ends around it. */
  constructor(
    bytes: Buffer,
    position: number,
    private readonly first: number,
    private readonly last: number,
  ) {
    this.origin = position - REACH;
    const watch: Watched['watch'] = (at, least, most) => {
      this.add(at, least, most);
      return bytes[at];
    };
    const subarray = (start: number, end: number): Buffer => {
      for (let at = start; at < end; at++) watch(at, bytes[at], bytes[at]);
      return bytes.subarray(start, end);
    };
    const toText = (encoding: BufferEncoding, start: number, end: number): string =>
      subarray(start, end).toString(encoding);
    this.view = new Proxy(bytes, {
      get: (_, key) => {
        if (key === 'watch') return watch;
        const at = typeof key === 'string' ? Number(key) : Number.NaN;
        if (at >= 0) return watch(at, bytes[at], bytes[at]);
        if (key === 'toString') return toText;
        if (key === 'subarray') return subarray;
        throw new TypeError(`a footprint cannot follow ${String(key)}`);
      },
    });
  }

  /** Adds a byte. If it is a digit, any from `least` to `most` would have done. */
  add(at: number, least = ZERO, most = NINE): void {
    if (at < this.first || at > this.last) return;
    const { marks } = this;
    const index = 3 * (at - this.origin);
    const seen = marks[index] === 1;
    marks[index] = 1;
    if (!seen || least > marks[index + 1]) marks[index + 1] = least;
    if (!seen || most < marks[index + 2]) marks[index + 2] = most;
    if (seen) return;
    this.order.push(at);
    if (at < this.start) this.start = at;
    if (at >= this.end) this.end = at + 1;
  }

  include(from: number, to: number): void {
    for (let at = from; at < to; at++) this.add(at);
  }

  has(at: number): boolean {
    return this.marks[3 * (at - this.origin)] === 1;
  }

  /** The values that the digit at a position could have had with no change to the match. */
  boundsAt(at: number): Bounds {
    const index = 3 * (at - this.origin);
    return this.has(at) ? [this.marks[index + 1] - ZERO, this.marks[index + 2] - ZERO] : [0, 9];
  }

  /** Runs code that reads `view`. Returns nothing if it read in a way that leaves no trace, as native methods do. */
  record<T>(read: (view: Buffer) => T): T | undefined {
    try {
      return read(this.view);
    } catch (error) {
      if (error instanceof TypeError) return undefined;
      throw error;
    }
  }
}
