// Tests of the bytes around a position, for what tokens cannot say. Each returns the position, or -1.

import {
  BACKSLASH,
  byteSet,
  COLON,
  DOT,
  followsEscape,
  isDigit,
  isDigitAt,
  isLetter,
  isUpper,
  MINUS,
  PLUS,
  QUOTE,
  SPACE,
  skipDigits,
  UNDERSCORE,
  WORD,
} from '../../bytes/ascii.js';
import type { Charset } from '../../bytes/charset.js';
import { shapeAt } from '../../bytes/watched.js';
import { scan } from '../tokens.js';

/** What joins the parts of an address, a version, a path or an identifier. */
const JOINERS = byteSet('.-/@+');
const NEVER_BEFORE_EPOCH = byteSet('_.-/\\+$%');
const NEVER_AFTER_EPOCH = byteSet('_/\\%');
const UPPER_Z = 0x5a;
const INSIDE_ESCAPE = byteSet('[0123456789;:');
const SEVERITIES = byteSet('IWEF');
const MERIDIEM_STARTS = byteSet('apAP');
const MERIDIEM_ENDS = byteSet('mM.');
const [EQUALS, HASH] = Buffer.from('=#');

/** Whether a position follows the letter that glog puts straight before its date: `I0305 14:30:07`, `I240305 14:30:07`. */
export function followsSeverity(bytes: Uint8Array, at: number): boolean {
  if (SEVERITIES[bytes[at - 1]] === 0 || (WORD[bytes[at - 2]] === 1 && !followsEscape(bytes, at - 1))) return false;
  const end = skipDigits(bytes, at);
  return (end - at === 4 || end - at === 6 || end - at === 8) && bytes[end] === SPACE && bytes[end + 3] === COLON;
}

const insideWord = (bytes: Uint8Array, at: number): boolean =>
  WORD[shapeAt(bytes, at - 1)] === 1 && WORD[shapeAt(bytes, at)] === 1;

/** Whether a match may start at a position: not inside a run of letters and digits. The text locator asks this. */
export function isWordStart(bytes: Uint8Array, at: number, charset?: Charset): boolean {
  const isTrailByte = charset?.isTrailByte;
  if (isTrailByte !== undefined) {
    if (isTrailByte(bytes, at)) return false;
    if (isTrailByte(bytes, at - 1)) return true;
  }
  // The common cases are settled right here, since V8 slows down each helper that the fast lane has recorded.
  const before = bytes[at - 1];
  if (WORD[before] === 0 || WORD[bytes[at]] === 0) return true;
  if (isDigit(before)) return false;
  if (INSIDE_ESCAPE[bytes[at - 2]] === 1 && followsEscape(bytes, at)) return true;
  return SEVERITIES[before] === 1 && isDigit(bytes[at]) && followsSeverity(bytes, at);
}

export const WORD_END = scan((bytes, at) => (insideWord(bytes, at) ? -1 : at));

/** Whether a position has the number of a name such as `pm-01`, rather than the end of a range such as `2pm-3pm`. */
function isSerialNumber(bytes: Uint8Array, at: number): boolean {
  const end = skipDigits(bytes, at);
  if (end === at || bytes[end] > SPACE) return false;
  const meridiem = MERIDIEM_STARTS[bytes[end + 1]] === 1 && MERIDIEM_ENDS[bytes[end + 2]] === 1;
  return bytes[end] !== SPACE || !meridiem;
}

/** A short word such as `pm` or `EST` ends here, and is not the start of `pm-utils`, `EST_HOST` or `CAT-123`. */
export const NAME_END = scan((bytes, at) => {
  const next = bytes[at];
  if (next === UNDERSCORE || next === EQUALS || insideWord(bytes, at)) return -1;
  if (JOINERS[next] === 0) return at;
  return isLetter(bytes[at + 1]) || (next === MINUS && isSerialNumber(bytes, at + 1)) ? -1 : at;
});

