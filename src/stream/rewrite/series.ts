import type { InputFormats } from '../../detect/formats.js';
import type { Resolver, ResolverState } from '../../plan/resolver.js';
import type { Instant } from '../../time/instant.js';

/** The time that a delta counts from. */
export class Base {
  known = false;
  seconds = 0;
  nanos = 0;
}

/** The stamps at one place, such as a column, and what they leave behind for the next: a clock and a delta's base. */
export class Series {
  readonly resolver: Resolver;
  readonly base = new Base();
  /** With `--delta-by`, a base for each key. */
  bases: Map<string | undefined, Base> | undefined;
  /** `column` or `field`, and its name. Text has none. */
  readonly place: readonly [kind: string, name: string] | undefined;
  /** For cells or fields that are read as one value: that value, as the current record has it. */
  joined: { readonly text: string } | undefined;

  constructor(resolver: Resolver, place: Series['place']) {
    this.resolver = resolver;
    this.place = place;
  }
}

export type SeriesState = [id: string, resolver: ResolverState, base: Instant | null];

/** JSON objects keyed by identifiers have no end of places. Past this many, the oldest is forgotten. */
const MOST_SERIES = 4096;

/** Every series of one input. */
export class SeriesTable {
  private readonly formats: InputFormats;
  private readonly all = new Map<string, Series>();
  private readonly placeOf: (id: string) => Series['place'];
  private readonly initial: ResolverState;
  private decidedByForgotten = 0;

  constructor(formats: InputFormats, placeOf: (id: string) => Series['place']) {
    this.formats = formats;
    this.placeOf = placeOf;
    this.initial = formats.resolver().state;
  }

  get(id: string): Series {
    let series = this.all.get(id);
    if (series === undefined) {
      if (this.all.size >= MOST_SERIES) {
        const [[oldestId, oldest]] = this.all;
        this.decidedByForgotten += oldest.resolver.wallClock.decided;
        this.all.delete(oldestId);
      }
      series = new Series(this.formats.resolver(), this.placeOf(id));
      this.all.set(id, series);
    }
    return series;
  }

  /** How many stamps the `auto` policy for skipped and repeated hours has decided since the last call. */
  takeDecided(): number {
    let count = this.decidedByForgotten;
    this.decidedByForgotten = 0;
    for (const { resolver } of this.all.values()) {
      count += resolver.wallClock.decided;
      resolver.wallClock.decided = 0;
    }
    return count;
  }

  /** Equal for two tables if they would treat the rest of an input alike. Keyed bases are not part of it. */
  get state(): SeriesState[] {
    const untouched = JSON.stringify(this.initial);
    return [...this.all]
      .map(
        ([id, { resolver, base }]): SeriesState => [
          id,
          resolver.state,
          base.known ? { seconds: base.seconds, nanos: base.nanos } : null,
        ],
      )
      .filter(([, resolver, base]) => base !== null || JSON.stringify(resolver) !== untouched)
      .sort(([a], [b]) => (a < b ? -1 : 1));
  }

  set state(states: SeriesState[]) {
    for (const { resolver, base } of this.all.values()) {
      resolver.state = this.initial;
      base.known = false;
    }
    for (const [id, resolver, base] of states) {
      const series = this.get(id);
      series.resolver.state = resolver;
      if (base) Object.assign(series.base, base, { known: true });
    }
  }
}
