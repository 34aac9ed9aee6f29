// Brackets, quotes and semicolons mostly stand before a stamp, so a walk back from an anchor stops at them.
// These are the three cases in which they stand inside one.
import { byteSet, ESCAPE, isDigit, OPEN_BRACKET, QUOTE, SEMICOLON } from '../../bytes/ascii.js';
import { escapeAround } from '../../bytes/invisible.js';

const GAP_BYTES = byteSet('\t,; "\'');
const LONGEST_GAP = '", "'.length;
const PARENTHESES = byteSet('()');
const OPEN_PARENTHESIS = '('.charCodeAt(0);

/**
 * For a byte outside the alphabet of some anchors: the start of the colour escape, of the weekday such as `(火)`, or
 * of the gap between a date and a time, that it is part of. -1 if it is part of none, so that no match starts before it.
 */
export function bridgeStart(bytes: Uint8Array, position: number): number {
  const byte = bytes[position];
  if (byte === ESCAPE) return escapeAround(bytes, position + 1);
  if (byte === OPEN_BRACKET) return escapeAround(bytes, position);
  if (PARENTHESES[byte] === 1) return enclosesIdeograph(bytes, position) ? position : -1;
  if (byte !== QUOTE && byte !== SEMICOLON) return -1;
  const escapeStart = byte === SEMICOLON ? escapeAround(bytes, position) : -1;
  if (escapeStart >= 0) return escapeStart;
  let at = position;
  while (position - at < LONGEST_GAP - 1 && GAP_BYTES[bytes[at - 1]] === 1) at--;
  return isDigit(bytes[at - 1]) ? at : -1;
}

/** Whether the character on the inner side of a parenthesis is not ASCII. In Shift JIS, its second byte may be. */
function enclosesIdeograph(bytes: Uint8Array, at: number): boolean {
  return bytes[at] === OPEN_PARENTHESIS ? bytes[at + 1] >= 0x80 : bytes[at - 1] >= 0x80 || bytes[at - 2] >= 0x80;
}
