// What a terminal or an editor does not show, and so may stand inside a stamp: colour escapes and direction marks.

import { byteSet, ESCAPE, isEscapeParameter, LONGEST_ESCAPE, OPEN_BRACKET, skipEscape, skipSpaces } from './ascii.js';
import { shapeAt } from './watched.js';

/** The bytes that a direction mark can start with in UTF-8, and all the bytes of any. */
export const DIRECTION_STARTS = [0xe2, 0xd8];
export const DIRECTION_BYTES = [
  ...Buffer.from('\u200e\u200f\u061c\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069'),
];
export const INVISIBLE_START_BYTES = [ESCAPE, ...DIRECTION_STARTS];
export const INVISIBLE_STARTS = byteSet(INVISIBLE_START_BYTES);

/** The length of the direction mark, embedding or isolate at a position, or 0. */
function markAt(bytes: Uint8Array, at: number): number {
  if (shapeAt(bytes, at) === 0xd8) return bytes[at + 1] === 0x9c ? 2 : 0;
  if (shapeAt(bytes, at) !== 0xe2) return 0;
  const tail = (bytes[at + 1] << 8) | bytes[at + 2];
  const isMark = tail === 0x808e || tail === 0x808f || (tail >= 0x80aa && tail <= 0x80ae);
  return isMark || (tail >= 0x81a6 && tail <= 0x81a9) ? 3 : 0;
}

export function skipDirectionMarks(bytes: Uint8Array, from: number): number {
  let at = from;
  for (let length = markAt(bytes, at); length > 0; length = markAt(bytes, at)) at += length;
  return at;
}

export function skipInvisible(bytes: Uint8Array, from: number): number {
  for (let at = from; ; ) {
    const next = skipEscape(bytes, skipDirectionMarks(bytes, at));
    if (next === at) return at;
    at = next;
  }
}

/** Goes on through a run of spaces that an escape has broken, as the colour of a padded number does. */
export function skipColouredSpaces(bytes: Uint8Array, from: number): number {
  if (shapeAt(bytes, from) !== ESCAPE) return from;
  const next = skipInvisible(bytes, from);
  const end = skipSpaces(bytes, next);
  return end > next ? end : from;
}

/** The start of the escape whose bracket or parameters have the byte at a position, or -1. */
export function escapeAround(bytes: Uint8Array, position: number): number {
  let at = position;
  while (isEscapeParameter(bytes[at]) && position - at < LONGEST_ESCAPE) at--;
  return bytes[at] === OPEN_BRACKET && bytes[at - 1] === ESCAPE ? at - 1 : -1;
}

/** The ranges of the escapes in `start..end`. What replaces that text must keep them, or its colour would run on. */
export function escapesIn(bytes: Uint8Array, start: number, end: number): [start: number, end: number][] {
  const ranges: [number, number][] = [];
  for (let at = start; at < end; at++) {
    const stop = skipEscape(bytes, at);
    if (stop > at) ranges.push([at, stop]);
  }
  return ranges;
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour starts with one
const COLOUR = /\x1b\[[\d;:]*[A-Za-z]/;
const DIRECTION_MARK = /[\u200e\u200f\u061c\u202a-\u202e\u2066-\u2069]/;
/** The same marks in UTF-8 that was read as Latin-1. */
const MARK_AS_LATIN1 = /\xe2\x80[\x8e\x8f\xaa-\xae]|\xe2\x81[\xa6-\xa9]|\xd8\x9c/;
const INVISIBLE = new RegExp([COLOUR, DIRECTION_MARK, MARK_AS_LATIN1].map(({ source }) => source).join('|'), 'g');

/** A text as a terminal shows it, without its colour escapes and direction marks. */
export const visible = (text: string): string => text.replace(INVISIBLE, '');
