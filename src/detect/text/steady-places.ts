// Counts the doubtful stamps at each place of a log's lines, and chooses the places that are steady.
import type { SteadyPlace } from '../../locate/steady-place.js';
import { Has } from '../../plan/fields.js';
import { DAY } from '../../time/calendar.js';
import { wallTime } from '../../time/zone/zone.js';
import { ClockFigures } from '../context/clock-figures.js';
import type { OrderEvidence } from '../date-order.js';
import { RivalTally } from '../formats/rivals.js';
import type { DoubtfulForm } from '../grammar/doubtful.js';
import { suggestsTime } from '../names.js';
import { type LineMatch, TEXT_FORMS } from './line-matcher.js';
import { isWhole } from './plausibility.js';

const MOST_PLACES = 1000;
/** Logs seldom step this far from one line to the next. Identifiers that are read as epochs often do. */
const LEAP = 3 * 365 * DAY;

/** How often one form stood at one place. */
export class PlaceTally {
  count = 0;
  readonly place: SteadyPlace;
  readonly form: DoubtfulForm;
  readonly firstLine: number;
  readonly rivals = new RivalTally();
  /** For dates that have no time of day. */
  readonly clockFigures = new ClockFigures();
  /** For times of day: the first, in seconds. */
  readonly firstSecond: number;
  /** The shapes of those that had both a date and a time of day. */
  readonly shapes = new Set<string>();
  /** For numbers: by line, where each stood and its time. */
  readonly numbers = new Map<number, { start: number; seconds: number; isEpoch: boolean }>();
  /** Its label, such as `from=`, says nothing of time. Only another epoch beside it can. */
  readonly unsupported: boolean;
  /** It has a label that suggests a time. */
  readonly named: boolean;
  private whole = false;
  /** Every clock was in the first hour, as the time since a program's start is. */
  private firstHourOnly = true;
  private steps = 0;
  private leaps = 0;
  private leapsBack = 0;
  private lastSeconds: number | undefined;

  constructor(
    { place, form, unsupported, seconds = 0, zone }: LineMatch,
    line: number,
    readonly evidence: OrderEvidence,
  ) {
    this.place = place;
    this.form = form;
    this.firstLine = line;
    this.firstSecond = ((wallTime(zone, seconds) % DAY) + DAY) % DAY;
    this.unsupported = unsupported;
    this.named = typeof place === 'string' && suggestsTime(place);
  }

  add(match: LineMatch, line: number): void {
    const { text, start, seconds, parts } = match;
    this.count++;
    this.whole ||= isWhole(match);
    this.firstHourOnly &&= parts.hour === 0;
    if ((parts.has & (Has.HOUR | Has.EPOCH | Has.UNREAD)) === 0)
      this.clockFigures.add(match.before, match.after, parts.day);
    if (this.form === 'numeric') this.evidence.add(text, line);
    if (this.form === 'number') this.rivals.add(text.trim());
    if (this.form !== 'number' || seconds === undefined) return;
    this.numbers.set(line, { start, seconds, isEpoch: (parts.has & Has.EPOCH) !== 0 });
    const step = seconds - (this.lastSeconds ?? seconds);
    if (step !== 0) this.steps++;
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

  /** Whether these may be something that a log has beside its time: a count of seconds since its start, or an identifier. */
  get mayBeCounter(): boolean {
    return this.form === 'time' ? this.firstHourOnly : this.erratic || this.rivals.best.length > 0;
  }

  /** Whether it was seen just once, in the middle of a line and with no label to vouch for it. */
  get isLone(): boolean {
    return this.count === 1 && this.place !== 0 && !this.named;
  }

  /** Whether this is one number over and over in the middle of the lines, as an account's is. */
  get constant(): boolean {
    return this.numbers.size > 1 && this.steps === 0 && this.place !== 0 && !this.named;
  }

  /** Lower is better: a stamp that says more, and then one that is labelled as a time. */
  get rank(): number {
    const form = this.form === 'numeric' ? 'date' : this.form;
    return (this.whole ? 0 : TEXT_FORMS.indexOf(form)) * 2 + (this.named ? 0 : 1);
  }

  /** On how many lines this and another place both have a number, and the two pass a test. */
  countPairs(other: PlaceTally, test: (apart: number, samePosition: boolean) => boolean): number {
    let pairs = 0;
    for (const [line, own] of this.numbers) {
      const theirs = other.numbers.get(line);
      if (theirs && test(Math.abs(own.seconds - theirs.seconds), own.start === theirs.start)) pairs++;
    }
    return pairs;
  }
}

export class PlaceTallies {
  /** Lines that have an unmistakable stamp. */
  stamped = 0;
  /** Lines that lack one, and are not just indented like a stack trace. */
  unstamped = 0;
  private readonly all = new Map<string, PlaceTally>();

