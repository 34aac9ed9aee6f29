import { isDigit, ZERO } from '../bytes/ascii.js';
import { BY_ITS_DIGITS } from '../layout/surroundings.js';
import type { Token } from '../layout/tokens.js';
import { type Fields, Has } from '../plan/fields.js';
import { CENTURY_END, CENTURY_START, type Reader } from '../plan/reader.js';
import { DAY, HOUR } from '../time/calendar.js';
import { REACH } from '../time/zone/wall-clock.js';
import { EPOCH_SPAN, FRACTION_LANE, type Hole, LANES, type Side } from './stencil.js';

const CLOCK_FIELDS = ['hour', 'minute', 'second'];
const HOUR_LANE = 0;
const MINUTE_LANE = 2;

/** The input side of the stamp that a reader has just read at `start..end`, if it has one. `shift` was added to it. */
export function cutInput(reader: Reader, input: Buffer, start: number, end: number, shift: number): Side | undefined {
  const { fields, stamp } = reader.resolver;
  const seconds = stamp.seconds - shift;
  if (!reader.ignoresClock || !isRepeatable(fields, seconds)) return undefined;

  const bytes = Buffer.from(input.subarray(start, end));
  const holes: Hole[] = [];
  let from = 0;
  for (const [token, stop] of reader.trace(input, start, end)) {
    const own = holesOf(token, bytes, from, stop - start, fields);
    if (own === undefined) return undefined;
    holes.push(...own);
    from = stop - start;
  }
  const lanes = new Set(holes.map(({ lane }) => lane));
  const someFieldTwice = lanes.size < holes.length;
  if (someFieldTwice || !lanes.has(MINUTE_LANE)) return undefined;

  const digits = new Array<number>(LANES).fill(0);
  for (const { at, lane } of holes) {
    if (lane < LANES) digits[lane] = bytes[at] - ZERO;
    bytes[at] = ZERO;
  }
  // A fraction that has no holes, such as a count of milliseconds, would be lost.
  if (Number(digits.slice(FRACTION_LANE).join('')) !== stamp.nanos) return undefined;

  const epoch = (fields.has & Has.EPOCH) !== 0;
  const base = epoch ? 100 : 60;
  const span = epoch ? EPOCH_SPAN : lanes.has(HOUR_LANE) ? DAY : HOUR;
  const origin = stamp.seconds - [0, 2, 4].reduce((sum, i) => sum * base + digits[i] * 10 + digits[i + 1], 0);
  // Near a change of the clocks, a wall-clock time may have been skipped or repeated.
  const period = stamp.zone.periodAt(seconds);
  const [first, last] = epoch ? [CENTURY_START, CENTURY_END] : [period.from + REACH, period.until - REACH];
  return {
    bytes,
    holes,
    base,
    origin,
    from: Math.max(origin, first + shift),
    until: Math.min(origin + span, last + shift),
  };
}

function isRepeatable({ has, hour, zone }: Fields, seconds: number): boolean {
  if ((has & Has.EPOCH) !== 0) return (has & Has.HOUR) === 0 && seconds >= CENTURY_START && seconds < CENTURY_END;
  // An offset may stop agreeing with the zone that is named beside it.
  if ((has & Has.OFFSET) !== 0 && (has & Has.ZONE) !== 0 && zone.includes('/')) return false;
  // A time without a date depends on the one before it, and hour 24 only goes with `:00`.
  return (has & Has.DAY) !== 0 && (has & Has.SERIAL) === 0 && hour < 24;
}

/** The holes in the text of one token, at `from..to`. Nothing if that token rules a stencil out. */
function holesOf(token: Token, bytes: Buffer, from: number, to: number, fields: Fields): Hole[] | undefined {
  if (token === BY_ITS_DIGITS) return undefined;
  if (token.kind === 'fraction') return digitHoles(bytes, from, to, FRACTION_LANE);
  if (token.kind === 'epoch') {
    // Only a plain count since 1970 spells out its seconds.
    const whole = `${fields.seconds}`;
    const text = bytes.toString('latin1', from, to);
    if (!text.startsWith(whole) || !/^\d+\.?\d*$/.test(text)) return undefined;
    const point = from + whole.length;
    return [...digitHoles(bytes, point - 6, point, 0), ...digitHoles(bytes, point, to, FRACTION_LANE)];
  }

  const lane = token.kind === 'number' ? CLOCK_FIELDS.indexOf(token.field) * 2 : -1;
  // An hour that has one digit, or goes with AM or PM, stays as it is; the stencil then lasts for that hour.
  if (lane < 0 || (lane === HOUR_LANE && (to - from !== 2 || (fields.has & Has.MERIDIEM) !== 0))) return [];
  if (to - from !== 2) return undefined;
  return [
    { at: from, lane, most: lane === HOUR_LANE ? 2 : 5 },
    { at: from + 1, lane: lane + 1, most: 9 },
  ];
}

function digitHoles(bytes: Buffer, from: number, to: number, firstLane: number): Hole[] {
  const holes: Hole[] = [];
  for (let at = from; at < to; at++)
    if (isDigit(bytes[at])) holes.push({ at, lane: firstLane + holes.length, most: 9 });
  return holes;
}
