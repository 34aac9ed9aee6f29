// Reads what stands on either side of a stamp in text: the punctuation next to it, and the words behind that.
import { Cache } from '../../base/cache.js';
import {
  byteSet,
  COLON,
  COMMA,
  CR,
  ESCAPE,
  followsEscape,
  isDigitAt,
  isLetter,
  LF,
  latin1,
  MINUS,
  SPACE,
  skipEscape,
  ZERO,
} from '../../bytes/ascii.js';
import type { Charset } from '../../bytes/charset.js';
import { visible } from '../../bytes/invisible.js';
import { shapeAt, shapeText } from '../../bytes/watched.js';
import { opensLongDayPeriod } from '../../layout/locale/day-periods.js';
import { type Fields, Has, ZONED } from '../../plan/fields.js';
import { mayOpenName } from '../../time/zone/words.js';
import { LETTER, type Manner, type Neighbour, neighbourIn } from './neighbour.js';

export type Side = 'before' | 'after';

const LONGEST_GAP = 8;
/** Enough for the longest name of a zone, in a script that takes three bytes for a letter. */
const LONGEST_PHRASE = 160;
/** Punctuation, but not what starts an offset or an escaped sign. */
const PARTING = byteSet(' \t!"#$\'()*,-./:;<=>?@[]^_`{|}~');
const [CLOSERS, SIGNS, BLANKS] = [')]', '+-', ' \t_'].map((marks) => byteSet(marks));
const UPPER_M = 0x4d;
const TEMPLATE = Has.YEAR | Has.DAY | Has.WEEKDAY | Has.SECOND | Has.FRACTION | Has.MERIDIEM | ZONED;

export const endsLine = (byte: number): boolean => byte === LF || byte === CR || byte === 0;

/** Stamps with the same parts, after the same byte, are taken to come from one template. */
export const templateOf = (bytes: Uint8Array, start: number, has: number): number =>
  ((has & TEMPLATE) << 8) | shapeAt(bytes, start - 1);

/** Whether the gap after a stamp takes in the byte at a position. */
export function continuesGap(bytes: Uint8Array, at: number): boolean {
  const byte = shapeAt(bytes, at);
  return byte === ESCAPE || endsLine(byte) || (PARTING[byte] === 1 && !(byte === MINUS && isDigitAt(bytes, at + 1)));
}

/** The punctuation and colours from a stamp's edge to the next word, in Latin-1. A line's end is part of it. */
export function gapAt(bytes: Uint8Array, edge: number, side: Side): string {
  let at = edge;
  for (let left = LONGEST_GAP; left > 0; left--) {
    if (side === 'after') {
      if ((at > edge && endsLine(bytes[at - 1])) || !continuesGap(bytes, at)) break;
      at = Math.max(skipEscape(bytes, at), at + 1);
    } else if (followsEscape(bytes, at)) {
      while (bytes[--at] !== ESCAPE);
    } else if (PARTING[shapeAt(bytes, at - 1)] === 1) at--;
    else break;
  }
  return side === 'after' ? latin1(bytes, edge, at) : latin1(bytes, at, edge);
}

/** A word that the grammar has read at a stamp's end, and that may be no part of it: `CAT`, `PM`, `(+12)`. */
export interface LastWord {
  /** Where the stamp would end without it. */
  readonly edge: number;
  readonly start: number;
  readonly end: number;
  /** What it has added to the fields. */
  readonly bit: number;
}

export function lastWordOf(bytes: Uint8Array, stampEnd: number, has: number): LastWord | undefined {
  if ((has & (ZONED | Has.MERIDIEM)) === 0) return undefined;
  const brackets = CLOSERS[shapeAt(bytes, stampEnd - 1)];
  const end = stampEnd - brackets;
  let start = end;
  while (end - start < 6 && isLetter(shapeAt(bytes, start - 1))) start--;
  const isNumber = start === end;
  if (isNumber) {
    while (end - start < 4 && isDigitAt(bytes, start - 1)) start--;
    // No amount is written like `+0100`.
    if (SIGNS[shapeAt(bytes, --start)] === 0 || (end - start === 5 && bytes[start + 1] === ZERO)) return undefined;
  }
  const edge = start - brackets - 1;
  const before = shapeAt(bytes, edge - 1);
  if (end - start < 2 || BLANKS[shapeAt(bytes, edge)] === 0 || !(before === ZERO || (before & ~0x20) === UPPER_M))
    return undefined;
  const bit = isNumber ? Has.OFFSET : (has & Has.ZONE) !== 0 ? Has.ZONE : Has.MERIDIEM;
  return (has & bit) === 0 ? undefined : { edge, start, end, bit };
}

