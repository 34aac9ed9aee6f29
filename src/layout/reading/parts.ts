// Pieces of grammar that the flexible formats share: ISO 8601, mail dates and `auto`.

import { COLON, isDigitAt, isLetter, SPACE } from '../../bytes/ascii.js';
import { shapeAt } from '../../bytes/watched.js';
import type { Setting } from '../layout.js';
import {
  ahead,
  choice,
  digits,
  fraction,
  not,
  offset,
  optional,
  type Part,
  SPACES,
  scan,
  type Token,
  zone,
} from '../tokens.js';
import { MONOTONIC_READING, OFFSET_AGAIN, SUFFIX_OFFSETS, TAGS, ZONE_DESCRIPTION } from './suffixes.js';
import { FRACTION_BEFORE_ZONE, FRACTION_IN_THREES, NAME_END, WORD_END } from './surroundings.js';

export const DOT_FRACTION = fraction('input', { separator: '.' });
const COMMA_FRACTION = fraction('input', { separator: ',' });

/** In free text a comma more often parts two fields than it starts a fraction. */
export function commaFraction(setting: Setting): Token[] {
  return setting === 'text'
    ? [ahead(','), choice(FRACTION_IN_THREES, FRACTION_BEFORE_ZONE), COMMA_FRACTION]
    : [COMMA_FRACTION];
}

export const optionalFraction = (setting: Setting): Token => choice(DOT_FRACTION, commaFraction(setting), []);

const UNIT_WORDS = 'bytes rows items records dBm dB ms us ns kB KB MB GB degrees deg ° %'.split(' ');
/** What makes the number before it an amount. */
export const UNIT = [' ', choice(...UNIT_WORDS), WORD_END];

const KNOWN_ZONE = zone('abbreviation', { words: 'known' });
const OFFSET = offset('minutes');
const WARY_OFFSET = offset('minutes', { wary: true });
const ANY_DIGIT = digits('hour', 1);
const SIGN = choice('+', '-');
/** An offset with its minutes, which is seldom anything else. */
export const FULL_OFFSET = [ahead(SIGN, digits('hour', 2), optional(':'), digits('minute', 2)), WARY_OFFSET];

/** RFC 9557's `[Europe/Paris]` or `[!+02:00]`, and its tags. */
const suffixes = (setting: Setting): Part => [
  optional('[', optional('!'), choice(KNOWN_ZONE, ...SUFFIX_OFFSETS), ']'),
  optional(TAGS[setting]),
];
const NO_DIGIT_BEFORE = scan((bytes, at) => (isDigitAt(bytes, at - 1) ? -1 : at));

/** What may say again what an offset has said. `Z` says it all, so a word after it belongs to the text. */
function afterOffset(setting: Setting): Token {
  const word = [SPACES, choice([KNOWN_ZONE, NAME_END], ['(', KNOWN_ZONE, ')'])];
  return choice(
    [ahead('['), suffixes(setting)],
    NO_DIGIT_BEFORE,
    [choice(word, OFFSET_AGAIN), setting === 'value' ? optional(MONOTONIC_READING) : []],
    ZONE_DESCRIPTION,
    [],
  );
}

export const AFTER_ZONE = afterOffset('text');

const AFTER_MINUTES = scan((bytes, at) =>
  shapeAt(bytes, at - 3) === COLON && shapeAt(bytes, at - 6) !== COLON ? at : -1,
);
/** The second half of `14:30-15:30` or `2:30-3:30`, which no zone has for its offset. */
const END_OF_RANGE = [AFTER_MINUTES, '-', choice(digits('hour', 2, 2, [13, 24]), ANY_DIGIT), ':'];

/** In free text a minus may just as well join the time to a process number, another date or another time. */
const ATTACHED_IN_TEXT = choice([not('-'), OFFSET], [ahead('-'), not(END_OF_RANGE), WARY_OFFSET]);
/** `-10 dBm` is a reading. */
const SPACED_IN_TEXT = [not(SIGN, digits('hour', 2), UNIT), WARY_OFFSET, WORD_END];

/** Abbreviations that are zones wherever they stand. Others, such as `WEST` or `MT`, may be a region or a tag. */
const FAMILIAR = 'UTC GMT EST EDT CST CDT MST MDT PST PDT CET CEST BST JST IST';
const zoneAmong = (words: string): Token[] => [ahead(choice(...words.split(' ')), NAME_END), zone()];
const FAMILIAR_ZONE = zoneAmong(FAMILIAR);
export const TYPED_ZONE = zoneAmong(FAMILIAR.toLowerCase());

const AFTER_MERIDIEM = scan((bytes, at) =>
  isLetter(shapeAt(bytes, at - 2)) || isLetter(shapeAt(bytes, at - 3)) ? at : -1,
);
/** In lower case `est` and `cet` are words too, so text needs `pm` before them. */
const WORD_IN_TEXT = choice(KNOWN_ZONE, zoneAmong('utc gmt'), [AFTER_MERIDIEM, TYPED_ZONE]);
/** A value holds nothing but the stamp, so there a word needs less to pass for a zone. */
const WORD_IN_VALUE = choice(zone('abbreviation', { words: 'likely' }), TYPED_ZONE);

/** `GMT +0100`, `UTC +2` */
const OFFSET_APART = [
  choice('UTC ', 'GMT '),
  choice([ahead(SIGN, ANY_DIGIT, WORD_END), OFFSET], [ahead(SIGN), WARY_OFFSET]),
  not(UNIT),
];
const LOWER_E = 0x65;
/** A zone that is spelt out ends here. */
const ENDS_IN_TIME = scan((bytes, at) => (bytes[at - 1] === LOWER_E && bytes[at - 5] === SPACE ? at : -1));
/** Square brackets more often hold a level, a thread or a count, so they need more than `[Z]` or `[-01]`. */
const BRACKETED = choice(
  [ahead(choice('UTC', 'GMT', [SIGN, digits('hour', 2), not(']')])), WARY_OFFSET],
  FAMILIAR_ZONE,
  [KNOWN_ZONE, ENDS_IN_TIME],
);

/** Whatever zone follows a time. Only known words count, so a log level or a host is left alone. */
export function optionalZone(setting: Setting, otherwise: Part = []): Token {
  const after = afterOffset(setting);
  const [attached, spaced, word] =
    setting === 'text' ? [ATTACHED_IN_TEXT, SPACED_IN_TEXT, WORD_IN_TEXT] : [OFFSET, OFFSET, WORD_IN_VALUE];
  const afterSpace = choice(
    [spaced, after],
    OFFSET_APART,
    [word, NAME_END],
    [choice('Uhr', 'hrs'), SPACES, choice([KNOWN_ZONE, NAME_END], FULL_OFFSET)],
    ['(', choice(spaced, OFFSET_APART, KNOWN_ZONE), ')'],
    ['[', BRACKETED, ']'],
  );
  return choice(
    [attached, WORD_END, after],
    [SPACES, afterSpace],
    [KNOWN_ZONE, NAME_END],
    ['[', choice(KNOWN_ZONE, [ahead(SIGN, digits('hour', 2), ':'), OFFSET]), ']', optional(TAGS[setting])],
    [choice('\t', '_'), not(choice('UTC', 'GMT'), optional(' '), SIGN, ANY_DIGIT), FAMILIAR_ZONE],
    // Trimming the zeros of a fraction may leave its dot behind.
    ['.', ahead(choice('Z', '+')), OFFSET, WORD_END],
    otherwise,
  );
}
