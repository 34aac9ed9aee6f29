import { LF, SPACE } from '../../bytes/ascii.js';
import { ByteBuffer } from '../../bytes/byte-buffer.js';
import type { Charset } from '../../bytes/charset.js';
import { isClockAlone } from '../../locate/looks.js';
import type { Reader } from '../../plan/read/reader.js';

/** Parsers look around a stamp, so line feeds lie on both sides of it as in a block. */
const MARGIN = Buffer.alloc(16, LF);

/** The texts of several cells or fields as one value, with spaces between them. */
export class JoinedValue {
  private readonly buffer = new ByteBuffer();
  /** For each part, where its text starts and ends. A blank part has none. */
  private readonly bounds: number[] = [];
  private end = 0;

  constructor(private readonly charset: Charset) {
    this.buffer.append(MARGIN);
    this.clear();
  }

  get text(): string {
    return this.charset.decode(this.buffer.bytes.subarray(MARGIN.length, this.end));
  }

  get empty(): boolean {
    return this.end === MARGIN.length;
  }

  /** Some part was blank or missing. */
  get partial(): boolean {
    return this.bounds.some((start, i) => i % 2 === 0 && start === this.bounds[i + 1]);
  }

  /** The index of the part with the time of day, or -1 if none is plainly that. */
  get clockPart(): number {
    const count = this.bounds.length / 2;
    for (let part = count - 1; part >= 0; part--) if (isClockAlone(this.textOf(part))) return part;
    return count === 2 ? 1 : -1;
  }

  has(part: number): boolean {
    return this.bounds[2 * part] < this.bounds[2 * part + 1];
  }

  textOf(part: number): string {
    return this.buffer.bytes.toString('latin1', this.bounds[2 * part], this.bounds[2 * part + 1]);
  }

  clear(): void {
    this.end = MARGIN.length;
    this.bounds.length = 0;
  }

  /** Adds the next part, which is blank if the range is empty. */
  add(bytes: Uint8Array, start: number, end: number): void {
    const { buffer } = this;
    buffer.length = this.end;
    if (end > start && !this.empty) buffer.push(SPACE);
    this.bounds.push(buffer.length, buffer.length + end - start);
    for (let at = start; at < end; at++) buffer.push(bytes[at]);
    this.end = buffer.length;
  }

  /** Whether it has the shape of a format. */
  match(reader: Reader): boolean {
    this.buffer.length = this.end;
    this.buffer.append(MARGIN);
    return reader.matchWhole(this.buffer.bytes, MARGIN.length, this.end);
  }
}
