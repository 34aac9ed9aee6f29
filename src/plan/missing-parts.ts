import { DAY, daysFromCivil, daysInMonth, HOUR, MINUTE, weekdayOf, yearOf } from '../time/calendar.js';
import type { Leeway } from '../time/leeway.js';

/** Where the input's clock stands, for stamps that have no year and for those that have no date. */
export interface Position {
  /** The last stamp without a year: the year that it was given, and its day. */
  dated: { year: number; days: number } | undefined;
  /** The last stamp without a date, as seconds on its wall clock. */
  wall: number | undefined;
  /** The input itself gave the date that those follow on from. */
  stated?: boolean;
}

const HALF_YEAR = 183;
/** After this many years, dates fall on the same weekdays again. */
const WEEKDAY_CYCLE = 28;
/** How late a line from before midnight may come. A longer step forward is just that. */
const STRAGGLER_SECONDS = 5 * MINUTE;

function fallsOn(weekday: number, year: number, month: number, day: number): boolean {
  return day <= daysInMonth(year, month) && weekdayOf(daysFromCivil(year, month, day)) === weekday;
}

/** Supplies years and dates: from the reference time for the first stamp, and by following on for the rest. */
export class MissingParts {
  position: Position = { dated: undefined, wall: undefined };
  private readonly firstYear: number | undefined;
  private readonly leeway: Leeway;

  constructor(firstYear: number | undefined, leeway: Leeway) {
    this.firstYear = firstYear;
    this.leeway = leeway;
  }

  /**
   * The year of a date. `reference` gives the reference time on the stamp's own wall clock.
   * A `weekday` outranks it, unless the user gave the year. Call `advanceDate` once the stamp has proved valid.
   */
  year(month: number, day: number, second: number, reference: () => number, weekday = -1): number {
    const likely = this.likelyYear(month, day, second, reference);
    if (weekday < 0 || this.firstYear !== undefined || fallsOn(weekday, likely, month, day)) return likely;

    const latest = reference() / DAY + HALF_YEAR;
    const fits = (year: number): boolean =>
      fallsOn(weekday, year, month, day) && daysFromCivil(year, month, day) <= latest;
    // A log goes forward in time, but its first stamp is looked for in the past.
    const ahead = this.position.dated ? WEEKDAY_CYCLE : 1;
    for (let step = 1; step <= WEEKDAY_CYCLE; step++) {
      if (step <= ahead && fits(likely + step)) return likely + step;
      if (fits(likely - step)) return likely - step;
    }
    return likely;
  }

  private likelyYear(month: number, day: number, second: number, reference: () => number): number {
    const { dated } = this.position;
    if (dated) {
      const days = daysFromCivil(dated.year, month, day);
      if (days < dated.days - HALF_YEAR) return dated.year + 1;
      if (days <= dated.days + HALF_YEAR) return dated.year;
      // A long step forward is really one back over New Year if it is a straggler, or would land in the future.
      const straggler = month === 12 && dated.days < daysFromCivil(dated.year, 2, 1);
      const future = this.firstYear === undefined && this.leeway.isAfter(days * DAY + second, reference() + DAY);
      return straggler || future ? dated.year - 1 : dated.year;
    }
    if (this.firstYear !== undefined) return this.firstYear;

    const limit = reference() + DAY;
    const latest = yearOf(Math.floor(limit / DAY));
    // Leap years are at most eight apart.
    for (let year = latest; year >= latest - 8; year--) {
      const wall = daysFromCivil(year, month, day) * DAY + second;
      if (day <= daysInMonth(year, month) && !this.leeway.isAfter(wall, limit)) return year;
    }
    return latest;
  }

  advanceDate(year: number, days: number): void {
    if (this.position.dated?.days !== days) this.position.dated = { year, days };
  }

  /** The wall-clock time of a time of day. */
  wall(second: number, reference: () => number, leads: boolean): number {
    this.leeway.close();
    const last = this.position.wall;
    let wall = Math.floor((last ?? reference()) / DAY) * DAY + second;
    if (last !== undefined && wall < last - 12 * HOUR) wall += DAY;
    else if (last !== undefined && wall >= last + DAY - STRAGGLER_SECONDS && second < DAY) wall -= DAY;
    if (leads) this.position.wall = wall;
    return wall;
  }
}
