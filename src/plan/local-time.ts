import { CivilDate } from '../time/calendar.js';
import type { Instant } from '../time/instant.js';

/** An instant as the clocks of the output zone show it: all that a printer needs. */
export class LocalTime implements Instant {
  seconds = 0;
  nanos = 0;
  /** How many fraction digits the input had. */
  digits = 0;
  readonly date = new CivilDate();
  secondOfDay = 0;
  offset = 0;
  abbreviation = '';
  zoneName = '';

  constructor(
    /** The time that relative formats count from. */
    readonly now: () => Instant,
  ) {}
}
