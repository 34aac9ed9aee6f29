import type { SteadyPlace } from '../locate/steady-place.js';
import type { LogCalendar } from './context/log-calendar.js';
import type { DateOrder } from './grammar/dates.js';
import type { DoubtfulForm } from './grammar/doubtful.js';
import type { Slot } from './neighbours/slot.js';

/** Where the doubtful stamps of a log are, and what its sample says about the parts that its stamps lack. */
export interface TextFinding {
  /** The places that hold a stamp on line after line. The log's main place comes first. */
  readonly steady: readonly SteadyStamp[];
  /** The forms with a date and a time, which are converted wherever they stand. */
  readonly settled: readonly SettledShape[];
  /** The first line that has one of those stamps. */
  readonly firstLine?: number;
  readonly year?: YearFinding;
  /** The log's stamps are times of day alone. With `firstWall`, it shows the wall-clock time that they start from. */
  readonly clocks?: { readonly firstWall: number | undefined };
}

/** What the lines of a log say about each other, whatever the form of their stamps. */
export interface LogContext {
  readonly slots: readonly Slot[];
  readonly calendar: LogCalendar;
  /** A clock that a dash joins to a stamp is the end of a range. */
  readonly rangeEnds: boolean;
}

export interface SteadyStamp {
  readonly place: SteadyPlace;
  readonly form: DoubtfulForm;
}

export interface SettledShape {
  /** As `shapeOf` writes it. */
  readonly shape: string;
  readonly form: DoubtfulForm;
  /** Its own order of day and month, if the sample showed one. */
  readonly order?: DateOrder;
}

/** Days since 1970. */
export interface YearFinding {
  /** The day that the log's first stamp with no year follows on from. */
  readonly firstDay: number;
  /** That of the full stamp which showed the year, if one did. */
  readonly shownDay?: number;
}
