// `auto`: dates, clocks and zones put together into a few ordinary layouts, which compile like any other.
import { Cache, once } from '../base/cache.js';
import { type LayoutSettings, settingsKey } from '../layout/find.js';
import { ISO_FRAGMENT, OTHER_ISO_DATE } from '../layout/iso8601.js';
import type { AnchorHint, Layout, Setting } from '../layout/layout.js';
import { ENGLISH } from '../layout/locale.js';
import { DOT_FRACTION, optionalFraction, optionalZone } from '../layout/parts.js';
import { ALONE_END, ALONE_START, CLOCK_END, CLOCK_START, NUMBER_END } from '../layout/surroundings.js';
import {
  ahead,
  choice,
  digits,
  epoch,
  name,
  not,
  offset,
  optional,
  type Part,
  SPACES,
  sequence,
  zone,
} from '../layout/tokens.js';
import {
  anyFraction,
  BARE_HOUR,
  CLOCK_ANCHORS,
  colonClock,
  HOUR,
  MINUTE,
  NO_DIGIT,
  OPTIONAL_MERIDIEM,
  SECOND,
  thenClock,
  withSeconds,
} from './clock.js';
import {
  type DateOrder,
  NAMED,
  numericDate,
  numericMonthAndDay,
  OPTIONAL_WEEKDAY,
  PACKED_DATE,
  PACKED_MONTH_AND_DAY,
  RECENT_YEAR,
  SHORT_YEAR,
  WEEKDAY,
  WEEKDAY_AFTER,
  YEAR,
  YEAR_AFTER_NAMED,
  YEAR_FIRST,
} from './dates.js';

type Rule = (setting: Setting) => Part;

const zonedClock: Rule = (setting) => [thenClock(setting), optionalZone(setting)];

/** `Mar 5, 2024 14:30`, `5 Mar 14:30:07`, and the order of `date`, with the year last: `Mar 5 14:30:07 CET 2024`. */
function named(setting: Setting, lastYear: Part): Part {
  const year = [optional(','), SPACES, lastYear, NUMBER_END];
  const yearLast = choice([year, optionalZone(setting)], [SPACES, zone('abbreviation', { words: 'likely' }), year], []);
  return [NAMED, choice([YEAR_AFTER_NAMED, zonedClock(setting)], [optional('.'), zonedClock(setting), yearLast])];
}

/** A time of day beside a month's name or a date that starts with its full year. Nothing else looks like that. */
const UNMISTAKABLE: Rule[] = [
  (setting) => [
    OPTIONAL_WEEKDAY,
    choice(
      [YEAR_FIRST, choice(thenClock(setting), [WEEKDAY_AFTER, thenClock(setting)])],
      // Those who leave out the zeros also write 6 ms as `:6`.
      [PACKED_DATE, '-', HOUR, ':', MINUTE, ':', SECOND, ':', digits('millisecond', 1, 3), CLOCK_END],
      [choice(PACKED_DATE, [OTHER_ISO_DATE, ahead('T')]), thenClock(setting)],
    ),
    optionalZone(setting),
  ],
  (setting) => [WEEKDAY, named(setting, YEAR)],
  (setting) => named(setting, RECENT_YEAR),
  (setting) => [
    [
      CLOCK_START,
      choice(colonClock(setting), BARE_HOUR),
      optionalZone(setting),
      optional(','),
      SPACES,
      optional('on', SPACES),
    ],
    [
      optional(WEEKDAY),
      choice(YEAR_FIRST, [NAMED, optional(','), SPACES, RECENT_YEAR], [NAMED, choice('-', '/'), YEAR]),
    ],
    [NO_DIGIT, not(thenClock(setting))],
  ],
];

/** A date alone must not be the start of a name, a version or a longer stamp. */
const dateEnd: Rule = (setting) => (setting === 'text' ? NUMBER_END : []);

const PACKED_CLOCK = [digits('hour', 2, 2, [0, 24]), digits('minute', 2, 2, [0, 59])];
const PACKED_SECOND = digits('second', 2, 2, [0, 60]);

