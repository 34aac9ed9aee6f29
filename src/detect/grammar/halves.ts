// Half a stamp is a wrong time: a clock would get today's date beside its own, and a date would get midnight.
import { quote } from '../../base/errors.js';
import { asBuffer, isDigit, LF, SPACE, skipDigits } from '../../bytes/ascii.js';
import type { Charset } from '../../bytes/charset.js';
import { skipInvisible } from '../../bytes/invisible.js';
import { fieldScan, markUnread } from '../../plan/field-scan.js';
import { Has, type Objection } from '../../plan/fields.js';
import { foreignMonthIn } from './foreign-month.js';

const NEAR = 64;
// biome-ignore lint/suspicious/noControlCharactersInRegex: a colour starts with one
const INVISIBLE = /\x1b\[[\d;:]*[A-Za-z]|[\u200e\u200f]/g;

const MONTH = String.raw`(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:[a-z]{0,6}\.?)`;
const WORD = String.raw`[\p{L}\p{M}.]{2,16}`;
const DATES = [
  // `2024-03-05`, `5.3.24`, `R6/03/05`, but not part of an address or of a longer version.
  String.raw`(?<![\d.])(?:\d{1,4}([-/])\d\d?\1\d{1,4}|\d\d?\. ?\d\d?\. ?\d{4}|\d{4}\. ?\d\d?\. ?\d\d?\.?|\d\d\.\d\d\.\d\d)`,
  // `2024 03 05`, `2024_03_05`, `2024.065`, `2024/065`
  String.raw`(?:19|20)\d\d(?:[ _][01]\d[ _][0-3]\d|[-./:][0-3]\d\d)`,
  // `D20240305`, `T240305`
  String.raw`(?<=\p{L}(?:19|20)?|(?<![\d.])(?:19|20))\d\d(?:0[1-9]|1[0-2])[0-3]\d`,
  String.raw`\d\d?[月월] ?\d\d?[日일]?`,
  String.raw`\b${MONTH}[ /-]+\d\d?(?:,? \d{4})?|\b\d\d?[ /-]?${MONTH}(?:[ /-]?\d{2,4})?`,
  // A word of any language where a month would be.
  String.raw`\b\d\d?([-/])${WORD}\2\d{2,4}|\b\d\d?\.? ${WORD} (?:19|20)\d\d`,
  String.raw`^\S*[^\0-\x7f]\S*(?: \d\d?)? [ \d]\d|\bthg \d\d? [ \d]\d`,
];
/** A date, and up to one short word such as a weekday or `at`. */
const DATE_BEFORE = new RegExp(
  String.raw`(?:${DATES.join('|')})(?:,? ?\(?(?:[^\0-\x7f]{1,4}|[a-z]{1,3}\.?)\)?)?[\s,;:_T@|"'[\]-]{1,4}$`,
  'iu',
);
/** A clock in any notation, after up to one short word. */
const CLOCK_AFTER = /^[\s,;_T@|"'[\]-]{1,4}(?:\S{1,4} )?(?:[01]?\d|2[0-4])(?::[0-5]\d|h[0-5]\d|\.[0-5]\d(?: ?Uhr))/u;

function textBefore(bytes: Uint8Array, end: number, charset: Charset): string {
  let start = end;
  while (bytes[start - 1] !== LF && end - start < NEAR) start--;
  if (bytes[start - 1] !== LF) while (bytes[start] >= 0x80) start++;
  return charset.decode(Buffer.from(asBuffer(bytes).toString('latin1', start, end), 'latin1')).replace(INVISIBLE, '');
}

const dateBefore: Objection = (bytes, start, _, { charset, output }) => {
  if ((output.standing & Has.DAY) !== 0) return undefined;
  const date = (DATE_BEFORE.exec(textBefore(bytes, start, charset)) as RegExpExecArray)[0].trim();
  return foreignMonthIn(date) ?? `its date ${quote(date)} was not read; give the layout of both with --in`;
};

/** Ends a clock that has no date, and objects if one stands just before it. */
export const NO_DATE_BEFORE = fieldScan((bytes, at, charset, fields) => {
  const { start, has } = fields;
  if ((has & Has.DAY) !== 0 || bytes[start - 1] === LF) return at;
  if (DATE_BEFORE.test(textBefore(bytes, start, charset))) markUnread(fields, dateBefore, start, at);
  return at;
});

const clockAfter: Objection = (_bytes, _start, _end, { output }) =>
  output.writesClock ? 'the time of day after it was not read; give the layout of both with --in' : undefined;

/** Ends a date that has no clock, and objects if one stands just after it. */
export const NO_CLOCK_AFTER = fieldScan((bytes, at, _, fields) => {
  if ((fields.has & Has.HOUR) !== 0) return at;
  let end = at;
  while (bytes[end] !== LF && end - at < 24) end++;
  if (CLOCK_AFTER.test(asBuffer(bytes).toString('latin1', at, end))) markUnread(fields, clockAfter, at, at);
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
  const before = asBuffer(bytes).toString('latin1', start - 6, start);
  if (/^[^\w.:/-](19[7-9]|20[0-3])\d[ /.-]$/.test(before)) markUnread(fields, yearBefore, start, at);
  return at;
});

const splitNumber: Objection = () => 'a colour escape stands inside one of its numbers; turn the colours off';

/** Ends a stamp, and objects if its last number goes on behind an escape, as it does where grep marks a match. */
export const NO_SPLIT_NUMBER = fieldScan((bytes, at, _, fields) => {
  if (bytes[at] >= SPACE || (fields.has & Has.INVISIBLE) === 0) return at;
  const next = skipInvisible(bytes, at);
  if (isDigit(bytes[at - 1]) && skipDigits(bytes, next) > next) markUnread(fields, splitNumber, at, next);
  return at;
});
