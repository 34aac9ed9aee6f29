// Finds the holes in a stamp from the tokens that read it. A token that is not named here is fixed text to a stencil,
// so a new kind needs nothing, unless its digits should be holes too.
import { isDigit, ZERO } from '../../bytes/ascii.js';
import { BY_ITS_DIGITS } from '../../layout/surroundings.js';
import type { Token } from '../../layout/tokens.js';
import { type Fields, Has, POWERS_OF_TEN } from '../../plan/fields.js';
import type { Step } from '../../plan/parser.js';
import { CENTURY_END, CENTURY_START } from '../../plan/reader.js';
import { DAY } from '../../time/calendar.js';
import type { Stamp } from '../../time/instant.js';
import { REACH } from '../../time/zone/wall-clock.js';
import { type Dial, FRACTION_LANE, type InputHole, LANES, type Output, worthOf } from './stencil.js';

/** For each field that can have holes: the lane of its last digit, and the most that each digit can be, from the last. */
const NUMBER_HOLES: Partial<Record<string, { lane: number; most: readonly number[] }>> = {
  hour: { lane: 1, most: [9, 2] },
  minute: { lane: 3, most: [9, 5] },
  second: { lane: 5, most: [9, 5] },
  millisecond: { lane: FRACTION_LANE + 2, most: [9, 9, 9] },
};

/** A stamp as the plans read it. `shift` is the seconds that were then added to it. */
export interface Reading {
  readonly bytes: Buffer;
  readonly start: number;
  readonly steps: readonly Step[];
  readonly fields: Fields;
  readonly stamp: Stamp;
  readonly shift: number;
}

/** The holes in a stamp, if it can have any. Digits that change more slowly than its `output` does stay fixed. */
export function cutInput(reading: Reading, output: Output | undefined): Dial<InputHole> | undefined {
  const { bytes, fields, stamp, shift } = reading;
  if (stamp.kind === 'date')
    return { holes: [], base: 60, origin: stamp.seconds, from: stamp.seconds, until: stamp.seconds + 1 };
  const every = isRepeatable(fields, stamp.seconds - shift) ? holesOfStamp(reading) : undefined;
  if (every === undefined) return undefined;

  const epoch = (fields.has & Has.EPOCH) !== 0;
  const base = epoch ? 100 : 60;
  const holes = narrow(every, base, output);
  let elapsed = 0;
  let nanos = 0;
  let span = 0;
  for (const { at, lane, least, most } of holes) {
    const digit = bytes[at] - ZERO;
    if (digit < least || digit > most) return undefined;
    if (lane < FRACTION_LANE) {
      elapsed += digit * worthOf(lane, base);
      span = Math.max(span, (most + 1) * worthOf(lane, base));
    } else if (lane < LANES) {
      nanos += digit * POWERS_OF_TEN[LANES - 1 - lane];
    }
  }
  // A fraction that has no holes would be lost.
  if (span === 0 || nanos !== stamp.nanos) return undefined;

  // Near a change of the clocks, a wall-clock time may have been skipped or repeated.
  const period = stamp.zone.periodAt(stamp.seconds - shift);
  const [first, last] = epoch ? [CENTURY_START, CENTURY_END] : [period.from + REACH, period.until - REACH];
  const origin = stamp.seconds - elapsed;
  const until = Math.min(origin + (epoch ? span : Math.min(span, DAY)), last + shift);
  return { holes, base, origin, from: Math.max(origin, first + shift), until };
}

function isRepeatable({ has, hour, zone }: Fields, seconds: number): boolean {
  if ((has & Has.EPOCH) !== 0) return (has & Has.HOUR) === 0 && seconds >= CENTURY_START && seconds < CENTURY_END;
  // An offset may stop agreeing with the zone that is named beside it.
  if ((has & Has.OFFSET) !== 0 && (has & Has.ZONE) !== 0 && zone.includes('/')) return false;
  // A time without a date depends on the one before it, and hour 24 only goes with `:00`.
  return (has & Has.DAY) !== 0 && (has & Has.SERIAL) === 0 && hour < 24;
}

function holesOfStamp({ bytes, start, steps, fields }: Reading): InputHole[] | undefined {
  const holes: InputHole[] = [];
  let from = start;
  for (const [token, to] of steps) {
    const own = holesOf(token, bytes, from, to, fields);
    if (own === undefined) return undefined;
    holes.push(...own);
    from = to;
  }
  const someFieldTwice = new Set(holes.map(({ lane }) => lane)).size < holes.length;
  return someFieldTwice ? undefined : holes;
}

/** The holes in the text of one token, at `from..to`. Nothing if that token rules a stencil out. */
function holesOf(token: Token, bytes: Buffer, from: number, to: number, fields: Fields): InputHole[] | undefined {
  if (token === BY_ITS_DIGITS) return undefined;
  if (token.kind === 'fraction') return digitHoles(bytes, from, to, FRACTION_LANE);
  if (token.kind === 'epoch') {
    // Only a plain count since 1970 spells out its seconds. One that starts as a year does may become a packed date.
    const whole = `${fields.seconds}`;
    const text = bytes.toString('latin1', from, to);
    if (!text.startsWith(whole) || !/^(?!19|20)\d+\.?\d*$/.test(text)) return undefined;
    const point = from + whole.length;
    return [...digitHoles(bytes, point - 6, point, 0), ...digitHoles(bytes, point, to, FRACTION_LANE)];
  }
  if (token.kind !== 'number') return [];

  const number = NUMBER_HOLES[token.field];
  // An hour that goes with AM or PM stays as it is, and the stencil lasts for that hour.
  if (number === undefined || (token.field === 'hour' && (fields.has & Has.MERIDIEM) !== 0)) return [];
  if (to - from > number.most.length) return undefined;
  return number.most.slice(0, to - from).map((most, i) => ({ at: to - 1 - i, lane: number.lane - i, least: 0, most }));
}

function digitHoles(bytes: Buffer, from: number, to: number, firstLane: number): InputHole[] {
  const holes: InputHole[] = [];
  for (let at = from; at < to; at++)
    if (isDigit(bytes[at])) holes.push({ at, lane: firstLane + holes.length, least: 0, most: 9 });
  return holes;
}

/** The holes whose digits can change without a change to the rest of the output. */
function narrow(holes: readonly InputHole[], base: 60 | 100, output: Output | undefined): InputHole[] {
  const lastLane = FRACTION_LANE + (output?.significant ?? Number.POSITIVE_INFINITY) - 1;
  return holes.flatMap((hole) => {
    if (hole.lane < FRACTION_LANE)
      return worthOf(hole.lane, base) < (output?.span ?? Number.POSITIVE_INFINITY) ? hole : [];
    if (hole.lane > lastLane) return [];
    return hole.lane === lastLane ? { ...hole, least: 1 } : hole;
  });
}
