// The patterns of Java's DateTimeFormatter. Layouts written for luxon look much the same, so its spellings ZZ and ZZZZ
// keep luxon's meaning here, and those that Java lacks are taken too.
import { quote, usageError } from '../../base/errors.js';
import {
  digits,
  fraction,
  type NameToken,
  type NumberToken,
  name,
  offset,
  optional,
  ordinal,
  type Part,
  padded,
  plain,
  sequence,
  type Token,
  zone,
} from '../tokens.js';
import { type Dialect, repeated, type Spellings } from './dialect.js';

const years = (letter: string, field: 'year' | 'localeYear', short: 'shortYear' | 'shortLocaleYear'): Spellings => ({
  [letter]: plain(field),
  [letter.repeat(2)]: padded(short),
  [letter.repeat(3)]: padded(field, 3),
  [letter.repeat(4)]: padded(field, 4),
  [letter.repeat(5)]: padded(field, 5),
});

/** Three letters are the short name, four the long one, and five its initial. */
export const names = (letter: string, of: NameToken['of'], form: NameToken['form']): Spellings => ({
  [letter.repeat(3)]: name(of, 'short', { form }),
  [letter.repeat(4)]: name(of, 'long', { form }),
  [letter.repeat(5)]: name(of, 'long', { form, letters: 1, letterCase: 'upper' }),
});

export const MONTHS: Spellings = {
  M: plain('month'),
  MM: padded('month'),
  ...names('M', 'month', 'inDate'),
  L: plain('month'),
  LL: padded('month'),
  ...names('L', 'month', 'standalone'),
};

const quarters = (letter: string): Spellings => ({
  [letter]: plain('quarter'),
  [letter.repeat(2)]: padded('quarter'),
  [letter.repeat(3)]: ['Q', plain('quarter')],
  [letter.repeat(4)]: [ordinal('quarter'), ' quarter'],
  [letter.repeat(5)]: plain('quarter'),
});

const offsets = (letter: string, zulu: boolean): Spellings => ({
  [letter]: offset('needed', { zulu }),
  [letter.repeat(2)]: offset('minutes', { zulu }),
  [letter.repeat(3)]: offset('minutes', { zulu, colons: true }),
  [letter.repeat(4)]: offset('minutes', { zulu }),
  [letter.repeat(5)]: offset('minutes', { zulu, colons: true }),
});

/** The locale's first day of the week is 1. */
const fromOne = (token: NumberToken): NumberToken => ({ ...token, base: -1, range: [1, 7] });

export const JAVA_TOKENS: Spellings = {
  ...years('y', 'year', 'shortYear'),
  ...years('u', 'year', 'shortYear'),
  G: name('era'),
  GG: name('era'),
  GGG: name('era'),
  GGGG: name('era', 'long'),
  GGGGG: name('era', 'short', { letters: 1 }),
  ...quarters('Q'),
  ...quarters('q'),
  ...MONTHS,
  d: plain('day'),
  dd: padded('day'),
  D: plain('dayOfYear'),
  DD: padded('dayOfYear'),
  DDD: padded('dayOfYear', 3),
  E: name('weekday', 'short', { form: 'inDate' }),
  EE: name('weekday', 'short', { form: 'inDate' }),
  ...names('E', 'weekday', 'inDate'),
  e: fromOne(plain('localeWeekday')),
  ee: fromOne(padded('localeWeekday')),
  ...names('e', 'weekday', 'inDate'),
  c: fromOne(plain('localeWeekday')),
  ...names('c', 'weekday', 'standalone'),
  ...years('Y', 'localeYear', 'shortLocaleYear'),
  w: plain('localeWeek'),
  ww: padded('localeWeek'),
  W: plain('weekOfMonth'),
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
  nnnnnnnnn: fraction(9),
  ...offsets('X', true),
  ...offsets('x', false),
  O: offset('needed', { gmt: true, colons: true, unpadded: true }),
  OOOO: offset('minutes', { gmt: true, colons: true }),
  Z: offset('minutes'),
  ZZ: offset('minutes', { colons: true }),
  ZZZ: offset('minutes'),
  ZZZZ: zone(),
  ZZZZZ: offset('minutes', { zulu: true, colons: true }),
  z: zone(),
  zz: zone(),
  zzz: zone(),
  zzzz: zone('long'),
  VV: zone('name'),
};

const LUXON_ONLY: Spellings = {
  o: plain('dayOfYear'),
  ooo: padded('dayOfYear', 3),
  kkkk: padded('isoYear', 4),
  WW: padded('isoWeek'),
};
/** A layout with one of those, or with the `W` of an ISO week date, was written for luxon and counts ISO weeks. */
const ISO_WEEK_TOKENS: Spellings = { c: plain('isoWeekday'), W: plain('isoWeek') };

/** Quoted text, a run of one letter with any `p` that pads it, or one character. */
const PIECE = /'(?:[^']|'')*'(?!')|p*([A-Za-z])\1*|./gs;
const DEEPEST_SECTION = 8;

function tokenize(layout: string): Token[] {
  const refuse = (problem: string, remedy: string): never => {
    throw usageError(`${problem} in the layout ${quote(layout)}; ${remedy}`);
  };
  const pieces = layout.match(PIECE) ?? [];
  const forLuxon = pieces.some(
    (piece, i) => Object.hasOwn(LUXON_ONLY, piece) || (piece === 'W' && /W'$/.test(pieces[i - 1] ?? '')),
  );
  const table: Spellings = { ...JAVA_TOKENS, ...LUXON_ONLY, ...(forLuxon && ISO_WEEK_TOKENS), T: 'T' };

  const partFor = (piece: string): Part => {
    if (piece === "'") refuse('a quote is left open', "close it, or write '' for a quote");
    if (piece.startsWith("'")) return piece.slice(1, -1).replaceAll("''", "'") || "'";
    if (!/^[A-Za-z]/.test(piece)) return piece;
    const run = piece.replace(/^p+/, '');
    const part = Object.hasOwn(table, run) ? padTo(piece.length - run.length, table[run]) : undefined;
    return part ?? refuse(`unknown token ${quote(piece)}`, "put text in 'quotes', or see `tsconv formats java`");
  };

  // The layout itself, and the sections that are open. As in Java, the end of the layout closes them.
  const open: Part[][] = [[]];
  const close = (): void => {
    const section = sequence(open.pop() ?? []);
    if (section.length > 0) open[open.length - 1].push(optional(section));
  };
  for (const piece of pieces) {
    if (piece === '[') open.push([]);
    else if (piece !== ']') open[open.length - 1].push(partFor(piece));
    else if (open.length > 1) close();
    else refuse('a ] closes no optional section', "write ']' for the bracket itself");
    if (open.length > DEEPEST_SECTION + 1)
      refuse(`sections nest more than ${DEEPEST_SECTION} deep`, 'close some sooner');
  }
  while (open.length > 1) close();
  return sequence(open[0]);
}

/** `ppd` is the day, padded with spaces to two places. Nothing for what cannot be padded. */
function padTo(width: number, part: Part): Part | undefined {
  if (width === 0) return part;
  const [token, ...rest] = sequence(part);
  if (rest.length > 0) return undefined;
  if (token.kind === 'name') return { ...token, width };
  if (token.kind !== 'number') return undefined;
  return token.pad === '' ? { ...token, width, pad: ' ' } : [' '.repeat(Math.max(width - token.width, 0)), token];
}

export const java: Dialect = {
  tokenize,
  spellings: () => [...Object.keys(JAVA_TOKENS), 'ppd', '[.SSS]'],
};
