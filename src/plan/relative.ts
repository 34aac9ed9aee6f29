import { Cache } from '../base/cache.js';
import { luxon } from '../base/libraries.js';
import type { ByteBuffer } from '../bytes/byte-buffer.js';
import { type Charset, spell } from '../bytes/charset.js';
import { CivilDate, DAY, HOUR, MINUTE } from '../time/calendar.js';
import { type Instant, isBefore } from '../time/instant.js';
import type { LocalTime } from './local-time.js';

const UNITS = ['years', 'months', 'days', 'hours', 'minutes', 'seconds'] as const;

const from = new CivilDate();
const to = new CivilDate();

/** Whole calendar months from one instant to a later one. */
function monthsBetween(earlier: Instant, later: Instant): number {
  from.set(Math.floor(earlier.seconds / DAY));
  to.set(Math.floor(later.seconds / DAY));
  const intoMonth = (date: CivilDate, { seconds }: Instant): number => seconds - (date.days - date.day) * DAY;
  return (to.year - from.year) * 12 + to.month - from.month - (intoMonth(to, later) < intoMonth(from, earlier) ? 1 : 0);
}

/** Writes `2 hours ago` or `in 3 days`: the greatest unit that fits, rounded towards zero. luxon words each once. */
export function relativeWriter(
  locale: string,
  short: boolean,
  charset: Charset,
): (out: ByteBuffer, time: LocalTime) => void {
  const style = short ? 'narrow' : 'long';
  const phrases = new Cache<number, Uint8Array>(1024);
  const word = (unit: (typeof UNITS)[number], count: number): string => {
    if (count === 0) return new Intl.RelativeTimeFormat(locale, { numeric: 'auto' }).format(0, 'second');
    const base = luxon().DateTime.utc(2000, 1, 1, { locale });
    return base.plus({ [unit]: count }).toRelative({ base, unit, style }) ?? '';
  };

  return (out, time) => {
    const now = time.now();
    const past = isBefore(time, now);
    const earlier = past ? time : now;
    const later = past ? now : time;
    const seconds = later.seconds - earlier.seconds - (later.nanos < earlier.nanos ? 1 : 0);
    const months = seconds < 28 * DAY ? 0 : monthsBetween(earlier, later);
    const amounts = [months / 12, months, seconds / DAY, seconds / HOUR, seconds / MINUTE, seconds];
    const greatest = amounts.findIndex((amount) => amount >= 1);
    const unit = greatest < 0 ? UNITS.length - 1 : greatest;
    const count = Math.floor(amounts[unit]) * (past ? -1 : 1);
    out.append(phrases.get(count * UNITS.length + unit, () => spell(charset, word(UNITS[unit], count))));
  };
}
