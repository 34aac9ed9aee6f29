// Finds the dates and the times of day that stand in places of their own and belong together.
import { once } from '../base/cache.js';
import { Has } from '../plan/fields.js';
import type { Finding, InputFormats } from './formats.js';
import { DATE_ORDERS } from './grammar/dates.js';
import { deniesTime, suggestsTime } from './names.js';
import { namesDate, namesDiffer, namesLength, namesMatch, namesNearlyMatch } from './record-names.js';
import { mostly, type SampledPlace } from './sampled-place.js';

/** What a date and a time may come to as one value, or the date alone where the time is missing. */
export const JOINED: Finding = { forms: ['packed', 'numeric', 'date', 'number'], bounded: true };

const CLOCK = /^T?\d\d?(?:(?::\d\d){1,2}(?:[.,:]\d+)?(?![\d/.])| ?[ap]\.?m\b)(?!.*\d[-/.]\d+[-/.]\d)/i;
/** `213007` or `21.30.07`, which only a name makes a time. */
const DOUBTFUL_CLOCK = /^\d\d([.-]?)\d\d\1\d\d(\.\d+)?$/;

/** Three figures, or a month's name. `7.5` and `240305` need a name that says they are dates. */
const EVIDENT_DATE = /\d\D+\d+\D+\d|\p{L}{3}/u;

export const isClockText = (text: string): boolean => CLOCK.test(text);
export const holdsClocks = (place: SampledPlace): boolean => !namesLength(place.name) && mostly(place, isClockText);

export const mayHoldClocks = (place: SampledPlace): boolean =>
  holdsClocks(place) || (suggestsTime(place.name) && mostly(place, (text) => DOUBTFUL_CLOCK.test(text)));

export type Pair = readonly [date: SampledPlace, clock: SampledPlace];

/** The reasons to take two places for a pair, the best first. */
const REASONS: ((date: SampledPlace, clock: SampledPlace) => boolean)[] = [
  (date, clock) => namesMatch(date.name, clock.name),
  (date, clock) => clock.position === date.position + 1 && !namesDiffer(date.name, clock.name),
  (date, clock) => clock.position === date.position - 1 && !namesDiffer(date.name, clock.name),
  (date, clock) => namesNearlyMatch(date.name, clock.name),
];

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
    const free = new Set(places.filter((place) => place.examples.length > 0));
    const families = new Map(clocks.map(({ parent }) => [parent, [] as SampledPlace[]]));
    for (const place of free) families.get(place.parent)?.push(place);
    for (const reason of REASONS) {
      for (const clock of clocks) {
        if (!free.has(clock)) continue;
        // Of two dates as near, the one before the time wins.
        const distance = ({ position }: SampledPlace): number => Math.abs(clock.position - position - 0.1);
        const [date] = (families.get(clock.parent) ?? [])
          .filter((each) => each !== clock && free.has(each) && reason(each, clock))
          .filter((each) => this.readAsOne(each, clock))
          .sort((a, b) => distance(a) - distance(b));
        if (date === undefined) continue;
        pairs.push([date, clock]);
        free.delete(date);
        free.delete(clock);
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
    const named = namesDate(date.name) || suggestsTime(date.name);
    const mayBeDate = (text: string): boolean => !/\d:\d/.test(text) && (named || EVIDENT_DATE.test(text));
    const joins = (text: string): boolean => mayBeDate(text) && examples.some((clock) => isStamp(`${text} ${clock}`));
    return !deniesTime(date.name) && mostly(date, joins);
  }
}
