import { DAY, HOUR, MINUTE } from '../time/calendar.js';
import type { Field } from './tokens.js';

/** Each field changes only when the wall clock reaches a multiple of so many seconds. Those of a date have a day's. */
export const UNITS: Readonly<Record<Field, number>> = {
  year: DAY,
  shortYear: DAY,
  century: DAY,
  eraYear: DAY,
  quarter: DAY,
  month: DAY,
  day: DAY,
  dayOfYear: DAY,
  hour: HOUR,
  hour12: HOUR,
  hour11: HOUR,
  hour24: HOUR,
  minute: MINUTE,
  second: 1,
  millisecond: 0,
  weekday: DAY,
  isoWeekday: DAY,
  localeWeekday: DAY,
  isoWeek: DAY,
  isoYear: DAY,
  shortIsoYear: DAY,
  localeWeek: DAY,
  localeYear: DAY,
  shortLocaleYear: DAY,
  sundayWeek: DAY,
  mondayWeek: DAY,
  weekOfMonth: DAY,
};
