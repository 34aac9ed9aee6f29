// A place that is the same on every line of a log: its nth field, or what follows a label such as `ts=`.
import { byteSet, DIGITS, hasBytesAt, isBlank, LETTERS } from '../bytes/ascii.js';
import { skipInvisible } from '../bytes/invisible.js';
import { followsSeverity } from '../layout/surroundings.js';

/** A field's number from 0, or a label's text. */
export type SteadyPlace = number | string;

const SEPARATORS = byteSet(' \t,;|');
const OPENERS = byteSet('[(<{"\'*#@');
const LABEL_BYTES = byteSet(`${DIGITS}${LETTERS}_.@-`);
const LABEL = /(?<![\w.@-])[A-Za-z_@][\w.@-]{0,40}"? ?[=:(]/g;

/** The labels in a line. */
export function labelsIn(line: string): string[] {
  return [...new Set(line.match(LABEL))];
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

/** Skips what may stand straight before a stamp: brackets, quotes, padding, colours and glog's letter. */
function skipOpening(bytes: Uint8Array, from: number, end: number): number {
  let at = from;
  while (at < end) {
    const byte = bytes[at];
    const next = OPENERS[byte] === 1 || isBlank(byte) ? at + 1 : skipInvisible(bytes, at);
    if (next === at) return followsSeverity(bytes, at + 1) ? at + 1 : at;
    at = next;
  }
  return -1;
}
