// Stamps whose month is in a language that the locale does not read. They are bad values that name the --locale.

import { isUtf8 } from 'node:buffer';
import { quote } from '../../base/errors.js';
import { byteSet, DOT, isLetter, LETTERS, latin1, SPACE, skipDigits, skipSpaces } from '../../bytes/ascii.js';
import { type Charset, UTF8 } from '../../bytes/charset.js';
import { skipInvisible } from '../../bytes/invisible.js';
import { shapeAt } from '../../bytes/watched.js';
import type { Setting } from '../../layout/layout.js';
import { ENGLISH, type Locale, namesToRead } from '../../layout/locale/locale.js';
import { localeForMonth } from '../../layout/locale/month-languages.js';
import { CLOCK_END, CLOCK_START } from '../../layout/reading/surroundings.js';
import { ahead, choice, digits, name, not, optional, type Part, SPACES, scan } from '../../layout/tokens.js';
import { Has, type Objection } from '../../plan/fields.js';
import { fieldScan, markUnread, unread } from '../../plan/read/field-scan.js';
import { leadingClock, thenZonedClock, withSeconds } from './clock.js';
import { RECENT_YEAR, SHORT_YEAR, YEAR } from './dates.js';
import { NO_DIGIT } from './look-alikes.js';
import { HIGH_BYTES } from './word-list.js';

const LONGEST_WORD = 48;
const LETTER_H = byteSet('hH');
/** What a stamp follows where it opens a line or a field. */
const OPENERS = byteSet('\n\r\t[<>"|,;:');

const ENGLISH_MONTH = new RegExp(`^(${Object.values(ENGLISH.names.month).flat().join('|')})$`, 'i');

const inWord = (bytes: Uint8Array, at: number): boolean => isLetter(shapeAt(bytes, at)) || shapeAt(bytes, at) >= 0x80;

/** A word in any script. Thai has dots inside its months, and Vietnamese numbers them: `thg 3`. */
function skipWord(bytes: Uint8Array, start: number): number {
  let at = start;
  for (; at - start < LONGEST_WORD; at++) {
    const byte = shapeAt(bytes, at);
    const innerDot = byte === DOT && bytes[at - 1] >= 0x80 && bytes[at + 1] >= 0x80;
    // A lone A0 is part of a letter in UTF-8.
    const parts = byte >= 0xc2 && (skipSpaces(bytes, at) > at || skipInvisible(bytes, at) > at);
    if (parts || !(innerDot || inWord(bytes, at))) break;
  }
  if (at === start) return -1;
  const numbered =
    bytes[at] === SPACE && LETTER_H[bytes[start + 1]] === 1 && /^th(g|..?ng)$/i.test(latin1(bytes, start, at));
  return numbered ? skipDigits(bytes, at + 1) : at;
}

export const ANY_WORD = [scan(skipWord, LETTERS + HIGH_BYTES), optional('.', ahead(choice(SPACES, ',')))];

const monthAdvice = (word: string, locale: string): string => `its month ${quote(word)} needs ${locale}`;

const objection: Objection = (bytes, start, end, { charset }) => {
  const spelt = bytes.subarray(start, end);
  const word = charset.decode(spelt);
  const encoding = charset === UTF8 && !isUtf8(spelt) ? ' and --encoding windows-1252' : '';
  return monthAdvice(word, localeForMonth(word) + encoding);
};

const NUMBER_BEFORE = /\d(?:er| de)?[\s./-]*$/;
const NUMBER_AFTER = /^[\s.,/-]*(?:de )?\d/;

/** Why a value may not have been read: beside a number, it has a month that another `--locale` reads. */
export function foreignMonthIn(text: string, locale: Locale = ENGLISH): string | undefined {
  // `5 ago` more likely lacks its unit than means August in Spanish.
  if (!/\d/.test(text) || / ago$/i.test(text) || text.length > 2 * LONGEST_WORD) return undefined;
  const isRead = (word: string): boolean =>
    [name('month'), name('weekday')]
      .flatMap((token) => namesToRead(token, locale))
      .some(([each]) => each.toLowerCase().replace('.', '') === word);
  const words = [...text.matchAll(/th(?:g|áng) \d\d?|[\p{L}\p{M}]+(?:\.[\u0e00-\u0e7f]+)?/giu)]
    .filter(
      ({ 0: each, index }) =>
        NUMBER_BEFORE.test(text.slice(0, index)) || NUMBER_AFTER.test(text.slice(index + each.length)),
    )
    .map(([each]) => each);
  const word = words.find(
    (each) => !ENGLISH_MONTH.test(each) && localeForMonth(each) !== '' && !isRead(each.toLowerCase()),
  );
  return word && monthAdvice(word, localeForMonth(word));
}

