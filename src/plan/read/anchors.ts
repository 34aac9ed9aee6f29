// Works out how to find a layout in text without trying it at every byte: a few bytes that every match must hold,
// which the kernel finds, and how far before them a match can start.
import {
  type ByteSet,
  byteSet,
  countWords,
  DIGITS,
  isDigit,
  isLetter,
  isUpper,
  LETTERS,
  PLUS,
  SPACE,
  SPACE_BYTES,
  union,
} from '../../bytes/ascii.js';
import { type Charset, UTF8 } from '../../bytes/charset.js';
import { DIRECTION_BYTES } from '../../bytes/invisible.js';
import type { Pattern, Probe } from '../../bytes/patterns.js';
import type { AnchorHint } from '../../layout/layout.js';
import type { Token } from '../../layout/tokens.js';
import { leastDigits } from '../epochs.js';
import type { Spelling } from './spelling.js';

export interface Anchors {
  /** The bytes that a match can start with. */
  readonly first: ByteSet;
  /** One of these holds somewhere in every match. That place is the anchor. */
  readonly patterns: readonly Pattern[];
  /** The bytes that a match can have up to its anchor. */
  readonly alphabet: ByteSet;
  /** The most runs of letters and digits that it can have up to there. */
  readonly words: number;
  readonly screen: AnchorHint['screen'];
  readonly charset: Charset;
}

type Bytes = readonly number[];

/** What is known of the text that a token matches. */
interface Outline {
  /** All the bytes that it can hold, and the most runs of letters and digits. */
  readonly alphabet: Bytes;
  readonly words: number;
  /** What it surely starts with and ends with, position by position. With no `tail`, `head` is all of it. */
  readonly head: readonly Bytes[];
  readonly tail?: readonly Bytes[];
}

const bytesOf = (text: string): number[] => [...Buffer.from(text, 'latin1')];
const DIGIT = bytesOf(DIGITS);
const NO_TEXT: Outline = { alphabet: [], words: 0, head: [] };
const varying = (alphabet: Bytes, words: number): Outline => ({ alphabet, words, head: [], tail: [] });
const alphabetOf = (outlines: readonly Outline[]): Bytes => outlines.flatMap(({ alphabet }) => alphabet);
const digitRun = (count: number): Bytes[] => Array(Math.min(count, 12)).fill(DIGIT);

function outline(token: Token, spelling: Spelling): Outline {
  switch (token.kind) {
    case 'literal': {
      const bytes = [...(spelling.charset.encode(token.text) ?? [0])];
      return { alphabet: bytes, words: countWords(bytes), head: bytes.map((byte) => [byte]) };
    }
    case 'number': {
      const [least, most] = token.digits ?? [token.width, token.width];
      const run = digitRun(least);
      return { alphabet: DIGIT, words: 1, head: run, tail: run.length === most ? undefined : run };
    }
    case 'name':
    case 'ordinal': {
      const { alphabet, words } = token.kind === 'name' ? spelling.names(token) : spelling.ordinalSuffixes();
      return varying(alphabet, words);
    }
    case 'fraction':
      return varying(bytesOf(DIGITS + token.separator), 1);
    case 'epoch':
      return { ...varying(bytesOf(`${DIGITS}+-.`), 2), tail: [DIGIT] };
    case 'offset':
    case 'zone':
      return varying(bytesOf(`${DIGITS}${LETTERS}+-:/_ \xe2\x88\x92`), 6);
    case 'spaces':
      return varying(SPACE_BYTES, 0);
    case 'scan':
      // One that takes text is a word, or stands after the anchor.
      if (token.first === undefined) return NO_TEXT;
      return varying(bytesOf(`${token.first}.`), 3);
    case 'choice': {
      const options = token.options.map((option) => outlineAll(option, spelling));
      return varying(alphabetOf(options), Math.max(...options.map(({ words }) => words)));
    }
    default:
      return NO_TEXT;
  }
}

function outlineAll(tokens: readonly Token[], spelling: Spelling): Outline {
  const outlines = tokens.map((token) => outline(token, spelling));
  const words = outlines.reduce((sum, each) => sum + each.words, 0);
  return varying(alphabetOf(outlines), words);
}

export function findAnchors(tokens: readonly Token[], spelling: Spelling, hint?: AnchorHint): Omit<Anchors, 'first'> {
  const { charset } = spelling;
  if (hint) {
    // Short patterns all go in one pass, and a screen makes up for what they let through.
    const patterns = hint.shapes.map(
      (shape) => choosePattern(parseShape(shape).slice(0, hint.screen ? 4 : undefined)).pattern,
    );
    const alphabet = byteSet(DIGITS + LETTERS + hint.marks).fill(1, 0x80);
    return { patterns, alphabet, words: hint.words, screen: hint.screen, charset };
  }
  const [best] = stretchesOf(tokens, spelling)
    .map((stretch) => ({ stretch, ...choosePattern(stretch.map(({ bytes }) => bytes)) }))
    .sort((a, b) => a.chance - b.chance);
  const { alphabet, words } = outlineAll(tokens.slice(0, best.stretch[best.start].token + 1), spelling);
  const stretch = best.stretch.map(({ bytes }) => bytes);
  // A pattern that is mostly digits turns up among any numbers, so there the rest of its stretch is worth checking.
  const weak = stretch.length > 4 && stretch.filter((bytes) => bytes !== DIGIT).length < 2;
  const screen = weak ? screenOf(stretch, best.start) : undefined;
  // `1.718e+09` has too few digits in a row for an epoch's own pattern.
  const exponent = tokens.length === 1 && tokens[0].kind === 'epoch';
  return {
    patterns: [best.pattern, ...(exponent ? [choosePattern(parseShape('0[eE]+0')).pattern] : [])],
    alphabet: byteSet([...alphabet, ...DIRECTION_BYTES]),
    words,
    screen: exponent && screen ? (bytes, anchor) => screen(bytes, anchor) || bytes[anchor + 2] === PLUS : screen,
    charset,
  };
}

