// Keeps a result, which holds whatever text the user's layout has, a single value in CSV or JSON.
// Each function that takes `text` works in place on the end of that buffer, from `from` on.
import { BACKSLASH, type ByteSet, byteSet, CR, DIGITS, LETTERS, LF, QUOTE } from '../../bytes/ascii.js';
import type { ByteBuffer } from '../../bytes/byte-buffer.js';
import type { Token } from '../../layout/tokens.js';
import type { OutputSettings } from '../../value/settings.js';

const QUOTES = byteSet([QUOTE]);

/** The bytes that a JSON string can only hold escaped. */
export const JSON_SPECIALS = byteSet([...Array(0x20).keys(), QUOTE, BACKSLASH]);

/** The bytes that a CSV cell can only hold inside quotes. */
export function csvSpecials(delimiter: number): ByteSet {
  return byteSet([delimiter, QUOTE, CR, LF]);
}

/** Whether the output can write any of these bytes. Most cannot, and then no result has to be searched for them. */
export function mayWrite({ layout, same }: OutputSettings, specials: ByteSet): boolean {
  if (same) return true;
  return (layout?.tokens ?? []).some((token) => {
    const alphabet = alphabetOf(token);
    return alphabet === undefined || Buffer.from(alphabet).some((byte) => specials[byte] === 1);
  });
}

/** Every character that a token can write, or nothing if that depends on a locale or a zone. */
function alphabetOf(token: Token): string | undefined {
  switch (token.kind) {
    case 'literal':
      return token.text;
    case 'fraction':
      return DIGITS + token.separator;
    case 'number':
    case 'offset':
    case 'epoch':
      return `${DIGITS}${LETTERS}+-:. `;
    default:
      return undefined;
  }
}

/** Makes a range the end of `text`, by a copy unless it is already. Returns where it starts then. */
export function copyToEnd(text: ByteBuffer, from: number, to: number): number {
  if (to === text.length) return from;
  const start = text.length;
  text.append(text.bytes.subarray(from, to));
  return start;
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

/** Makes a whole cell, with quotes only if it needs them. */
export function quoteCsv(text: ByteBuffer, from: number, specials: ByteSet): void {
  if (!text.holdsAny(from, specials)) return;
  doubleQuotes(text, from);
  surroundWithQuotes(text, from);
}

export function escapeJson(text: ByteBuffer, from: number): void {
  if (text.holdsAny(from, JSON_SPECIALS)) rewrite(text, from, (old) => JSON.stringify(old).slice(1, -1));
}

export function quoteJson(text: ByteBuffer, from: number): void {
  escapeJson(text, from);
  surroundWithQuotes(text, from);
}