/** Where the comma of `14:30:07,250,` is, which may part two fields and start no fraction. Else -1. */
export function commaBeforeField(bytes: Uint8Array, end: number, has: number): number {
  if ((has & (Has.FRACTION | ZONED)) !== Has.FRACTION) return -1;
  if (bytes[end] !== COMMA && !endsLine(bytes[end])) return -1;
  let at = end;
  while (isDigitAt(bytes, at - 1)) at--;
  return shapeAt(bytes, at - 1) === COMMA ? at - 1 : -1;
}

function colonIn(bytes: Uint8Array, start: number, end: number): number {
  let colon = start;
  while (colon < end && shapeAt(bytes, colon) !== COLON) colon++;
  return colon;
}

/** `has` says which parts the stamp at `start..end` has. */
export function mannerOf(bytes: Uint8Array, start: number, end: number, has: number): Manner {
  const colon = colonIn(bytes, start, end);
  const yearFirst = isDigitAt(bytes, start + 2) && isDigitAt(bytes, start + 1) && shapeAt(bytes, start + 4) === MINUS;
  return {
    has,
    inSentence: shapeAt(bytes, start - 1) === SPACE && isLetter(shapeAt(bytes, start - 2)),
    yearFirst,
    padded: !yearFirst && bytes[colon - 2] === ZERO,
  };
}

/** The line from a stamp's edge outwards, as far as a neighbour could reach, in Latin-1. */
export function textAt(bytes: Uint8Array, edge: number, side: Side): string {
  const step = side === 'after' ? 1 : -1;
  const first = side === 'after' ? edge : edge - 1;
  let at = first;
  while (!endsLine(bytes[at]) && (at - first) * step < LONGEST_PHRASE) at += step;
  // Half a character would spoil the rest. Only UTF-8 shows where one starts, and only it minds half of one at the end.
  if (side === 'after') while ((bytes[at] & 0xc0) === 0x80 && at !== first) at--;
  else if (!endsLine(bytes[at])) while (bytes[at + 1] >= 0x80 && at !== first) at++;
  return side === 'after' ? latin1(bytes, edge, at) : latin1(bytes, at + 1, edge);
}

const LONGEST_WORD = 24;
const ENDS_PHRASE = byteSet('\0\n\r\t|="]');
/** After one of these, a word may be an abbreviation that has said all. */
const ENDS_WORD = byteSet('\n\r\t ,;|)]}>"\'');

/** What a gap, its next word and the byte after that are worth: nothing, all that is needed, or a look at more. */
type Glance = 'nothing' | 'enough' | 'more';
const glances = new Cache<string, Glance>(4096);
const ANY_MANNER: Manner = { has: 0, inSentence: false, yearFirst: false, padded: false };

function glanceAt(raw: string, charset: Charset): Glance {
  const { word, neighbour } = besideAfter(plainText(raw, charset), ANY_MANNER);
  if (/^(UTC|GMT|[ap])$/i.test(word) || /[A-Z]{3}\d$/.test(raw)) return 'more';
  if (neighbour === undefined) return mayOpenName(word) || opensLongDayPeriod(word) ? 'more' : 'nothing';
  return /^([A-Z]+|[ap]m)$/.test(word) && ENDS_WORD[raw.charCodeAt(raw.length - 1)] === 1 ? 'enough' : 'more';
}

/** Up to where a neighbour that starts at a position must have ended. Only its first word can have figures. */
function phraseAt(bytes: Uint8Array, edge: number, start: number): string {
  const isOffset = !isLetter(bytes[start]) && bytes[start] < 0x80 && bytes[start + 1] !== SPACE;
  for (let at = start, words = 1; at - start < LONGEST_PHRASE; at++) {
    const byte = shapeAt(bytes, at);
    if (ENDS_PHRASE[byte] === 1 || (byte === SPACE && isOffset)) return latin1(bytes, edge, at + 1);
    if (byte === ZERO && words > 1 && at - start > 7) return `${latin1(bytes, edge, at)}0`;
    if (byte === SPACE) words++;
  }
  return textAt(bytes, edge, 'after');
}

/**
 * As much of the text after a stamp as tells whether it starts with a neighbour. That is mostly one word, and has to be:
 * judging more is slow, and the fast lane depends on every byte that is read.
 */
