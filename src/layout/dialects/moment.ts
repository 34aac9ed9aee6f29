// The display tokens of moment, and the V language's variation on them.
import { ENGLISH, type Locale } from '../locale/locale.js';
import { epoch, fraction, name, offset, ordinal, type Part, padded, plain, sequence, zone } from '../tokens.js';
import { type Dialect, type Rule, type Spellings, tokenizeWith } from './dialect.js';

const TABLE: Spellings = {
  YYYY: padded('year', 4),
  YY: padded('shortYear'),
  Y: padded('year', 4),
  YYYYY: padded('year', 5),
  YYYYYY: ['+', padded('year', 6)],
  y: plain('eraYear'),
  yo: ordinal('eraYear'),
  yy: padded('eraYear'),
  yyy: padded('eraYear', 3),
  yyyy: padded('eraYear', 4),
  N: name('era'),
  NN: name('era'),
  NNN: name('era'),
  NNNN: name('era', 'long'),
  NNNNN: name('era'),
  Q: plain('quarter'),
  Qo: ordinal('quarter'),
  M: plain('month'),
  Mo: ordinal('month'),
  MM: padded('month'),
  MMM: name('month'),
  MMMM: name('month', 'long'),
  D: plain('day'),
  Do: ordinal('day'),
  DD: padded('day'),
  DDD: plain('dayOfYear'),
  DDDo: ordinal('dayOfYear'),
  DDDD: padded('dayOfYear', 3),
  d: plain('weekday'),
  do: ordinal('weekday'),
  dd: name('weekday', 'short', { letters: 2 }),
  ddd: name('weekday'),
  dddd: name('weekday', 'long'),
  e: plain('localeWeekday'),
  E: plain('isoWeekday'),
  w: plain('localeWeek'),
  wo: ordinal('localeWeek'),
  ww: padded('localeWeek'),
  gg: padded('shortLocaleYear'),
  gggg: padded('localeYear', 4),
  ggggg: padded('localeYear', 5),
  W: plain('isoWeek'),
  Wo: ordinal('isoWeek'),
  WW: padded('isoWeek'),
  GG: padded('shortIsoYear'),
  GGGG: padded('isoYear', 4),
  GGGGG: padded('isoYear', 5),
  H: plain('hour'),
  HH: padded('hour'),
  h: plain('hour12'),
  hh: padded('hour12'),
  k: plain('hour24'),
  kk: padded('hour24'),
  A: name('meridiem'),
  a: name('meridiem', 'short', { letterCase: 'lower' }),
  m: plain('minute'),
  mm: padded('minute'),
  s: plain('second'),
  ss: padded('second'),
  ...Object.fromEntries(Array.from({ length: 9 }, (_, i) => ['S'.repeat(i + 1), fraction(i + 1)])),
  Z: offset('minutes', { colons: true }),
  ZZ: offset('minutes'),
  z: zone(),
  zz: zone(),
  X: epoch(0),
  x: epoch(3),
};

const V_TABLE: Spellings = {
  ...TABLE,
  QQ: padded('quarter'),
  c: plain('isoWeekday'),
  NN: name('era', 'long'),
  Z: offset('hours', { unpadded: true }),
  ZZZ: offset('minutes', { colons: true }),
};

/** `LT` to `LLLL`, and the lower-case forms with short names and no padding. */
function localized(locale: Locale): Spellings {
  const shorten = (part: Part): Part =>
    sequence(part).map((token) => {
      if (token.kind === 'name') return { ...token, style: 'short' };
      return token.kind === 'number' && (token.field === 'day' || token.field === 'month') ? plain(token.field) : token;
    });
  const time = locale.pattern('time');
  const dates: Spellings = {
    L: locale.pattern('numericDate'),
    LL: locale.pattern('longDate'),
    LLL: [locale.pattern('longDate'), ' ', time],
    LLLL: [locale.pattern('fullDate'), ' ', time],
  };
  const short = Object.entries(dates).map(([key, part]) => [key.toLowerCase(), shorten(part)]);
  return { LT: time, LTS: locale.pattern('timeWithSeconds'), ...dates, ...Object.fromEntries(short) };
}

/** Text in square brackets, or after a backslash the whole of the next token. */
function escapes(table: Spellings): Rule {
  return (rest) => {
    const bracketed = /^\[([^[]*)\]/.exec(rest);
    if (bracketed) return [bracketed[1], bracketed[0].length];
    if (!rest.startsWith('\\')) return undefined;
    // moment reads an hour and the minutes and seconds straight after it as one token.
    const candidates = [...Object.keys(table), 'Hmm', 'Hmmss', 'hmm', 'hmmss', rest.slice(1, 2)];
    const [text] = candidates.filter((key) => rest.startsWith(key, 1)).sort((a, b) => b.length - a.length);
    return [text === '\\' ? '' : text, 1 + text.length];
  };
}

const dialectOf = (own: Spellings): Dialect => ({
  tokenize(layout, { locale }) {
    const table = { ...own, ...localized(locale) };
    return tokenizeWith(layout, table, escapes(table));
  },
  spellings: () => Object.keys({ ...own, ...localized(ENGLISH) }),
});

export const moment = dialectOf(TABLE);
export const v = dialectOf(V_TABLE);
