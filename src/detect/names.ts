// What the name of a column, a field or a label says about its values.

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

/** These settle it when they come last: `build_date` is a date, whatever `build` is. */
const DECISIVE_WORDS = words('at on date datetime timestamp ts epoch');

const TIME_WORDS = words(`ts dt time times dates epoch unix utc clock stamp tstamp instant
  zeit uhrzeit fecha hora heure tijd 日付 時刻 날짜 일시`);
/** These speak of time only when they come last, unlike in `start_pos` or `on_hand`. */
const CLOSING_WORDS = words(`t at on when day since until created updated modified deleted changed published posted
  started ended finished completed expires expiry expiration creation start end begin seen login logged born dob
  exp iat nbf audit`);
/** What may follow those, as in `created_ms`. */
const UNITS = words('s sec secs seconds ms millis us micros ns nanos gmt local');
const LAST_EVENT = /^last (update|access|visit|active|activity|run|sync|change|edit|used)$/;
/** `eventtime`, `timemillis`, `Bestelldatum` */
const TIME_COMPOUND = /timestamp|.time$|^time(ms|millis)$|^date|.date$|datum|zeit|日時|時間|时间|日期/;
const FALSE_COMPOUNDS = words('update candidate validate mandate lifetime downtime');

/** These name something else when they come last. */
const OTHER_WORDS = words(`id ids uid pid no num number code key ref seq serial hash phone tel zip account by
  size bytes count total sum amount price length len offset port ip addr version ver build release rev
  timeout uptime runtime delay interval ttl age rtt delta zone tz`);
/** These make a time a length of time, wherever they stand. */
const DURATION_WORDS = words('duration elapsed latency took spent cpu response wait total');

/** The words of the last part of a path that says anything: `created.seconds` is named by `created`. */
function wordsOf(name: string): string[] {
  const parts = name.replace(/(\.\$?(seconds|secs|millis|epochSecond|numberLong|value))+$/, '').split('.');
  const spaced = parts[parts.length - 1].replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return spaced.toLowerCase().match(/\p{L}+/gu) ?? [];
}

/** `order_id`, `elapsed_time`, `build`, and the time since boot that journald calls `__MONOTONIC_TIMESTAMP`. */
export function deniesTime(name: string): boolean {
  const all = wordsOf(name);
  const last = all.at(-1) ?? '';
  if (all.includes('monotonic')) return true;
  return !DECISIVE_WORDS.has(last) && (OTHER_WORDS.has(last) || all.some((word) => DURATION_WORDS.has(word)));
}

/** `created_at`, `ts`, `birth_date`: a point in time beyond doubt, where `time` may be a length of it. */
export function namesInstant(name: string): boolean {
  return !deniesTime(name) && DECISIVE_WORDS.has(wordsOf(name).at(-1) ?? '');
}

/** `created_at`, `ts`, `eventTime`, `Datum` */
export function suggestsTime(name: string): boolean {
  const all = wordsOf(name).filter((word) => !UNITS.has(word));
  const isTimely = (word: string): boolean =>
    TIME_WORDS.has(word) || (TIME_COMPOUND.test(word) && !FALSE_COMPOUNDS.has(word));
  const timely = all.some(isTimely) || CLOSING_WORDS.has(all.at(-1) ?? '') || LAST_EVENT.test(all.join(' '));
  return timely && !deniesTime(name);
}

// How the places of a record belong together: its time, its zone, and the halves of a stamp.

const DATE_WORDS = words('d dt date day datum tag fecha dia día data jour 日付 日期 날짜');
const CLOCK_WORDS = words('t tm time clock hour tod zeit uhrzeit hora ora heure tijd 時刻 時間 时间 시간 시각');
/** These end a name that is written as one word, as in `startdate` and `Bestellzeit`. */
const HALF_AT_END = /^(.{3,}?)s?(date|datum|time|uhrzeit|zeit|tijd)$/;
const QUALIFIERS = words('utc gmt local of');
const DATE_PARTS = words('year yr yyyy month mon mo mm dd jahr monat año mes année mois 年 月 日');
/** A clock with such a name is a length of time. */
const LENGTHS = words('lap pace split length runtime moving');

/** The last part of a path in lower-case words, without a unit in brackets, and with `startdate` as two. */
function halvedWordsOf(name: string): string[] {
  const bare = name.replace(/[([].*/s, '').replace(/^.*\.(?=\S)/s, '');
  const spaced = bare.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').toLowerCase();
  return (spaced.match(/\p{L}+|\d+/gu) ?? []).flatMap((word) =>
    CLOCK_WORDS.has(word) ? word : (HALF_AT_END.exec(word)?.slice(1) ?? word),
  );
}

const isHalf = (word: string): boolean => DATE_WORDS.has(word) || CLOCK_WORDS.has(word);
const stemWords = (name: string): string[] => halvedWordsOf(name).filter((word) => !isHalf(word));
const subjectWords = (name: string): string[] =>
  stemWords(name).filter((word) => !QUALIFIERS.has(word) && !/\d/.test(word));

/** Whether a name says that it is a date or a time. */
export const namesHalf = (name: string): boolean => halvedWordsOf(name).some(isHalf);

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

export const namesDate = (name: string): boolean => halvedWordsOf(name).some((word) => DATE_WORDS.has(word));

/** `time`, `Uhrzeit`, but not `datetime` or `created`. */
export const namesClock = (name: string): boolean =>
  !namesDate(name) && halvedWordsOf(name).some((word) => CLOCK_WORDS.has(word));

/** `date`, `Month`, `year` */
export const namesDatePart = (name: string): boolean =>
  namesDate(name) || halvedWordsOf(name).some((word) => DATE_PARTS.has(word));

/** `duration`, `lap_time` */
export const namesLength = (name: string): boolean =>
  (deniesTime(name) && !/zone|tz/i.test(name)) || halvedWordsOf(name).some((word) => LENGTHS.has(word));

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