/** What may as well be something else, and so needs the evidence of the lines or cells around it. */
const DOUBTFUL = {
  /** `081109 203615`, `240305 14:30:07`, glog's `0305 14:30:07`, `20240305_143007`, `2024-03-05_14-30-07` */
  packed: (setting: Setting): Part[] => [
    [
      choice(
        [
          choice(
            [PACKED_DATE, choice(SPACES, '-', '_', '.')],
            [SHORT_YEAR, PACKED_MONTH_AND_DAY, choice(SPACES, '-', '_', 'T')],
          ),
          choice(withSeconds(setting), [PACKED_CLOCK, PACKED_SECOND, anyFraction(setting)]),
        ],
        [PACKED_MONTH_AND_DAY, ' ', withSeconds(setting)],
        [
          YEAR_FIRST,
          choice(SPACES, '-', '_', 'T'),
          digits('hour', 2),
          optional('-'),
          digits('minute', 2),
          optional('-'),
          digits('second', 2),
          optionalFraction(setting),
        ],
      ),
      NO_DIGIT,
      optionalZone(setting),
    ],
  ],
  numeric: (setting: Setting, order: DateOrder): Part[] => [
    [OPTIONAL_WEEKDAY, numericDate(order), choice(zonedClock(setting), dateEnd(setting))],
    [numericMonthAndDay(order), choice(SPACES, '-'), colonClock(setting), optionalZone(setting)],
  ],
  date: (setting: Setting): Part[] => [
    [OPTIONAL_WEEKDAY, YEAR_FIRST, setting === 'text' ? NUMBER_END : choice('.', WEEKDAY_AFTER, [])],
    [choice([WEEKDAY, NAMED], NAMED), YEAR_AFTER_NAMED, dateEnd(setting)],
  ],
  /** Digits that spell a date are that date, and any others are an epoch. */
  number: (setting: Setting, _: DateOrder, { epochDigits }: LayoutSettings): Part[] => {
    const packed = [
      PACKED_DATE,
      optional(PACKED_CLOCK, optional(PACKED_SECOND, optional(DOT_FRACTION)), optional(offset('minutes'))),
    ];
    return [setting === 'text' ? [ALONE_START, packed, ALONE_END] : packed, epoch(epochDigits)];
  },
  time: (setting: Setting): Part[] => [
    [
      setting === 'text'
        ? [withSeconds(setting), CLOCK_END, OPTIONAL_MERIDIEM]
        : choice(colonClock(setting), BARE_HOUR),
      optionalZone(setting),
    ],
  ],
  /** Only where the user has said that a value is a time: `2024-03`, `--05-07`, `March 2024`, `Mar 5`. */
  fragment: (): Part[] => [ISO_FRAGMENT, [name('month'), optional(','), SPACES, YEAR], choice([WEEKDAY, NAMED], NAMED)],
};

export type DoubtfulForm = keyof typeof DOUBTFUL;

const cache = new Cache<string, Layout[]>(256);

function layoutsOf(key: string, settings: LayoutSettings, rules: (setting: Setting) => Part[]): Layout[] {
  const { locale } = settings;
  // `Tuesday, 5th of March 2024 at 2`; other languages have more small words, and accents that split the long ones.
  const anchors: AnchorHint = { ...CLOCK_ANCHORS, words: locale === ENGLISH ? 7 : 16, marks: " \t,./-_:@'()" };
  return cache.get(`${key} ${settingsKey(settings)}`, () => {
    const parts = { text: once(() => rules('text')), value: once(() => rules('value')) };
    return parts.value().map((_, i) => ({
      name: 'auto',
      locale,
      tokens: [],
      anchors,
      reading: (setting) => sequence(parts[setting]()[i]),
    }));
  });
}

export function unmistakableLayouts(settings: LayoutSettings): Layout[] {
  return layoutsOf('unmistakable', settings, (setting) => UNMISTAKABLE.map((rule) => rule(setting)));
}

export function doubtfulLayouts(form: DoubtfulForm, order: DateOrder, settings: LayoutSettings): Layout[] {
  const key = form === 'numeric' ? order : form;
  return layoutsOf(key, settings, (setting) => DOUBTFUL[form](setting, order, settings));
}
