import { isUtf8 } from 'node:buffer';
import { quote, usageError } from '../base/errors.js';
import { iconv } from '../base/libraries.js';
import { asBuffer, byteSet, DIGITS, LETTERS, ZERO } from './ascii.js';

/**
 * An encoding in which ASCII stands for itself. Input in one is never decoded as a whole: the charset only spells
 * layouts and names in the input's bytes, and reads headers and bad values back.
 */
export interface Charset {
  readonly name: string;
  /** The text's bytes, or nothing if the charset cannot spell it. */
  encode(text: string): Uint8Array | undefined;
  decode(bytes: Uint8Array): string;
  /** Whether what looks like ASCII at a position is a later byte of a character. Most charsets have no such byte. */
  readonly isTrailByte?: (bytes: Uint8Array, at: number) => boolean;
}

/** The default. What is not valid UTF-8 is read as Windows-1252, which is what Excel writes in the West. */
export const UTF8: Charset = {
  name: 'utf-8',
  encode: (text) => Buffer.from(text),
  decode: (bytes) => (isUtf8(bytes) ? asBuffer(bytes).toString() : iconv().decode(asBuffer(bytes), 'windows-1252')),
};

export type ByteOrder = 'le' | 'be';

/** How the input is stored. UTF-16 is turned into UTF-8 on the way in and back on the way out. */
export interface Encoding {
  readonly charset: Charset;
  readonly utf16?: ByteOrder;
}

export function findEncoding(name: string): Encoding {
  const key = name.toLowerCase().replace(/[^a-z0-9]/g, '');
  if (key === 'utf8' || key === 'utf8bom' || key === 'utf8sig') return { charset: UTF8 };
  if (/^(utf16|ucs2)(le|be)?$/.test(key)) return { charset: UTF8, utf16: key.endsWith('be') ? 'be' : 'le' };
  const ascii = `${DIGITS}${LETTERS} +-:,."\r\n`;
  if (!iconv().encodingExists(name) || iconv().encode(ascii, name).toString('latin1') !== ascii) {
    throw usageError(
      `unknown or unsupported encoding ${quote(name)}; use utf-8, utf-16le, utf-16be or a code page such as windows-1252`,
    );
  }
  const decode = (bytes: Uint8Array): string => iconv().decode(asBuffer(bytes), name);
  const encode = (text: string): Uint8Array | undefined => {
    const bytes = iconv().encode(text, name);
    return decode(bytes) === text ? bytes : undefined;
  };
  return { charset: { name: key, encode, decode, isTrailByte: trailByteTest(decode) } };
}

/** Encodes text that has to be written. */
export function spell(charset: Charset, text: string): Uint8Array {
  const bytes = charset.encode(text);
  if (bytes) return bytes;
  throw usageError(`${quote(text)} cannot be written in ${charset.name}; change the format, --locale or --encoding`);
}

/** The text of some bytes that were read as Latin-1. */
export function fromLatin1(text: string, charset: Charset): string {
  return /[\x80-\xff]/.test(text) ? charset.decode(Buffer.from(text, 'latin1')) : text;
}

const HIGH_BYTES = Array.from({ length: 128 }, (_, i) => 0x80 + i);
/** Second bytes to try a first one with. The first few are ASCII. */
const SAMPLES = [0x41, 0x61, 0x7a, 0xa1, 0xb0];

/**
 * In Shift JIS, Big5 and GB18030 the second byte of a character may be that of a letter, a digit, `_` or `\`.
 * Gives the test of whether what looks like ASCII is such a byte, or nothing if it never is.
 */
function trailByteTest(
  decode: (bytes: Uint8Array) => string,
): ((bytes: Uint8Array, at: number) => boolean) | undefined {
  const joins = (lead: number, trail: number): boolean => /^[^\ufffd]$/u.test(decode(Uint8Array.of(lead, trail)));
  if (!HIGH_BYTES.some((lead) => joins(lead, SAMPLES[0]))) return undefined;
  const leads = byteSet(HIGH_BYTES.filter((lead) => SAMPLES.some((trail) => joins(lead, trail))));

  // A byte that cannot lead ends its character, so the leads since then pair off. GB18030's four bytes are two pairs.
  return (bytes, at) => {
    if (bytes[at] < ZERO || bytes[at] >= 0x80) return false;
    let start = at;
    while (leads[bytes[start - 1]] === 1) start--;
    return (at - start) % 2 === 1;
  };
}
