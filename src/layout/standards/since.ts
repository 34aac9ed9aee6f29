// `hours since 1900-01-01 00:00:00`: a count in any unit from any origin, as the CF conventions for NetCDF spell it.
import { quote, usageError } from '../../base/errors.js';
import { DAY, daysFromCivil, daysInMonth, HOUR, MINUTE } from '../../time/calendar.js';
import type { Instant } from '../../time/instant.js';
import type { LayoutParts } from '../layout.js';
import { countIn2000, epoch } from '../tokens.js';

/** The spellings of each unit. It lasts so many seconds, or is so many decimal places of one. */
const UNITS: readonly [spelling: RegExp, seconds: number, places: number][] = [
  [/^(ns|n(ano)?sec(ond)?s?|nanos)$/i, 1, 9],
  [/^([uµμ]s|(u|micro)sec(ond)?s?|micros)$/i, 1, 6],
  [/^(ms|m(illi)?sec(ond)?s?|millis)$/i, 1, 3],
  [/^(s|sec(ond)?s?)$/i, 1, 0],
  [/^(m|min(ute)?s?)$/i, MINUTE, 0],
  [/^(h|h(ou)?rs?)$/i, HOUR, 0],
  [/^(d|days?)$/i, DAY, 0],
  [/^(w|w(ee)?ks?)$/i, 7 * DAY, 0],
];

const PHRASE = /^\s*([\p{L}\d. ]*?)\s*\b(?:since|after|from|ref)\b\s*(.*?)\s*$/isu;
const DATE = /^(?:(\d{4})(\d\d)(\d\d)|(\d{1,4})(?:-(\d\d?)(?:-(\d\d?))?)?)(?=$|[\sTZ+])/i;
const CLOCK_AND_ZONE =
  /^(?:(?:T|\s+)([01]?\d|2[0-3])(?::([0-5]?\d)(?::([0-5]?\d)(?:\.(\d{0,9})0*)?)?)?)?\s*(?:Z|UTC|GMT|(?<=\s)0?0:00)?\s*(?:([+-])([01]?\d)(?::?([0-5]\d))?)?$/i;
const CALENDAR = /\s+(standard|proleptic_gregorian)$/i;
const ZONED = /Z|UTC|GMT|\+|[\s:][\d.]*-|:[\d.]+\s+0?0:00/i;
const GO_DATE = /^((20)?06-0?[12]-0?[12]|0?[12]-0?[12]-(20)?06)(?!\d)/;
const FIRST_GREGORIAN_DAY = daysFromCivil(1582, 10, 15);
/** Excel's five digits are the fewest that tell a count from the other numbers in a text. */
const LEAST_TELLING_COUNT = 10_000;

/** Nothing if the text is a layout with such a word in it, as `up since 2006-01-02` and `days since %F` are. */
export function countSince(format: string, codeChar: string): LayoutParts | undefined {
  const [, word, start] = PHRASE.exec(format) ?? [];
  if (word === undefined || format.includes(codeChar)) return undefined;
  const [, unit, places = 0] = UNITS.find(([spelling]) => spelling.test(word)) ?? [];
  const refuse = (problem: string): never => {
    throw usageError(`the format ${quote(format)} ${problem}`);
  };
  if (unit === undefined) {
    if (/^(months?|years?|yrs?)$/i.test(word)) refuse('counts in a unit that has no fixed length; count in days');
    if (!/^\d+-\d+-\d/.test(start) || GO_DATE.test(start)) return undefined;
    refuse('has no known unit; use weeks, days, hours, minutes, seconds, ms, us or ns');
  }
  const count = { ...epoch(places, readOrigin(start, refuse)), unit };
  return {
    tokens: [count],
    origin: countIn2000(count) < LEAST_TELLING_COUNT ? 'near' : 'far',
    assumesUtc: !ZONED.test(start),
  };
}

function readOrigin(text: string, refuse: (problem: string) => never): Instant {
  const date = DATE.exec(text);
  const time = date && CLOCK_AND_ZONE.exec(text.slice(date[0].length).replace(CALENDAR, ''));
  if (!date || !time)
    return refuse('has no origin that can be read; write one like 1970-01-01 or 1970-01-01 06:00 +01:00');
  const [year, month = 1, day = 1] = date.slice(1).filter(Boolean).map(Number);
  const [, hour = 0, minute = 0, second = 0, decimals = '', sign, offsetHours = 0, offsetMinutes = 0] = time;

  const calendar = CALENDAR.exec(text)?.[1].toLowerCase();
  const exists = month >= 1 && month <= 12 && day >= 1;
  const early = exists && daysFromCivil(year, month, day) < FIRST_GREGORIAN_DAY;
  if (early && calendar === undefined) {
    refuse(
      'starts before 1582-10-15, where calendars differ by days; end it in the name of its calendar: ' +
        'standard (Julian until then, as NetCDF assumes) or proleptic_gregorian',
    );
  }
  const days = (early && calendar === 'standard' ? julianDay : gregorianDay)(year, month, day);
  if (!exists || days === undefined) return refuse('starts on a date that does not exist; write it as year-month-day');
  const offset = (sign === '-' ? -1 : 1) * (Number(offsetHours) * HOUR + Number(offsetMinutes) * MINUTE);
  const clock = Number(hour) * HOUR + Number(minute) * MINUTE + Number(second);
  return { seconds: days * DAY + clock - offset, nanos: Number(decimals.padEnd(9, '0')) };
}

const gregorianDay = (year: number, month: number, day: number): number | undefined =>
  day <= daysInMonth(year, month) ? daysFromCivil(year, month, day) : undefined;

/** Every fourth year is a leap year, there is no year 0, and the last day is 1582-10-04. */
function julianDay(year: number, month: number, day: number): number | undefined {
  const centuries = Math.floor((month > 2 ? year : year - 1) / 100);
  const days = daysFromCivil(year, month, day) + centuries - Math.floor(centuries / 4) - 2;
  return year > 0 && day <= daysInMonth(2000 + (year % 4), month) && days < FIRST_GREGORIAN_DAY ? days : undefined;
}
