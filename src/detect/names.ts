// What the name of a column, a field or a label says about its values.

const words = (list: string): ReadonlySet<string> => new Set(list.split(/\s+/));

const TIME_WORDS = words(`t ts dt at on when time times date dates day epoch unix utc clock stamp tstamp since until
  created updated modified deleted changed published posted started ended finished completed expires expiry expiration
  start end begin seen login logged born dob exp iat nbf mtime ctime atime btime instant audit
  zeit datum uhrzeit fecha hora heure tijd 日付 日時 時刻 时间 日期 날짜 일시`);

const OTHER_WORDS = words(`id ids uid pid no num number code key ref seq serial hash phone tel zip account
  size bytes count total sum amount price length len offset port ip addr version ver build release rev
  duration elapsed took latency timeout uptime runtime delay interval ttl age spent wait cpu rtt delta zone tz`);

/** The last part of a path that says anything: `created.seconds` is named by `created`. */
function wordsOf(name: string): string[] {
  const parts = name.replace(/\.\$?(seconds|secs|millis|epochSecond|numberLong|value)$/, '').split('.');
  const spaced = parts[parts.length - 1].replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2');
  return spaced.toLowerCase().match(/\p{L}+/gu) ?? [];
}

/** `order_id`, `elapsed_time`, `build` */
export function deniesTime(name: string): boolean {
  const all = wordsOf(name);
  const last = all.at(-1) ?? '';
  // `build_date` is a date all the same.
  if (/^(at|on|date|datetime|timestamp|ts|epoch)$/.test(last)) return false;
  return (
    OTHER_WORDS.has(last) ||
    all.some((word) => /^(duration|elapsed|latency|took|spent|cpu|response|wait|total)$/.test(word))
  );
}

/** `created_at`, `ts`, `eventTime`, `Datum` */
export function suggestsTime(name: string): boolean {
  const timely = (word: string): boolean =>
    TIME_WORDS.has(word) ||
    /timestamp|.time$|^time(ms|millis)$|^date(time)?|.date$|datum|zeit|日時|时间|日期/.test(word);
  return (
    !deniesTime(name) &&
    wordsOf(name).some((word) => timely(word) && !/^(update|candidate|validate|mandate|lifetime|downtime)$/.test(word))
  );
}
