// The values of a column are of one kind and one age, and a number is a time if it agrees with one beside it.
import { type Fields, Has, ZONED } from '../plan/fields.js';
import { DAY, HOUR, MINUTE, startOfYear, yearOf } from '../time/calendar.js';

/** The numbers that are far from a column's times: those of eight digits or fewer, or all that land outside our age. */
export type Strays = 'short' | 'old';

/** The time that a value of the sample stands for. */
export interface SampledTime {
  readonly seconds: number;
  readonly has: number;
}

const SHORT = 1e8;
const [FIRST_MODERN, END_OF_MODERN] = [1990, 2100].map((year) => startOfYear(year) * DAY);
const ZONE_STEP = 15 * MINUTE;
/** Identifiers that pass for epochs are spread over decades. */
const LONGEST_RUN = 3 * 365 * DAY;

/** Why a number that was read as an epoch is a bad value in its column, if it is one. */
export function strayReason(strays: Strays, { has, seconds }: Fields): string | undefined {
  const isFar = strays === 'short' ? Math.abs(seconds) < SHORT : seconds < FIRST_MODERN || seconds >= END_OF_MODERN;
  if ((has & Has.EPOCH) === 0 || !isFar || !(Math.abs(seconds) < 1e11)) return undefined;
  const year = yearOf(Math.floor(seconds / DAY));
  return `as a Unix time it lies in ${year}, far from the other values; if it is one, add --in Unix --in auto`;
}

/** Whether a number tells of the same moment as a stamp, which with no zone may be off by an offset. */
export function agrees(number: SampledTime, stamp: SampledTime): boolean {
  const apart = Math.abs(number.seconds - stamp.seconds);
  if (apart <= MINUTE) return true;
  const zoned = (number.has & Has.EPOCH) !== 0 && (stamp.has & ZONED) !== 0;
  return !zoned && apart <= 14 * HOUR + 2 && (apart + 2) % ZONE_STEP <= 4;
}

/** The kinds and the ages of the times at one place. */
export class Ages {
  earliest = Number.POSITIVE_INFINITY;
  latest = Number.NEGATIVE_INFINITY;
  private dates = 0;
  private epochs = 0;
  private short = 0;
  /** Long numbers that are no epochs of this century. */
  private old = 0;

  /** A date has no `time` while its order is open. */
  addStamp(time: SampledTime | undefined): void {
    if (time && (time.has & Has.EPOCH) !== 0) this.epochs++;
    else this.dates++;
    this.earliest = Math.min(this.earliest, time?.seconds ?? this.earliest);
    this.latest = Math.max(this.latest, time?.seconds ?? this.latest);
  }

  addOther(text: string): void {
    if (!/^-?\d+(\.\d+)?$/.test(text)) return;
    if (Math.abs(Number(text)) < SHORT) this.short++;
    else this.old++;
  }

  get strays(): Strays | undefined {
    const { dates, epochs, short, old } = this;
    if (dates > epochs && dates >= short + old && this.earliest >= FIRST_MODERN) return 'old';
    return dates + epochs >= Math.max(short, 2) && old === 0 && this.earliest >= SHORT * 3 ? 'short' : undefined;
  }

  /** Whether they are all epochs that move, and stay within a few years that are not far ahead. */
  runLikeTimes(now: number): boolean {
    const span = this.latest - this.earliest;
    return this.dates === 0 && span > 0 && span <= LONGEST_RUN && this.latest <= now + 366 * DAY;
  }
}
