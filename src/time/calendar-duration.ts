// Durations whose months and days are as long as a zone's calendar makes them. They behave as Temporal's do.
import { quote, usageError } from '../base/errors.js';
import { addMonths, DAY, isWritable, monthsBetween } from './calendar.js';
import { fromNanoseconds, type Instant, type Stamp, toNanoseconds } from './instant.js';
import { Leeway } from './leeway.js';
import { durationParts, NANOSECONDS, type Unit } from './parse-duration.js';
import { instantOnClock, WallClock } from './zone/wall-clock.js';
import { wallTime } from './zone/zone.js';

/** The parts are added in this order, and never differ in sign. */
export interface CalendarDuration {
  readonly months: number;
  readonly days: number;
  /** Elapsed time. */
  readonly time: Instant;
}

const CALENDAR_UNITS: Partial<Record<Unit, readonly [months: number, days: number]>> = {
  y: [12, 0],
  mo: [1, 0],
  w: [0, 7],
  d: [0, 1],
};

export function parseCalendarDuration(text: string): CalendarDuration {
  const refuse = (fault: string): Error => usageError(`${quote(text)} ${fault}`);
  const parts = durationParts(text);
  if (!parts) throw refuse('is not a duration; write it like 1mo, -1d, 1y2mo3d4h or P1M');
  if (parts.some(({ length }) => length < 0n) && parts.some(({ length }) => length > 0n)) {
    throw refuse('has parts with different signs; add one part, and pipe the result into a second tsconv');
  }
  let [months, days, time] = [0, 0, 0n];
  for (const { unit, length } of parts) {
    const worth = CALENDAR_UNITS[unit];
    if (worth === undefined) {
      time += length;
      continue;
    }
    if (length % NANOSECONDS[unit] !== 0n) {
      throw refuse('has a fraction of a unit whose length varies; use whole ones, as in 1y6mo or 1d12h');
    }
    const count = Number(length / NANOSECONDS[unit]);
    months += count * worth[0];
    days += count * worth[1];
  }
  if (Math.abs(months / 12 + days / 366) > 10_000) throw refuse('is more than 10,000 years; choose a shorter one');
  return { months, days, time: fromNanoseconds(time) };
}

const startsOfDays = new WallClock('earlier');
const UNWATCHED = new Leeway();

/** Moves a stamp on the calendar of its own zone. One that is outside the years 0000 to 9999 stays there. */
export function addOnCalendar(stamp: Stamp, { months, days, time }: CalendarDuration, leeway = UNWATCHED): void {
  if (!isWritable(stamp.seconds)) {
    leeway.close();
    return;
  }
  stamp.seconds = secondsAfter(stamp, months, days, leeway);
  stamp.shift(time);
}

/** When the clocks show a stamp's time again, so many months and days later. For a date, when that day starts. */
function secondsAfter({ seconds, zone, dateOnly }: Stamp, months: number, days: number, leeway: Leeway): number {
  if (months === 0 && days === 0) return seconds;
  const wall = seconds + leeway.periodAt(zone, seconds).offset;
  const day = Math.floor(wall / DAY);
  leeway.keepWithin(wall, day * DAY, (day + 1) * DAY);
  const midnight = (addMonths(day, months) + days) * DAY;
  const clock = wall - day * DAY;
  // A date's clock may show 01:00 because midnight was skipped, or because it has been shifted.
  const startsDay = dateOnly && seconds === day * DAY - startsOfDays.offsetAtStartOfDay(zone, day * DAY);
  if (startsDay) return midnight - startsOfDays.offsetAtStartOfDay(zone, midnight);
  return instantOnClock(zone, midnight + clock, leeway);
}

/** What has to be added to a stamp, on the calendar of its zone, to reach a time. */
export function calendarDifference(from: Stamp, to: Instant): CalendarDuration {
  const timeAfter = (days: number): bigint =>
    toNanoseconds(to) - toNanoseconds({ seconds: secondsAfter(from, 0, days, UNWATCHED), nanos: from.nanos });
  const sign = timeAfter(0) < 0n ? -1 : 1;
  const [start, end] = [from, to].map(({ seconds }) => wallTime(from.zone, seconds));
  const firstDay = Math.floor(start / DAY);
  let days = Math.floor(end / DAY) - firstDay;
  // A day is whole once the clocks show the first time again, and that instant has come.
  const clockGain = end - days * DAY - start || to.nanos - from.nanos;
  if (clockGain * sign < 0 && !from.dateOnly) days -= sign;
  if (days * sign < 0) days = 0;
  while (timeAfter(days) * BigInt(sign) < 0n) days -= sign;
  const months = monthsBetween(firstDay, firstDay + days);
  return { months, days: firstDay + days - addMonths(firstDay, months), time: fromNanoseconds(timeAfter(days)) };
}
