import {
  DAY,
  daysApartInYear,
  daysFromCivil,
  daysInMonth,
  HOUR,
  MINUTE,
  nearestYear,
  weekdayOf,
  yearOf,
} from '../../time/calendar.js';
import type { Leeway } from '../../time/leeway.js';

/** Where the input's clock stands, for stamps that have no year and for those that have no date. */
export interface Position {
  /** The last stamp without a year: the year that it was given, and its day. */
  dated: { year: number; days: number } | undefined;
  /** The last stamp without a date, as seconds on its wall clock. */
  wall: number | undefined;
  /** The label of the heading that gave the date which those follow on from, if the input itself did. */
  stated?: string;
  /** The wall-clock time of a full stamp since the last of those, which the next may follow on from. */
  offered?: number;
}

/**
 * The wall-clock time that the clocks below a line may follow on from. A `sure` one is plainly a heading. A `likely` one
 * has a few words, and may step back only after one like it. Of any other stamp, the next clock has to bear out the time.
 */
export interface Heading {
  readonly wall: number;
  /** The rest of its line. */
  readonly label: string;
  readonly trust: 'sure' | 'likely' | 'if it agrees';
}

const HALF_YEAR = 183;
/** After a step of no more days than this, a date with no year surely follows on, whatever its time of day. */
export const LONGEST_STEP = 150;
/** A date with no year is taken to go with a full one that is no more days away than this. */
const NEAR_DAYS = 45;
/** A clock this soon after a full stamp is of the same day. */
const SOON = 2 * HOUR;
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
  /** The days of full stamps that the input is known to have, in rising order. */
  shownDays: readonly number[] = [];
  /** The day of a full stamp that opens the current line. It counts if no stamp has left a day to follow on from. */
  lineDay: number | undefined = undefined;

  constructor(
    private readonly firstYear: number | undefined,
    private readonly leeway: Leeway,
  ) {}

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
    const shown = this.firstYear === undefined ? this.shownNear(month, day) : undefined;
    if (shown !== undefined) return nearestYear(month, day, shown);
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

  /** The day of a full stamp that is nearer to a date than the last day is. After a pause, that is the one to come. */
  private shownNear(month: number, day: number): number | undefined {
    const { dated } = this.position;
    const { shownDays, lineDay } = this;
    if (!dated && lineDay !== undefined) return lineDay;
    if (shownDays.length === 0) return undefined;
    const next = dated ? shownDays.find((each) => each > dated.days) : shownDays.at(-1);
    if (next === undefined) return undefined;
    const apart = (other: number): number => daysApartInYear(daysFromCivil(yearOf(other), month, day), other);
    return apart(next) <= NEAR_DAYS && (!dated || apart(next) < apart(dated.days)) ? next : undefined;
  }

  followHeading({ wall, label, trust }: Heading): void {
    const { position } = this;
    const stepsBack = position.stated !== label && wall < (position.wall ?? wall) - DAY;
    if (trust === 'if it agrees') position.offered = wall;
    else if (trust === 'sure' || !stepsBack) this.position = { dated: position.dated, wall, stated: label };
  }

  advanceDate(year: number, days: number): void {
    if (this.position.dated?.days !== days) this.position.dated = { year, days };
  }

  /** The wall-clock time of a time of day. */
  wall(second: number, reference: () => number, leads: boolean): number {
    this.leeway.close();
    const { offered } = this.position;
    if (offered !== undefined && leads) {
      const later = (second - (offered % DAY) + DAY + STRAGGLER_SECONDS) % DAY;
      if (later <= SOON) this.followHeading({ wall: offered, label: '', trust: 'sure' });
      this.position.offered = undefined;
    }
    const last = this.position.wall;
    let wall = Math.floor((last ?? reference()) / DAY) * DAY + second;
    if (last !== undefined && wall < last - 12 * HOUR) wall += DAY;
    else if (last !== undefined && wall >= last + DAY - STRAGGLER_SECONDS && second < DAY) wall -= DAY;
    if (leads) this.position.wall = wall;
    return wall;
  }
}
