// The tokens of luxon's toFormat. They look like Java's, but many mean something else: `x`, `u`, `D`, `E`, `S`, `z`.
import { quote, usageError } from '../../base/errors.js';
import { learnPattern } from '../intl-patterns.js';
import { digits, epoch, fraction, name, offset, type Part, padded, plain, zone } from '../tokens.js';
import { type Dialect, type Spellings, tokenizeWith } from './dialect.js';
import { JAVA_TOKENS, MONTHS, names } from './java.js';

const TABLE: Spellings = {
  y: plain('year'),
  yy: padded('shortYear'),
  yyyy: padded('year', 4),
  yyyyyy: padded('year', 6),
  G: name('era'),
  GG: name('era', 'long'),
  GGGGG: name('era', 'short', { letters: 1 }),
  q: plain('quarter'),
  qq: padded('quarter'),
  ...MONTHS,
  d: plain('day'),
  dd: padded('day'),
  o: plain('dayOfYear'),
  ooo: padded('dayOfYear', 3),
  E: plain('isoWeekday'),
  ...names('E', 'weekday', 'inDate'),
  c: plain('isoWeekday'),
  ...names('c', 'weekday', 'standalone'),
  kk: padded('shortIsoYear'),
  kkkk: padded('isoYear', 4),
  W: plain('isoWeek'),
  WW: padded('isoWeek'),
  ii: padded('shortLocaleYear'),
  iiii: padded('localeYear', 4),
  n: plain('localeWeek'),
  nn: padded('localeWeek'),
  H: plain('hour'),
  HH: padded('hour'),
  h: plain('hour12'),
  hh: padded('hour12'),
  a: name('meridiem'),
  m: plain('minute'),
  mm: digits('minute', 2),
  s: plain('second'),
  ss: digits('second', 2),
  S: plain('millisecond'),
  SSS: fraction(3),
  u: fraction(3),
  uu: fraction(2),
  uuu: fraction(1),
  Z: offset('needed', { colons: true, unpadded: true }),
  ZZ: offset('minutes', { colons: true }),
  ZZZ: offset('minutes'),
  ZZZZ: zone(),
  ZZZZZ: zone('long'),
  z: zone('name'),
  X: epoch(0),
  x: epoch(3),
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

function partFor(run: string, tag: string): Part | undefined {
  if (Object.hasOwn(TABLE, run)) return TABLE[run];
  if (run.length <= 4 && run[0] in MACROS) return learnPattern(tag, MACROS[run[0]](run.length - 1));
  // luxon would copy such a run as text, which is never what `XXX` or `SSSSSS` was written for.
  return Object.hasOwn(JAVA_TOKENS, run) ? JAVA_TOKENS[run] : undefined;
}

export const luxon: Dialect = {
  tokenize: (layout, { locale }) =>
    tokenizeWith(layout, {}, (rest) => {
      const [text, quoted, letter] = /^(?:'([^']*)'|([A-Za-z])\2*|.)/s.exec(rest) as RegExpExecArray;
      if (quoted !== undefined) return [quoted || "'", text.length];
      if (text === "'")
        throw usageError(`a quote is left open in the layout ${quote(layout)}; close it, or write '' for a quote`);
      const part = letter ? partFor(text, locale.tag) : text;
      if (part !== undefined) return [part, text.length];
      throw usageError(
        `unknown token ${quote(text)} in the layout ${quote(layout)}; put text in 'quotes', or see \`tsconv formats luxon\``,
      );
    }),
  spellings: () => [
    ...Object.keys(TABLE),
    ...Object.keys(MACROS).flatMap((letter) => [1, 2, 3, 4].map((count) => letter.repeat(count))),
  ],
};
