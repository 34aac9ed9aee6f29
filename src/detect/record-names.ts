// What names say about how the places of a record belong together: its time, its zone, and the halves of a stamp.
import { deniesTime, suggestsTime } from './names.js';

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

const DATE_WORDS = words('d dt date day datum tag fecha dia día data jour 日付 日期 날짜');
const CLOCK_WORDS = words('t tm time clock hour tod zeit uhrzeit hora ora heure tijd 時刻 時間 时间 시간 시각');
/** These end a name that is written as one word, as in `startdate` and `Bestellzeit`. */
const HALF_AT_END = /^(.{3,}?)s?(date|datum|time|uhrzeit|zeit|tijd)$/;
const QUALIFIERS = words('utc gmt local of');
const DATE_PARTS = words('year yr yyyy month mon mo mm dd jahr monat año mes année mois 年 月 日');
/** A clock with such a name is a length of time. */
const LENGTHS = words('lap pace split length runtime moving');

/** The last part of a path in lower-case words, without a unit in brackets. */
function wordsOf(name: string): string[] {
  const bare = name.replace(/[([].*/s, '').replace(/^.*\.(?=\S)/s, '');
  const spaced = bare.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').toLowerCase();
  return (spaced.match(/\p{L}+|\d+/gu) ?? []).flatMap((word) =>
    CLOCK_WORDS.has(word) ? word : (HALF_AT_END.exec(word)?.slice(1) ?? word),
  );
}

const isHalf = (word: string): boolean => DATE_WORDS.has(word) || CLOCK_WORDS.has(word);
const stemWords = (name: string): string[] => wordsOf(name).filter((word) => !isHalf(word));
const subjectWords = (name: string): string[] =>
  stemWords(name).filter((word) => !QUALIFIERS.has(word) && !/\d/.test(word));

/** Whether a name says that it is a date or a time. */
export const namesHalf = (name: string): boolean => wordsOf(name).some(isHalf);

/** What else it says. That is the same for `start_date` and `start_time`, or `Datum` and `Uhrzeit`. */
export const stemOf = (name: string): string => stemWords(name).join(' ');

/** The same without numbers and words about the zone, so that `Date` goes with `Time UTC`. */
export const subjectOf = (name: string): string => subjectWords(name).join(' ');

/** `birth_date` and `login_time`, which speak of different events however close they stand. */
export function namesDiffer(date: string, clock: string): boolean {
  const [ofDate, ofClock] = [subjectWords(date), subjectWords(clock)];
  if (ofDate.some((word) => ofClock.includes(word))) return false;
  if (ofDate.some((word) => /birth|born|dob|geburt/.test(word))) return true;
  return ofDate.length > 0 && ofClock.length > 0 && namesDate(date) && namesHalf(clock);
}

export const namesDate = (name: string): boolean => wordsOf(name).some((word) => DATE_WORDS.has(word));

/** `time`, `Uhrzeit`, but not `datetime` or `created`. */
export const namesClock = (name: string): boolean =>
  !namesDate(name) && wordsOf(name).some((word) => CLOCK_WORDS.has(word));

/** `date`, `Month`, `year` */
export const namesDatePart = (name: string): boolean =>
  namesDate(name) || wordsOf(name).some((word) => DATE_PARTS.has(word));

/** `duration`, `lap_time` */
export const namesLength = (name: string): boolean =>
  (deniesTime(name) && !/zone|tz/i.test(name)) || wordsOf(name).some((word) => LENGTHS.has(word));

/** `tz`, `time_zone`, `utc_offset` */
export const namesZone = (name: string): boolean => /zone|tz|offset|fuseau|zona/i.test(name);

const RECORD_TIME = /^(@?(timestamp|time|ts|t)|_time|_ts|__realtime_timestamp|date_?time|asctime|time_?(ms|millis))$/i;
const EVENT_TIME =
  /^(@?date|instant|(event|log|logged|record|request|occurred|created|creation|received)(_?(time(stamp)?|ts|at|date))?|(time|timestamp|ts)_?(utc|local|iso(8601)?|generated|created|unix_?nano|[mun]s))$/i;
/** Times that a record speaks of, and that are not its own. */
const OTHER_TIME = /^exp|expir|birth|born|dob|due|until|deadline|next|valid/i;
/** Keys that only wrap a time, as in MongoDB's `{"t":{"$date":…}}`. */
const WRAPPERS = /(\.\$?(seconds|secs|millis|epochSecond|numberLong|value)|\.\$date)+$/;

/** As much of a path's end as has a say in what its values may be. A nested key keeps the dot before it. */
export function tellingPartOf(path: string): string {
  const last = path.slice(Math.max(path.lastIndexOf('.'), 0));
  return WRAPPERS.test(last) ? path : last;
}

export const BEST_RANK = 5;

/** How surely a field is its record's time, from 0 to `BEST_RANK`. A key of the record itself beats a nested one. */
export function rankAsRecordTime(path: string): number {
  const keys = path.replace(WRAPPERS, '').split('.');
  const key = keys[keys.length - 1];
  const isOwn = keys.length === 1;
  if (RECORD_TIME.test(key)) return isOwn ? BEST_RANK : 3;
  if (EVENT_TIME.test(key)) return isOwn ? 4 : 2;
  return isOwn && suggestsTime(key) && !OTHER_TIME.test(key) ? 1 : 0;
}
