// Chooses the one place and form in which a log has its doubtful stamps.
import type { SteadyPlace } from '../locate/steady-place.js';
import { DAY } from '../time/calendar.js';
import { OrderEvidence } from './date-order.js';
import type { DoubtfulForm } from './grammar/doubtful.js';
import { suggestsTime } from './names.js';
import { isWhole, type Sighting } from './plausibility.js';

/** Those that say more come first. */
export const TEXT_FORMS: readonly DoubtfulForm[] = ['packed', 'numeric', 'number', 'date', 'time'];

const MOST_PLACES = 1000;
/** Logs seldom step this far from one line to the next. Identifiers that are read as epochs often do. */
const LEAP = 3 * 365 * DAY;

/** How often one form stood at one place. */
export class Votes {
  count = 0;
  readonly evidence = new OrderEvidence();
  readonly place: SteadyPlace;
  readonly form: DoubtfulForm;
  /** Some had both a date and a time of day. */
  private whole = false;
  private leaps = 0;
  private leapsBack = 0;
  private lastSeconds: number | undefined;

  constructor({ place, form }: Sighting) {
    this.place = place;
    this.form = form;
  }

  /** `seconds` is given for a number that has other text on its line. */
  add(sighting: Sighting, line: number, seconds: number | undefined): void {
    this.count++;
    this.whole ||= isWhole(sighting);
    if (this.form === 'numeric') this.evidence.add(sighting.text, line);
    if (seconds === undefined) return;
    const step = seconds - (this.lastSeconds ?? seconds);
    if (Math.abs(step) > LEAP) this.leaps++;
    if (step < -LEAP) this.leapsBack++;
    this.lastSeconds = seconds;
  }

  /** Whether these look like identifiers. At the start of a line, times may leap as long as they are sorted. */
  get erratic(): boolean {
    const { place, count, leaps, leapsBack } = this;
    if (this.named) return false;
    const unsorted = leapsBack > 0 && leapsBack < leaps;
    return leaps * 2 >= count && (place !== 0 || unsorted);
  }

  /** Whether these are so surely stamps that most lines may lack one, as where messages run over many. */
  get strong(): boolean {
    if (this.whole) return this.place === 0 || this.named;
    return this.place === 0 && this.form === 'number' && this.count >= 2 && this.leaps === 0;
  }

  /** Lower is better: a stamp that says more, and then one that is labelled as a time. */
  get rank(): number {
    const form = this.form === 'numeric' ? 'date' : this.form;
    return (this.whole ? 0 : TEXT_FORMS.indexOf(form)) * 2 + (this.named ? 0 : 1);
  }

  private get named(): boolean {
    return typeof this.place === 'string' && suggestsTime(this.place);
  }
}

export class Ballot {
  /** Lines that have an unmistakable stamp. */
  stamped = 0;
  /** Lines that lack one, and are not just indented like a stack trace. */
  unstamped = 0;
  private readonly all = new Map<string, Votes>();

  get empty(): boolean {
    return this.all.size === 0;
  }

  /** Nothing once there are too many places to keep count of. */
  votesFor(sighting: Sighting): Votes | undefined {
    const key = `${sighting.form} ${sighting.place}`;
    if (!this.all.has(key) && this.all.size < MOST_PLACES) this.all.set(key, new Votes(sighting));
    return this.all.get(key);
  }

  winner(): Votes | undefined {
    const { stamped, unstamped } = this;
    const isSteady = ({ strong, count }: Votes): boolean =>
      strong ? count > stamped : unstamped > stamped && count * 2 > unstamped;
    const steady = [...this.all.values()].filter((votes) => !votes.erratic && isSteady(votes));
    const most = Math.max(...steady.map(({ count }) => count));
    // The sort is stable, so of two as good the one further left wins.
    return steady.filter(({ count }) => count * 2 > most).sort((a, b) => a.rank - b.rank || b.count - a.count)[0];
  }
}
