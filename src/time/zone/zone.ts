import { Cache } from '../../base/cache.js';

/** A stretch of UTC seconds, `from <= t < until`, in which a zone's clocks keep one offset and one name. */
export interface Period {
  readonly from: number;
  readonly until: number;
  /** Seconds east of UTC. */
  readonly offset: number;
  readonly abbreviation: string;
}

export interface Zone {
  /** A name that `findZone` accepts. */
  readonly name: string;
  /** Neighbouring periods may be alike, so the end of one is not always a change of the clocks. */
  periodAt(seconds: number): Period;
}

/** What a zone's clocks show at an instant, as seconds since 1970 on those clocks. */
export const wallTime = (zone: Zone, seconds: number): number => seconds + zone.periodAt(seconds).offset;

/** `+05:30`, with seconds only where there are some. */
export function offsetText(offset: number, separator = ':'): string {
  const size = Math.abs(offset);
  const parts = [Math.floor(size / 3600), Math.floor(size / 60) % 60, ...(size % 60 === 0 ? [] : [size % 60])];
  return (offset < 0 ? '-' : '+') + parts.map((part) => `${part}`.padStart(2, '0')).join(separator);
}

class FixedZone implements Zone {
  readonly name: string;
  private readonly period: Period;

  constructor(offset: number, abbreviation = offset === 0 ? 'UTC' : offsetText(offset, '')) {
    this.name = offset === 0 ? 'UTC' : offsetText(offset);
    this.period = { from: -Infinity, until: Infinity, offset, abbreviation };
  }

  periodAt(): Period {
    return this.period;
  }
}

export const UTC: Zone = new FixedZone(0);

const bareOffsets = new Cache<number, Zone>(4096);
const makeBareOffset = (offset: number): Zone => (offset === 0 ? UTC : new FixedZone(offset));

export function fixedZone(offset: number, abbreviation?: string): Zone {
  return abbreviation === undefined ? bareOffsets.get(offset, makeBareOffset) : new FixedZone(offset, abbreviation);
}

/** The period that holds a time, among periods that follow each other without holes. */
export function searchPeriods(periods: readonly Period[], seconds: number): Period {
  let low = 0;
  let high = periods.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (seconds < periods[middle].until) high = middle;
    else low = middle + 1;
  }
  return periods[low];
}

/** The periods that overlap `from..until`, in order. */
export function periodsBetween(zone: Zone, from: number, until: number): Period[] {
  const periods = [zone.periodAt(from)];
  for (let last = periods[0]; last.until <= until; periods.push(last)) last = zone.periodAt(last.until);
  return periods;
}
