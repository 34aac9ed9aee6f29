import { isUtf8 } from 'node:buffer';
import { quote, usageError } from '../base/errors.js';
import { iconv } from '../base/libraries.js';
import { asBuffer, DIGITS, LETTERS } from './ascii.js';
import { trailByteTest } from './trail-bytes.js';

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
