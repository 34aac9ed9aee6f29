// Turns the tokens that a layout writes into those that it reads, forgiving whatever cannot change the time.
import { quote, usageError } from '../base/errors.js';
import type { Setting } from './layout.js';
import { commaFraction, DOT_FRACTION } from './parts.js';
import {
  type Bounds,
  choice,
  type Field,
  type FractionToken,
  type NumberToken,
  offset,
  optional,
  type Part,
  SPACES,
  sequence,
  type Token,
  zone,
} from './tokens.js';

export function readingOf(name: string, tokens: readonly Token[], setting: Setting): Token[] {
  const lack = findLack(tokens);
  if (lack) throw usageError(`the input format ${quote(name)} cannot give a time: ${lack}`);

  const parts = splitSpaces(tokens);
  const dated = parts.some((token) => token.kind === 'number' && token.field === 'day');
  return sequence(
    parts.map((token, i): Part => {
      const [previous, next]: (Token | undefined)[] = [parts[i - 1], parts[i + 1]];
      switch (token.kind) {
        case 'number':
          return [
            mayHaveSpaceBefore(token, previous) ? optional(SPACES) : [],
            { ...token, digits: digitsToRead(token, previous, next, dated) },
            token.field === 'second' ? unwrittenFraction(parts.slice(i + 1), setting) : [],
          ];
        case 'fraction':
          return fractionToRead({ ...token, exact: startsWithDigit(next) }, previous, setting);
        case 'offset':
          return choice(token, zone('abbreviation', { words: 'known' }));
        case 'zone':
          return choice(offset('minutes'), token);
        case 'epoch':
          return { ...token, whole: next?.kind === 'fraction' };
        case 'name':
          return token.width && previous?.kind !== 'spaces' && i > 0 ? [optional(SPACES), token] : token;
        case 'literal':
          return previous?.kind === 'name' && next ? afterName(token.text) : token;
        default:
          return token;
      }
    }),
  );
}

/** Spaces and line ends become runs of spaces. Those at either end belong to the text around the stamp. */
function splitSpaces(tokens: readonly Token[]): Token[] {
  const parts = tokens.flatMap((token) => {
    if (token.kind !== 'literal') return [token];
    return sequence(token.text.split(/([ \u00a0\u202f\r\n]+)/).map((text, i) => (i % 2 === 0 ? text : SPACES)));
  });
  return parts.filter((token, i) => token.kind !== 'spaces' || (i > 0 && i < parts.length - 1));
}

/** An abbreviation's dot and the layout's own may both be there, as in `5.janv..2024`, or be one. */
function afterName(text: string): Part {
  return /^\.(?!\.)/.test(text) ? ['.', optional('.'), text.slice(1)] : text;
}

function startsWithDigit(token: Token | undefined): boolean {
  if (token?.kind === 'literal') return /^\d/.test(token.text);
  return token?.kind === 'number' || token?.kind === 'epoch' || (token?.kind === 'fraction' && token.separator === '');
}

function mayHaveSpaceBefore(token: NumberToken, previous: Token | undefined): boolean {
  if (previous === undefined || previous.kind === 'spaces') return false;
  return token.pad === ' ' || (token.field === 'day' && previous.kind !== 'number');
}

function naturalDigits(field: Field): Bounds {
  if (field.startsWith('short') || field === 'century') return [2, 2];
  if (field === 'dayOfYear' || field === 'millisecond') return [1, 3];
  if (/year$/i.test(field)) return [4, 4];
  return /weekday|quarter/i.test(field) ? [1, 1] : [1, 2];
}

function digitsToRead(
  token: NumberToken,
  previous: Token | undefined,
  next: Token | undefined,
  dated: boolean,
): Bounds {
  if (token.digits) return token.digits;
  const [least, natural] = naturalDigits(token.field);
  const most = Math.max(natural, token.width);
  if (token.pad !== '0') return [token.field === 'year' || token.field === 'eraYear' ? 1 : least, most];
  // With no separator only the width tells the numbers apart; and with no date, `1:2` is no clock.
  const packed = previous?.kind === 'number' || startsWithDigit(next);
  const bareClock = !dated && (token.field === 'minute' || token.field === 'second');
  return packed || bareClock ? [token.width, most] : [Math.min(least, token.width), most];
}

/** A fraction may follow the seconds though the layout has none, unless its mark is what the layout has next. */
function unwrittenFraction([next, afterNext]: (Token | undefined)[], setting: Setting): Part {
  if (next?.kind === 'fraction' || startsWithDigit(next)) return [];
  const isNext = (mark: string): boolean =>
    next?.kind === 'literal' && next.text === mark && startsWithDigit(afterNext);
  return choice(...(isNext('.') ? [] : [DOT_FRACTION]), ...(isNext(',') ? [] : [commaFraction(setting)]), []);
}

/** After the seconds a fraction may be missing, since many programs leave out a zero one, or have the other mark. */
function fractionToRead(token: FractionToken, previous: Token | undefined, setting: Setting): Part {
  const afterSeconds = previous?.kind === 'epoch' || (previous?.kind === 'number' && previous.field === 'second');
  if (token.separator === '' || token.exact || !afterSeconds) return token.trim ? optional(token) : token;
  if (token.separator === ':' || previous?.kind === 'epoch') return optional(token);
  return choice(token, token.separator === '.' ? commaFraction(setting) : DOT_FRACTION, []);
}

function partGiven(token: Token): string {
  if (token.kind === 'number') return token.field;
  if (token.kind !== 'name') return token.kind;
  // `J` may be January, June or July.
  return token.letters === 1 ? 'initial' : token.of;
}

/** Says what a layout lacks to name a time, if anything. Only the greatest and the smallest units may be missing. */
function findLack(tokens: readonly Token[]): string | undefined {
  const present = tokens.map(partGiven);
  const has = (pattern: RegExp): boolean => present.some((part) => pattern.test(part));
  if (has(/^relative$/)) return 'it is for output only';
  if (has(/^epoch$/)) return undefined;

  const year = has(/^(year|shortYear|eraYear)$/);
  const weekYear = has(/([iI]so|[lL]ocale)Year$/);
  const week = has(/Week$/);
  const month = has(/^month$/);
  const calendarDay = has(/^dayOfYear$/) || (month && has(/^day$/));
  const day = calendarDay || (week && has(/weekday$/i));
  const hour = has(/^hour/);
  const holes: [boolean, string][] = [
    [has(/^initial$/) && !day, 'one letter does not tell a month or a weekday; use a longer name'],
    [has(/^day$/) && !day, 'it has a day but no month; add one'],
    [week && !year && !weekYear && !calendarDay, 'it has a week but no year; add one'],
    [weekYear && !year && (!week || calendarDay), 'its year counts weeks, not months or days; use the calendar year'],
    [has(/^minute$/) && !hour, 'it has minutes but no hour; add one, or check that you mean minutes and not the month'],
    [has(/^second$/) && !has(/^minute$/), 'it has seconds but no minutes; add them'],
    [has(/^(fraction|millisecond)$/) && !has(/^second$/), 'it has a fraction but no seconds; add them'],
    [
      has(/^hour1[12]$/) && !has(/^meridiem$/) && !has(/^hour(24)?$/),
      'it has a 12-hour clock but no AM or PM; add that, or use the 24-hour token',
    ],
    [hour && !day && (year || month || week), 'it has a time and part of a date but no day; add one'],
    [!hour && !day && !year && !weekYear, 'it needs a date or a time of day'],
  ];
  return holes.find(([open]) => open)?.[1];
}
