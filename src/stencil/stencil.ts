// From one line of a log to the next, a stamp mostly differs in nothing but the digits of its clock, and so does its
// result. A stencil is one conversion by the real plans, with holes cut where those digits stand in the input and in
// the output, and with the span of time in which nothing else changes: no date, offset or name on either side.
import { DOT, isDigit, ZERO } from '../bytes/ascii.js';
import { BY_ITS_DIGITS } from '../layout/surroundings.js';
import type { Token } from '../layout/tokens.js';
import { Has } from '../plan/fields.js';
import { CENTURY_END, CENTURY_START, type Reader } from '../plan/reader.js';
import type { Writer } from '../plan/writer.js';
import { DAY, HOUR } from '../time/calendar.js';
import type { Stamp } from '../time/instant.js';
import { REACH } from '../time/zone/wall-clock.js';

/** The digits have lanes: 0 to 5 for the seconds as three pairs, and 7 to 15 for the fraction. */
const FRACTION_LANE = 7;
const LANES = 16;
const EPOCH_SPAN = 1_000_000;

/** Bytes with holes for digits. */
export interface Side {
  /** A hole holds `0`. */
  readonly bytes: Buffer;
  /** The lane of each hole by its position, and on the input side its greatest digit. */
  readonly holes: { readonly at: number; readonly lane: number; readonly most: number }[];
  /** What a pair of digits counts up to: 60 on a clock, 100 in an epoch. */
  readonly base: 60 | 100;
  /** The instant at which the holes show zero, and the instants for which all the rest holds: `from <= t < until`. */
  readonly origin: number;
  readonly from: number;
  readonly until: number;
}

/** The input side of the stamp that a reader has just read at `start..end`, if it has one. `shift` was added to it. */
export function cutInput(reader: Reader, input: Buffer, start: number, end: number, shift: number): Side | undefined {
  const { fields, stamp } = reader.resolver;
  const { has } = fields;
  // A time without a date depends on the one before it; and an offset may stop agreeing with the zone named beside it.
  if ((has & (Has.DAY | Has.EPOCH)) === 0 || (has & Has.SERIAL) !== 0 || !reader.ignoresClock) return undefined;
  if ((has & Has.OFFSET) !== 0 && (has & Has.ZONE) !== 0 && fields.zone.includes('/')) return undefined;

  const bytes = Buffer.from(input.subarray(start, end));
  const holes: Side['holes'] = [];
  const cut = (at: number, lane: number, most = 9): void => void holes.push({ at, lane, most });
  const cutFraction = (from: number, to: number): void => {
    for (let at = from, lane = FRACTION_LANE; at < to; at++) if (bytes[at] !== DOT) cut(at, lane++);
  };
  const seconds = stamp.seconds - shift;
  let span = HOUR;
  let from = 0;
  for (const [token, stop] of reader.trace(input, start, end)) {
    const to = stop - start;
    const lane = token.kind === 'number' ? ['hour', 'minute', 'second'].indexOf(token.field) * 2 : -1;
    if (token.kind === 'epoch') {
      const whole = `${seconds}`;
      if (seconds < CENTURY_START || seconds >= CENTURY_END || (has & Has.HOUR) !== 0) return undefined;
      if (!new RegExp(`^${whole}\\d*\\.?\\d*$`).test(bytes.toString('latin1', from, to))) return undefined;
      for (let i = 0; i < 6; i++) cut(from + whole.length - 6 + i, i);
      cutFraction(from + whole.length, to);
      span = EPOCH_SPAN;
    } else if (token.kind === 'fraction') {
      cutFraction(isDigit(bytes[from]) ? from : from + 1, to);
    } else if (lane >= 0 && to - from === 2 && (lane > 0 || (has & Has.MERIDIEM) === 0)) {
      cut(from, lane, lane === 0 ? 2 : 5);
      cut(from + 1, lane + 1);
      if (lane === 0) span = DAY;
    } else if (lane > 0 || token === BY_ITS_DIGITS) {
      return undefined;
    }
    from = to;
  }
  // Some field stands twice, the minutes are missing, or the hour is `24`, which only goes with `:00`.
  const lanes = new Set(holes.map(({ lane }) => lane));
  if (lanes.size < holes.length || !lanes.has(2) || (span !== EPOCH_SPAN && fields.hour >= 24)) return undefined;

  const base = span === EPOCH_SPAN ? 100 : 60;
  const digits = new Array<number>(LANES).fill(0);
  for (const { at, lane } of holes) {
    if (lane < LANES) digits[lane] = bytes[at] - ZERO;
    bytes[at] = ZERO;
  }
  if (Number(digits.slice(FRACTION_LANE).join('')) !== stamp.nanos) return undefined;
  const origin = stamp.seconds - [0, 2, 4].reduce((sum, i) => sum * base + digits[i] * 10 + digits[i + 1], 0);
  const period = stamp.zone.periodAt(seconds);
  const [first, last] =
    span === EPOCH_SPAN ? [CENTURY_START, CENTURY_END] : [period.from + REACH, period.until - REACH];
  return {
    bytes,
    holes,
    base,
    origin,
    from: Math.max(origin, first + shift),
    until: Math.min(origin + span, last + shift),
  };
}

