/** No stencil looks further than this from its stamp. */
const REACH = 256;

/**
 * The bytes that a match depends on. They are found by running the real parsers over `view`, which notes every read,
 * so the grammar may look as far around a stamp as it likes and nothing here has to follow.
 */
export class Footprint {
  readonly view: Buffer;
  /** The first byte that was read, and the position after the last. */
  start = Number.POSITIVE_INFINITY;
  end = Number.NEGATIVE_INFINITY;
  /** The positions in the order in which they were first read. */
  readonly order: number[] = [];
  private readonly seen = new Uint8Array(2 * REACH);
  private readonly origin: number;
  private readonly first: number;
  private readonly last: number;

  /** For a stamp near `position`. Only reads from `first` to `last` count: its record, with the line ends around it. */
  constructor(bytes: Buffer, position: number, first: number, last: number) {
    this.origin = position - REACH;
    this.first = first;
    this.last = last;
    const toText = (encoding: BufferEncoding, start: number, end: number): string => {
      this.include(start, end);
      return bytes.toString(encoding, start, end);
    };
    this.view = new Proxy(bytes, {
      get: (_, key) => {
        const at = typeof key === 'string' ? Number(key) : Number.NaN;
        if (at >= 0) {
          this.add(at);
          return bytes[at];
        }
        if (key === 'toString') return toText;
        throw new TypeError(`a footprint cannot follow ${String(key)}`);
      },
    });
  }

  add(at: number): void {
    if (at < this.first || at > this.last || this.has(at)) return;
    this.order.push(at);
    if (at < this.start) this.start = at;
    if (at >= this.end) this.end = at + 1;
    this.seen[at - this.origin] = 1;
  }

  include(from: number, to: number): void {
    for (let at = from; at < to; at++) this.add(at);
  }

  has(at: number): boolean {
    return this.seen[at - this.origin] === 1;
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
