// The proleptic Gregorian calendar. A date is a count of days since 1970-01-01; weekdays run from Sunday, 0.

export const MINUTE = 60;
export const HOUR = 3600;
export const DAY = 86400;

const DAYS_BEFORE_MONTH = [0, 0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365];
const DAYS_FROM_YEAR_0_TO_1970 = 719528;

export function isLeapYear(year: number): boolean {
  return (year & 3) === 0 && (year % 100 !== 0 || year % 400 === 0);
}

function daysBeforeMonth(year: number, month: number): number {
  return DAYS_BEFORE_MONTH[month] + (month > 2 && isLeapYear(year) ? 1 : 0);
}

export function daysInMonth(year: number, month: number): number {
  return daysBeforeMonth(year, month + 1) - daysBeforeMonth(year, month);
}

export function startOfYear(year: number): number {
  // Counting from 400 years earlier keeps the divisions on positive integers.
  const years = year + 399;
  const leapDays = (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0) - 96;
  return year * 365 + leapDays - DAYS_FROM_YEAR_0_TO_1970;
}

export function daysFromCivil(year: number, month: number, day: number): number {
  return startOfYear(year) + daysBeforeMonth(year, month) + day - 1;
}

export function yearOf(days: number): number {
  const guess = Math.floor((days + DAYS_FROM_YEAR_0_TO_1970 + 2) / 365.2425);
  return startOfYear(guess) > days ? guess - 1 : guess;
}

export function weekdayOf(days: number): number {
  return (((days + 4) % 7) + 7) % 7;
}

/** A day by its parts. One object is set again and again, so that a stamp allocates nothing. */
export class CivilDate {
  days = 0;
  year = 1970;
  month = 1;
  day = 1;
  dayOfYear = 1;
  weekday = 4;

  set(days: number): this {
    const year = yearOf(days);
    const elapsed = days - startOfYear(year);
    let month = (elapsed >> 5) + 1;
    if (elapsed >= daysBeforeMonth(year, month + 1)) month++;
    this.days = days;
    this.year = year;
    this.month = month;
    this.day = elapsed - daysBeforeMonth(year, month) + 1;
    this.dayOfYear = elapsed + 1;
    this.weekday = weekdayOf(days);
    return this;
  }
}

const scratch = new CivilDate();

/** The same day of another month, or that month's last day if it is shorter. */
export function addMonths(days: number, months: number): number {
  const { year, month, day } = scratch.set(days);
  const years = Math.floor((month - 1 + months) / 12);
  const newMonth = month + months - years * 12;
  return daysFromCivil(year + years, newMonth, Math.min(day, daysInMonth(year + years, newMonth)));
}

/** The whole months from one day to another. From 31 January, the first is whole only in March. */
export function monthsBetween(from: number, to: number): number {
  const [start, end] = [from, to].map((days) => new CivilDate().set(days));
  const months = (end.year - start.year) * 12 + end.month - start.month;
  return (end.day - start.day) * months < 0 ? months - Math.sign(months) : months;
}

/** The times that can be read and written: the years 0000 to 9999. */
export const FIRST_SECOND = startOfYear(0) * DAY;
export const END_SECOND = startOfYear(10000) * DAY;

/** Whether an instant lies in those years in some zone. */
export const isWritable = (seconds: number): boolean => seconds >= FIRST_SECOND - DAY && seconds < END_SECOND + DAY;

/** A way to number weeks: the weekday that starts one, and how many days of January week 1 must hold. */
export interface WeekRule {
  readonly firstDay: number;
  readonly minimumDays: number;
}

export const ISO_WEEKS: WeekRule = { firstDay: 1, minimumDays: 4 };

export function startOfFirstWeek(year: number, rule: WeekRule): number {
  const inside = startOfYear(year) + rule.minimumDays - 1;
  return inside - ((weekdayOf(inside) - rule.firstDay + 7) % 7);
}

/** The year whose weeks include a day. Around New Year it differs from the calendar year. */
export function weekYearOf({ days, year }: CivilDate, rule: WeekRule): number {
  if (days < startOfFirstWeek(year, rule)) return year - 1;
  return days < startOfFirstWeek(year + 1, rule) ? year : year + 1;
}

/** The number of a day's week within `year`. Days before its first week are in week 0. */
export function weekOf({ days }: CivilDate, year: number, rule: WeekRule): number {
  return Math.floor((days - startOfFirstWeek(year, rule)) / 7) + 1;
}

const MEAN_YEAR = 365.2425;

/** About how many days lie between two days, if they were in the same year or the next. */
export function daysApartInYear(one: number, other: number): number {
  const apart = Math.abs(one - other) % MEAN_YEAR;
  return Math.floor(Math.min(apart, MEAN_YEAR - apart));
}

/** The year that puts a month and a day nearest to a day. */
export function nearestYear(month: number, day: number, near: number): number {
  const year = yearOf(near);
  return year + Math.round((near - daysFromCivil(year, month, day)) / MEAN_YEAR);
}
