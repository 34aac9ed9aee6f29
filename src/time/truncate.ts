import { quote, usageError } from '../base/errors.js';
import { CivilDate, DAY, daysFromCivil, startOfYear } from './calendar.js';
import { BILLION, fromNanoseconds, type Instant, type Stamp } from './instant.js';
import { hasMonths, tryDuration } from './parse-duration.js';
import { REACH } from './zone/wall-clock.js';
import { periodsBetween, type Zone } from './zone/zone.js';

const modulo = (value: number, size: number): number => ((value % size) + size) % size;

/** For each unit of the calendar, the day that starts the one around a date. Weeks start on Monday. */
const CALENDAR_UNITS: [RegExp, (date: CivilDate) => number][] = [
  [/^day$/, ({ days }) => days],
  [/^(week|1 ?w(eek)?)$/, ({ days, weekday }) => days - ((weekday + 6) % 7)],
  [/^(month|1 ?mo(nth)?)$/, ({ days, day }) => days - day + 1],
  [/^(quarter|1 ?q(uarter)?)$/, ({ year, month }) => daysFromCivil(year, month - ((month - 1) % 3), 1)],
  [/^(year|1 ?y(ear)?)$/, ({ year }) => startOfYear(year)],
];

/** Rounds times down to a unit on a zone's wall clock. */
export class Truncation {
  /** The unit's whole seconds, or 1 if it is less. For a unit of the calendar, a day's. */
  readonly seconds: number = DAY;
  /** For a unit below a second, its nanoseconds. Otherwise a whole second's. */
  readonly nanos: number = BILLION;
  /** Rounds down whole seconds on the wall clock. */
  private readonly floor: (wall: number) => number;
  /** An hour that the clocks repeat is two hours, but the day that holds it is one day. */
  private readonly wholeDays: boolean = true;

  constructor(unit: string) {
    const word = unit.trim().toLowerCase();
    const calendar = CALENDAR_UNITS.find(([spelling]) => spelling.test(word))?.[1];
    if (calendar) {
      const date = new CivilDate();
      this.floor = (wall) => calendar(date.set(Math.floor(wall / DAY))) * DAY;
      return;
    }
    const { seconds, nanos } = readSize(/^(second|minute|hour)$/.test(word) ? `1 ${word}` : word, unit);
    const size = seconds || 1;
    this.seconds = size;
    this.nanos = nanos || BILLION;
    this.wholeDays = size % DAY === 0;
    // Steps of less than a day start afresh at each midnight, even if they do not divide the day.
    this.floor = (wall) => wall - (size < DAY ? modulo(wall, DAY) % size : modulo(wall, size));
  }

  /** Moves a stamp back to the first instant of the unit that holds it. */
  apply(stamp: Stamp, zone: Zone): void {
    stamp.nanos -= stamp.nanos % this.nanos;
    const { offset, from } = zone.periodAt(stamp.seconds);
    const wall = this.floor(stamp.seconds + offset);
    const start = wall - offset;
    const nearChange = start < from + (this.wholeDays ? REACH : 0);
    stamp.seconds = nearChange ? this.startNearChange(wall, zone, stamp.seconds) : start;
  }

  /** The whole seconds around one on the wall clock that are rounded down to the same, as far as they are on its day. */
  stepAround(wall: number): [from: number, until: number] {
    const midnight = wall - modulo(wall, DAY);
    const start = this.floor(wall);
    const end = this.seconds % DAY === 0 ? Number.POSITIVE_INFINITY : start + this.seconds;
    return [Math.max(start, midnight), Math.min(end, midnight + DAY)];
  }

  /** When the clocks showed `wall`, no later than `limit`. If they skipped it, when they did that. */
  private startNearChange(wall: number, zone: Zone, limit: number): number {
    const periods = periodsBetween(zone, wall - REACH, Math.min(wall + REACH, limit));
    const reaching = periods.filter(({ until, offset }) => wall - offset < until);
    const shown = this.wholeDays ? undefined : reaching.findLast(({ from, offset }) => wall - offset >= from);
    const { from, offset } = shown ?? reaching[0];
    return Math.max(wall - offset, from);
  }
}

function readSize(text: string, given: string): Instant {
  const size = /[^\d.]/.test(text) ? tryDuration(text) : undefined;
  if (size === undefined || size <= 0n) {
    throw usageError(
      `--truncate takes a duration such as 15m, or day, week, month, quarter or year, not ${quote(given)}`,
    );
  }
  if (hasMonths(text)) {
    throw usageError(`--truncate takes one month, quarter or year, since their lengths vary, not ${quote(given)}`);
  }
  const parts = fromNanoseconds(size);
  if (parts.seconds > 0 && parts.nanos > 0) {
    throw usageError(`--truncate takes whole seconds or less than a second, not ${quote(given)}`);
  }
  return parts;
}
