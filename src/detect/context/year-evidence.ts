// The year of a log's first stamp that has none: from a full stamp on such a line, on a line nearby, or by where the log ends.
import { CivilDate, DAY, daysFromCivil, daysInMonth, MINUTE, yearOf } from '../../time/calendar.js';
import type { YearFinding } from '../findings.js';
import { CalendarEvidence } from './log-calendar.js';

/** A log's first line may be this much later in the year than one below it, and still be of the same year. */
const DISORDER = 31 * DAY;
/** A line whose full stamp is of the same day outweighs this many whose stamps are not. */
const WEIGHT = 4;
const ENOUGH_SUPPORT = 8 * WEIGHT;
const ZONE_STEP = 15 * MINUTE;

export const dayOf = (seconds: number): number => Math.floor(seconds / DAY);

/** The same date and time in another year, or NaN if that has no such day. */
function inYear(seconds: number, year: number): number {
  const { month, day } = new CivilDate().set(dayOf(seconds));
  if (day > daysInMonth(year, month)) return Number.NaN;
  return seconds + (daysFromCivil(year, month, day) - dayOf(seconds)) * DAY;
}

/** `guessed`, moved to the year that puts it within `reach` of `full`, if there is one. */
function moveBeside(guessed: number, full: number, reach = DAY): number | undefined {
  const year = yearOf(dayOf(full));
  const moves = [year, year - 1, year + 1].map((each) => inYear(guessed, each));
  return moves.find((moved) => Math.abs(moved - full) <= reach);
}

/** Whether `contradictingYear` may find one for any times within a week or two of these. */
export const mayContradict = (guessed: number, full: number): boolean =>
  guessed - full >= 280 * DAY && moveBeside(guessed, full, 20 * DAY) !== undefined;

/** The year that `full` shows for `guessed`, if it is another one, and their clocks agree but for a zone's offset. */
export function contradictingYear(guessed: number, full: number): number | undefined {
  if (guessed - full < 300 * DAY) return undefined;
  const moved = moveBeside(guessed, full);
  if (moved === undefined) return undefined;
  const apart = Math.abs(moved - full) % ZONE_STEP;
  return Math.min(apart, ZONE_STEP - apart) <= 5 ? yearOf(dayOf(moved)) : undefined;
}

/** Gathers what the lines of a sample show about the year of the stamps that have none. */
export class YearEvidence {
  readonly lines: CalendarEvidence;
  private first: number | undefined;
  private last = 0;
  private shown: number | undefined;
  /** Lines whose full stamp is of the same day, less those whose full stamps are all of other days. */
  private support = 0;

  constructor(private readonly reference: () => number) {
    this.lines = new CalendarEvidence(() => dayOf(reference()));
  }

  /** Whether there was any stamp without a year. */
  get seen(): boolean {
    return this.first !== undefined;
  }

  /** Whether so many lines agree that no more need be looked at. */
  get decided(): boolean {
    return this.support >= ENOUGH_SUPPORT;
  }

  /** Takes a stamp whose year was guessed, and the full stamps beside it. One in the future, as an expiry is, says nothing. */
  add(guessed: number, full: readonly number[]): void {
    this.first ??= guessed;
    this.last = guessed;
    if (this.decided) return;
    const past = full.filter((each) => each <= this.reference() + DAY);
    if (past.length === 0) return;
    const [moved] = past.flatMap((each) => moveBeside(guessed, each) ?? []);
    this.shown ??= moved;
    // Messages name all sorts of dates, and now and then one falls on the line's own day by chance.
    if (moved === undefined) this.support--;
    else this.support += Math.abs(moved - (this.shown as number)) < 366 * DAY ? WEIGHT : 0;
  }

  get finding(): YearFinding | undefined {
    const { first } = this;
    if (first === undefined) return undefined;
    const { witness } = this.lines;
    if (witness?.before) return { firstDay: witness.day, shownDay: witness.day };
    const shown = witness ? witness.day * DAY : this.support > 0 ? this.shown : undefined;
    if (shown === undefined) return this.endingInTime(first);
    const year = yearOf(dayOf(shown));
    const start = [year + 1, year, year - 1].map((each) => inYear(first, each)).find((at) => at <= shown + DISORDER);
    return { firstDay: dayOf(start ?? shown), shownDay: dayOf(shown) };
  }

  /** A log that would run over New Year and into the future began so many years earlier. */
  private endingInTime(first: number): YearFinding | undefined {
    const ahead = this.last - this.reference() - DAY;
    const year = yearOf(dayOf(first));
    if (ahead <= 0 || yearOf(dayOf(this.last)) === year) return undefined;
    const years = Math.ceil(ahead / (366 * DAY));
    return { firstDay: dayOf(inYear(first, year - years) || first - years * 365 * DAY) };
  }
}
