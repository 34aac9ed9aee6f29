import type { ByteBuffer } from '../../bytes/byte-buffer.js';
import { HeldTime, type Instant } from '../../time/instant.js';

/** A number is written in base 64, lowest digit first. These are added to its digits, and to the last of them. */
const MORE = 0x80;
const LAST = 0xc0;
const BASE = 64;
const MARKER_LENGTH = 16;

/**
 * Writes and finds the placeholders of deltas: a marker, and then numbers for the place, the time and the key.
 * The marker is random, as the boundary of a MIME message is, so no input can hold it. No byte of a placeholder is ASCII,
 * so none is taken for a line end, a delimiter or a quote.
 */
export class Placeholders {
  /** What `find` found last. */
  start = 0;
  end = 0;
  id = 0;
  readonly time = new HeldTime();
  key: string | undefined;
  private readonly marker = Buffer.from(Array.from({ length: MARKER_LENGTH }, () => MORE + Math.random() * 128));

  write(out: ByteBuffer, id: number, { seconds, nanos }: Instant, key: string | undefined): void {
    out.append(this.marker);
    writeNumber(out, id);
    writeNumber(out, seconds < 0 ? 1 - 2 * seconds : 2 * seconds);
    writeNumber(out, nanos);
    writeNumber(out, key === undefined ? 0 : key.length + 1);
    if (key !== undefined) for (let i = 0; i < key.length; i++) writeNumber(out, key.charCodeAt(i));
  }

  /** Reads the first placeholder from a position on, and returns whether there is one. */
  find(text: Buffer, from: number): boolean {
    this.start = text.indexOf(this.marker, from);
    if (this.start < 0) return false;
    this.end = this.start + MARKER_LENGTH;
    this.id = this.readNumber(text);
    const doubled = this.readNumber(text);
    this.time.seconds = doubled % 2 === 1 ? (1 - doubled) / 2 : doubled / 2;
    this.time.nanos = this.readNumber(text);
    const keyLength = this.readNumber(text) - 1;
    this.key = keyLength < 0 ? undefined : '';
    for (let i = 0; i < keyLength; i++) this.key += String.fromCharCode(this.readNumber(text));
    return true;
  }

  private readNumber(text: Buffer): number {
    let value = 0;
    let unit = 1;
    for (; text[this.end] < LAST; unit *= BASE) value += (text[this.end++] - MORE) * unit;
    return value + (text[this.end++] - LAST) * unit;
  }
}

function writeNumber(out: ByteBuffer, value: number): void {
  let rest = value;
  for (; rest >= BASE; rest = Math.floor(rest / BASE)) out.push(MORE + (rest % BASE));
  out.push(LAST + rest);
}
