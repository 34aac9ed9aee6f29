// The 24 hex digits of a TAI64N label: sixteen for 2^62 plus the seconds since 1970, and eight for the nanoseconds.
import { isDigit, ZERO } from '../bytes/ascii.js';
import type { ByteBuffer } from '../bytes/byte-buffer.js';
import { BILLION, type Instant } from '../time/instant.js';
import type { Fields } from './fields.js';

/** daemontools adds the ten seconds that TAI was ahead in 1972 to the system's clock, and no later leap second. */
const TAI_LEAD = 10;
const WORD_DIGITS = 8;
const WORD_RANGE = 2 ** 32;
/** The first word of 2^62. */
const HIGH_WORD_IN_1970 = 0x40000000;

/** The value of eight hex digits, or -1. */
function readWord(bytes: Uint8Array, start: number): number {
  let word = 0;
  for (let at = start; at < start + WORD_DIGITS; at++) {
    const byte = bytes[at];
    const letter = (byte | 0x20) - 0x61;
    if (isDigit(byte)) word = word * 16 + byte - ZERO;
    else if (letter >= 0 && letter < 6) word = word * 16 + letter + 10;
    else return -1;
  }
  return word;
}

export function readTai64n(bytes: Uint8Array, start: number, fields: Fields): number {
  const high = readWord(bytes, start);
  // The years 0000 to 9999 lie well within this range. Other digits are a hash or an id.
  if (Math.abs(high - HIGH_WORD_IN_1970) > 0xff) return -1;
  const low = readWord(bytes, start + WORD_DIGITS);
  const nanos = low < 0 ? -1 : readWord(bytes, start + 2 * WORD_DIGITS);
  if (nanos < 0) return -1;
  const sound = nanos < BILLION;
  fields.seconds = sound ? (high - HIGH_WORD_IN_1970) * WORD_RANGE + low - TAI_LEAD : Number.NaN;
  fields.nanos = sound ? nanos | 0 : 0;
  fields.digits = 9;
  return start + 3 * WORD_DIGITS;
}

export function writeTai64n(out: ByteBuffer, { seconds, nanos }: Instant): void {
  const tai = seconds + TAI_LEAD;
  const high = Math.floor(tai / WORD_RANGE);
  for (const word of [HIGH_WORD_IN_1970 + high, tai - high * WORD_RANGE, nanos]) {
    out.appendAscii(word.toString(16).padStart(WORD_DIGITS, '0'));
  }
}
