// POSIX TZ rules, such as `CET-1CEST,M3.5.0,M10.5.0/3`: given by users, and found at the end of zone files.
import { Cache } from '../../base/cache.js';
import { DAY, daysFromCivil, daysInMonth, HOUR, isLeapYear, startOfYear, weekdayOf, yearOf } from '../calendar.js';
import { type Period, searchPeriods, type Zone } from './zone.js';

const NAME = '([A-Za-z]{3,16}|<[A-Za-z0-9+-]{3,16}>)';
const TIME = String.raw`([+-]?\d{1,3}(?::[0-5]\d){0,2})`;
const CHANGE = String.raw`,(J?\d{1,3}|M(?:1[0-2]|[1-9])\.[1-5]\.[0-6])(?:/${TIME})?`;
const RULE = new RegExp(`^${NAME}${TIME}(?:${NAME}${TIME}?(?:${CHANGE}${CHANGE})?)?$`);

/** The zone that a rule describes, or nothing if the text is no rule. */
export function parsePosixRule(rule: string): Zone | undefined {
  const match = RULE.exec(rule);
  if (!match) return undefined;
  // Where a rule names no dates, those of the United States apply.
  const [, name, offset, summerName, summerOffset, start = 'M3.2.0', startAt = '2', end = 'M11.1.0', endAt = '2'] =
    match;

  const standard = clockOf(name, 0 - secondsOf(offset));
  const summer = clockOf(summerName ?? name, summerOffset ? 0 - secondsOf(summerOffset) : standard.offset + HOUR);
  if (Math.abs(standard.offset) > DAY || Math.abs(summer.offset) > DAY + HOUR) return undefined;
  if ([start, end].some((day) => day === 'J0' || Number(day.replace('J', '')) > 365)) return undefined;
  if (summerName === undefined) {
    const period = { from: -Infinity, until: Infinity, ...standard };
    return { name: rule, periodAt: () => period };
  }

  // A change may spill into the next year, so a year's periods come from the changes of five.
  const periodsAround = (year: number): Period[] => {
    const changes = [-2, -1, 0, 1, 2]
      .flatMap((step) => [
        { at: dayOf(start, year + step) * DAY + secondsOf(startAt) - standard.offset, clock: summer },
        { at: dayOf(end, year + step) * DAY + secondsOf(endAt) - summer.offset, clock: standard },
      ])
      .sort((a, b) => a.at - b.at);
    return changes.slice(1).map((next, i) => ({ from: changes[i].at, until: next.at, ...changes[i].clock }));
  };
  const years = new Cache<number, Period[]>(512);
  return {
    name: rule,
    periodAt: (seconds) => searchPeriods(years.get(yearOf(Math.floor(seconds / DAY)), periodsAround), seconds),
  };
}

function clockOf(name: string, offset: number): Pick<Period, 'offset' | 'abbreviation'> {
  return { offset, abbreviation: name.replace(/[<>]/g, '') };
}

function secondsOf(time: string): number {
  const [hours, minutes = 0, seconds = 0] = time.replace(/^[+-]/, '').split(':').map(Number);
  return (time.startsWith('-') ? -1 : 1) * (hours * HOUR + minutes * 60 + seconds);
}

/** `Mm.w.d` is weekday d of week w (5: the last) in month m; `Jn` counts from 1 and skips 29 February; `n` from 0. */
function dayOf(day: string, year: number): number {
  if (day.startsWith('M')) {
    const [month, week, weekday] = day.slice(1).split('.').map(Number);
    const first = daysFromCivil(year, month, 1);
    const elapsed = ((weekday - weekdayOf(first) + 7) % 7) + (week - 1) * 7;
    return first + (elapsed < daysInMonth(year, month) ? elapsed : elapsed - 7);
  }
  if (!day.startsWith('J')) return startOfYear(year) + Number(day);
  const number = Number(day.slice(1));
  return startOfYear(year) + number - (isLeapYear(year) && number >= 60 ? 0 : 1);
}
