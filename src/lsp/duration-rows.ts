// The rows of the hover over a duration.
import { findDurationFormat } from '../time/format-duration.js';
import { NANOSECONDS, tryDuration } from '../time/parse-duration.js';
import { DURATION_TITLES, type Duration } from './durations.js';
import type { Settings } from './setting-types.js';
import type { Row } from './table.js';

/** `P1Y`, `P2M`, `3mo` and `1 year` */
const CALENDAR_UNITS = /^[-+]?P[^T]*[YM]|\d ?(mo|y)/;

export function durationRows({ text, length }: Pick<Duration, 'text' | 'length'>, settings: Settings): Row[] {
  const rows = settings.durationRows.map((format): Row => {
    const { write } = findDurationFormat(format, settings.options.codeChar);
    return [DURATION_TITLES.get(format.toLowerCase()) ?? format, write(length)];
  });
  if (rows.length === 0 || !CALENDAR_UNITS.test(text)) return rows;
  return [...rows, ['assumed', 'a month is 30 days, and a year is 365']];
}

/** A bare number in the unit that the user has set. Without one it gets a single row, in the two likely units. */
export function numberRows(text: string, settings: Settings): Row[] {
  const { durationUnit: unit, options } = settings;
  const length = tryDuration(text, unit === 'auto' ? 's' : unit);
  if (length === undefined || settings.durationRows.length === 0) return [];
  if (unit !== 'auto') return [['read as', DURATION_TITLES.get(unit)], ...durationRows({ text, length }, settings)];
  // Anyone can see what 42 seconds are.
  if (length < NANOSECONDS.m) return [];
  const { write } = findDurationFormat(settings.durationRows[0], options.codeChar);
  return [
    ['as a duration', `${write(length)}, if seconds`],
    ['', `${write(length / 1000n)}, if milliseconds`],
  ];
}
