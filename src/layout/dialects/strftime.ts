// The codes and flags of GNU date, with %f and %L for fractions and timeprint's additions.
import { quote, usageError } from '../../base/errors.js';
import { expandEscapes } from '../../base/layout-text.js';
import { ENGLISH, type Locale } from '../locale/locale.js';
import { epoch, fraction, name, offset, padded, plain, sequence, zone } from '../tokens.js';
import { type Dialect, type Spellings, tokenizeWith } from './dialect.js';
import { applyFlags } from './strftime-flags.js';

const YEAR = padded('year', 4);
const DATE = [YEAR, '-', padded('month'), '-', padded('day')];
const SLASHED_DATE = [padded('month'), '/', padded('day'), '/', padded('shortYear')];
const TIME = [padded('hour'), ':', padded('minute'), ':', padded('second')];

function codes(locale: Locale): Spellings {
  const own = locale !== ENGLISH;
  const localTime = own ? locale.pattern('timeWithSeconds') : TIME;
  return {
    Y: YEAR,
    y: padded('shortYear'),
    C: padded('century'),
    q: plain('quarter'),
    m: padded('month'),
    b: name('month'),
    h: name('month'),
    B: name('month', 'long'),
    d: padded('day'),
    e: padded('day', 2, ' '),
    j: padded('dayOfYear', 3),
    a: name('weekday'),
    A: name('weekday', 'long'),
    u: plain('isoWeekday'),
    w: plain('weekday'),
    G: padded('isoYear', 4),
    g: padded('shortIsoYear'),
    V: padded('isoWeek'),
    U: padded('sundayWeek'),
    W: padded('mondayWeek'),
    H: padded('hour'),
    k: padded('hour', 2, ' '),
    I: padded('hour12'),
    l: padded('hour12', 2, ' '),
    p: name('meridiem'),
    P: name('meridiem', 'short', { letterCase: 'lower' }),
    M: padded('minute'),
    S: padded('second'),
    N: fraction(9),
    f: fraction(6),
    L: fraction(3),
    s: epoch(0),
    z: offset('minutes'),
    ':z': offset('minutes', { colons: true }),
    '::z': offset('seconds', { colons: true }),
    ':::z': offset('needed', { colons: true }),
    Z: zone(),
    F: DATE,
    D: SLASHED_DATE,
    T: TIME,
    R: TIME.slice(0, 3),
    r: [padded('hour12'), TIME.slice(1), ' ', name('meridiem')],
    x: own ? locale.pattern('numericDate') : SLASHED_DATE,
    X: localTime,
    c: own
      ? [name('weekday'), ' ', locale.pattern('longDate'), ' ', localTime]
      : [name('weekday'), ' ', name('month'), ' ', padded('day', 2, ' '), ' ', TIME, ' ', YEAR],
    i: [DATE, 'T', TIME, offset('minutes')],
    '#x': locale.pattern('fullDate'),
    '#c': [locale.pattern('fullDate'), ' ', localTime],
    n: '\n',
    t: '\t',
  };
}

const FLAG_EXAMPLES = ['3N', '-L', '-d', '_m', '0e', '^b', '#d', '4a'];

export const strftime: Dialect = {
  tokenize(layout, { locale, codeChar }) {
    const table = codes(locale);
    return tokenizeWith(layout, {}, (rest) => {
      if (!rest.startsWith(codeChar)) {
        const [text] = rest.split(codeChar, 1);
        return [expandEscapes(text), text.length];
      }
      const after = rest.slice(codeChar.length);
      if (after.startsWith(codeChar)) return [codeChar, 2 * codeChar.length];

      const [whole, flags, width, letter] = /^([-_0^#+]*)(\d{0,2})[EO]?(:*.?)/su.exec(after) as RegExpExecArray;
      const code = flags.includes('#') && Object.hasOwn(table, `#${letter}`) ? `#${letter}` : letter;
      if (!Object.hasOwn(table, code)) {
        throw usageError(
          `unknown code ${quote(codeChar + whole)} in the layout ${quote(layout)}; ` +
            `see \`tsconv formats strftime\`, or write ${codeChar.repeat(2)} for the character itself`,
        );
      }
      const part = applyFlags(sequence(table[code]), { code, flags, width: width ? Number(width) : undefined });
      return [part, codeChar.length + whole.length];
    });
  },

  spellings() {
    const visible = Object.keys(codes(ENGLISH)).filter((code) => code !== 'n' && code !== 't');
    return [...visible, ...FLAG_EXAMPLES].map((code) => `%${code}`);
  },
};
