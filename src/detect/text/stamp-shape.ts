// The shape of a stamp that has a date and a time: its runs of digits, and what parts them. The grammar of a doubtful
// form takes in far more than one log writes, so away from a steady place it is only tried on that log's own shapes.
//
// In a shape, `0` is a digit, `9` is one or two, `Y` is two or four, `a` is a word, a space is any number of spaces,
// and `~` is the usual gap before a clock. Anything else stands for itself.

import {
  byteSet,
  COMMA,
  DOT,
  hasBytesAt,
  isDigit,
  isDigitAt,
  isLetter,
  SPACE,
  skipDigits,
  ZERO,
} from '../../bytes/ascii.js';
import { skipInvisible, visible } from '../../bytes/invisible.js';
import type { Probe } from '../../bytes/patterns.js';
import { shapeAt } from '../../bytes/watched.js';
import type { Anchors } from '../../plan/read/anchors.js';

const ANY_DIGIT = '0'.charCodeAt(0);
const SHORT_NUMBER = '9'.charCodeAt(0);
const YEAR = 'Y'.charCodeAt(0);
const ANY_WORD = 'a'.charCodeAt(0);
const GAP = '~'.charCodeAt(0);
const GAP_WORDS = ['at ', '- '].map((word) => Buffer.from(word));
const LONGEST_WEEKDAY = 24;

const DATE_WITH_YEAR = /^\d\d?([-/]|\. *)\d\d?\1(?:\d{4}|\d\d)(?!\d)/;
const DATE_WITHOUT_YEAR = /^\d\d?[-/.]\d\d?/;
const USUAL_GAP = /^,? +(?:at |- )?(?=\d)/;
/** A shape ends once it has this many numbers or digits, so that it leaves out a fraction and a zone. */
const MOST_NUMBERS = 5;
const MOST_DIGITS = 12;

/** The shape of a stamp's text, as Latin-1. A weekday before it is left out. */
export function shapeOf(text: string): string {
  const stamp = visible(text).replace(/^\D+/, '');
  const dated = DATE_WITH_YEAR.exec(stamp);
  if (dated) {
    const mark = dated[1].replace(/ +/, ' ');
    const rest = stamp.slice(dated[0].length);
    const [, gap = '', clock = ''] = /^(\D*)(\d+\D*\d{0,2})/.exec(rest) ?? [];
    return `9${mark}9${mark}Y${USUAL_GAP.test(rest) ? '~' : outline(gap)}${outline(clock)}`;
  }
  let kept = '';
  let digits = 0;
  for (const part of (stamp.match(/\D*\d+/g) ?? []).slice(0, MOST_NUMBERS)) {
    if (digits >= MOST_DIGITS || /\/\d{6}$/.test(kept)) break;
    kept += part;
    digits += Math.max(part.replace(/\D/g, '').length, 2);
  }
  // A month and a day alone look like many other things, so they have to be padded as the log pads them.
  const date = DATE_WITHOUT_YEAR.exec(kept)?.[0] ?? '';
  return date.replace(/\d/g, '0') + outline(kept.slice(date.length));
}

function outline(text: string): string {
  return text
    .replace(/[A-Za-z]+/g, 'a')
    .replace(/ +/g, ' ')
    .replace(/\d+/g, (digits) => (digits.length <= 2 ? '9' : '0'.repeat(digits.length)));
}

/** Whether a shape has a year and a clock with a colon, or is Chromium's. Little else looks like that. */
export const isDistinctive = (shape: string): boolean =>
  (/Y|^0{8}|^0000\W9/.test(shape) && shape.includes('9:9')) || shape === '0000/000000';

/** Where the figures of a stamp that starts at a position would begin: there, or after a weekday. Else -1. */
export function findFigures(bytes: Uint8Array, start: number): number {
  let at = start;
  while ((isLetter(shapeAt(bytes, at)) || shapeAt(bytes, at) >= 0x80) && at - start < LONGEST_WEEKDAY) at++;
  if (at > start) {
    if (shapeAt(bytes, at) === DOT) at++;
    if (shapeAt(bytes, at) === COMMA) at++;
    if (shapeAt(bytes, at) !== SPACE) return -1;
    at = skipPadding(bytes, at);
  }
  return isDigitAt(bytes, at) ? at : -1;
}

