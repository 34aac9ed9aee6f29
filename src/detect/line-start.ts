import { COLON, isDigit } from '../bytes/ascii.js';

const LONGEST = 80;

/**
 * The start of a line, up to the end of its stamp. Most lines of a log start as the one before does but for the
 * digits of their clocks, and the sample can count those without reading them.
 */
export class LineStart {
  readonly length: number;
  private readonly bytes: Uint8Array;
  /** From here on, one digit is as good as another. */
  private readonly clock: number;

  private constructor(bytes: Uint8Array, clock: number) {
    this.bytes = bytes;
    this.length = bytes.length;
    this.clock = clock;
  }

  /** Nothing if the stamp at `from..to` is far along its line. */
  static of(bytes: Buffer, lineStart: number, from: number, to: number): LineStart | undefined {
    if (to - lineStart > LONGEST) return undefined;
    const own = new Uint8Array(bytes.subarray(lineStart, to));
    const colon = own.indexOf(COLON, from - lineStart);
    // With no colon, as in `081109 203615`, the last four digits are surely the clock's.
    return new LineStart(own, colon < 0 ? own.length - 4 : colon);
  }

  fits(line: Uint8Array, start: number): boolean {
    const { bytes, clock } = this;
    for (let i = 0; i < bytes.length; i++) {
      const byte = line[start + i];
      if (byte !== bytes[i] && !(i >= clock && isDigit(byte) && isDigit(bytes[i]))) return false;
    }
    return true;
  }
}
