// The tokens of luxon's toFormat. They look like Java's, but many mean something else: `x`, `u`, `D`, `E`, `S`, `z`.
import { learnPattern } from '../locale/locale.js';
import { epoch, fraction, name, offset, type Part, padded, plain, sequence, zone } from '../tokens.js';
import type { Dialect } from './dialect.js';
import { JAVA } from './java.js';
import { type Letters, lookUp, names, numbers, partOfPiece, spellingsOf } from './letters.js';

const LUXON: Letters = {
  y: { 1: plain('year'), 2: padded('shortYear'), 4: padded('year', 4), 6: padded('year', 6) },
  G: { 1: name('era'), 2: name('era', 'long'), 5: name('era', 'short', { letters: 1 }) },
  q: numbers('quarter'),
  M: JAVA.M,
  L: JAVA.L,
  d: JAVA.d,
  o: { 1: plain('dayOfYear'), 3: padded('dayOfYear', 3) },
  E: { 1: plain('isoWeekday'), ...names('weekday', 'inDate') },
  c: { 1: plain('isoWeekday'), ...names('weekday', 'standalone') },
  k: { 2: padded('shortIsoYear'), 4: padded('isoYear', 4) },
  W: numbers('isoWeek'),
  i: { 2: padded('shortLocaleYear'), 4: padded('localeYear', 4) },
  n: numbers('localeWeek'),
  H: JAVA.H,
  h: JAVA.h,
  a: { 1: name('meridiem') },
  m: JAVA.m,
  s: JAVA.s,
  S: { 1: plain('millisecond'), 3: fraction(3) },
  u: { 1: fraction(3), 2: fraction(2), 3: fraction(1) },
  Z: {
    1: offset('needed', { colons: true, unpadded: true }),
    2: offset('minutes', { colons: true }),
    3: offset('minutes'),
    4: zone(),
    5: zone('long'),
  },
  z: { 1: zone('name') },
  X: { 1: epoch(0) },
  x: { 1: epoch(3) },
};

type Format = Intl.DateTimeFormatOptions;

const DATE: Format = { year: 'numeric', month: 'numeric', day: 'numeric' };
const DATES: Format[] = [
  DATE,
  { ...DATE, month: 'short' },
  { ...DATE, month: 'long' },
  { ...DATE, month: 'long', weekday: 'long' },
];
const MINUTES: Format = { hour: 'numeric', minute: 'numeric' };
const SECONDS: Format = { second: 'numeric' };
const ZONES: Format[] = [{}, {}, { timeZoneName: 'short' }, { timeZoneName: 'long' }];
const timeOf = (size: number): Format => ({ ...MINUTES, ...(size > 0 && SECONDS), ...ZONES[size] });

/** The macros, which stand for a locale's own patterns. Each letter comes in four sizes, from `D` to `DDDD`. */
const MACROS: Readonly<Record<string, (size: number) => Format>> = {
  D: (size) => DATES[size],
  t: timeOf,
  T: (size) => ({ ...timeOf(size), hourCycle: 'h23' }),
  f: (size) => ({ ...DATES[size], ...MINUTES, ...ZONES[size] }),
  F: (size) => ({ ...DATES[size], ...MINUTES, ...SECONDS, ...ZONES[size] }),
};

function partOfRun(run: string, tag: string): Part | undefined {
  if (run.length <= 4 && run[0] in MACROS) return learnPattern(tag, MACROS[run[0]](run.length - 1));
  // luxon would copy a run that it lacks as text, which is never what `XXX` or `SSSSSS` was written for.
  return lookUp(LUXON, run) ?? lookUp(JAVA, run);
}

/** Quoted text, a run of one letter, or one character. */
const PIECE = /'[^']*'|([A-Za-z])\1*|./gs;

export const luxon: Dialect = {
  tokenize(layout, { locale }) {
    const pieces = layout.match(PIECE) ?? [];
    return sequence(pieces.map((piece) => partOfPiece(piece, layout, 'luxon', (run) => partOfRun(run, locale.tag))));
  },
  spellings: () => [
    ...spellingsOf(LUXON),
    ...Object.keys(MACROS).flatMap((letter) => [1, 2, 3, 4].map((count) => letter.repeat(count))),
  ],
};