export function wordsAt(bytes: Uint8Array, edge: number, charset: Charset): string {
  const start = edge + gapAt(bytes, edge, 'after').length;
  if (endsLine(bytes[start - 1]) || isDigitAt(bytes, start)) return '';
  let at = start;
  while ((isLetter(shapeAt(bytes, at)) || shapeAt(bytes, at) >= 0x80) && at - start < LONGEST_WORD) at++;
  if (at === start) return phraseAt(bytes, edge, start);
  // Half a character would spoil the rest.
  if (at - start === LONGEST_WORD) while (at > start && bytes[at] >> 6 === 2) at--;
  const raw = shapeText(bytes, edge, shapeAt(bytes, at) < 0x80 ? at + 1 : at);
  const glance = glances.get(`${charset.name} ${raw}`, () => glanceAt(raw, charset));
  return glance === 'more' ? phraseAt(bytes, edge, start) : glance === 'enough' ? raw : '';
}

/** The hour that has been read. Its digits are read again, so the fast lane sees that they count. */
export function hourOf(bytes: Uint8Array, end: number, fields: Fields): number {
  const colon = colonIn(bytes, fields.start, end);
  const isHourFirst = colon < end && shapeAt(bytes, colon + 3) === COLON && shapeAt(bytes, colon + 6) !== COLON;
  latin1(bytes, fields.start, isHourFirst ? colon : end);
  return fields.hour;
}

const ESCAPED = /%([2-7][\dA-F])|&#x([\dA-F]{2});|\\u([\dA-F]{4})|&#(\d\d);|&plus;|\\t/gi;

/** Latin-1 as a reader sees it: decoded, unescaped, with no colours, and with plain signs and letters for fancy ones. */
function plainText(raw: string, charset: Charset): string {
  if (!/[^ !-$'-[\]-~]/.test(raw)) return raw;
  const character = (whole: string, ...codes: string[]): string => {
    const hex = codes.slice(0, 3).find(Boolean);
    if (hex ?? codes[3]) return String.fromCharCode(hex ? Number.parseInt(hex, 16) : Number(codes[3]));
    return whole === '\\t' ? '\t' : '+';
  };
  const text = visible(charset.decode(Buffer.from(raw, 'latin1')));
  return text.replace(ESCAPED, character).normalize('NFKC').replaceAll('\u2212', '-');
}

/** What a stamp has on one side. */
export interface Beside {
  /** The punctuation next to it, as a reader sees it. */
  readonly gap: string;
  /** The word behind that. Empty if there is none. */
  readonly word: string;
  readonly neighbour: Neighbour | undefined;
  /** What lies beyond that word or neighbour. Before a stamp, only beyond a word. */
  readonly rest: string;
}

const GAP_AFTER = new RegExp(String.raw`^[^${LETTER}\d]{0,8}?(?=[+-] ?\d|[${LETTER}\d])`);
const GAP_BEFORE = new RegExp(String.raw`[^${LETTER}\d]{0,8}$`);
const WORD = new RegExp(String.raw`[+-]?[${LETTER}\d]+(?:[.:,]\d+)*`, 'g');

function besideAfter(text: string, manner: Manner): Beside {
  const gap = GAP_AFTER.exec(text)?.[0] ?? text;
  const own = text.slice(gap.length);
  const neighbour = own === '' ? undefined : neighbourIn(own, gap, manner);
  const word = neighbour?.text ?? own.match(WORD)?.[0] ?? '';
  return { gap, word, neighbour, rest: own.slice(own.indexOf(word) + word.length) };
}

function besideBefore(text: string, manner: Manner): Beside {
  const gap = GAP_BEFORE.exec(text)?.[0] ?? '';
  const own = text.slice(0, text.length - gap.length);
  // A name may have several words, and a dot at its end.
  const words = [...own.matchAll(WORD)].slice(-10);
  for (const start of words.flatMap(({ 0: word, index }) => (/^[+-]\D/.test(word) ? index + 1 : index))) {
    const neighbour = neighbourIn(text.slice(start), gap, manner);
    const isJoined = /\w[-_./@]?$/.test(own.slice(0, start)) && !gap.includes(own[start - 1]);
    if (neighbour && !isJoined && start + neighbour.text.length >= own.length)
      return { gap, word: neighbour.text, neighbour, rest: '' };
  }
  const last = words.at(-1);
  return { gap, word: last?.[0] ?? '', neighbour: undefined, rest: own.slice(0, last?.index ?? 0) };
}

export const besideIn = (text: string, side: Side, manner: Manner): Beside =>
  side === 'after' ? besideAfter(text, manner) : besideBefore(text, manner);

const seen = new Cache<string, Beside>(1024);

/** `raw` is what `textAt` gives. */
export function besideOf(raw: string, side: Side, manner: Manner, charset: Charset): Beside {
  const key = `${side} ${Object.values(manner)} ${charset.name} ${raw}`;
  return seen.get(key, () => besideIn(plainText(raw, charset), side, manner));
}
