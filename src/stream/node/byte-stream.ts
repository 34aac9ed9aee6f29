import { EngineStream } from './engine-stream.js';

/** Bytes or strings in, and bytes out. */
export class ByteStream extends EngineStream<Uint8Array | string> {
  /** A string may be cut between the two halves of a character. */
  private highSurrogate = '';

  protected encode(chunk: Uint8Array | string, encoding: BufferEncoding): Uint8Array {
    if (typeof chunk === 'string' && /^utf-?8$/i.test(encoding)) return this.encodeText(chunk);
    const bytes = typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk;
    return this.highSurrogate === '' ? bytes : Buffer.concat([this.remainder(), bytes]);
  }

  protected override remainder(): Uint8Array {
    const held = Buffer.from(this.highSurrogate);
    this.highSurrogate = '';
    return held;
  }

  protected deliver(piece: Uint8Array): void {
    if (piece.length > 0) this.push(Buffer.from(piece));
  }

  private encodeText(chunk: string): Buffer {
    const text = this.highSurrogate + chunk;
    const last = text.slice(-1);
    this.highSurrogate = /[\ud800-\udbff]/.test(last) ? last : '';
    return Buffer.from(text.slice(0, text.length - this.highSurrogate.length));
  }
}
