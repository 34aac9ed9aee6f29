// Go's layouts, which show how the reference time would be written: Mon Jan 2 15:04:05 MST 2006.
import { digits, type FractionToken, fraction, name, offset, padded, plain, type Token, zone } from '../tokens.js';
import { type Dialect, type Rule, type Spellings, tokenizeWith } from './dialect.js';

const offsets = (sign: string, zulu: boolean): Spellings => ({
  [`${sign}07`]: offset('hours', { zulu }),
  [`${sign}0700`]: offset('minutes', { zulu }),
  [`${sign}07:00`]: offset('minutes', { zulu, colons: true }),
  [`${sign}070000`]: offset('seconds', { zulu }),
  [`${sign}07:00:00`]: offset('seconds', { zulu, colons: true }),
});

const TABLE: Spellings = {
  '2006': padded('year', 4),
  '06': padded('shortYear'),
  January: name('month', 'long'),
  Jan: name('month'),
  '01': padded('month'),
  '1': plain('month'),
  Monday: name('weekday', 'long'),
  Mon: name('weekday'),
  '02': padded('day'),
  _2: padded('day', 2, ' '),
  '2': plain('day'),
  '002': padded('dayOfYear', 3),
  __2: padded('dayOfYear', 3, ' '),
  '15': padded('hour'),
  '03': padded('hour12'),
  '3': plain('hour12'),
  '04': digits('minute', 2),
  '4': plain('minute'),
  '05': digits('second', 2),
  '5': plain('second'),
  PM: name('meridiem'),
  pm: name('meridiem', 'short', { letterCase: 'lower' }),
  MST: zone(),
  ...offsets('-', false),
  ...offsets('Z', true),
};

const rule: Rule = (rest, before) => {
  // `Month` and `Janet` are words, and `_2006` is an underscore and a year.
  const text = /^(?:Jan(?!uary)|Mon(?!day))(?=[a-z])|^_(?=_?2006)/.exec(rest)?.[0];
  if (text) return [text, text.length];

  const [whole, separator, run] = /^([.,:])(0+|9+)(?!\d)/.exec(rest) ?? [];
  const previous = before.at(-1);
  if (!whole || (separator === ':' && !(previous?.kind === 'number' && previous.field === 'second'))) return undefined;
  const more = { separator: separator as FractionToken['separator'], trim: run[0] === '9' };
  return [fraction(Math.min(run.length, 9), more), whole.length];
};

export const goTokens = (layout: string): Token[] => tokenizeWith(layout, TABLE, rule);

export const go: Dialect = {
  tokenize: goTokens,
  spellings: () => [...Object.keys(TABLE), '.000', ',000000', '.999999999', '05:000'],
};
