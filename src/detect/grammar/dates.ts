// The dates that `auto` knows.
import { CAPITAL, CLOCK_END, UNJOINED } from '../../layout/reading/surroundings.js';
import { ahead, choice, digits, name, not, optional, type Part, SPACES, type Token } from '../../layout/tokens.js';
import { AFTER_IDEOGRAPH, ALIGNED_COUNT, NO_DIGIT } from './look-alikes.js';

export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const YEAR = digits('year', 4);
export const SHORT_YEAR = digits('shortYear', 2);
const MONTH = digits('month', 1, 2);
const DAY = digits('day', 1, 2);
const MONTH_NAME = name('month');
const ORDINAL: Token = { kind: 'ordinal', field: 'day' };
const GAP = optional(SPACES);

export const WEEKDAY = [name('weekday'), optional('.'), optional(','), SPACES];
/** Before a date in figures, a lower-case `mon` or `sun` is more likely a host or a daemon. */
export const OPTIONAL_WEEKDAY = optional(CAPITAL, WEEKDAY);

/** Only their ranges tell unseparated digits from any other number. */
export const PACKED_MONTH_AND_DAY = [digits('month', 2, 2, [1, 12]), digits('day', 2, 2, [1, 31])];
export const RECENT_YEAR = digits('year', 4, 4, [1900, 2099]);
export const PACKED_DATE = [RECENT_YEAR, PACKED_MONTH_AND_DAY];

const EAST_ASIAN_WEEKDAY = choice(
  [choice('(', '（'), choice(...'月火水木金土日', ...'월화수목금토일'), choice(')', '）')],
  [choice('星期', '周'), choice(...'一二三四五六日天')],
  [choice(...'月火水木金土日'), '曜日'],
  [choice(...'월화수목금토일'), '요일'],
);

/** `2024-03-05`, `2024/3/5`, `2024. 3. 5.`, `2024年3月5日`, `2024-Mar-05`, and EXIF's `2024:03:05` */
export const YEAR_FIRST = choice(
  [
    YEAR,
    choice(
      ['-', choice(MONTH, MONTH_NAME), '-', DAY],
      ['/', choice(MONTH, MONTH_NAME), '/', DAY],
      ['.', GAP, MONTH, '.', GAP, DAY, optional('.', ahead(SPACES))],
      [choice('年', '년'), GAP, MONTH, choice('月', '월'), GAP, DAY, choice('日', '일', '号')],
      [':', digits('month', 2), ':', digits('day', 2), ahead(' ')],
    ),
  ],
  // After any other number, `Mar 5` starts a syslog stamp.
  [UNJOINED, digits('year', 4, 4, [1970, 2039]), SPACES, MONTH_NAME, SPACES, DAY],
);

/** `2024-03-05 Tue 14:30`, `2024/03/05(火) 14:30` */
export const WEEKDAY_AFTER = choice([SPACES, CAPITAL, name('weekday')], [GAP, EAST_ASIAN_WEEKDAY]);

const JOINT = choice('-', '/', '.');
const AFTER_MONTH = choice([optional('.'), optional(','), SPACES], JOINT, [',', ahead(RECENT_YEAR)], []);
/** In `web-12 Mar 15 14:30:07` and `57 Mar 15 14:30:07` the number is no day, and 15 is no year. */
const COUNT_BEFORE_SYSLOG = [
  choice(not(UNJOINED), ALIGNED_COUNT, digits('day', 1, 2, [32, 99]), '0 '),
  optional(DAY),
  SPACES,
];

const MONTH_IN_FIGURES = [MONTH, choice('月', '월')];

/** `Mar 5`, `March 5th`, `05-Mar`, `5th of March`, `05MAR`, `3月5日`: all but the year. */
export const NAMED = choice(
  [MONTH_NAME, choice([optional('.'), SPACES, optional('the ')], JOINT), DAY, NO_DIGIT, optional(ORDINAL)],
  [
    not(COUNT_BEFORE_SYSLOG, MONTH_NAME, SPACES, DAY, NO_DIGIT),
    DAY,
    optional(ORDINAL),
    choice([optional('.'), SPACES, optional(choice('of', 'de'), SPACES)], JOINT, []),
    MONTH_NAME,
  ],
  // After `令和6年` the month has a year, though of an era that is not read.
  [ahead(MONTH_IN_FIGURES), not(AFTER_IDEOGRAPH), MONTH_IN_FIGURES, GAP, DAY, optional(choice('日', '일'))],
);

export const YEAR_AFTER_NAMED = [
  AFTER_MONTH,
  optional('de', SPACES),
  choice([YEAR, NO_DIGIT], [optional("'"), SHORT_YEAR, CLOCK_END]),
];

/** `March 2024`, `2024年3月` */
export const MONTH_AND_YEAR = choice(
  [MONTH_NAME, choice([optional(','), SPACES], '-'), YEAR],
  [YEAR, choice('年', '년'), GAP, MONTH_IN_FIGURES],
);

/** A date in figures whose order is not its own to tell: `03/04/2024`, `3.4.24`, `24-03-04`. */
export function numericDate(order: DateOrder): Part {
  const [first, second] = order === 'mdy' ? [MONTH, DAY] : [DAY, MONTH];
  const parted = (mark: Part): Part =>
    order === 'ymd' ? [SHORT_YEAR, mark, MONTH, mark, DAY] : [first, mark, second, mark, choice(YEAR, SHORT_YEAR)];
  return [choice(parted('/'), parted('-'), parted(['.', GAP])), NO_DIGIT];
}

/** The same without a year, as logcat has it: `03-17`. */
export function numericMonthAndDay(order: DateOrder): Part {
  return order === 'dmy' ? [DAY, JOINT, MONTH, optional('.', NO_DIGIT)] : [MONTH, JOINT, DAY];
}
