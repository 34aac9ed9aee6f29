import { Cache } from '../base/cache.js';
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

/** Writes `2 hours ago` or `in 3 days`: the greatest unit that fits, rounded towards zero. */
export function relativeWriter(
  locale: string,
  short: boolean,
  charset: Charset,
): (out: ByteBuffer, time: LocalTime) => void {
  // luxon has English words of its own, which have no narrow form such as `2h ago`.
  const wording = (options: Intl.RelativeTimeFormatOptions): Intl.RelativeTimeFormat =>
    new Intl.RelativeTimeFormat(`${locale}-u-nu-latn`, options);
  const word = (unit: (typeof UNITS)[number], count: number): string =>
    count === 0
      ? wording({ numeric: 'auto' }).format(0, 'second')
      : wording({ style: short ? 'narrow' : 'long' }).format(count, unit);
  const phrases = new Cache<number, Uint8Array>(1024);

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
