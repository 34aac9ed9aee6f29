// A date and a time in two fields of a line are one stamp. The match says where the gap is, so that it can stay.

import { byteSet, COLON, isDigit, isDigitAt, SEMICOLON, SPACE, skipDigits } from '../../bytes/ascii.js';
import { skipInvisible } from '../../bytes/invisible.js';
import { shapeAt } from '../../bytes/watched.js';
import type { Token } from '../../layout/tokens.js';
import { Has } from '../../plan/fields.js';
import { fieldScan } from '../../plan/read/field-scan.js';

const QUOTES = byteSet('"\'');
const BARS = byteSet(';|');
const SEPARATORS = byteSet('\t,;');

function gap(skip: (bytes: Uint8Array, at: number) => number, first: string): Token {
  return fieldScan(
    (bytes, at, _, fields) => {
      const end = skip(bytes, at);
      if (end < 0) return -1;
      fields.gapStart = at;
      fields.gapEnd = end;
      fields.has |= Has.GAP;
      return end;
    },
    first,
    'gap',
  );
}

/** Whether a clock with colons starts at a position, and is not the key of a JSON member. */
function startsClock(bytes: Uint8Array, at: number): boolean {
  const colon = skipDigits(bytes, skipInvisible(bytes, at));
  if (shapeAt(bytes, colon) !== COLON || !isDigitAt(bytes, colon + 1)) return false;
  let end = colon;
  while (isDigitAt(bytes, end) || shapeAt(bytes, end) === COLON) end++;
  return !(QUOTES[bytes[end]] === 1 && bytes[end + 1] === COLON);
}

/** A tab, a bare comma or a semicolon; or quotes, with one of those or a space between them. */
export const FIELD_GAP = gap((bytes, start) => {
  const closes = QUOTES[bytes[start]];
  let at = start + closes;
  const separator = bytes[at];
  if (SEPARATORS[separator] === 0 && separator !== SPACE) return -1;
  at += closes === 1 && shapeAt(bytes, at + 1) === SPACE ? 2 : 1;
  const opens = QUOTES[shapeAt(bytes, at)];
  if (closes + opens === 0 && separator !== SEMICOLON) return separator === SPACE ? -1 : at;
  // The search for stamps crosses these only after a digit: see `bridgeStart`.
  return isDigit(bytes[start - 1]) && startsClock(bytes, at + opens) ? at + opens : -1;
}, '\t,; "\'');

/** A bar, or a semicolon with spaces around it, which may as well part two things that have nothing to do with each other. */
export const SPACED_GAP = gap((bytes, start) => {
  let at = start;
  while (bytes[at] === SPACE) at++;
  if (BARS[bytes[at++]] === 0) return -1;
  while (shapeAt(bytes, at) === SPACE) at++;
  return at;
}, ';| ');
