// Tests that tell a part of a stamp from an address, a count or an amount of the same shape.

import { COLON, DOT, isDigit, isDigitAt, LF, SPACE, skipDigits, WORD, ZERO } from '../../bytes/ascii.js';
import { shapeAt } from '../../bytes/watched.js';
import { scan } from '../../layout/tokens.js';

/** A log's levels, as a pattern. */
export const LEVEL = '(?:TRACE|DEBUG|INFO|NOTICE|WARN|WARNING|ERROR|FATAL)';

export const NO_DIGIT = scan((bytes, at) => (isDigitAt(bytes, at) ? -1 : at));

const isHex = (byte: number): boolean => isDigit(byte) || ((byte | 0x20) - 0x61) >>> 0 <= 5;
const isHexPair = (bytes: Uint8Array, at: number): boolean =>
  isHex(bytes[at]) && isHex(bytes[at + 1]) && WORD[bytes[at + 2]] === 0;

/** The last three parts of a hardware address such as `12:34:56:78:9a:bc`. */
export const HARDWARE_ADDRESS_END = scan((bytes, at) => {
  const parted = shapeAt(bytes, at + 2) === COLON && shapeAt(bytes, at + 5) === COLON;
  return parted && isHexPair(bytes, at) && isHexPair(bytes, at + 3) && isHexPair(bytes, at + 6) ? at : -1;
});

/**
 * `10.11.12.13` is no time with a fraction, since a fraction in that notation has three digits or more.
 * With three, it is taken for an address only in the private network 10.
 */
export const IP_ADDRESS = scan((bytes, at) => {
  if (shapeAt(bytes, at + 2) !== DOT || shapeAt(bytes, at + 8) !== DOT) return -1;
  const length = skipDigits(bytes, at + 9) - (at + 9);
  if (length === 1 || length === 2) return at;
  if (length !== 3) return -1;
  const unpadded = bytes[at + 3] !== ZERO && bytes[at + 6] !== ZERO && bytes[at + 9] !== ZERO;
  const inNetworkTen = bytes[at] === ZERO + 1 && bytes[at + 1] === ZERO && bytes[at + 9] <= ZERO + 2;
  return unpadded && inNetworkTen ? at : -1;
});

/** A number that is right-aligned at the start of a line, as `uniq -c` writes its counts. */
export const ALIGNED_COUNT = scan((bytes, at) => {
  let start = at;
  while (shapeAt(bytes, start - 1) === SPACE && at - start < 8) start--;
  return at - start >= 5 && bytes[start - 1] === LF ? at : -1;
});

/** Text in another script ends here. */
export const AFTER_IDEOGRAPH = scan((bytes, at) => (shapeAt(bytes, at - 1) >= 0x80 ? at : -1));

/** No word ends here, as a user's name does before the `@` of an address. */
export const AFTER_NO_WORD = scan((bytes, at) => (WORD[bytes[at - 1]] === 1 ? -1 : at));
