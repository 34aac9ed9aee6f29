import { CR, LF } from '../bytes/ascii.js';
import type { ByteOrder, Charset } from '../bytes/charset.js';
import { encodeUtf16 } from '../bytes/utf16.js';
import type { LineEnd } from '../locate/lines.js';
import type { Decoder } from './decoder.js';

/** How an output stands after the inputs that went into it so far, so that the next one continues it. */
export interface OutputState {
  readonly utf16: ByteOrder | undefined;
  /** The line end to write first, if the last line had none. */
  readonly lineEnd?: Uint8Array;
  /** The last CSV header that was written. */
  readonly header?: Uint8Array;
}

/**
 * Undoes what the decoder did, on the way out. An output has one encoding and one byte-order mark, those of the
 * first input that wrote to it; a later input starts on a new line.
 */
export class Encoder {
  /** The last byte of text that went out. */
  private lastByte: number | undefined;
  /** Whether the first line that has ended did so with CRLF. */
  private crlf: boolean | undefined;

  constructor(
    private readonly decoder: Decoder,
    private readonly charset: Charset,
    private readonly before: OutputState | undefined,
  ) {}

  /** The bytes to write for a piece of converted text. */
  *encode(text: Uint8Array): Generator<Uint8Array> {
    if (text.length === 0) return;
    const opening = this.lastByte === undefined ? this.opening() : undefined;
    if (this.crlf === undefined && text.includes(LF)) this.crlf = text[text.indexOf(LF) - 1] === CR;
    this.lastByte = text[text.length - 1];
    // One piece, since whoever takes the first might use another engine, which would overwrite the text.
    yield opening?.length ? Buffer.concat([opening, this.stored(text)]) : this.stored(text);
  }

  /** What the input had outside its text: a mark with nothing after it, or the odd byte of cut-off UTF-16. */
  *end(): Generator<Uint8Array> {
    const { mark, oddByte } = this.decoder;
    if (this.lastByte === undefined && !this.before && mark.length > 0) yield mark;
    if (oddByte.length > 0) yield oddByte;
  }

  /** How the output stands now. Nothing if it is still empty. */
  outputState(lineEnd: LineEnd, header: Uint8Array | undefined): OutputState | undefined {
    const { before, lastByte, utf16 } = this;
    if (lastByte === undefined) return before ?? (this.decoder.mark.length > 0 ? { utf16 } : undefined);
    const ended = lastByte === LF || lastByte === lineEnd;
    const missing = this.crlf ? Uint8Array.of(CR, LF) : Uint8Array.of(lineEnd);
    return { utf16, lineEnd: ended ? undefined : missing, header };
  }

  private get utf16(): ByteOrder | undefined {
    return (this.before ?? this.decoder).utf16;
  }

  private opening(): Uint8Array | undefined {
    const { before } = this;
    return before ? before.lineEnd && this.stored(before.lineEnd) : this.decoder.mark;
  }

  private stored(text: Uint8Array): Uint8Array {
    const { utf16 } = this;
    if (utf16 === undefined) return text;
    // An input that follows one in UTF-16 may itself be in a code page.
    return encodeUtf16(this.decoder.utf16 ? text : Buffer.from(this.charset.decode(text)), utf16);
  }
}