/** Passes an anchor if every byte of the stretch around it is right. `start` is the anchor's place in the stretch. */
function screenOf(stretch: readonly Bytes[], start: number): Anchors['screen'] {
  const sets = Buffer.concat(stretch.map((bytes) => byteSet(bytes)));
  return (bytes, anchor) => {
    for (let set = 0, at = anchor - start; set < sets.length; set += 256, at++)
      if (sets[set + bytes[at]] === 0) return false;
    return true;
  };
}

/** The stretches of a match in which the kind of every byte is known, each byte with the index of its token. */
function stretchesOf(tokens: readonly Token[], spelling: Spelling): { bytes: Bytes; token: number }[][] {
  const stretches: { bytes: Bytes; token: number }[][] = [[]];
  const opening = tokens.find(({ kind }) => kind !== 'scan');
  tokens.forEach((token, index) => {
    const { head, tail } = outline(token, spelling);
    const owned = (sets: readonly Bytes[]) => sets.map((bytes) => ({ bytes, token: index }));
    // An epoch that opens a layout is only looked for in this century, which takes that many digits.
    const known = token.kind === 'epoch' && token === opening ? digitRun(leastDigits(token)) : head;
    stretches[stretches.length - 1].push(...owned(known));
    if (tail) stretches.push(owned(tail));
  });
  return stretches.filter((stretch) => stretch.length > 0);
}

function parseShape(shape: string): Bytes[] {
  return (shape.match(/\[.*?\]|./g) ?? []).map((part) => {
    if (part === '0') return DIGIT;
    return part === '^' ? [0x80, 0xff] : bytesOf(part.length > 1 ? part.slice(1, -1) : part);
  });
}

/** A rough share of a byte in a log. */
function frequency(byte: number): number {
  if (byte === SPACE) return 0.12;
  if (isDigit(byte) || (isLetter(byte) && !isUpper(byte))) return 0.02;
  return '.-/'.includes(String.fromCharCode(byte)) ? 0.02 : 0.01;
}

/** Picks the four bytes of a stretch that least often come together by chance. */
function choosePattern(stretch: readonly Bytes[]): { pattern: Pattern; start: number; chance: number } {
  const candidates = stretch.slice(0, 32).map((bytes, offset) => ({
    bytes,
    offset,
    chance: bytes.reduce((sum, byte) => sum + frequency(byte), 0),
  }));
  const chosen: typeof candidates = [];
  // Of equally rare bytes take the farthest from those chosen: the ends of a run of digits say more than its middle.
  const distance = (offset: number): number => Math.min(...chosen.map((other) => Math.abs(other.offset - offset)), 99);
  while (chosen.length < 4 && candidates.length > 0) {
    candidates.sort((a, b) => a.chance - b.chance || distance(b.offset) - distance(a.offset));
    chosen.push(...candidates.splice(0, 1));
  }
  chosen.sort((a, b) => a.offset - b.offset);
  const start = chosen[0].offset;
  const pattern = chosen.map(({ bytes, offset }): Probe => {
    const differing = bytes.reduce((bits, byte) => bits | (byte ^ bytes[0]), 0);
    return { offset: offset - start, value: bytes[0], mask: 0xff & ~differing };
  });
  return { pattern, start, chance: chosen.reduce((product, { chance }) => product * chance, 1) };
}

/** A screen that passes what any of several does. */
function mergeScreens(screens: Anchors['screen'][]): Anchors['screen'] {
  const [first, ...rest] = new Set(screens);
  if (rest.length === 0) return first;
  const others = mergeScreens(rest);
  return first && others && ((bytes, anchor) => first(bytes, anchor) || others(bytes, anchor));
}

/** Anchors that find the matches of any of several layouts. */
export function mergeAnchors(list: readonly Anchors[]): Anchors {
  const patterns = new Map(list.flatMap((each) => each.patterns).map((pattern) => [JSON.stringify(pattern), pattern]));
  return {
    first: union(list.map(({ first }) => first)),
    screen: mergeScreens(list.map(({ screen }) => screen)),
    charset: list[0]?.charset ?? UTF8,
    patterns: [...patterns.values()],
    alphabet: union(list.map(({ alphabet }) => alphabet)),
    words: Math.max(0, ...list.map(({ words }) => words)),
  };
}