/** A number ends here, and no address, decimal or time goes on from it. */
export const NUMBER_END = scan((bytes, at) => {
  const next = shapeAt(bytes, at);
  const joined = (JOINERS[next] === 1 || next === COLON) && WORD[shapeAt(bytes, at + 1)] === 1;
  return joined || WORD[next] === 1 || NEVER_AFTER_EPOCH[next] === 1 ? -1 : at;
});

/** A clock's last part ends here: no digit follows, nor a further part that was not understood. */
export const CLOCK_END = scan((bytes, at) => {
  const next = shapeAt(bytes, at);
  return isDigit(next) || ((next === COLON || next === DOT) && isDigitAt(bytes, at + 1)) ? -1 : at;
});

/** The word that starts here is not the tail of a name or an address, as the 12 of `web-12` is. */
export const UNJOINED = scan((bytes, at) => {
  const joined = JOINERS[bytes[at - 1]] === 1 || bytes[at - 1] === UNDERSCORE;
  return joined && WORD[bytes[at - 2]] === 1 ? -1 : at;
});

/** No clock or number leads up to here. */
export const CLOCK_START = scan((bytes, at) => {
  const before = bytes[at - 1];
  return (before === COLON || before === DOT) && isDigit(bytes[at - 2]) ? -1 : at;
});

export const CAPITAL = scan((bytes, at) => (isUpper(shapeAt(bytes, at)) || shapeAt(bytes, at) >= 0x80 ? at : -1));

/** What stands before the numbers of MongoDB's Extended JSON, which no text may replace. */
const MONGO_KEYS = [...['Long', 'Int', 'Double', 'Decimal'].map((type) => `$number${type}":"`), '$timestamp":{"t":'];

/** Whether some text leads up to a position, but for spaces and the backslashes of JSON inside a string. */
function follows(bytes: Uint8Array, position: number, text: string): boolean {
  for (let i = text.length - 1, at = position - 1; i >= 0; at--) {
    const byte = shapeAt(bytes, at);
    if (byte === text.charCodeAt(i)) i--;
    else if (byte !== SPACE && byte !== BACKSLASH) return false;
  }
  return true;
}

/** Around a number that stands alone. A colon may touch it, as in `audit(1709649007.250:42)`. */
export const ALONE_START = scan((bytes, at, charset) => {
  if (!isDigit(bytes[at])) return -1;
  const before = bytes[at - 1];
  if ((before === QUOTE || before === COLON) && MONGO_KEYS.some((key) => follows(bytes, at, key))) return -1;
  const joined = NEVER_BEFORE_EPOCH[before] === 1 || (JOINERS[before] === 1 && WORD[bytes[at - 2]] === 1);
  // The history of tcsh has `#+1709649007`.
  return !joined || (before === PLUS && bytes[at - 2] === HASH) || charset.isTrailByte?.(bytes, at - 1) ? at : -1;
});

export const ALONE_END = scan((bytes, at) => {
  const next = bytes[at];
  return NEVER_AFTER_EPOCH[next] === 1 || (JOINERS[next] === 1 && WORD[bytes[at + 1]] === 1) ? -1 : at;
});

/** Three, six or nine digits follow the separator here, and they do not start an address. */
export const FRACTION_IN_THREES = scan((bytes, at) => {
  const end = skipDigits(bytes, at + 1);
  const count = end - at - 1;
  return (count === 3 || count === 6 || count === 9) && !(bytes[end] === DOT && isDigit(bytes[end + 1])) ? at : -1;
});

/** Digits follow the separator here, and straight after them comes `Z` or an offset, which shows them for a fraction. */
export const FRACTION_BEFORE_ZONE = scan((bytes, at) => {
  const end = skipDigits(bytes, at + 1);
  if (bytes[end] === UPPER_Z) return WORD[bytes[end + 1]] === 0 ? at : -1;
  const length = bytes[end] === PLUS || bytes[end] === MINUS ? skipDigits(bytes, end + 1) - (end + 1) : 0;
  return length === 4 || (length === 2 && bytes[end + 3] === COLON) ? at : -1;
});
