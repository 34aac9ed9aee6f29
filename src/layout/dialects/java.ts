// The patterns of Java's DateTimeFormatter, which luxon's tokens mostly follow. Where the two differ, Java's meaning
// stands, except for spellings that only luxon's users write: ZZ, ZZZZ, o, W and kkkk.
import { quote, usageError } from '../../base/errors.js';
import { digits, fraction, name, offset, padded, plain, zone } from '../tokens.js';
import { type Dialect, repeated, type Table, tokenizeWith } from './dialect.js';

const years = (letter: string): Table => ({
  [letter]: plain('year'),
  [letter.repeat(2)]: padded('shortYear'),
  [letter.repeat(3)]: padded('year', 3),
  [letter.repeat(4)]: padded('year', 4),
});

const months = (letter: string): Table => ({
  [letter]: plain('month'),
  [letter.repeat(2)]: padded('month'),
  [letter.repeat(3)]: name('month'),
  [letter.repeat(4)]: name('month', 'long'),
  [letter.repeat(5)]: name('month', 'long', { letters: 1 }),
});

const offsets = (letter: string, zulu: boolean): Table => ({
  [letter]: offset('needed', { zulu }),
  [letter.repeat(2)]: offset('minutes', { zulu }),
  [letter.repeat(3)]: offset('minutes', { zulu, colons: true }),
});

const TABLE: Table = {
  ...years('y'),
  ...years('u'),
  G: name('era'),
  GGGG: name('era', 'long'),
  Q: plain('quarter'),
  QQ: padded('quarter'),
  q: plain('quarter'),
  qq: padded('quarter'),
  ...months('M'),
  ...months('L'),
  d: plain('day'),
  dd: padded('day'),
  D: plain('dayOfYear'),
  DD: padded('dayOfYear'),
  DDD: padded('dayOfYear', 3),
  o: plain('dayOfYear'),
  ooo: padded('dayOfYear', 3),
  E: name('weekday'),
  EE: name('weekday'),
  EEE: name('weekday'),
  EEEE: name('weekday', 'long'),
  EEEEE: name('weekday', 'long', { letters: 1 }),
  c: plain('isoWeekday'),
  ccc: name('weekday'),
  cccc: name('weekday', 'long'),
  YY: padded('shortLocaleYear'),
  YYYY: padded('localeYear', 4),
  w: plain('localeWeek'),
  ww: padded('localeWeek'),
  kkkk: padded('isoYear', 4),
  W: plain('isoWeek'),
  WW: padded('isoWeek'),
  H: plain('hour'),
  HH: padded('hour'),
  h: plain('hour12'),
  hh: padded('hour12'),
  K: plain('hour11'),
  KK: padded('hour11'),
  k: plain('hour24'),
  kk: padded('hour24'),
  a: name('meridiem'),
  aa: name('meridiem'),
  m: plain('minute'),
  mm: digits('minute', 2),
  s: plain('second'),
  ss: digits('second', 2),
  ...repeated('S', (count) => fraction(count)),
  ...offsets('X', true),
  ...offsets('x', false),
  Z: offset('minutes'),
  ZZ: offset('minutes', { colons: true }),
  ZZZ: offset('minutes'),
  ZZZZ: zone(),
  ZZZZZ: offset('minutes', { zulu: true, colons: true }),
  z: zone(),
  zz: zone(),
  zzz: zone(),
  VV: zone('name'),
  T: 'T',
};

export const java: Dialect = {
  tokenize: (layout) =>
    tokenizeWith(layout, TABLE, (rest) => {
      if (rest.startsWith("''")) return ["'", 2];
      if (rest.startsWith("'")) {
        const quoted = /^'((?:[^']|'')*)'(?!')/.exec(rest);
        if (quoted) return [quoted[1].replaceAll("''", "'"), quoted[0].length];
        throw usageError(`a quote is left open in the layout ${quote(layout)}; close it, or write '' for a quote`);
      }
      const run = /^([A-Za-z])\1*/.exec(rest)?.[0];
      if (run === undefined || Object.hasOwn(TABLE, run)) return undefined;
      throw usageError(
        `unknown token ${quote(run)} in the layout ${quote(layout)}; put text in 'quotes', or see \`tsconv formats java\``,
      );
    }),
  spellings: () => Object.keys(TABLE).filter((key) => key !== 'T'),
};
