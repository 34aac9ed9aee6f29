// Half a stamp is a wrong time: a clock would get today's date beside its own, and a date would get midnight.
import { once } from '../../base/cache.js';
import { quote } from '../../base/errors.js';
import { byteSet, DIGITS, isDigit, isDigitAt, LF, latin1, SPACE, skipDigits } from '../../bytes/ascii.js';
import { type Charset, fromLatin1 } from '../../bytes/charset.js';
import { skipInvisible } from '../../bytes/invisible.js';
import { isLink } from '../../layout/locale/links.js';
import { Has, type Objection } from '../../plan/fields.js';
import { fieldScan, markUnread } from '../../plan/read/field-scan.js';
import { namesClock } from '../names.js';
import { foreignMonthIn } from './foreign-month.js';
import { LEVEL } from './look-alikes.js';

const NEAR = 48;
const IS_LEVEL = new RegExp(`^${LEVEL}$`, 'i');
/** In UTF-8, the digits of Arabic, of India's scripts and of full-width text start with these. */
const MAY_BE_DIGIT = byteSet(`${DIGITS}\xd9\xdb\xe0\xef`);
// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour starts with one
const INVISIBLE = /\x1b\[[\d;:]*[A-Za-z]|[\u200e\u200f]/g;

const MONTH = String.raw`(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:uary|ruary|ch|il|e|y|ust|t|tember|ober|ember)?\.?`;
/** `2024-03-05`, `5.3.24`, `Mar 5`, `05-Mar-24`, `3月5日`, but not part of an address or of a longer version. */
const PLAIN_DATES = [
  String.raw`(?<![\d.])(?:\d{1,4}-\d\d?-\d{2,4}|\d{1,4}/\d\d?/\d{2,4}|\d{4}/\d\d?/\d|\d\d?\. ?\d\d?\. ?\d{4}|\d{4}\. ?\d\d?\. ?\d\d?\.?)`,
  String.raw`\b${MONTH}[ /-]+\d\d?(?:,? \d{4})?|\b\d\d?[ /-]?${MONTH}(?:[ /-]?\d{2,4})?`,
  String.raw`(?:\d{4}[年년] ?)?\d\d?[月월] ?\d\d?[日일]?`,
].join('|');
/** These are dates only because they stand where a log has its date. */
const ODD_DATES = [
  // `2024 03 05`, `2024.065`, `05.03.24`
  String.raw`(?:19|20)\d\d(?:[ _][01]\d[ _][0-3]\d|[-./:][0-3]\d\d)|(?<![\d.])\d\d\.\d\d\.\d\d`,
  // With typeset dashes or backslashes, or in the digits of another script.
  String.raw`\p{Nd}{1,4}[\\\u2010-\u2015\u2212]\p{Nd}{1,2}[\\\u2010-\u2015\u2212]\p{Nd}{2,4}`,
  String.raw`(?!\d)\p{Nd}{1,4}[-/.年／－]\p{Nd}{1,2}[-/.月／－]\p{Nd}{1,4}日?`,
  // `D20240305`, `T240305`, `D0305`
  String.raw`(?:\b[a-z](?:19|20)?\d\d|\b[DV]|(?<![\d.])(?:19|20)\d\d)(?:0[1-9]|1[0-2])[0-3]\d`,
  // A word of any language where a month would be.
  String.raw`\b\d\d?[-/][\p{L}\p{M}.]{2,16}[-/]\d{2,4}|\b\d\d?\.? [\p{L}\p{M}.]{2,16} (?:19|20)\d\d`,
  String.raw`[\p{L}\p{M}.]{2,16} \d\d?, (?:19|20)\d\d`,
  String.raw`^\S*[^\0-\x7f]\S*(?: \d\d?)? [ \d]\d|\bthg \d\d? [ \d]\d`,
].join('|');
const MARKS = String.raw`(?:[\s,;_@|"'()[\]-]|T(?!\p{L})){1,4}`;
/** One word may stand between the halves, if `joins` lets it. */
const WORD = String.raw`([\p{L}\p{M}]{1,12}\.?)(?: ?[:=])?`;
const CLOCK = String.raw`(?<![\d:])(?:[01]?\d|2[0-4])(?::[0-5]\d(?::[0-6]\d(?:[.,]\d+)?)?|h[0-5]\d|\.[0-5]\d ?Uhr)`;

/** Patterns with Unicode's classes are slow to make, and most runs need none of these. */
const lazily = (source: string, flags = 'iu'): (() => RegExp) => once(() => new RegExp(source, flags));

const DATE_BEFORE = lazily(`(${PLAIN_DATES}|${ODD_DATES})(?:(?:${MARKS})?${WORD})??(?:[:=]|${MARKS})$`);
const DATE_AFTER = lazily(String.raw`^${MARKS}(?:${WORD}${MARKS})??(${PLAIN_DATES})(?![\w/]|[.:-]\d|.{1,2}\d:\d)`);
const CLOCK_BEFORE = lazily(`${CLOCK}(?: ?[ap]m)?(?:${MARKS}${WORD})?${MARKS}$`);
const CLOCK_AFTER = lazily(
  String.raw`^${MARKS}(?:${WORD}(?:${MARKS})?)??(${CLOCK}|(?<=\p{L} )\d\d?\.[0-5]\d\.[0-5]\d)`,
);

/** Whether two halves belong together across a word: a link such as `at`, a weekday, a label, or one of another script. */
const joins = (word: string | undefined): boolean =>
  word === undefined ||
  /^(on|mon|tue|wed|thu|fri|sat|sun|UTC|GMT)\.?$|[^ -~]/i.test(word) ||
  isLink(word) ||
  namesClock(word);

/** Where a word before a clock is worth looking up as a month: before a day, or near a year. */
const MAY_NAME_MONTH = lazily(
  String.raw`(?<![\p{L}-])\p{L}{3}[^\s-]* +\d\d?\W+$|^\p{L}+\.? \d\d? \p{L}{3,}\W+$|\b(?:19|20)\d\d\b.{0,20}$`,
  'u',
);

/** The text from a position to the line's start or end, as far as is near. Empty if it has no digit. */
function textBeside(bytes: Uint8Array, position: number, step: -1 | 1, charset: Charset): string {
  const first = step < 0 ? position - 1 : position;
  let [at, figures] = [first, false];
  for (; bytes[at] !== LF && Math.abs(at - first) < NEAR; at += step) figures ||= MAY_BE_DIGIT[bytes[at]] === 1;
  if (!figures) return '';
  // Half a character would spoil the rest.
  if (bytes[at] !== LF) while (bytes[at - step] >= 0x80) at -= step;
  const text = step < 0 ? latin1(bytes, at + 1, position) : latin1(bytes, position, at);
  return fromLatin1(text, charset).replace(INVISIBLE, '');
}

/** Why the clock at `start..end` is not a clock alone, if it is not. */
function unreadDate(bytes: Uint8Array, start: number, end: number, charset: Charset): string | undefined {
  const before = textBeside(bytes, start, -1, charset);
  const [, earlier, wordBefore] = DATE_BEFORE().exec(before) ?? [];
  const [, wordAfter, later] = (!earlier && DATE_AFTER().exec(textBeside(bytes, end, 1, charset))) || [];
  const date = joins(wordBefore ?? wordAfter) ? (earlier ?? later) : undefined;
  const language = foreignMonthIn(date ?? (MAY_NAME_MONTH().test(before) ? before.slice(-32) : ''));
  return language ?? (date && `its date ${quote(date)} was not read; give the layout of both with --in`);
}

const dateBeside: Objection = (bytes, start, end, { charset, output }) =>
  (output.standing & Has.DAY) === 0 ? unreadDate(bytes, start, end, charset) : undefined;

/** Ends a clock that has no date, and objects if one stands beside it. */
export const NO_DATE_BESIDE = fieldScan((bytes, at, charset, fields) => {
  const { start, has } = fields;
  if ((has & Has.DAY) === 0 && unreadDate(bytes, start, at, charset)) markUnread(fields, dateBeside, start, at);
  return at;
});

const clockBeside: Objection = (_bytes, _start, _end, { output }) =>
  output.writesClock ? 'the time of day beside it was not read; give the layout of both with --in' : undefined;

/** Ends a date that has no clock, and objects if one stands beside it. */
export const NO_CLOCK_BESIDE = fieldScan((bytes, at, charset, fields) => {
  if ((fields.has & Has.HOUR) !== 0) return at;
  const before = textBeside(bytes, fields.start, -1, charset);
  // A clock that has a date of its own is another stamp.
  const clock = CLOCK_BEFORE().exec(before);
  const alone = clock !== null && joins(clock[1]) && !DATE_BEFORE().test(before.slice(0, clock.index));
  const [, word, later] = CLOCK_AFTER().exec(textBeside(bytes, at, 1, charset)) ?? [];
  // A log may have its level between the two, and a duration after that.
  const isNext = later !== undefined && (joins(word) || (IS_LEVEL.test(word) && !later.startsWith('00:00')));
  if (alone || isNext) markUnread(fields, clockBeside, at, at);
  return at;
});

const yearBefore: Objection = (_bytes, _start, _end, { output }) =>
  output.keepsText || (output.standing & Has.YEAR) !== 0
    ? undefined
    : 'the year before it was not read; add it to the layout in --in';

/** Ends a stamp that has no year, and objects if one stands just before it: `2019 Mar  5 14:30:07`. */
export const NO_YEAR_BEFORE = fieldScan((bytes, at, _, fields) => {
  const { start, has } = fields;
  if ((has & Has.YEAR) !== 0 || bytes[start - 1] === LF || !isDigit(bytes[start - 2])) return at;
  const before = latin1(bytes, start - 6, start);
  if (/^[^\w.:/-](19[7-9]|20[0-3])\d[ /.-]$/.test(before)) markUnread(fields, yearBefore, start, at);
  return at;
});

const splitNumber: Objection = () => 'a colour escape stands inside one of its numbers; turn the colours off';

/** Ends a stamp, and objects if its last number goes on behind an escape, as it does where grep marks a match. */
export const NO_SPLIT_NUMBER = fieldScan((bytes, at, _, fields) => {
  if (bytes[at] >= SPACE || (fields.has & Has.INVISIBLE) === 0) return at;
  const next = skipInvisible(bytes, at);
  if (isDigitAt(bytes, at - 1) && skipDigits(bytes, next) > next) markUnread(fields, splitNumber, at, next);
  return at;
});
