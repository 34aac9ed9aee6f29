// A place that is the same on every line of a log: its nth field, or what follows a label such as `ts=`.
import {
  byteSet,
  CR,
  DIGITS,
  followsEscape,
  hasBytesAt,
  isBlank,
  LETTERS,
  LF,
  OPEN_BRACKET,
  PLUS,
} from '../bytes/ascii.js';
import { skipInvisible } from '../bytes/invisible.js';
import { followsSeverity } from '../layout/reading/surroundings.js';

/** A field's number from 0, or a label's text. */
export type SteadyPlace = number | string;

export const FIELD_SEPARATORS = ' \t,;|';
const SEPARATORS = byteSet(FIELD_SEPARATORS);
const OPENERS = byteSet('[(<{"\'*#@');
const HASH = '#'.charCodeAt(0);
const MOST_OPENERS = 6;
const LABEL_BYTES = byteSet(`${DIGITS}${LETTERS}_.@-`);
const LABEL = /(?<![\w.@-])[A-Za-z_@][\w.@-]{0,40}"? ?[=:(]/g;

/** The first `fields` fields of a line and then its labels, each with its position. `line` is the line as Latin-1. */
export function* placesIn(
  bytes: Uint8Array,
  start: number,
  end: number,
  line: string,
  fields: number,
): Generator<[place: SteadyPlace, at: number]> {
  for (let field = 0, from = start; field < fields; field++) {
    while (SEPARATORS[bytes[from]] === 1) from++;
    const at = skipOpening(bytes, from, end);
    if (at < 0) break;
    yield [field, at];
    while (from < end && SEPARATORS[bytes[from]] === 0) from++;
  }
  const seen = new Set<string>();
  for (const { 0: label, index } of line.matchAll(LABEL)) {
    const at = seen.has(label) ? -1 : skipOpening(bytes, start + index + label.length, end);
    seen.add(label);
    if (at >= 0) yield [label, at];
  }
}

/** Whether nothing stands before a position on its line but brackets, quotes, colours and glog's letter. */
export function opensLine(bytes: Uint8Array, position: number): boolean {
  let at = followsSeverity(bytes, position) ? position - 1 : position;
  for (let left = MOST_OPENERS; left > 0; left--) {
    const byte = bytes[at - 1];
    if (byte === LF || byte === CR) return true;
    if (OPENERS[byte] === 1) at--;
    else if (!followsEscape(bytes, at)) return false;
    else {
      while (bytes[at - 1] !== OPEN_BRACKET) at--;
      at -= 2;
    }
  }
  return false;
}

/** Returns a function that gives the position of the place in a line, or -1. */
export function steadyFinder(place: SteadyPlace): (bytes: Uint8Array, start: number, end: number) => number {
  if (typeof place === 'number') return (bytes, start, end) => findField(bytes, start, end, place);
  const label = Buffer.from(place, 'latin1');
  return (bytes, start, end) => {
    for (let at = start; at < end; at++) {
      if (bytes[at] !== label[0] || LABEL_BYTES[bytes[at - 1]] === 1 || !hasBytesAt(bytes, at, label)) continue;
      return skipOpening(bytes, at + label.length, end);
    }
    return -1;
  };
}

export function findField(bytes: Uint8Array, start: number, end: number, field: number): number {
  let at = start;
  for (let left = field; ; left--) {
    while (SEPARATORS[bytes[at]] === 1) at++;
    if (left === 0 || at >= end) return skipOpening(bytes, at, end);
    while (at < end && SEPARATORS[bytes[at]] === 0) at++;
  }
}

/** Skips what may stand straight before a stamp: brackets, quotes, padding, colours, tcsh's `#+` and glog's letter. */
function skipOpening(bytes: Uint8Array, from: number, end: number): number {
  let at = from;
  while (at < end) {
    const byte = bytes[at];
    const opens = OPENERS[byte] === 1 || (byte === PLUS && bytes[at - 1] === HASH);
    const next = opens || isBlank(byte) ? at + 1 : skipInvisible(bytes, at);
    if (next === at) return followsSeverity(bytes, at + 1) ? at + 1 : at;
    at = next;
  }
  return -1;
}
