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
