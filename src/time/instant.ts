import { UTC, type Zone } from './zone/zone.js';

export const BILLION = 1_000_000_000;
const BIG_BILLION = 1_000_000_000n;

/** Whole seconds since 1970, rounded down, and the nanoseconds after them. A double alone cannot hold both. */
export interface Instant {
  readonly seconds: number;
  readonly nanos: number;
}

export function fromNanoseconds(total: bigint): Instant {
  const nanos = ((total % BIG_BILLION) + BIG_BILLION) % BIG_BILLION;
  return { seconds: Number((total - nanos) / BIG_BILLION), nanos: Number(nanos) };
}

export function toNanoseconds({ seconds, nanos }: Instant): bigint {
  return BigInt(seconds) * BIG_BILLION + BigInt(nanos);
}

export function isBefore(a: Instant, b: Instant): boolean {
  return a.seconds < b.seconds || (a.seconds === b.seconds && a.nanos < b.nanos);
}

/** The fewest of 0, 3, 6 or 9 fraction digits that show `nanos` exactly. */
function digitsNeeded(nanos: number): number {
  if (nanos % 1_000_000 === 0) return nanos === 0 ? 0 : 3;
  return nanos % 1000 === 0 ? 6 : 9;
}

/** What a stamp's text gave: a date with a time of day (or an epoch), a date alone, or a time of day alone. */
export type StampKind = 'instant' | 'date' | 'clock';

/** The bits of `Stamp.assumed`: what was taken from a default because neither the text nor an option gave it. */
export const Assumed = {
  /** The zone of a time of day. */
  ZONE: 1,
  /** The date of a time of day. */
  DATE: 2,
  /** The century of a two-digit year that thereby lies far ahead. */
  CENTURY: 4,
  /** The zone of a date. Such a date is the same day everywhere. */
  MIDNIGHT: 8,
  /** The unit of an epoch that thereby lies centuries away. */
  UNIT: 16,
  /** The American meaning of an abbreviation that other countries use too. */
  ABBREVIATION: 32,
  /** The year of a date that thereby lies after the reference time. */
  YEAR: 64,
  /** The clock that an epoch is shown on. */
  CLOCK: 128,
} as const;

/** An instant with what its text said about it. A reader overwrites one of these for every stamp. */
export class Stamp implements Instant {
  seconds = 0;
  nanos = 0;
  /** How many fraction digits the text had. */
  digits = 0;
  /** The zone that it was read in. */
  zone: Zone = UTC;
  kind: StampKind = 'instant';
  assumed = 0;
  /** The seconds that `--shift` and `--add` have moved it by. */
  moved = 0;

  get dateOnly(): boolean {
    return this.kind === 'date';
  }

  static at({ seconds, nanos }: Instant, zone: Zone = UTC, digits = digitsNeeded(nanos)): Stamp {
    return Object.assign(new Stamp(), { seconds, nanos, zone, digits });
  }

  static ofDate(date: Date, zone: Zone = UTC): Stamp {
    return Stamp.at(fromNanoseconds(BigInt(date.getTime()) * 1_000_000n), zone, 3);
  }

  static now(zone: Zone = UTC): Stamp {
    return Stamp.ofDate(new Date(), zone);
  }

  copy(): Stamp {
    return new Stamp().set(this);
  }

  set(other: Stamp): this {
    this.seconds = other.seconds;
    this.nanos = other.nanos;
    this.digits = other.digits;
    this.zone = other.zone;
    this.kind = other.kind;
    this.assumed = other.assumed;
    this.moved = other.moved;
    return this;
  }

  /** Adds a duration, given as an instant's two parts, and takes on more fraction digits if it needs them. */
  shift(by: Instant): void {
    const nanos = this.nanos + by.nanos;
    const carry = nanos >= BILLION ? 1 : 0;
    this.seconds += by.seconds + carry;
    this.nanos = nanos - carry * BILLION;
    if (by.nanos !== 0) this.digits = Math.max(this.digits, digitsNeeded(by.nanos));
  }
}

/** A time that is set again and again, so that keeping one makes no object. */
export class HeldTime implements Instant {
  seconds = 0;
  nanos = 0;

  set({ seconds, nanos }: Instant): void {
    this.setTo(seconds, nanos);
  }

  setTo(seconds: number, nanos: number): this {
    this.seconds = seconds;
    this.nanos = nanos;
    return this;
  }
}
