import { DAY, daysFromCivil, daysInMonth, HOUR, MINUTE, yearOf } from '../time/calendar.js';

/** Where the input's clock stands, for stamps that have no year and for those that have no date. */
export interface Position {
  /** The last stamp without a year: the year that it was given, and its day. */
  dated: { year: number; days: number } | undefined;
  /** The last stamp without a date, as seconds on its wall clock. */
  wall: number | undefined;
}

const HALF_YEAR = 183;
/** How late a line from before midnight may come. A longer step forward is just that. */
const STRAGGLER_SECONDS = 5 * MINUTE;

/** Supplies years and dates: from the reference time for the first stamp, and by following on for the rest. */
export class MissingParts {
  position: Position = { dated: undefined, wall: undefined };
  private readonly firstYear: number | undefined;

  constructor(firstYear: number | undefined) {
    this.firstYear = firstYear;
  }

  /**
   * The year of a date. `reference` gives the reference time on the stamp's own wall clock.
   * Call `advanceDate` once the stamp has proved valid.
   */
  year(month: number, day: number, second: number, reference: () => number): number {
    const { dated } = this.position;
    if (dated) {
      const days = daysFromCivil(dated.year, month, day);
      if (days < dated.days - HALF_YEAR) return dated.year + 1;
      if (days <= dated.days + HALF_YEAR) return dated.year;
      // A long step forward is really one back over New Year if it is a straggler, or would land in the future.
      const straggler = month === 12 && dated.days < daysFromCivil(dated.year, 2, 1);
      const future = this.firstYear === undefined && days * DAY + second > reference() + DAY;
      return straggler || future ? dated.year - 1 : dated.year;
    }
    if (this.firstYear !== undefined) return this.firstYear;

    const limit = reference() + DAY;
    const latest = yearOf(Math.floor(limit / DAY));
    // Leap years are at most eight apart.
    for (let year = latest; year >= latest - 8; year--) {
      if (day <= daysInMonth(year, month) && daysFromCivil(year, month, day) * DAY + second <= limit) return year;
    }
    return latest;
  }

  advanceDate(year: number, days: number): void {
    if (this.position.dated?.days !== days) this.position.dated = { year, days };
  }

  /** The wall-clock time of a time of day. */
  wall(second: number, reference: () => number, leads: boolean): number {
    const last = this.position.wall;
    let wall = Math.floor((last ?? reference()) / DAY) * DAY + second;
    if (last !== undefined && wall < last - 12 * HOUR) wall += DAY;
    else if (last !== undefined && wall >= last + DAY - STRAGGLER_SECONDS && second < DAY) wall -= DAY;
    if (leads) this.position.wall = wall;
    return wall;
  }
}