const JOINS_FIGURES = byteSet('./-:');
/** A line number from `grep`, or the first half of a range, may touch a stamp that has a year. */
const JOINS_DISTINCTIVE = byteSet('./');

export class ShapeTest {
  private readonly codes: Uint8Array;
  private readonly joiners: Uint8Array;

  constructor(shape: string) {
    this.codes = Buffer.from(shape, 'latin1');
    this.joiners = isDistinctive(shape) ? JOINS_DISTINCTIVE : JOINS_FIGURES;
  }

  /** Where the shape ends if it starts at a position, and is not the tail of a longer figure. Else -1. */
  match(bytes: Uint8Array, start: number): number {
    const { codes } = this;
    let at = start;
    for (let i = 0; i < codes.length && at >= 0; i++) at = step(codes[i], bytes, skipInvisible(bytes, at));
    return at >= 0 && this.joiners[bytes[start - 1]] === 1 && isDigit(bytes[start - 2]) ? -1 : at;
  }
}

function step(code: number, bytes: Uint8Array, at: number): number {
  switch (code) {
    case ANY_DIGIT:
      return isDigitAt(bytes, at) ? at + 1 : -1;
    case SHORT_NUMBER:
      if (!isDigitAt(bytes, at)) return -1;
      return isDigitAt(bytes, at + 1) ? at + 2 : at + 1;
    case YEAR: {
      const end = skipDigits(bytes, at);
      return end - at === 2 || end - at === 4 ? end : -1;
    }
    case ANY_WORD:
      return isLetter(shapeAt(bytes, at)) ? skipLetters(bytes, at) : -1;
    case SPACE:
      return shapeAt(bytes, at) === SPACE ? skipPadding(bytes, at) : -1;
    case GAP:
      return skipGap(bytes, at);
    default:
      return shapeAt(bytes, at) === code ? at + 1 : -1;
  }
}

function skipPadding(bytes: Uint8Array, from: number): number {
  let at = from;
  while (shapeAt(bytes, at) === SPACE) at++;
  return at;
}

function skipLetters(bytes: Uint8Array, from: number): number {
  let at = from;
  while (isLetter(shapeAt(bytes, at))) at++;
  return at;
}

function skipGap(bytes: Uint8Array, from: number): number {
  const start = shapeAt(bytes, from) === COMMA ? from + 1 : from;
  if (shapeAt(bytes, start) !== SPACE) return -1;
  const at = skipPadding(bytes, start);
  if (isDigitAt(bytes, at)) return at;
  return at + (GAP_WORDS.find((word) => hasBytesAt(bytes, at, word))?.length ?? 0);
}

const digitAt = (offset: number): Probe => ({ offset, value: ZERO, mask: 0xf0 });

/**
 * What has to be added to the `usual` anchors to find stamps of some shapes, if anything. Those go by the colon in a
 * clock, so a clock that has none is found by the mark before it.
 */
export function anchorsFor(shapes: readonly string[], usual: Anchors): Anchors | undefined {
  const marks = new Set(shapes.flatMap((shape) => (shape.includes('9:9') ? [] : markBeforeClock(shape))));
  // In `2024-03-05|14:30`, the walk back from the clock has to pass the bar.
  const alphabet = byteSet(shapes.join('').replaceAll('~', ''));
  if (marks.size === 0)
    return alphabet.some((has, byte) => has > usual.alphabet[byte]) ? { ...usual, alphabet } : undefined;
  const isMark = byteSet(marks);
  return {
    ...usual,
    alphabet,
    patterns: [...marks].map((value) => [digitAt(0), { offset: 1, value, mask: 0xff }, digitAt(2), digitAt(3)]),
    // Both `143007` and `14-30` have digits in their fourth and fifth places.
    screen: (bytes, at) => isMark[bytes[at + 1]] === 1 && isDigit(bytes[at + 5]) && isDigit(bytes[at + 6]),
  };
}

/** The byte between the date and the clock of `000000 000000`, `0000-9-9_9-9` or `9.9.Y~9.9`. */
function markBeforeClock(shape: string): number[] {
  const mark = /[09Y]([^09Y])(?:0{6}|9\W9)$/.exec(shape)?.[1];
  return mark === undefined ? [] : [({ '~': ' ', a: 'T' }[mark] ?? mark).charCodeAt(0)];
}
