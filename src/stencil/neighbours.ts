// In free text, whether bytes are a stamp also depends on what stands beside them: a weekday before, a zone after.
// A run therefore takes a stamp only in surroundings that the plans have seen and found to change nothing.
// These rules say how many bytes that has to cover, so that what lies beyond them cannot matter either.
// A grammar that learns to look further must be matched here, with a case in this folder's test.
import { type ByteSet, WORD } from '../bytes/ascii.js';
import type { Anchors } from '../plan/anchors.js';

/** A stamp on its line. */
export interface Placed {
  readonly bytes: Buffer;
  readonly lineStart: number;
  /** The position of the line's LF. */
  readonly lineEnd: number;
  readonly start: number;
  readonly end: number;
  /** The line's first anchor. */
  readonly anchor: number;
}

const WIDE = 8;
/** After these, the parsers' tests look one byte further back. */
const JOINS = /[\w.\-/@+:]/;

/** Whether `width` bytes before the stamp rule out a match that starts earlier. */
function settlesLeft({ bytes, lineStart, start, anchor }: Placed, anchors: Anchors, width: number): boolean {
  if (start - lineStart < width) return true;
  const before = bytes.toString('latin1', start - width, start);
  // A letter that touches the stamp ends a colour escape or is glog's, and is told as such from further back.
  if (WORD[bytes[start - 1]] === 1) return before.includes('\x1b');
  const parts = (character: string): boolean =>
    !JOINS.test(character) && anchors.alphabet[character.charCodeAt(0)] === 0;
  if ([...before].some(parts)) return true;
  // A grammar may put one word before a date, such as a weekday or a day; before a clock, a whole date.
  if (anchors.flexible)
    return width === WIDE && anchor - start > 2 && /^.+[^\w\x80-\xff]\w+[ ,:=-]{1,2}$/s.test(before);
  // A layout that has had all its words by the anchor cannot start a word sooner.
  const words = bytes.toString('latin1', start, anchor + 1).match(/[a-z\d]+/gi)?.length;
  return !JOINS.test(before[width - 1]) && words === anchors.words && isSubset(anchors.first, WORD);
}

const isSubset = (some: ByteSet, all: ByteSet): boolean => some.every((member, byte) => member <= all[byte]);

/** Nothing that can continue a stamp starts with one of these. */
const CLOSED = /^[\])}>"'|;\r]/;
/** A layout may go on with a fraction, more of an offset, or a comment on it; two bytes rule those out. */
const PAST_LAYOUT = /^(?![,.:+-]\d| [ +(-])[^\w\x80-\xff][^\x80-\xff]/;
/** A grammar may go on with a zone, a year or PM, and decides on one word or mark and the two bytes after it. */
const PAST_GRAMMAR = /^[,:]?[ \t]{0,2}\[?(?:[a-z]{4}|\w+[^\w/:\x80-\xff].|[^\w\s+([\x80-\xff-]\D|- )/s;
/** Unless the word may be a zone or a fraction that a year or an offset follows, or the first of a zone's long name. */
const OPEN_ZONE = /^\W*(?:[A-Z]+T\b|UTC|\d+[+-]|[a-z]{3,4} \d|[A-Z]\w*[a-z]\w*\.? ?(?:[A-Z]|$)|[A-Z]\.)/;

/** Whether `width` bytes after the stamp rule out a longer match. */
function settlesRight({ bytes, lineEnd, end }: Placed, { flexible }: Anchors, width: number): boolean {
  const after = bytes.toString('latin1', end, Math.min(end + width, lineEnd));
  if (after.length < width || CLOSED.test(after)) return true;
  return flexible ? PAST_GRAMMAR.test(after) && !OPEN_ZONE.test(after) : PAST_LAYOUT.test(after);
}

export interface Widths {
  readonly left: number;
  readonly right: number;
}

/** The fewer bytes the surroundings take, the more lines share them. */
export function chooseWidths(placed: Placed, anchors: Anchors, steady: boolean): Widths {
  return {
    left: !steady && settlesLeft(placed, anchors, 1) ? 1 : WIDE,
    right: settlesRight(placed, anchors, 1) ? 1 : anchors.flexible ? WIDE : 2,
  };
}

export function areSettled(placed: Placed, anchors: Anchors, steady: boolean, { left, right }: Widths): boolean {
  // A steady place is found from the start of the line, so all of that has to be the same.
  return (
    (steady ? placed.start - placed.lineStart < left : settlesLeft(placed, anchors, left)) &&
    settlesRight(placed, anchors, right)
  );
}
