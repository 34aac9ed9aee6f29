import type { Notes } from '../base/notes.js';
import type { Charset } from '../bytes/charset.js';
import { ISO_WEEKS, type WeekRule } from '../time/calendar.js';

/** The bits of `Fields.has`. */
export const Has = {
  YEAR: 1,
  MONTH: 2,
  DAY: 4,
  HOUR: 8,
  MINUTE: 16,
  SECOND: 32,
  FRACTION: 64,
  MERIDIEM: 128,
  OFFSET: 256,
  ZONE: 512,
  EPOCH: 1024,
  /** An epoch that counts on the wall clock, as Excel's does. */
  SERIAL: 2048,
  DAY_OF_YEAR: 4096,
  WEEK: 8192,
  WEEK_YEAR: 16384,
  WEEKDAY: 32768,
  QUARTER: 65536,
  CENTURY: 131072,
  ERA: 262144,
  /** The year was written with two digits. */
  SHORT_YEAR: 1 << 19,
  /** The date and the time are in two fields of a line, parted by `gapStart..gapEnd`. */
  GAP: 1 << 20,
  /** Colour escapes or direction marks stand inside the stamp. */
  INVISIBLE: 1 << 21,
  /** Something that belongs to the stamp could not be read, and `objection` says what. */
  UNREAD: 1 << 22,
  /** A suffix names a zone, `demand`, that must have the stamp's offset. */
  DEMAND: 1 << 23,
  /** A clock that ends a range, `daysLater` whole days after the stamp before it. */
  RANGE_END: 1 << 24,
  /** An epoch whose unit was told from its number of digits. */
  GUESSED_UNIT: 1 << 25,
} as const;

/** A stamp with one of these names its own zone. */
export const ZONED = Has.OFFSET | Has.ZONE;
/** A stamp with none of these bits takes its year from the reference time. */
export const GIVES_YEAR = Has.YEAR | Has.WEEK_YEAR | Has.EPOCH | Has.SERIAL;

/** What `offset` holds when the text had an offset's shape and an impossible value. */
export const BAD_OFFSET = 1 << 20;

/** What a reader has to know of the output, to tell whether text beside a stamp is still true beside the result. */
export interface OutputTraits {
  /** The `Has` bits of the parts that may stay beside a result, because it leaves them out and they remain true. */
  readonly standing: number;
  /** The stamp's own text stays, as with `--out keep`. */
  readonly keepsText: boolean;
  /** The stamp is written again in its own layout, as with `--out same`. */
  readonly copiesLayout?: boolean;
  /** The result is on the clock that the stamp was written on. */
  readonly keepsZone: boolean;
  /** It shows the very time of day that the stamp did. */
  readonly keepsClock: boolean;
  readonly writesZone: boolean;
  readonly writesClock: boolean;
  readonly writesComma?: boolean;
}

/** What decides whether text that was not read makes a stamp wrong. */
export interface Circumstances {
  readonly charset: Charset;
  /** The user has said which zone stamps without one are in. */
  readonly zoneGiven: boolean;
  readonly output: OutputTraits;
  /** Set if the user has said that the text is one time. A doubt whether it is more than that is then only a note. */
  readonly notes: Notes | undefined;
}

/** Says why the unread text at `start..end` makes a match a bad value. Nothing if it does no harm here. */
export type Objection = (bytes: Uint8Array, start: number, end: number, given: Circumstances) => string | undefined;

/** What a parse plan read, not yet checked. Only the fields that `has` names mean anything. */
export class Fields {
  has = 0;
  year = 0;
  month = 0;
  day = 0;
  hour = 0;
  minute = 0;
  second = 0;
  nanos = 0;
  digits = 0;
  /** 0 for AM, 1 for PM. */
  meridiem = 0;
  offset = 0;
  /** An abbreviation in upper case, an IANA name, or a name that is spelt out. */
  zone = '';
  demand = '';
  /** Whole seconds of an epoch. NaN if it has too many digits to be one. */
  seconds = 0;
  daysLater = 0;
  dayOfYear = 0;
  week = 0;
  weekYear = 0;
  weekRule: WeekRule = ISO_WEEKS;
  weekday = 0;
  quarter = 0;
  century = 0;
  /** 0 for BC, 1 for AD. */
  era = 0;
  /** Where the match starts. */
  start = 0;
  gapStart = 0;
  gapEnd = 0;
  objection: Objection = () => undefined;
  /** The part of the match that `objection` is about. */
  unreadStart = 0;
  unreadEnd = 0;
  /** Where the user's own layout ended, and what it had read by then. What the match has beyond that is its tail. */
  layoutEnd = 0;
  layoutHas = 0;
}

/** What a rule of the grammar sees of the fields: all but the time of day, which it has to ask `clockOf` for. */
export type RuleFields = Omit<Fields, 'hour' | 'minute' | 'second' | 'nanos' | 'seconds'>;

/** The rules of strftime's `%U` and `%W`, whose week 1 is the first whole week. */
export const SUNDAY_WEEKS: WeekRule = { firstDay: 0, minimumDays: 7 };
export const MONDAY_WEEKS: WeekRule = { firstDay: 1, minimumDays: 7 };

export const POWERS_OF_TEN = Int32Array.from({ length: 10 }, (_, power) => 10 ** power);
