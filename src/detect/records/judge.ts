// Decides what the sampled places of a record hold, and how they belong together.
import { once } from '../../base/cache.js';
import { groupBy } from '../../base/group.js';
import { showsClock } from '../../locate/looks.js';
import { OrderEvidence } from '../date-order.js';
import type { Join } from '../findings.js';
import { deniesTime, namesDatePart, suggestsTime } from '../names.js';
import type { Candidate, SurveySettings } from '../sampler.js';
import { holdsClocks, JOINED, PairFinder } from './pairs.js';
import { countBefore, mostly, type SampledPlace } from './place.js';
import { joinOf, partsOf } from './selection.js';
import type { RecordSource } from './sources.js';
import type { ValueClassifier } from './values.js';

export interface Verdict {
  readonly candidates: Map<string, Candidate>;
  readonly joins: readonly Join[];
  /** Times of day whose date stands beside them, and was not joined to them. */
  readonly strandedClocks: ReadonlyMap<SampledPlace, DateParts>;
}

/** The places that seem to hold a clock's date: a whole one, or the parts of one. */
type DateParts = readonly SampledPlace[];

export class RecordJudge {
  private readonly pairs: PairFinder;

  constructor(
    readonly source: RecordSource,
    readonly settings: SurveySettings,
    readonly classifier: ValueClassifier,
  ) {
    this.pairs = new PairFinder(settings.formats);
  }

  judge(places: readonly SampledPlace[]): Verdict {
    const { counts } = this.source;
    const joins = this.findJoins(places);
    const written = new Set(joins.flatMap((join) => join.written));
    const single = places.filter(({ id }) => !written.has(id) && this.isWanted(id));
    const allowTimes = written.size === 0 && single.every(({ tally }) => !tally?.finding(false));
    const strandedClocks = this.findStranded(single, places, allowTimes || written.size > 0);

    const candidates = new Map<string, Candidate>();
    for (const place of counts ? single : []) {
      const { id, tally } = place;
      const finding = strandedClocks.has(place) ? null : tally?.finding(allowTimes);
      if (tally && finding !== undefined) candidates.set(id, { finding, evidence: tally.evidence });
    }
    if (counts && allowTimes && this.source.nameless) this.findEpochs(single, candidates);
    const byId = new Map(places.map((place) => [place.id, place]));
    for (const { place, parts } of joins.filter(({ place }) => !candidates.has(place))) {
      if (this.source.selection.joins.includes(place)) continue;
      const evidence = byId.get(parts[0])?.tally?.evidence ?? new OrderEvidence();
      candidates.set(place, { finding: JOINED, evidence });
    }
    return { candidates, joins, strandedClocks };
  }

  /** The one form that a place's values mostly have, if they are stamps at all. */
  lookOf(place: SampledPlace): ReturnType<ValueClassifier['classify']> {
    const looks = place.examples.map((text) => this.classifier.classify(text));
    return looks.find((look) => looks.filter((each) => each === look).length * 2 > looks.length) ?? 'other';
  }

  hasSure({ examples }: SampledPlace): boolean {
    return examples.some((text) => this.classifier.classify(text) === 'sure');
  }

  holdsPlainDates(place: SampledPlace): boolean {
    const look = this.lookOf(place);
    if (look === 'number') return mostly(place, (text) => text.length === 8);
    return (
      look === 'date' ||
      (look === 'numeric' && !mostly(place, (text) => showsClock(text) || /\d +\d\d?[.h ]/.test(text)))
    );
  }

  /** With no name to go by and no other stamps, the first column whose numbers run like times is taken for them. */
  private findEpochs(places: readonly SampledPlace[], candidates: Map<string, Candidate>): void {
    const now = this.settings.formats.settings.reference().seconds;
    for (const { id, tally } of places) {
      const finding = tally?.findingByValues(now);
      if (!tally || !finding) continue;
      candidates.set(id, { finding, evidence: tally.evidence });
      return;
    }
  }

  isWanted(id: string): boolean {
    const { places, since } = this.source.selection;
    return places.length === 0 || places.includes(id) || id === since;
  }

  /** The user's joins, and then the pairs among the other places. A part that two joins share is written by the first. */
  private findJoins(places: readonly SampledPlace[]): Join[] {
    const { selection } = this.source;
    const { since } = selection;
    const taken = new Set(selection.places);
    const joins = new Map<string, Join>();
    for (const place of selection.joins) {
      const parts = partsOf(place);
      const written = selection.places.includes(place) ? parts.filter((part) => !taken.has(part)) : [];
      for (const part of written) taken.add(part);
      joins.set(place, { place, parts, written });
    }

    const byHand = new Set([
      ...selection.joins,
      ...[...joins.values()].flatMap(({ written, parts }) => (written.length > 0 ? parts : [])),
    ]);
    for (const [date, clock] of this.pairs.find(places.filter(({ id }) => !byHand.has(id)))) {
      const parts = [date.id, clock.id];
      const isWritten = (id: string): boolean => selection.places.length === 0 || selection.places.includes(id);
      // A date that is selected alone is a date, but a time that is selected alone needs its date.
      const written = isWritten(clock.id) ? parts.filter(isWritten) : [];
      if (written.length === 0 && !parts.includes(since ?? '')) continue;
      const place = joinOf(parts);
      joins.set(place, { place, parts, written });
    }
    return [...joins.values()];
  }

  /** With `expected`, the record has no better stamp, or has others that are split in the same way. */
  private findStranded(
    wanted: readonly SampledPlace[],
    all: readonly SampledPlace[],
    expected: boolean,
  ): Verdict['strandedClocks'] {
    const { needsDate, formats } = this.settings;
    const named = (place: SampledPlace): boolean => this.source.selection.places.includes(place.id);
    const besideDates = once(() => wanted.some((place) => this.holdsPlainDates(place)));
    const isRead = (place: SampledPlace): boolean =>
      named(place) ||
      (formats.settings.auto ? suggestsTime(place.name) && (expected || besideDates()) : this.lookOf(place) === 'sure');
    const clocks = needsDate ? wanted.filter((place) => holdsClocks(place) && isRead(place)) : [];
    const families = groupBy(clocks.length > 0 ? all : [], ({ parent }) => parent);
    const stranded = new Map<SampledPlace, DateParts>();
    for (const [parent, own] of groupBy(clocks, (clock) => clock.parent)) {
      const others = (families.get(parent) ?? []).filter((place) => !holdsClocks(place));
      const dates = others.filter((place) => !deniesTime(place.name) && this.holdsPlainDates(place));
      const parts = others.filter((place) => namesDatePart(place.name) && mostly(place, (text) => !showsClock(text)));
      // The nearest whole date before a clock is the likeliest.
      for (const clock of dates.length + parts.length > 0 ? own : [])
        stranded.set(clock, dates.length > 0 ? [dates[Math.max(countBefore(dates, clock) - 1, 0)]] : parts);
    }
    return stranded;
  }
}
