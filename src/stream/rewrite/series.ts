import { LONGEST_STEP } from '../../plan/resolve/missing-parts.js';
import { FOUND, type Resolver, type ResolverState, type Role } from '../../plan/resolve/resolver.js';
import { DAY } from '../../time/calendar.js';
import { HeldTime, type Instant } from '../../time/instant.js';
import { wallTime } from '../../time/zone/zone.js';
import { type Carried, type Carrier, UNSAVABLE } from '../checkpoint.js';
import type { Job } from '../job.js';
import type { Label } from '../ledger.js';
import type { JoinedValue } from './joined-value.js';

/** The time that a delta counts from. */
export class DeltaBase extends HeldTime {
  known = false;
}

/** The stamps at one place, such as a column, and what they leave behind for the next: a clock and a delta's base. */
export class Series {
  readonly base: DeltaBase;
  /** With `--delta-by`, a base for each key. */
  bases: Map<string | undefined, DeltaBase> | undefined;

  /** It goes on from the deltas of an `earlier` one, if there is one. */
  constructor(
    readonly resolver: Resolver,
    /** Text has none. */
    readonly label?: Label,
    /** For cells or fields that are read as one value: that value, as the current record has it. */
    readonly joined?: JoinedValue,
    earlier?: Series,
  ) {
    this.base = earlier?.base ?? new DeltaBase();
    this.bases = earlier?.bases;
  }
}

export type SeriesState = [id: string, resolver: ResolverState, base: Instant | null];

/** A series that shares its resolver with others, and what it had left there. Nothing if that was nothing. */
interface Guest {
  readonly series: Series;
  left: ResolverState | undefined;
}

const MOST_GUESTS = 250_000;
const FORGOTTEN =
  'it has stamps in more than 250,000 different fields, and in any further one each stamp is taken as the first, ' +
  'for its delta and for a missing year; name the fields with --field, or give the identifiers as values';

/**
 * Every series of one input. JSON objects keyed by identifiers have no end of places, and a resolver for each would be
 * slow. So those take turns at one, as guests, and are remembered only if they leave something for their next stamp.
 */
export class SeriesTable implements Carrier<SeriesState[]> {
  readonly shared: Resolver;
  private readonly own = new Map<string, Series>();
  private readonly guests = new Map<string, Guest>();
  private readonly initial: ResolverState;
  /** The guest whose turn it is. */
  private visitor: [id: string, guest: Guest] | undefined;

  constructor(
    private readonly job: Job,
    private readonly labelOf: (id: string) => Label | undefined = () => undefined,
    guestRole = FOUND,
  ) {
    this.shared = job.formats.resolver(guestRole);
    this.initial = this.shared.state;
  }

  /** The bases of `--delta-by` may be a million, and are no part of the state. */
  get carried(): Carried {
    return this.job.delta?.by === undefined ? this : UNSAVABLE;
  }

  /** A series with a resolver of its own. It keeps the role and the joined value that it was first asked for with. */
  get(id: string, role: Role, joined?: JoinedValue): Series {
    let series = this.own.get(id);
    if (series === undefined) {
      this.endVisit();
      const guest = this.guests.get(id);
      series = new Series(this.job.formats.resolver(role), this.labelOf(id), joined, guest?.series);
      if (guest?.left) series.resolver.state = guest.left;
      this.guests.delete(id);
      this.own.set(id, series);
    }
    return series;
  }

  /** A series that may have the `shared` resolver, and then only until the table is next used. */
  visit(id: string): Series {
    this.endVisit();
    const own = this.own.get(id);
    if (own !== undefined) return own;
    const guest = this.guests.get(id) ?? { series: new Series(this.shared, this.labelOf(id)), left: undefined };
    if (guest.left) this.shared.state = guest.left;
    this.visitor = [id, guest];
    return guest.series;
  }

  /** How many stamps the `auto` policy for skipped and repeated hours has decided since the last call. */
  takeDecided(): number {
    let count = 0;
    for (const { wallClock } of [this.shared, ...Array.from(this.own.values(), ({ resolver }) => resolver)]) {
      count += wallClock.decided;
      wallClock.decided = 0;
    }
    return count;
  }

  /** Moves the clocks that stand too far back to be followed on from up to the reference time. */
  catchUp(): void {
    const { reference, zone, year } = this.job.formats.settings;
    if (this.job.options.now !== undefined) return;
    const now = wallTime(zone, reference().seconds);
    const today = Math.floor(now / DAY);
    for (const { resolver } of this.own.values()) {
      const { position } = resolver.missing;
      if (position.wall !== undefined) position.wall = Math.max(position.wall, now);
      if (year === undefined && today - (position.dated?.days ?? today) > LONGEST_STEP) resolver.followDate(today);
    }
  }

  get state(): SeriesState[] {
    this.endVisit();
    const states: SeriesState[] = [];
    const add = (id: string, left: ResolverState | undefined, { known, seconds, nanos }: DeltaBase): void => {
      if (left || known) states.push([id, left ?? this.initial, known ? { seconds, nanos } : null]);
    };
    for (const [id, { resolver, base }] of this.own) add(id, resolver.untouched ? undefined : resolver.state, base);
    for (const [id, { left, series }] of this.guests) add(id, left, series.base);
    return states.sort(([a], [b]) => (a < b ? -1 : 1));
  }

  set state(states: SeriesState[]) {
    this.endVisit();
    this.guests.clear();
    for (const { resolver, base } of this.own.values()) {
      resolver.state = this.initial;
      base.known = false;
    }
    for (const [id, resolver, base] of states) {
      const series = this.visit(id);
      series.resolver.state = resolver;
      if (base) Object.assign(series.base, base, { known: true });
    }
  }

  private endVisit(): void {
    const { visitor, shared, guests, job } = this;
    if (visitor === undefined) return;
    const [id, guest] = visitor;
    this.visitor = undefined;
    guest.left = shared.untouched ? undefined : shared.state;
    if (guest.left) shared.state = this.initial;
    if ((guest.left ?? job.delta) === undefined || guests.has(id)) return;
    if (guests.size < MOST_GUESTS) guests.set(id, guest);
    else job.notes.add('TOO_MANY_FIELDS', `${job.source}: ${FORGOTTEN}`);
  }
}
