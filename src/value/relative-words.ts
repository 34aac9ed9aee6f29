// Times as people say them: `yesterday 23:30`, `noon`, `2 hours ago`. These are values only, never looked for in a log.
import { tryDuration } from '../time/parse-duration.js';

/** A day counted from today, perhaps with a time of day that is still text. */
export interface DayWords {
  /** How many days lie between today, given by its weekday, and that day. */
  readonly daysFrom: (weekday: number) => number;
  readonly namesWeekday: boolean;
  readonly clock: string | undefined;
}

const DAYS = new Map(Object.entries({ yesterday: -1, today: 0, tomorrow: 1 }));
const WEEKDAYS = [
  'sun(?:day)?',
  'mon(?:day)?',
  'tue(?:s|sday)?',
  'wed(?:nes|nesday)?',
  'thu(?:rs?|rsday)?',
  'fri(?:day)?',
  'sat(?:urday)?',
];
/** The first of the seven days, counted from today, in which a weekday is looked for. GNU date has the same. */
const WEEKS = new Map(Object.entries({ last: -7, this: 0, next: 1 }));
const WEEKDAY = `(?:${WEEKDAYS.join('|')})\\.?`;
const DAY_WORD = `(${[...DAYS.keys()].join('|')}|(?:${[...WEEKS.keys()].join('|')})\\s+${WEEKDAY})`;
const DAY_FIRST = new RegExp(`^${DAY_WORD}(?:,?\\s+(?:at\\s+)?(.+))?$`, 'i');
const DAY_LAST = new RegExp(`^(.+?),?\\s+${DAY_WORD}$`, 'i');
const BARE_WEEKDAY = new RegExp(`^${WEEKDAY}(?:,?\\s+(?:at\\s+)?(?:[\\d:]+ ?(?:[ap]m)?|noon|midnight))?$`, 'i');

const inFigures = (clock: string): string => clock.replace(/^midnight\b/i, '00:00').replace(/^noon\b/i, '12:00');

export function readDayWords(text: string): DayWords | undefined {
  const [, first, after] = DAY_FIRST.exec(text) ?? [];
  const [, before, last] = DAY_LAST.exec(text) ?? [];
  const day = first ?? last;
  const clock = day === undefined ? text : first ? after : before;
  if (day === undefined && inFigures(text) === text) return undefined;
  const [word, name] = (day ?? 'today').toLowerCase().split(/\s+/);
  const start = DAYS.get(word) ?? (WEEKS.get(word) as number);
  const wanted = name === undefined ? -1 : WEEKDAYS.findIndex((spelling) => spelling.startsWith(name.slice(0, 3)));
  return {
    daysFrom: (weekday) => (wanted < 0 ? start : start + ((wanted - weekday - start + 7) % 7)),
    namesWeekday: wanted >= 0,
    clock: clock && inFigures(clock),
  };
}

/** A weekday alone is the coming one to GNU date and the past one to Git, so it is no value here. */
export const doubtOfWeekday = (text: string): string | undefined =>
  BARE_WEEKDAY.test(text) ? 'a weekday alone may be past or to come; put last, this or next before it' : undefined;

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
