import { DAY, HOUR, MINUTE } from '../time/calendar.js';

/**
 * The fields that a number can stand for. Each changes only when the wall clock reaches a multiple of so many seconds.
 * Those of a date have a day's.
 */
export const UNITS = {
  year: DAY,
  shortYear: DAY,
  century: DAY,
  eraYear: DAY,
  quarter: DAY,
  month: DAY,
  day: DAY,
  dayOfYear: DAY,
  /** 0 to 23; `hour12` is 1 to 12, `hour11` is 0 to 11 and `hour24` is 1 to 24. */
  hour: HOUR,
  hour12: HOUR,
  hour11: HOUR,
  hour24: HOUR,
  minute: MINUTE,
  second: 1,
  /** Milliseconds as a count, so that `6` is 6 ms. As a fraction it would be 600. */
  millisecond: 0,
  /** From Sunday, 0; `isoWeekday` from Monday, 1; `localeWeekday` from the locale's first day, 0. */
  weekday: DAY,
  isoWeekday: DAY,
  localeWeekday: DAY,
  isoWeek: DAY,
  isoYear: DAY,
  shortIsoYear: DAY,
  localeWeek: DAY,
  localeYear: DAY,
  shortLocaleYear: DAY,
  /** Weeks of the calendar year; the days before its first Sunday or Monday are week 0. */
  sundayWeek: DAY,
  mondayWeek: DAY,
  /** By the locale's rule. It is read past, since the day says more. */
  weekOfMonth: DAY,
};
