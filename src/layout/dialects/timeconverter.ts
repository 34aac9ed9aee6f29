// Timeconverter's custom layouts, in which `m` is the month, `n` the minute and `%` the colon of an offset.
import { fraction, name, offset, padded, plain } from '../tokens.js';
import { type Dialect, type Spellings, tokenizeWith } from './dialect.js';

const offsets = (lead: string, zulu: boolean): Spellings => ({
  [`${lead}thh`]: offset('hours', { zulu }),
  [`${lead}thhmm`]: offset('minutes', { zulu }),
  [`${lead}thh%mm`]: offset('minutes', { zulu, colons: true }),
  [`${lead}thhmmss`]: offset('seconds', { zulu }),
  [`${lead}thh%mm%ss`]: offset('seconds', { zulu, colons: true }),
});

const LOWER_MERIDIEM = name('meridiem', 'short', { letterCase: 'lower' });

const TABLE: Spellings = {
  yy: padded('shortYear'),
  yyyy: padded('year', 4),
  m: plain('month'),
  mm: padded('month'),
  mmm: name('month'),
  mmmm: name('month', 'long'),
  d: plain('day'),
  dd: padded('day'),
  ddd: name('weekday'),
  dddd: name('weekday', 'long'),
  h: plain('hour12'),
  hh: padded('hour12'),
  hhh: padded('hour'),
  n: plain('minute'),
  nn: padded('minute'),
  s: plain('second'),
  ss: padded('second'),
  zzz: fraction(3),
  zzzzzz: fraction(6),
  zzzzzzzzz: fraction(9),
  am: LOWER_MERIDIEM,
  pm: LOWER_MERIDIEM,
  AM: name('meridiem'),
  PM: name('meridiem'),
  ...offsets('', false),
  ...offsets('z', true),
};

export const timeconverter: Dialect = {
  tokenize: (layout) => tokenizeWith(layout, TABLE),
  spellings: () => Object.keys(TABLE),
};