const NO_LETTER = scan((bytes, at) => (inWord(bytes, at) && skipSpaces(bytes, at) === at ? -1 : at));
const NOT_READ = not(name('month'), NO_LETTER);

/** Any word, where a month belongs. `IS_MONTH` must follow, once the rest of the stamp has been seen. */
export const UNREAD_MONTH: Part = [NOT_READ, unread(skipWord, objection, LETTERS + HIGH_BYTES)];

const isMonth = (bytes: Uint8Array, start: number, end: number, charset: Charset): boolean =>
  localeForMonth(charset.decode(bytes.subarray(start, end))) !== '';

export const IS_MONTH = fieldScan((bytes, at, charset, { unreadStart, unreadEnd }) =>
  isMonth(bytes, unreadStart, unreadEnd, charset) ? at : -1,
);

/** With no year, `set 5 14:30:07` may be English. It is taken for a stamp only where one would open a line. */
const IS_LIKELY = fieldScan((bytes, at, _, { has, start, unreadStart, unreadEnd }) => {
  const opens = OPENERS[bytes[Math.min(start, unreadStart) - 1]] === 1;
  return opens || (has & Has.YEAR) !== 0 || bytes.subarray(unreadStart, unreadEnd).some((byte) => byte >= 0x80)
    ? at
    : -1;
});

/** Takes the word before the match for its month. A match that started there would have to try every word. */
const MONTH_BEFORE = fieldScan((bytes, at, _, fields) => {
  let end = fields.start;
  while (bytes[end - 1] === SPACE) end--;
  if (end === fields.start) return -1;
  if (bytes[end - 1] === DOT) end--;
  let start = end;
  while (
    end - start < LONGEST_WORD &&
    (inWord(bytes, start - 1) || (bytes[start - 1] === DOT && bytes[start - 2] >= 0x80))
  )
    start--;
  if (start === end || ENGLISH_MONTH.test(latin1(bytes, start, end))) return -1;
  fields.has &= ~Has.UNREAD;
  markUnread(fields, objection, start, end);
  return at;
});

const DAY = digits('day', 1, 2, [1, 31]);
const JOINT = choice(
  [optional('.'), optional(','), SPACES, optional('de', SPACES)],
  [optional('.'), choice('-', '/')],
  '.',
);
/** Russian, Polish and their neighbours follow a year with a word for it. */
const YEAR_WORD = optional(optional(SPACES), choice('г.', 'р.', 'r.', 'года', 'roku'));

/** `15-Mär-2019 18:54:42`, `5 août 14:30`, `2019. márc. 15. 18:54`, `août 19 11:08:37`, `18:54 15 août 2019` */
export function foreignMonthRule(setting: Setting): Part {
  const clock = thenZonedClock(setting);
  const dayFirst = [DAY, optional('er'), optional(JOINT), UNREAD_MONTH];
  const year = [optional(JOINT), choice([YEAR, NO_DIGIT, YEAR_WORD], [SHORT_YEAR, CLOCK_END])];
  const monthFirst = choice(
    [optional(','), SPACES, RECENT_YEAR, clock],
    [SPACES, withSeconds(setting), optional(optional(SPACES, ANY_WORD), SPACES, RECENT_YEAR, NO_DIGIT)],
  );
  const stamp = choice(
    [dayFirst, choice([year, clock], [optional('.'), clock])],
    [RECENT_YEAR, JOINT, UNREAD_MONTH, JOINT, DAY, optional('.'), clock],
    [DAY, monthFirst, MONTH_BEFORE],
    [leadingClock(setting), dayFirst, JOINT, RECENT_YEAR],
  );
  return [CLOCK_START, stamp, IS_LIKELY, IS_MONTH];
}
