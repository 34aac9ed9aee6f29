// Gzip (RFC 1952). zlib does the inflating, but the members are told apart here: on a fault after a member, such as
// a wrong checksum or junk at the end, Node's Gunzip drops the last sound data with it.
import type { InflateRaw } from 'node:zlib';
import { DamagedInput, messageOf, systemCode } from '../../base/errors.js';
import { zlib } from '../../base/libraries.js';
import type { ChunkReader } from './chunk-reader.js';
import { sniffCompression } from './formats.js';

/** The header's flags for its optional parts. */
const HAS = { checksum: 2, extra: 4, name: 8, comment: 16 };
const RESERVED_FLAGS = 0xe0;
/** The only method that gzip defines. */
const DEFLATE = 8;

/** Unpacks an input that is at the start of a gzip member. */
export const gunzip = (input: ChunkReader, name: string): AsyncGenerator<Uint8Array> =>
  new Members(input, name).unpack();

class Members {
  constructor(
    private readonly input: ChunkReader,
    private readonly name: string,
  ) {}

  async *unpack(): AsyncGenerator<Uint8Array> {
    const { crc32 } = zlib();
    do {
      await this.skipHeader();
      let checksum = 0;
      let length = 0;
      for await (const piece of this.inflate()) {
        checksum = crc32(piece, checksum);
        length += piece.length;
        yield piece;
      }
      const trailer = await this.take(8);
      if (trailer.readUInt32LE(0) !== checksum) throw this.fault('is damaged (wrong checksum)');
      if (trailer.readUInt32LE(4) !== length % 2 ** 32) throw this.fault('is damaged (wrong length)');
    } while (await this.startNext());
  }

  private async skipHeader(): Promise<void> {
    const [, , method, flags] = await this.take(10);
    if (method !== DEFLATE) throw this.fault(`is damaged (unknown compression method ${method})`);
    if (flags & RESERVED_FLAGS) throw this.fault('is damaged (its header has reserved flags set)');
    if (flags & HAS.extra) await this.take((await this.take(2)).readUInt16LE());
    if (flags & HAS.name) await this.skipString();
    if (flags & HAS.comment) await this.skipString();
    if (flags & HAS.checksum) await this.take(2);
  }

  private async skipString(): Promise<void> {
    await this.input.skipWhile((byte) => byte !== 0);
    await this.take(1);
  }

  private async *inflate(): AsyncGenerator<Buffer> {
    const stream = zlib().createInflateRaw({ chunkSize: 128 << 10 });
    const feeding = this.feed(stream).catch((error) => void stream.destroy(error));
    try {
      yield* stream;
    } catch (error) {
      const code = systemCode(error);
      if (!code?.startsWith('Z_')) throw error;
      for (let rest = stream.read(); rest !== null; rest = stream.read()) yield rest;
      throw this.fault(code === 'Z_BUF_ERROR' ? 'is cut off' : `is damaged (${messageOf(error)})`);
    }
    await feeding;
  }

  /**
   * Writes the input up to the end of the member's data. Each chunk is unpacked before the next is written: were the
   * last still queued at the end, zlib would drop its output on finding that the file is cut off.
   */
  private async feed(stream: InflateRaw): Promise<void> {
    const { input } = this;
    for (let chunk = await input.read(); chunk !== undefined; chunk = await input.read()) {
      const before = stream.bytesWritten;
      await new Promise((resolve) => stream.write(chunk, resolve));
      const used = stream.bytesWritten - before;
      if (used < chunk.length) return input.unread(chunk.subarray(used));
    }
    stream.end();
  }

  /** Whether another member follows. Tape blocks are filled up with zeros. */
  private async startNext(): Promise<boolean> {
    const next = await this.input.skipWhile((byte) => byte === 0);
    if (next === undefined) return false;
    const start = await this.input.peekUntil(({ length }) => length >= 2);
    if (sniffCompression(start) === 'gzip') return true;
    throw new DamagedInput(`${this.name}: the gzip data is whole, but what follows it is no gzip and was left out`);
  }

  private async take(count: number): Promise<Buffer> {
    const bytes = await this.input.take(count);
    if (bytes.length < count) throw this.fault('is cut off');
    return bytes;
  }

  private fault(what: string): DamagedInput {
    return new DamagedInput(`${this.name}: the gzip data ${what}; fetch the file again, or wait until it is complete`);
  }
}
