import { Engine } from './engine.js';
import { EngineStream, type TsconvStream } from './engine-stream.js';
import { Job } from './job.js';
import type { TransformOptions } from './options.js';

class ByteStream extends EngineStream<Uint8Array | string> {
  /** A string may be cut between the two halves of a character. */
  private highSurrogate = '';

  protected encode(chunk: Uint8Array | string | undefined, encoding: BufferEncoding = 'utf8'): Uint8Array {
    const held = this.highSurrogate;
    this.highSurrogate = '';
    if (typeof chunk === 'string' && /^utf-?8$/i.test(encoding)) {
      this.highSurrogate = /[\ud800-\udbff]/.test(chunk.slice(-1)) ? chunk.slice(-1) : '';
      return Buffer.from(held + chunk.slice(0, chunk.length - this.highSurrogate.length));
    }
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk, encoding) : (chunk ?? Buffer.alloc(0));
    return held === '' ? bytes : Buffer.concat([Buffer.from(held), bytes]);
  }

  protected deliver(piece: Uint8Array): void {
    if (piece.length === 0) return;
    const copy = Buffer.allocUnsafe(piece.length);
    copy.set(piece);
    this.push(copy);
  }
}

/** The filter as a stream: text, CSV or JSON Lines in, and the same bytes out with their timestamps rewritten. */
export function createTransform(options: TransformOptions = {}): TsconvStream {
  return new ByteStream(new Engine(new Job(options, { name: 'input' })), { decodeStrings: false });
}
