// The patterns of Java's DateTimeFormatter. Layouts written for luxon look much the same, so its spellings ZZ and ZZZZ
// keep luxon's meaning here, and those that Java lacks are taken too.
import {
  digits,
  type Field,
  fraction,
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
import type { Dialect, Spellings } from './dialect.js';
import { type Letters, lookUp, names, numbers, partOfPiece, type Runs, refuse, spellingsOf } from './letters.js';

const years = (field: Field, short: Field): Runs => ({
  1: plain(field),
  2: padded(short),
  3: padded(field, 3),
  4: padded(field, 4),
  5: padded(field, 5),
});

const QUARTERS: Runs = {
  ...numbers('quarter'),
  3: ['Q', plain('quarter')],
  4: [ordinal('quarter'), ' quarter'],
  5: plain('quarter'),
};

const offsets = (zulu: boolean): Runs => ({
  1: offset('needed', { zulu }),
  2: offset('minutes', { zulu }),
  3: offset('minutes', { zulu, colons: true }),
  4: offset('minutes', { zulu }),
  5: offset('minutes', { zulu, colons: true }),
});

/** The locale's first day of the week is 1. */
const fromOne = (token: NumberToken): NumberToken => ({ ...token, base: -1, range: [1, 7] });
const WEEKDAYS = names('weekday', 'inDate');
const ERA = name('era');

export const JAVA: Letters = {
  y: years('year', 'shortYear'),
  u: years('year', 'shortYear'),
  G: { 1: ERA, 2: ERA, 3: ERA, 4: name('era', 'long'), 5: name('era', 'short', { letters: 1 }) },
  Q: QUARTERS,
  q: QUARTERS,
  M: { ...numbers('month'), ...names('month', 'inDate') },
  L: { ...numbers('month'), ...names('month', 'standalone') },
  d: numbers('day'),
  D: { ...numbers('dayOfYear'), 3: padded('dayOfYear', 3) },
  E: { 1: WEEKDAYS[3], 2: WEEKDAYS[3], ...WEEKDAYS },
  e: { 1: fromOne(plain('localeWeekday')), 2: fromOne(padded('localeWeekday')), ...WEEKDAYS },
  c: { 1: fromOne(plain('localeWeekday')), ...names('weekday', 'standalone') },
  Y: years('localeYear', 'shortLocaleYear'),
  w: numbers('localeWeek'),
  W: { 1: plain('weekOfMonth') },
  H: numbers('hour'),
  h: numbers('hour12'),
  K: numbers('hour11'),
  k: numbers('hour24'),
  a: { 1: name('meridiem'), 2: name('meridiem') },
  m: { 1: plain('minute'), 2: digits('minute', 2) },
  s: { 1: plain('second'), 2: digits('second', 2) },
  S: Object.fromEntries(Array.from({ length: 9 }, (_, i) => [i + 1, fraction(i + 1)])),
  n: { 9: fraction(9) },
  X: offsets(true),
  x: offsets(false),
  O: {
    1: offset('needed', { gmt: true, colons: true, unpadded: true }),
    4: offset('minutes', { gmt: true, colons: true }),
  },
  Z: {
    1: offset('minutes'),
    2: offset('minutes', { colons: true }),
    3: offset('minutes'),
    4: zone(),
    5: offset('minutes', { zulu: true, colons: true }),
  },
  z: { 1: zone(), 2: zone(), 3: zone(), 4: zone('long') },
  V: { 2: zone('name') },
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
  const pieces = layout.match(PIECE) ?? [];
  const forLuxon = pieces.some(
    (piece, i) => Object.hasOwn(LUXON_ONLY, piece) || (piece === 'W' && /W'$/.test(pieces[i - 1] ?? '')),
  );
  const borrowed: Spellings = { ...LUXON_ONLY, ...(forLuxon && ISO_WEEK_TOKENS), T: 'T' };
  const partOfRun = (letters: string): Part | undefined => {
    const run = letters.replace(/^p+/, '');
    const part = borrowed[run] ?? lookUp(JAVA, run);
    return part && padTo(letters.length - run.length, part);
  };

  // The layout itself, and the sections that are open. As in Java, the end of the layout closes them.
  const open: Part[][] = [[]];
  const close = (): void => {
    const section = sequence(open.pop() ?? []);
    if (section.length > 0) open[open.length - 1].push(optional(section));
  };
  for (const piece of pieces) {
    if (piece === '[') open.push([]);
    else if (piece !== ']') open[open.length - 1].push(partOfPiece(piece, layout, 'java', partOfRun));
    else if (open.length > 1) close();
    else refuse(layout, 'a ] closes no optional section', "write ']' for the bracket itself");
    if (open.length > DEEPEST_SECTION + 1)
      refuse(layout, `sections nest more than ${DEEPEST_SECTION} deep`, 'close some sooner');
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
  spellings: () => [...spellingsOf(JAVA), 'ppd', '[.SSS]'],
};
