// A time of day beside a month's name or a date that starts with its full year. Nothing else looks like that.

import type { Setting } from '../../layout/layout.js';
import { TYPED_ZONE, UNIT } from '../../layout/reading/parts.js';
import { CLOCK_END, CLOCK_START, NUMBER_END } from '../../layout/reading/surroundings.js';
import { DOTNET_DATE, TAI64N_LABEL } from '../../layout/standards/counters.js';
import { OTHER_ISO_DATE } from '../../layout/standards/iso8601.js';
import { ahead, choice, digits, not, optional, type Part, SPACES, zone } from '../../layout/tokens.js';
import { HOUR, leadingClock, MINUTE, SECOND, thenClock, thenZonedClock } from './clock.js';
import {
  NAMED,
  OPTIONAL_WEEKDAY,
  PACKED_DATE,
  RECENT_YEAR,
  WEEKDAY,
  WEEKDAY_AFTER,
  YEAR,
  YEAR_AFTER_NAMED,
  YEAR_FIRST,
} from './dates.js';
import { foreignMonthRule } from './foreign-month.js';
import { AFTER_NO_WORD, NO_DIGIT } from './look-alikes.js';
import { NO_OTHER_CALENDAR } from './loose-ends.js';
import { stampZone, ZONE_BEFORE } from './zone.js';

/** `2024-03-05 14:30`, `20240305T143007`, `2024-W10-2T14:30` */
function yearFirst(setting: Setting): Part {
  const stamp = choice(
    [YEAR_FIRST, NO_OTHER_CALENDAR, choice(thenClock(setting), [WEEKDAY_AFTER, thenClock(setting)])],
    // Those who leave out the zeros also write 6 ms as `:6`.
    [PACKED_DATE, '-', HOUR, ':', MINUTE, ':', SECOND, ':', digits('millisecond', 1, 3), CLOCK_END],
    [choice(PACKED_DATE, [OTHER_ISO_DATE, ahead('T')]), thenClock(setting)],
  );
  return [OPTIONAL_WEEKDAY, stamp, stampZone(setting), setting === 'text' ? ZONE_BEFORE : []];
}

/** `Mar 5, 2024 14:30`, `5 Mar 14:30:07`, and the order of `date`, with the year last: `Mar 5 14:30:07 CET 2024`. */
function named(setting: Setting, lastYear: Part): Part {
  const year = [optional(','), SPACES, lastYear, NUMBER_END];
  const yearLast = choice(
    [year, stampZone(setting)],
    [SPACES, choice(zone('abbreviation', { words: 'likely' }), TYPED_ZONE), year],
    [],
  );
  const clock = thenZonedClock(setting);
  return [NAMED, choice([YEAR_AFTER_NAMED, NO_OTHER_CALENDAR, clock], [optional('.'), clock, yearLast])];
}

/** `2:30 PM on March 5, 2024` */
function clockFirst(setting: Setting): Part {
  const date = choice(YEAR_FIRST, [NAMED, optional(','), SPACES, RECENT_YEAR], [NAMED, choice('-', '/'), YEAR]);
  return [CLOCK_START, leadingClock(setting), optional(WEEKDAY), date, NO_DIGIT, not(thenClock(setting))];
}

/** One rule for each layout, the commonest first. */
export function unmistakableRules(setting: Setting): Part[] {
  return [
    yearFirst(setting),
    [WEEKDAY, named(setting, YEAR)],
    // Without a weekday this may be syslog, and the number after the time a part of the message.
    named(setting, [RECENT_YEAR, not(UNIT)]),
    clockFirst(setting),
    choice([AFTER_NO_WORD, choice(TAI64N_LABEL, DOTNET_DATE)], foreignMonthRule(setting)),
  ];
}
