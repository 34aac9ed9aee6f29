import { byteSet } from '../bytes/ascii.js';
import { isZeroDate } from '../layout/standards/zero-date.js';

const BLANKS = ['null', 'na', 'n/a', '-', '\\n', 'infinity', '-infinity', '+infinity'].map((word) => Buffer.from(word));
const LONGEST = 9;
const STARTS = byteSet('nNiI+-\\');

const lowerCase = (byte: number): number => (byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte);

/** Whether a cell or a field says that it has no value: it is empty, `NULL`, `NA`, `N/A`, `-`, `\N`, an infinity or `0000-00-00`. */
export function isBlankValue(bytes: Uint8Array, start: number, end: number): boolean {
  const length = end - start;
  if (length > LONGEST) return isZeroDate(bytes, start, end);
  return length === 0 || (STARTS[bytes[start]] === 1 && isBlankWord(bytes, start, length));
}

export const isBlankText = (text: string): boolean =>
  (text.length <= LONGEST || text[0] === '0') && isBlankValue(Buffer.from(text), 0, Buffer.byteLength(text));

function isBlankWord(bytes: Uint8Array, start: number, length: number): boolean {
  for (const word of BLANKS) {
    if (word.length !== length) continue;
    let same = 0;
    while (same < length && lowerCase(bytes[start + same]) === word[same]) same++;
    if (same === length) return true;
  }
  return false;
}
