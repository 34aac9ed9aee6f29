// Times as people say them: `yesterday 23:30`, `noon`, `2 hours ago`. These are values only, never looked for in a log.
import { tryDuration } from '../time/parse-duration.js';

/** A day counted from today, perhaps with a time of day that is still text. */
export interface DayWords {
  readonly days: number;
  readonly clock: string | undefined;
}

const DAYS = new Map(Object.entries({ yesterday: -1, today: 0, tomorrow: 1 }));
const DAY_WORD = `(${[...DAYS.keys()].join('|')})`;
const DAY_FIRST = new RegExp(`^${DAY_WORD}(?:,?\\s+(?:at\\s+)?(.+))?$`, 'i');
const DAY_LAST = new RegExp(`^(.+?),?\\s+${DAY_WORD}$`, 'i');

const inFigures = (clock: string): string => clock.replace(/^midnight\b/i, '00:00').replace(/^noon\b/i, '12:00');

export function readDayWords(text: string): DayWords | undefined {
  const [, first, after] = DAY_FIRST.exec(text) ?? [];
  const [, before, last] = DAY_LAST.exec(text) ?? [];
  const day = first ?? last;
  const clock = day === undefined ? text : first ? after : before;
  if (day === undefined && inFigures(text) === text) return undefined;
  return { days: DAYS.get(day?.toLowerCase()) ?? 0, clock: clock && inFigures(clock) };
}

/** The nanoseconds from now to `2 hours ago`, `an hour ago`, `in 3 days` or `10m from now`. */
export function readDistance(text: string): bigint | undefined {
  const [, ahead, amount, direction] = /^(in\s+)?(.+?)(?:\s+(ago|from now))?$/i.exec(text) ?? [];
  if ((ahead === undefined) === (direction === undefined) || !/^[^+-].*[a-z]$/i.test(amount)) return undefined;
  const length = tryDuration(amount.replace(/^an?\s+/i, '1 ').replace(/\s+and\s+/i, ' '));
  return length !== undefined && direction?.toLowerCase() === 'ago' ? -length : length;
}

/** Whether a value's time depends on the clock. */
export const countsFromNow = (text: string): boolean =>
  /^now$/i.test(text) || readDistance(text) !== undefined || readDayWords(text) !== undefined;
