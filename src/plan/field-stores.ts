// The generated code that stores a value `v` that was read in the fields `f`.
import type { Field, NameToken } from '../layout/tokens.js';
import { ISO_WEEKS, type WeekRule } from '../time/calendar.js';
import { type Code, js } from './code.js';
import { Has, MONDAY_WEEKS, SUNDAY_WEEKS } from './fields.js';

const CENTURY = js`v + (v < 69 ? 2000 : 1900)`;

/** For each field, the bit that it sets and how its value `v` is stored. */
export function storesOf(rule: (weeks: WeekRule) => Code, weeks: WeekRule): Record<Field, [number, Code]> {
  const week = (which: WeekRule): [number, Code] => [Has.WEEK, js`f.week = v; f.weekRule = ${rule(which)};`];
  return {
    year: [Has.YEAR, js`f.year = v;`],
    eraYear: [Has.YEAR, js`f.year = v;`],
    shortYear: [Has.YEAR | Has.SHORT_YEAR, js`f.year = ${CENTURY};`],
    century: [Has.CENTURY, js`f.century = v;`],
    quarter: [Has.QUARTER, js`f.quarter = v;`],
    month: [Has.MONTH, js`f.month = v;`],
    day: [Has.DAY, js`f.day = v;`],
    dayOfYear: [Has.DAY_OF_YEAR, js`f.dayOfYear = v;`],
    hour: [Has.HOUR, js`f.hour = v;`],
    hour12: [Has.HOUR, js`f.hour = v;`],
    hour11: [Has.HOUR, js`f.hour = v;`],
    hour24: [Has.HOUR, js`f.hour = v === 24 ? 0 : v;`],
    minute: [Has.MINUTE, js`f.minute = v;`],
    second: [Has.SECOND, js`f.second = v;`],
    millisecond: [Has.FRACTION, js`f.nanos = v * 1000000; f.digits = 3;`],
    weekday: [Has.WEEKDAY, js`f.weekday = v < 7 ? v : -1;`],
    isoWeekday: [Has.WEEKDAY, js`f.weekday = v >= 1 && v <= 7 ? v % 7 : -1;`],
    localeWeekday: [Has.WEEKDAY, js`f.weekday = v < 7 ? (v + ${weeks.firstDay}) % 7 : -1;`],
    isoWeek: week(ISO_WEEKS),
    localeWeek: week(weeks),
    sundayWeek: week(SUNDAY_WEEKS),
    mondayWeek: week(MONDAY_WEEKS),
    weekOfMonth: [0, js``],
    isoYear: [Has.WEEK_YEAR, js`f.weekYear = v;`],
    localeYear: [Has.WEEK_YEAR, js`f.weekYear = v;`],
    shortIsoYear: [Has.WEEK_YEAR | Has.SHORT_YEAR, js`f.weekYear = ${CENTURY};`],
    shortLocaleYear: [Has.WEEK_YEAR | Has.SHORT_YEAR, js`f.weekYear = ${CENTURY};`],
  };
}

export const NAME_STORES: Record<NameToken['of'], Code> = {
  month: js`f.month = v; has |= ${Has.MONTH};`,
  weekday: js`f.weekday = v - 1; has |= ${Has.WEEKDAY};`,
  meridiem: js`f.meridiem = v - 1; has |= ${Has.MERIDIEM};`,
  era: js`f.era = v - 1; has |= ${Has.ERA};`,
};
