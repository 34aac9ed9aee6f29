// What may as well be something else, and so needs the evidence of the lines or cells around it.
import { latin1 } from '../../bytes/ascii.js';
import type { Setting } from '../../layout/layout.js';
import { DOT_FRACTION, optionalFraction } from '../../layout/reading/parts.js';
import { ALONE_END, ALONE_START, CLOCK_END, NUMBER_END } from '../../layout/reading/surroundings.js';
import { ISO_DATE, ISO_FRAGMENT, XML_OFFSET } from '../../layout/standards/iso8601.js';
import { ahead, choice, digits, epoch, name, not, offset, optional, type Part, SPACES } from '../../layout/tokens.js';
import { Has } from '../../plan/fields.js';
import { fieldScan, having } from '../../plan/read/field-scan.js';
import {
  anyFraction,
  BARE_HOUR,
  colonClock,
  leadingClock,
  optionalMeridiem,
  thenZonedClock,
  withSeconds,
} from './clock.js';
import {
  type DateOrder,
  MONTH_AND_YEAR,
  NAMED,
  numericDate,
  numericMonthAndDay,
  OPTIONAL_WEEKDAY,
  PACKED_DATE,
  PACKED_MONTH_AND_DAY,
  SHORT_YEAR,
  WEEKDAY,
  WEEKDAY_AFTER,
  YEAR_AFTER_NAMED,
  YEAR_FIRST,
} from './dates.js';
import { FIELD_GAP, SPACED_GAP } from './gap.js';
import { NO_CLOCK_BESIDE, NO_DATE_BESIDE } from './halves.js';
import { NO_DIGIT } from './look-alikes.js';
import { NO_ERA, NO_OTHER_CALENDAR } from './loose-ends.js';
import { CRITICAL_SUFFIX, OFFSET_IN_MINUTES, stampZone } from './zone.js';

interface Context {
  readonly setting: Setting;
  readonly order: DateOrder;
  readonly epochDigits: readonly number[];
}

const PACKED_CLOCK = [digits('hour', 2, 2, [0, 24]), digits('minute', 2, 2, [0, 59])];
const PACKED_SECOND = digits('second', 2, 2, [0, 60]);
/** What parts the date from the time where a log has each in a field of its own. */
function fieldBreak(setting: Setting): Part {
  const marks = choice([optional(SPACES), choice('|', ';'), optional(SPACES)], [']', optional(SPACES), '[']);
  return setting === 'text' ? choice(FIELD_GAP, SPACED_GAP, marks) : marks;
}

/** A date alone must not be the start of a name, a version or a longer stamp. */
export const dateEnd = (setting: Setting): Part =>
  setting === 'text' ? [NUMBER_END, NO_CLOCK_BESIDE, NO_ERA] : optional('.');

/** Year-first dates and times with no separators, or with odd ones. */
function packed({ setting }: Context): Part[] {
  const date = choice(
    [PACKED_DATE, choice(SPACES, '-', '_', '.', ':')],
    [SHORT_YEAR, PACKED_MONTH_AND_DAY, choice(SPACES, '-', '_', 'T')],
  );
  const dash = optional('-');
  const inFileName = [digits('hour', 2), dash, digits('minute', 2), dash, digits('second', 2)];
  const stamp = choice(
    // `081109 203615`, `240305 14:30:07`, `20240305_143007`
    [date, choice(withSeconds(setting), [PACKED_CLOCK, PACKED_SECOND, anyFraction(setting)])],
    // glog's `0305 14:30:07`
    [PACKED_MONTH_AND_DAY, ' ', withSeconds(setting)],
    // Chromium's `0305/143007.250:`
    [
      PACKED_MONTH_AND_DAY,
      '/',
      PACKED_CLOCK,
      PACKED_SECOND,
      optional(DOT_FRACTION),
      setting === 'text' ? ahead(':') : [],
    ],
    // `2024-03-05_14-30-07`
    [YEAR_FIRST, choice(SPACES, '-', '_', 'T'), inFileName, optionalFraction(setting)],
    // `2024-03-05|14:30:07`
    [choice(YEAR_FIRST, PACKED_DATE), fieldBreak(setting), colonClock(setting)],
  );
  // `2024-03-05T14`, but not the start of `2024-03-05T14-30`
  const hourAlone = [choice(ISO_DATE, PACKED_DATE), 'T', digits('hour', 2), CLOCK_END];
  const notMinutes = choice(not(choice('-', '%3A', '%3a')), ahead(offset('minutes', { wary: true })));
  return [[choice([stamp, NO_DIGIT], [hourAlone, notMinutes]), stampZone(setting)]];
}

