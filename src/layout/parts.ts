// Pieces of grammar that the flexible formats share: ISO 8601, mail dates and `auto`.
import { isDigit, MINUS, PLUS, SPACE } from '../bytes/ascii.js';
import type { Setting } from './layout.js';
import { FRACTION_IN_THREES, NAME_END, WORD_END } from './surroundings.js';
import { ahead, choice, fraction, not, offset, optional, SPACES, scan, type Token, zone } from './tokens.js';

export const DOT_FRACTION = fraction('input', { separator: '.' });
const COMMA_FRACTION = fraction('input', { separator: ',' });

/** In free text a comma more often parts two fields than it starts a fraction. */
export function commaFraction(setting: Setting): Token[] {
  return setting === 'text' ? [FRACTION_IN_THREES, COMMA_FRACTION] : [COMMA_FRACTION];
}

export const optionalFraction = (setting: Setting): Token => choice(DOT_FRACTION, commaFraction(setting), []);

const KNOWN_ZONE = zone('abbreviation', { words: 'known' });
const OFFSET = offset('minutes');
const WARY_OFFSET = offset('minutes', { wary: true });

/** Go follows an offset with the zone's abbreviation, which for many zones is that offset again: `-0300 -03`. */
const OFFSET_AGAIN = scan((bytes, at) => {
  const sign = bytes[at + 1];
  if (bytes[at] !== SPACE || (sign !== PLUS && sign !== MINUS)) return -1;
  let length = 0;
  while (length < 5 && bytes[at + 1 + length] === bytes[at - 5 + length]) length++;
  return (length === 3 || length === 5) && !isDigit(bytes[at + 1 + length]) ? at + 1 + length : -1;
}, ' ');

/** The name that JavaScript adds after `GMT+0100`, in any language: ` (Central European Standard Time)`. */
const ZONE_DESCRIPTION = scan((bytes, at) => {
  if (bytes[at] !== SPACE || bytes[at + 1] !== 0x28) return -1;
  const text = String.fromCharCode(...bytes.subarray(at - 8, at + 80));
  const described = /^GMT[+-]\d{4} \((?:GMT[+-][\d:]+|[^\d()\r\n]*[ \x80-\xff][^\d()\r\n]*)\)/.exec(text);
  return described ? at - 8 + described[0].length : -1;
}, ' ');

const IN_BRACKETS = ['[', KNOWN_ZONE, ']'];
/** `Z` says it all, so a word after it belongs to the text. */
const AFTER_ZULU = [scan((bytes, at) => (isDigit(bytes[at - 1]) ? -1 : at)), optional(IN_BRACKETS)];
const AFTER_OFFSET = choice(
  [SPACES, choice([KNOWN_ZONE, NAME_END], ['(', KNOWN_ZONE, ')'])],
  IN_BRACKETS,
  OFFSET_AGAIN,
  ZONE_DESCRIPTION,
  [],
);

/** Whatever zone follows a time. Only known words count, so a log level or a host is left alone. */
export function optionalZone(setting: Setting): Token {
  // In free text a minus may just as well join the time to a process number or to another date.
  const attached = setting === 'text' ? choice([not('-'), OFFSET], WARY_OFFSET) : OFFSET;
  const spaced = setting === 'text' ? WARY_OFFSET : OFFSET;
  // A value holds nothing but the stamp, so there a word needs less to pass for a zone.
  const word =
    setting === 'text'
      ? KNOWN_ZONE
      : choice(zone('abbreviation', { words: 'likely' }), [ahead(choice('utc', 'gmt')), zone()]);
  return choice(
    [attached, WORD_END, choice(AFTER_ZULU, AFTER_OFFSET)],
    [SPACES, choice([spaced, AFTER_OFFSET], [word, NAME_END], ['(', choice(spaced, KNOWN_ZONE), ')'])],
    [KNOWN_ZONE, NAME_END],
    IN_BRACKETS,
    [],
  );
}