/** How a token's text depends on the time: not within a day or an hour, through fixed digits, or in some other way. */
function dependence(token: Token): 'day' | 'hour' | 'clock' | 'epoch' | 'fraction' | 'other' {
  switch (token.kind) {
    case 'number':
    case 'ordinal': {
      if (!/^(hour|minute|second|millisecond)/.test(token.field)) return 'day';
      const fixed = token.kind === 'number' && token.pad === '0' && token.width === 2;
      if (fixed && /^(hour|minute|second)$/.test(token.field)) return 'clock';
      return token.field.startsWith('hour') ? 'hour' : 'other';
    }
    case 'name':
      return token.of === 'meridiem' ? 'hour' : 'day';
    case 'fraction':
      return token.trim ? 'other' : 'fraction';
    case 'epoch':
      return token.origin === 'unix' ? 'epoch' : 'other';
    default:
      return token.kind === 'relative' ? 'other' : 'day';
  }
}

/** The output side of the stamp that a writer has just written, if it has one. */
export function cutOutput(writer: Writer, stamp: Stamp): Side | undefined {
  const kinds = new Set(writer.layout.tokens.map(dependence));
  const epoch = kinds.has('epoch');
  const dated = writer.layout.tokens.some(({ kind }) => kind === 'number' || kind === 'name' || kind === 'ordinal');
  if (kinds.has('other') || (epoch && (dated || stamp.seconds < EPOCH_SPAN))) return undefined;

  const { secondOfDay, from, until } = writer.last;
  const span = epoch ? EPOCH_SPAN : kinds.has('hour') ? HOUR : DAY;
  const origin = stamp.seconds - ((epoch ? stamp.seconds : secondOfDay) % span);
  const print = (elapsed: number, nanos: number): Buffer => writer.rewrite(origin + elapsed - stamp.seconds, nanos);

  // Where the writer puts the digits of 12:34:56 and of .123456789 is where it puts any.
  const bytes = print(0, 0);
  const holes: Side['holes'] = [];
  const probes = [
    { probe: print(epoch ? 123456 : (12 * HOUR + 34 * 60 + 56) % span, 0), firstLane: 0 },
    { probe: print(0, 123456789), firstLane: FRACTION_LANE },
  ];
  for (const { probe, firstLane } of probes) {
    for (const [at, byte] of probe.entries())
      if (byte !== bytes[at]) holes.push({ at, lane: firstLane + byte - ZERO - 1, most: 9 });
  }
  return {
    bytes,
    holes,
    base: epoch ? 100 : 60,
    origin,
    from: Math.max(origin, from),
    until: Math.min(origin + span, until),
  };
}

/** The longest input and output that a stencil can have. */
export const WIDEST = 48;

export interface Stencil {
  readonly input: Side;
  /** Nothing if the stamp is kept as it is. */
  readonly output: Side | undefined;
  /** The bytes that the output replaces, from the stamp's start. They may take in its quotes, or be none. */
  readonly editFrom: number;
  readonly editTo: number;
}

/** An output side with fixed bytes around it, such as quotes. */
export function surround(side: Side, before: Uint8Array, after: Uint8Array): Side {
  const holes = side.holes.map((hole) => ({ ...hole, at: hole.at + before.length }));
  return { ...side, holes, bytes: Buffer.concat([before, side.bytes, after]) };
}