/** `03/04/2024`, `3.4.24 14:30`, `03-17 16:13:38`, `14:30 03/04/2024` */
function numeric({ setting, order }: Context): Part[] {
  const date = [OPTIONAL_WEEKDAY, numericDate(order), NO_OTHER_CALENDAR];
  const zonedClock = [colonClock(setting), stampZone(setting)];
  return [
    [date, choice(thenZonedClock(setting), [fieldBreak(setting), zonedClock], dateEnd(setting))],
    [OPTIONAL_WEEKDAY, numericMonthAndDay(order), choice(SPACES, '-'), zonedClock],
    [leadingClock(setting), date, dateEnd(setting)],
  ];
}

function date({ setting }: Context): Part[] {
  return [
    [
      OPTIONAL_WEEKDAY,
      YEAR_FIRST,
      choice(XML_OFFSET, setting === 'text' ? dateEnd(setting) : choice('.', WEEKDAY_AFTER, [])),
    ],
    [choice([WEEKDAY, NAMED], NAMED), YEAR_AFTER_NAMED, dateEnd(setting)],
  ];
}

/** Digits that spell a date are that date, and any others are an epoch. */
function number({ setting, epochDigits }: Context): Part[] {
  const seconds = [PACKED_SECOND, choice(DOT_FRACTION, digits('millisecond', 3), [])];
  const zone = choice([having(Has.FRACTION), OFFSET_IN_MINUTES], offset('minutes'), []);
  const stamp = [PACKED_DATE, optional(PACKED_CLOCK, optional(seconds), zone)];
  return [setting === 'text' ? [ALONE_START, stamp, ALONE_END, NO_CLOCK_BESIDE] : stamp, epoch(epochDigits)];
}

function time({ setting }: Context): Part[] {
  const inText = [withSeconds(setting), CLOCK_END, optionalMeridiem(setting)];
  if (setting === 'text') return [[inText, stampZone(setting), NO_DATE_BESIDE]];
  return [[choice(colonClock(setting), BARE_HOUR), stampZone(setting)]];
}

/** Only where the user has said that a value is a time: `2024-03`, `--05-07`, `March 2024`, `Mar 5`. */
function fragment(): Part[] {
  // A spreadsheet's `Mar-24` is March 2024, or else the 24th.
  const monthAndDay = [not(name('month'), '-'), choice([WEEKDAY, NAMED], NAMED)];
  // `17-02` is more likely a day and a month than an hour and its offset.
  return [
    [not(digits('day', 2), '-', digits('month', 2), not(':')), ISO_FRAGMENT, CRITICAL_SUFFIX],
    MONTH_AND_YEAR,
    monthAndDay,
  ];
}

/** `last` follows the end of a login with its length, which alone shows whole days: `(2+01:11)`. */
const DAYS_LATER = fieldScan((bytes, at, _, fields) => {
  fields.daysLater = Number(/^ +\((\d+)\+\d\d:/.exec(latin1(bytes, at, at + 16))?.[1] ?? 0);
  fields.has |= Has.RANGE_END;
  return at;
});

/** The `23:07` of `Feb 16 21:56 - 23:07`, in a log that has shown it to be that. */
const rangeEnd = ({ setting }: Context): Part[] => [[colonClock(setting), DAYS_LATER]];

/** For each form, one rule for each of its layouts. */
export const DOUBTFUL_RULES = { packed, numeric, date, number, time, fragment, rangeEnd };

export type DoubtfulForm = keyof typeof DOUBTFUL_RULES;
