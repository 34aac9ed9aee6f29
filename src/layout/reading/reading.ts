// Turns the tokens that a layout writes into those that it reads, forgiving whatever cannot change the time.
import { quote, usageError } from '../../base/errors.js';
import type { Setting } from '../layout.js';
import {
  ahead,
  type Bounds,
  choice,
  type Field,
  type FractionToken,
  fieldOf,
  flatten,
  type NumberToken,
  offset,
  optional,
  type Part,
  SPACES,
  sequence,
  type Token,
  zone,
} from '../tokens.js';
import { findLack, partGiven } from './lacks.js';
import { commaFraction, DOT_FRACTION } from './parts.js';
import { formsOf, requiredOf, withSpacesInOuterSections } from './sections.js';

export function readingOf(name: string, tokens: readonly Token[], setting: Setting): Token[] {
  const forms = formsOf(tokens);
  const lack = findLack(flatten(tokens)) ?? (forms.length === 0 ? findLack(requiredOf(tokens)) : undefined);
  if (lack) throw usageError(`the input format ${quote(name)} cannot give a time: ${lack}`);
  const readings = forms.map((form) => readForm(form, setting));
  return readings.length === 1 ? readings[0] : [choice(...readings)];
}

function readForm(tokens: readonly Token[], setting: Setting): Token[] {
  // Spaces at either end belong to the text around the stamp.
  const inner = splitSpaces(tokens).filter(({ kind }, i, all) => kind !== 'spaces' || (i > 0 && i < all.length - 1));
  const parts = withSpacesInOuterSections(inner);
  // A token's neighbours are those that it has when every optional section is there.
  const flat = flatten(parts);
  let position = 0;
  const read = (token: Token): Part => {
    if (token.kind !== 'choice') return readToken(flat, position++, setting);
    const earlier = new Set(flat.slice(0, position).map(partGiven));
    const section = token.options[0].map(read);
    // A section that stops matching halfway must not overwrite what an earlier one has read.
    const repeats = flatten([token]).some(
      (part) => /^(number|name|fraction)$/.test(part.kind) && earlier.has(partGiven(part)),
    );
    return optional(repeats ? ahead(section) : [], section);
  };
  return sequence(parts.map(read));
}

function readToken(tokens: readonly Token[], i: number, setting: Setting): Part {
  const token = tokens[i];
  const [previous, next]: (Token | undefined)[] = [tokens[i - 1], tokens[i + 1]];
  switch (token.kind) {
    case 'number': {
      const dated = tokens.some((other) => fieldOf(other) === 'day');
      return [
        mayHaveSpaceBefore(token, previous) ? optional(SPACES) : [],
        { ...token, digits: digitsToRead(token, previous, next, dated) },
        token.field === 'second' ? unwrittenFraction(tokens.slice(i + 1), setting) : [],
      ];
    }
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
}

/** Spaces and line ends become runs of spaces. */
function splitSpaces(tokens: readonly Token[]): Token[] {
  return tokens.flatMap((token) => {
    if (token.kind === 'choice') return [optional(splitSpaces(token.options[0]))];
    if (token.kind !== 'literal') return [token];
    return sequence(token.text.split(/([ \u00a0\u202f\r\n]+)/).map((text, i) => (i % 2 === 0 ? text : SPACES)));
  });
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
