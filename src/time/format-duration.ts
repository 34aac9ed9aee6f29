import { quote, usageError } from '../base/errors.js';
import { checkCodeChar } from '../base/layout-text.js';
import { didYouMean } from '../base/suggest.js';
import type { CalendarDuration } from './calendar-duration.js';
import { compileDurationCodes } from './duration-codes.js';
import { toNanoseconds } from './instant.js';
import { DECIMAL_UNITS, NANOSECONDS, NUMBER_UNITS, type NumberUnit, plainUnit } from './parse-duration.js';

export interface DurationFormat {
  /** Set if the result is a bare number of this unit. */
  readonly unit?: NumberUnit;
  write(nanoseconds: bigint): string;
}

const NINE_PLACES = 1_000_000_000n;

/** A decimal without trailing zeros, rounded to nine places. For seconds and smaller units that is exact. */
function decimal(length: bigint, unit: NumberUnit): string {
  const size = NANOSECONDS[unit];
  const scaled = (length * NINE_PLACES + size / 2n) / size;
  const places = `${NINE_PLACES + (scaled % NINE_PLACES)}`.slice(1).replace(/0+$/, '');
  return `${scaled / NINE_PLACES}${places && `.${places}`}`;
}

function split(length: bigint): { days: bigint; hours: bigint; minutes: bigint; seconds: string } {
  const { d, h, m } = NANOSECONDS;
  return { days: length / d, hours: (length % d) / h, minutes: (length % h) / m, seconds: decimal(length % m, 's') };
}

const part = (amount: bigint | string, unit: string): string => (`${amount}` === '0' ? '' : `${amount}${unit}`);

const STYLES: Record<string, (length: bigint) => string> = {
  human(length) {
    if (length < NANOSECONDS.s) {
      const unit = DECIMAL_UNITS.find((name) => length >= NANOSECONDS[name]) ?? 's';
      return decimal(length, unit) + unit;
    }
    const { days, hours, minutes, seconds } = split(length);
    return (part(days, 'd ') + part(hours, 'h ') + part(minutes, 'm ') + part(seconds, 's')).trimEnd();
  },

  iso(length) {
    const { days, hours, minutes, seconds } = split(length);
    const time = part(hours, 'H') + part(minutes, 'M') + part(seconds, 'S');
    return length === 0n ? 'PT0S' : `P${part(days, 'D')}${time && `T${time}`}`;
  },

  clock(length) {
    const { days, hours, minutes, seconds } = split(length);
    return [days * 24n + hours, minutes, seconds].map((amount) => `${amount}`.replace(/^\d(?!\d)/, '0$&')).join(':');
  },
};

export const DURATION_FORMATS = [...NUMBER_UNITS, ...Object.keys(STYLES)];

function signed(write: (length: bigint) => string): DurationFormat['write'] {
  return (duration) => (duration < 0n ? `-${write(-duration)}` : write(duration));
}

/** Like `human`, with years and months. A day on which the clocks change may leave 24 hours over. */
export function writeCalendarDuration({ months, days, time }: CalendarDuration): string {
  const elapsed = toNanoseconds(time);
  const length = elapsed < 0n ? -elapsed : elapsed;
  const [allMonths, allDays] = [months, days].map((count) => BigInt(Math.abs(count)));
  const { h } = NANOSECONDS;
  const whole =
    part(allMonths / 12n, 'y ') + part(allMonths % 12n, 'mo ') + part(allDays, 'd ') + part(length / h, 'h ');
  const rest = whole !== '' && length % h === 0n ? '' : STYLES.human(length % h);
  return (months < 0 || days < 0 || elapsed < 0n ? '-' : '') + (whole + rest).trimEnd();
}

/** `others` are formats that the caller knows besides. */
export function findDurationFormat(format: string, codeChar = '%', others: readonly string[] = []): DurationFormat {
  checkCodeChar(codeChar);
  const name = plainUnit(format.toLowerCase());
  const unit = NUMBER_UNITS.find((known) => known === name);
  if (unit) return { unit, write: signed((length) => decimal(length, unit)) };
  if (Object.hasOwn(STYLES, name)) return { write: signed(STYLES[name]) };
  if (format.includes(codeChar)) return { write: compileDurationCodes(format, codeChar) };
  if (name === 'calendar') {
    throw usageError('the format calendar counts from one date to another, so it is only for `diff --out`; use human');
  }
  const known = [...DURATION_FORMATS, ...others];
  const remedy = didYouMean(format, known) || `; use ${known.join(', ')} or ${codeChar}_ codes`;
  throw usageError(`${format === '' ? 'empty' : 'unknown'} duration format ${quote(format)}${remedy}`);
}
