// Finds the dates and the times of day that stand in places of their own and belong together.
import { once } from '../../base/cache.js';
import { groupBy } from '../../base/group.js';
import { isClockAlone, showsClock } from '../../locate/looks.js';
import { Has } from '../../plan/fields.js';
import type { Finding } from '../findings.js';
import type { InputFormats } from '../formats/input-formats.js';
import { DATE_ORDERS } from '../grammar/dates.js';
import {
  deniesTime,
  namesClock,
  namesDate,
  namesDiffer,
  namesHalf,
  namesLength,
  stemOf,
  subjectOf,
  suggestsTime,
} from '../names.js';
import { countBefore, mostly, type SampledPlace } from './place.js';

/** What a date and a time may come to as one value, or the date alone where the time is missing. */
export const JOINED: Finding = { forms: ['packed', 'numeric', 'date', 'number'], bounded: true };

/** `213007` or `21.30.07`, which only a name makes a time. */
const DOUBTFUL_CLOCK = /^\d\d([.-]?)\d\d\1\d\d(\.\d+)?$/;
const [DAY, MONTH] = ['(?:0[1-9]|[12]\\d|3[01])', '(?:0[1-9]|1[0-2])'];
/** One of those that is a date too, in some order. */
const SHORT_DATE = new RegExp(
  `^(?:${DAY}\\D?${MONTH}\\D?\\d\\d|${MONTH}\\D?${DAY}\\D?\\d\\d|\\d\\d\\D?${MONTH}\\D?${DAY})$`,
);

/** Three figures, or a month's name. `7.5` and `240305` need a name that says they are dates. */
const EVIDENT_DATE = /\d\D+\d+\D+\d|\p{L}{3}/u;

export const holdsClocks = (place: SampledPlace): boolean => !namesLength(place.name) && mostly(place, isClockAlone);

/** Figures that read as dates are clocks only under a name that says so. Others need no more than a name about time. */
export function mayHoldClocks(place: SampledPlace): boolean {
  if (holdsClocks(place)) return true;
  if (!mostly(place, (text) => DOUBTFUL_CLOCK.test(text)) || !suggestsTime(place.name)) return false;
  return namesClock(place.name) || !mostly(place, (text) => SHORT_DATE.test(text));
}

export type Pair = readonly [date: SampledPlace, clock: SampledPlace];

/** A reason to take two places for a pair. Only those with the same key are looked at, so a wide table takes no longer. */
interface Reason {
  readonly dateKey: (date: SampledPlace) => string | number;
  readonly clockKey: (clock: SampledPlace) => string | number;
  readonly holds: (date: string, clock: string) => boolean;
}

const byName = (keyOf: (name: string) => string, holds: Reason['holds']): Reason => ({
  dateKey: ({ name }) => keyOf(name),
  clockKey: ({ name }) => keyOf(name),
  holds,
});

const sideBySide = (step: number): Reason => ({
  dateKey: ({ position }) => position + step,
  clockKey: ({ position }) => position,
  holds: (date, clock) => !namesDiffer(date, clock),
});

/** The best first. */
const REASONS: Reason[] = [
  byName(stemOf, (date, clock) => namesHalf(date) || namesHalf(clock)),
  sideBySide(1),
  sideBySide(-1),
  byName(subjectOf, (date, clock) => namesDate(date) && namesHalf(clock)),
];

/** Of the places that have a clock's key, so many on each side are tried. */
const NEAREST = 8;

export class PairFinder {
  private readonly readers;

  constructor(formats: InputFormats) {
    this.readers = DATE_ORDERS.map((order) => once(() => formats.reader('value', { ...JOINED, order })));
  }

  /** No place is in two pairs. */
  find(places: readonly SampledPlace[]): Pair[] {
    const clocks = places.filter(mayHoldClocks);
    if (clocks.length === 0) return [];
    const pairs: Pair[] = [];
    const dates = places.filter(mayHoldDates);
    const paired = new Set<SampledPlace>();
    for (const { dateKey, clockKey, holds } of REASONS) {
      const groups = groupBy(dates, (date) => `${date.parent}\0${dateKey(date)}`);
      for (const clock of clocks) {
        if (paired.has(clock)) continue;
        const group = groups.get(`${clock.parent}\0${clockKey(clock)}`) ?? [];
        const date = nearest(group, clock, paired).find(
          (each) => holds(each.name, clock.name) && this.readAsOne(each, clock),
        );
        if (date === undefined) continue;
        pairs.push([date, clock]);
        paired.add(date).add(clock);
      }
    }
    return pairs;
  }

  private readAsOne(date: SampledPlace, { examples }: SampledPlace): boolean {
    const whole = Has.DAY | Has.HOUR;
    const isStamp = (text: string): boolean =>
      this.readers.some((make) => {
        const reader = make();
        return reader.matchText(text) && reader.problem === '' && (reader.resolver.fields.has & whole) === whole;
      });
    const mayBeDate = dateTest(date);
    return mostly(date, (text) => mayBeDate(text) && examples.some((clock) => isStamp(`${text} ${clock}`)));
  }
}

function dateTest({ name }: SampledPlace): (text: string) => boolean {
  const named = namesDate(name) || suggestsTime(name);
  return (text) => /\d/.test(text) && !showsClock(text) && (named || EVIDENT_DATE.test(text));
}

const mayHoldDates = (place: SampledPlace): boolean => !deniesTime(place.name) && mostly(place, dateTest(place));

/** The places of a group that are near a clock and in no pair, the nearest first. Of two as near, the one before wins. */
function nearest(
  group: readonly SampledPlace[],
  clock: SampledPlace,
  paired: ReadonlySet<SampledPlace>,
): SampledPlace[] {
  const middle = countBefore(group, clock);
  const found: SampledPlace[] = [];
  for (const step of [-1, 1]) {
    const limit = found.length + NEAREST;
    for (let i = step < 0 ? middle - 1 : middle; group[i] !== undefined && found.length < limit; i += step)
      if (group[i] !== clock && !paired.has(group[i])) found.push(group[i]);
  }
  const distance = ({ position }: SampledPlace): number => Math.abs(clock.position - position - 0.1);
  return found.sort((a, b) => distance(a) - distance(b));
}
