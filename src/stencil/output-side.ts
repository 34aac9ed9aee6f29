import { ZERO } from '../bytes/ascii.js';
import type { Token } from '../layout/tokens.js';
import type { Writer } from '../plan/writer.js';
import { DAY, HOUR } from '../time/calendar.js';
import type { Stamp } from '../time/instant.js';
import { EPOCH_SPAN, FRACTION_LANE, type Hole, type Side } from './stencil.js';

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
  const holes: Hole[] = [];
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

/** An output side with fixed bytes around it, such as quotes. */
export function surround(side: Side, before: Uint8Array, after: Uint8Array): Side {
  const holes = side.holes.map((hole) => ({ ...hole, at: hole.at + before.length }));
  return { ...side, holes, bytes: Buffer.concat([before, side.bytes, after]) };
}
