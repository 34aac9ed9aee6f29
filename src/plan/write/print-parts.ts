// What a printer is given, and what generated printers call for the parts that are not worth writing inline.
import { Cache } from '../../base/cache.js';
import { MINUS, PLUS, ZERO } from '../../bytes/ascii.js';
import type { ByteBuffer } from '../../bytes/byte-buffer.js';
import { type Charset, spell } from '../../bytes/charset.js';
import type { ZoneToken } from '../../layout/tokens.js';
import { CivilDate, DAY, HOUR, MINUTE, type WeekRule } from '../../time/calendar.js';
import { type Instant, isBefore } from '../../time/instant.js';
import { longNameAt } from '../../time/zone/long-names.js';

/** An instant as the clocks of the output zone show it: all that a printer needs. */
export class LocalTime implements Instant {
  seconds = 0;
  nanos = 0;
  /** How many fraction digits the input had. */
  digits = 0;
  readonly date = new CivilDate();
  secondOfDay = 0;
  offset = 0;
  abbreviation = '';
  zoneName = '';

  constructor(
    /** The time that relative formats count from. */
    readonly now: () => Instant,
  ) {}
}

/** Appends a time to `out`. */
export type Printer = (out: ByteBuffer, time: LocalTime) => void;

/** Pads what `out` has from `start` on to a width. Zeros go after a sign, so that a number stays one. */
export function fillFrom(out: ByteBuffer, start: number, width: number, pad: number): void {
  const missing = width - (out.length - start);
  if (missing <= 0) return;
  out.reserve(missing);
  const { bytes, length } = out;
  const at = pad === ZERO && (bytes[start] === PLUS || bytes[start] === MINUS) ? start + 1 : start;
  bytes.copyWithin(at + missing, at, length).fill(pad, at, at + missing);
  out.length = length + missing;
}

/** The days before a month's first week are its week 0. */
export function weekOfMonth({ day, weekday }: CivilDate, { firstDay, minimumDays }: WeekRule): number {
  const weekStart = day - ((weekday - firstDay + 7) % 7);
  return Math.floor((weekStart + 13 - minimumDays) / 7);
}

export function zoneWriter({ style, letterCase }: ZoneToken): Printer {
  return (out, { abbreviation, zoneName }) => {
    const text = style === 'name' ? zoneName : abbreviation;
    out.appendAscii(letterCase === 'upper' ? text.toUpperCase() : letterCase === 'lower' ? text.toLowerCase() : text);
  };
}

/** Intl is slow, so it is asked once for each day. A zone that it has no name for gets its abbreviation. */
export function longZoneWriter(tag: string, charset: Charset): Printer {
  const names = new Cache<string, Uint8Array>(1024);
  return (out, { abbreviation, zoneName, seconds, date }) => {
    const lookUp = (): Uint8Array => spell(charset, longNameAt(zoneName, seconds, tag) ?? abbreviation);
    out.append(names.get(`${zoneName} ${abbreviation} ${date.days}`, lookUp));
  };
}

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
export function relativeWriter(locale: string, short: boolean, charset: Charset): Printer {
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
