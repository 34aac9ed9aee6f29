// Keeps a result, which holds whatever text the user's layout has, a single value in CSV or JSON.
// Each function works in place on the end of a buffer, from `from` on.
import { BACKSLASH, byteSet, CR, LF, QUOTE } from '../bytes/ascii.js';
import type { ByteBuffer } from '../bytes/byte-buffer.js';

const QUOTES = byteSet([QUOTE]);
const JSON_SPECIALS = byteSet([...Array(0x20).keys(), QUOTE, BACKSLASH]);

/** The bytes that a CSV cell can only hold inside quotes. */
export function csvSpecials(delimiter: number): Uint8Array {
  return byteSet([delimiter, QUOTE, CR, LF]);
}

function rewrite(text: ByteBuffer, from: number, change: (old: string) => string): void {
  text.appendAscii(change(text.take(from).toString('latin1')));
}

export function doubleQuotes(text: ByteBuffer, from: number): void {
  if (text.holdsAny(from, QUOTES)) rewrite(text, from, (old) => old.replaceAll('"', '""'));
}

export function surroundWithQuotes(text: ByteBuffer, from: number): void {
  text.reserve(2);
  const { bytes, length } = text;
  for (let at = length; at > from; at--) bytes[at] = bytes[at - 1];
  bytes[from] = QUOTE;
  bytes[length + 1] = QUOTE;
  text.length = length + 2;
}

export function escapeJson(text: ByteBuffer, from: number): void {
  if (text.holdsAny(from, JSON_SPECIALS)) rewrite(text, from, (old) => JSON.stringify(old).slice(1, -1));
}

export function quoteJson(text: ByteBuffer, from: number): void {
  escapeJson(text, from);
  surroundWithQuotes(text, from);
}
