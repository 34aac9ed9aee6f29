import { asBuffer, NOTHING } from '../../bytes/ascii.js';

/** Reads chunks, and can put back what it did not use. A chunk is only good until the next is read. */
export class ChunkReader {
  private readonly iterator: AsyncIterator<Uint8Array>;
  private unused: Uint8Array = NOTHING;

  constructor(chunks: AsyncIterable<Uint8Array>) {
    this.iterator = chunks[Symbol.asyncIterator]();
  }

  /** The next chunk, or nothing at the end. */
  async read(): Promise<Uint8Array | undefined> {
    const { unused } = this;
    this.unused = NOTHING;
    return unused.length > 0 ? unused : (await this.iterator.next()).value;
  }

  /** Puts back the end of the last chunk. */
  unread(bytes: Uint8Array): void {
    this.unused = bytes;
  }

  /** A copy of the next `count` bytes, or of fewer if the input ends first. */
  async take(count: number): Promise<Buffer> {
    const taken = Buffer.alloc(count);
    for (let length = 0; length < count; ) {
      const chunk = await this.read();
      if (chunk === undefined) return taken.subarray(0, length);
      const part = chunk.subarray(0, count - length);
      taken.set(part, length);
      length += part.length;
      this.unread(chunk.subarray(part.length));
    }
    return taken;
  }

  /** Skips bytes while they pass a test, and returns the first that does not, unread. Nothing at the end. */
  async skipWhile(test: (byte: number) => boolean): Promise<number | undefined> {
    for (let chunk = await this.read(); chunk !== undefined; chunk = await this.read()) {
      const at = chunk.findIndex((byte) => !test(byte));
      if (at < 0) continue;
      this.unread(chunk.subarray(at));
      return chunk[at];
    }
    return undefined;
  }

  /** The next bytes, unread: as many chunks as it takes to pass a test, or all that are left. */
  async peekUntil(enough: (bytes: Buffer) => boolean): Promise<Buffer> {
    let bytes: Buffer = NOTHING;
    for (let chunk = await this.read(); chunk !== undefined; chunk = await this.read()) {
      bytes = bytes.length > 0 ? Buffer.concat([bytes, chunk]) : asBuffer(chunk);
      if (enough(bytes)) break;
      bytes = Buffer.from(bytes);
    }
    this.unread(bytes);
    return bytes;
  }

  /** Does not wait, since a live input may be in a read that never ends. */
  close(): void {
    void this.iterator.return?.().catch(() => {});
  }
}