  constructor(private readonly newEvidence: () => OrderEvidence) {}

  get empty(): boolean {
    return this.all.size === 0;
  }

  /** Returns the tally that counted the match, or nothing once there are too many places to keep count of. */
  add(match: LineMatch, line: number): PlaceTally | undefined {
    const key = `${match.unsupported} ${match.form} ${match.place}`;
    if (!this.all.has(key) && this.all.size < MOST_PLACES)
      this.all.set(key, new PlaceTally(match, line, this.newEvidence()));
    const tally = this.all.get(key);
    tally?.add(match, line);
    return tally;
  }

  /** The place that has the log's own time, if most lines lack an unmistakable stamp. */
  main(): PlaceTally | undefined {
    const { stamped, unstamped } = this;
    const isSteady = ({ strong, count }: PlaceTally): boolean =>
      strong ? count > stamped : unstamped > stamped && count * 2 > unstamped;
    const isLength = ({ form, place, mayBeCounter }: PlaceTally): boolean =>
      form === 'time' && place !== 0 && mayBeCounter && stamped > 0;
    const steady = [...this.all.values()].filter(
      (tally) => !tally.unsupported && !tally.erratic && !isLength(tally) && isSteady(tally),
    );
    const most = Math.max(...steady.map(({ count }) => count));
    // The sort is stable, so of two as good the one further left wins.
    const ranked = steady.filter(({ count }) => count * 2 > most).sort((a, b) => a.rank - b.rank || b.count - a.count);
    const [best] = ranked;
    if (best?.form !== 'number' || best.named || best.place === 0) return best;
    // An account's number may pass for an epoch, but it has no other near it, and it does not move.
    const numbers = ranked.filter(({ form }) => form === 'number');
    return numbers.find((each) => this.epochsBeside(each).length > 0) ?? numbers.find((each) => !each.constant) ?? best;
  }

  /** The other steady epochs on the lines of one: those within a day of it, and those labelled as times. */
  epochsBeside(main: PlaceTally): PlaceTally[] {
    const chosen = [main];
    for (const tally of this.all.values()) {
      if (tally.numbers.size * 2 <= main.numbers.size) continue;
      const pairs = tally.countPairs(main, (apart) => tally.named || apart <= DAY);
      // A number may be both the third field and what follows a label.
      const isKnown = (other: PlaceTally): boolean => tally.countPairs(other, (_, same) => same) * 2 > pairs;
      if (pairs * 2 > Math.max(main.count, tally.count) && !chosen.some(isKnown)) chosen.push(tally);
    }
    return chosen.slice(1);
  }

  /** The clock, epoch or date that opens most lines. It is the log's time, whatever stands in the messages. */
  opening(): PlaceTally | undefined {
    return [...this.all.values()].find(
      ({ place, form, count, unsupported, mayBeCounter }) =>
        place === 0 &&
        /time|number|date/.test(form) &&
        !unsupported &&
        !mayBeCounter &&
        count * 2 + (form === 'time' ? 1 : 0) > this.stamped + this.unstamped,
    );
  }

  /** The numbers that start some of the lines. */
  openingNumbers(): PlaceTally | undefined {
    return [...this.all.values()].find(
      ({ form, place, unsupported }) => form === 'number' && place === 0 && !unsupported,
    );
  }
}
