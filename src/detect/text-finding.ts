import type { SteadyPlace } from '../locate/steady-place.js';
import type { DateOrder } from './grammar/dates.js';
import type { DoubtfulForm } from './grammar/doubtful.js';

/** Where the doubtful stamps of a log are, and what its sample says about the parts that its stamps lack. */
export interface TextFinding {
  /** The places that hold a stamp on line after line. The log's main place comes first. */
  readonly steady: readonly SteadyStamp[];
  /** The forms with a date and a time, which are converted wherever they stand. */
  readonly settled: readonly SettledShape[];
  /** The first line that has one of those stamps. */
  readonly firstLine?: number;
  readonly year?: YearFinding;
  /** The log has times of day alone, under `#Date:` lines. */
  readonly dateHeaders?: boolean;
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

/** The dates of two stamps that have no year, as days since 1970. */
export interface YearFinding {
  /** The log's first such stamp. */
  readonly firstDay: number;
  /** The one whose line showed the year. */
  readonly shownDay: number;
}
