// Decides what the sampled places of a record hold, and how they belong together.
import { once } from '../../base/cache.js';
import { quote, shellWord } from '../../base/errors.js';
import { FULL_OUTPUT } from '../../plan/output-traits.js';
import { Assumed } from '../../time/instant.js';
import { zoneInCell } from '../../time/zone/in-record.js';
import { OrderEvidence } from '../date-order.js';
import type { Candidate, Join, SurveySettings } from '../findings.js';
import { deniesTime, suggestsTime } from '../names.js';
import { doubtOfHeading, zoneOfHeading } from '../neighbours/heading.js';
import { matters } from '../neighbours/rule.js';
import { namesDatePart, namesZone } from '../record-names.js';
import { doubtOfNext, holdsEvidentZones } from './notes.js';
import { holdsClocks, JOINED, PairFinder } from './pairs.js';
import { countBefore, groupBy, mostly, type SampledPlace } from './place.js';
import { joinOf, partsOf } from './selection.js';
import type { ValueSource } from './sources.js';
import type { ValueClassifier } from './values.js';

export interface Verdict {
  readonly candidates: Map<string, Candidate>;
  readonly joins: readonly Join[];
  /** Times of day whose date stands beside them, and was not joined to them. */
  readonly strandedClocks: ReadonlyMap<SampledPlace, DateParts>;
}

/** The places that seem to hold a clock's date: a whole one, or the parts of one. */
type DateParts = readonly SampledPlace[];

/** How messages and flags speak of a place. */
export type PlaceKind = 'column' | 'field';

export class RecordJudge {
  private readonly source: ValueSource;
  private readonly settings: SurveySettings;
  private readonly classifier: ValueClassifier;
  private readonly pairs: PairFinder;

  constructor(source: ValueSource, settings: SurveySettings, classifier: ValueClassifier) {
    this.source = source;
    this.settings = settings;
    this.classifier = classifier;
    this.pairs = new PairFinder(settings.formats);
  }

  /** Without `counts`, no place is judged by itself. */
  judge(places: readonly SampledPlace[], counts: boolean): Verdict {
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
    return look === 'date' || (look === 'numeric' && !mostly(place, (text) => /\d:\d|\d +\d\d?[.h ]/.test(text)));
  }

  /** Gives the notes that a verdict calls for. */
  advise(places: readonly SampledPlace[], verdict: Verdict, kind: PlaceKind): void {
    const { notes } = this.settings.formats.settings;
    for (const [clock, parts] of verdict.strandedClocks) {
      const join = shellWord(joinOf([...parts, clock].map(({ name }) => name)));
      const example = [...parts, clock].map(({ examples }) => examples[0]).join(' ');
      const layout =
        this.classifier.classify(example) === 'other' ? `, with --in for the layout of ${quote(example)}` : '';
      const problem = `the ${kind} ${quote(clock.name)} has times with no date, and is left as it is`;
      notes.add(
        'CLOCK_WITHOUT_DATE',
        `${this.settings.source}: ${problem}; join it to its date, as in --${kind} ${join}${layout}`,
        clock.id,
      );
    }
    const { zoneGiven, output = FULL_OUTPUT } = this.settings.formats.settings;
    if (matters('zone', zoneGiven, output)) this.adviseOnHeadings(places, verdict, kind);
    const stamped = new Set([
      ...verdict.joins.flatMap(({ written }) => written),
      ...this.adviseOnNext(places, verdict, kind),
    ]);
    const isZones = (place: SampledPlace, i: number): boolean => holdsZones(place, stamped.has(places[i - 1]?.id));
    const zones = zoneGiven ? undefined : places.find(isZones);
    if (
      zones === undefined ||
      !this.lacksZones(
        places.filter(({ name }) => !zoneOfHeading(name)),
        verdict,
      )
    )
      return;
    const problem = `stamps with no zone are read as UTC, but the ${kind} ${quote(zones.name)} holds zones`;
    const flag = `--in-zone ${shellWord(`${kind}:${zones.name}`)}`;
    notes.add('ZONE_COLUMN', `${this.settings.source}: ${problem}; to read them in those, add ${flag}`);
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

  /** Notes a PM or a time of day in the place after a stamp. Returns the places that hold stamps by themselves. */
  private adviseOnNext(
    places: readonly SampledPlace[],
    { candidates, joins, strandedClocks }: Verdict,
    kind: PlaceKind,
  ): string[] {
    const { source, formats } = this.settings;
    const { notes, output = FULL_OUTPUT } = formats.settings;
    const joined = new Map(joins.flatMap(({ parts }) => parts.map((part) => [part, parts] as const)));
    const isStamped = ({ id }: SampledPlace): boolean =>
      Boolean(candidates.get(id)?.finding) || this.source.selection.places.includes(id);
    places.forEach((place, i) => {
      const [next, ids] = [places[i + 1], joined.get(place.id)];
      if (!next || !(ids || isStamped(place)) || joined.has(next.id) || isStamped(next) || strandedClocks.has(next))
        return;
      const hasClock = ids !== undefined || !this.holdsPlainDates(place);
      const parts = ids ? places.slice(Math.max(i - 8, 0), i + 1).filter(({ id }) => ids.includes(id)) : [place];
      const doubt =
        output.writesClock && matters('meridiem', false, output) && doubtOfNext(parts, next, hasClock, `--${kind}`);
      if (doubt) notes.add('UNDECIDED', `${source}: the ${kind} ${doubt}`, next.id);
    });
    return places.filter(isStamped).map(({ id }) => id);
  }

  /** Notes the zones in the names of places that are not applied, or that may not hold all year. */
  private adviseOnHeadings(places: readonly SampledPlace[], verdict: Verdict, kind: PlaceKind): void {
    const { source, formats } = this.settings;
    for (const place of places) {
      const doubt =
        this.isWanted(place.id) && /\d:\d/.test(place.examples[0]) && doubtOfHeading(place, kind === 'column');
      if (!doubt || !this.lacksZones([place], verdict)) continue;
      formats.settings.notes.add(
        'ZONE_COLUMN',
        `${source}: the name of the ${kind} ${quote(place.name)} ${doubt}`,
        'heading',
      );
    }
  }

  private isWanted(id: string): boolean {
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
      const parts = others.filter((place) => namesDatePart(place.name) && mostly(place, (text) => !/\d:\d/.test(text)));
      // The nearest whole date before a clock is the likeliest.
      for (const clock of dates.length + parts.length > 0 ? own : [])
        stranded.set(clock, dates.length > 0 ? [dates[Math.max(countBefore(dates, clock) - 1, 0)]] : parts);
    }
    return stranded;
  }

  /** Whether some place has stamps with a time of day and no zone. */
  private lacksZones(places: readonly SampledPlace[], { joins, candidates }: Verdict): boolean {
    const { formats } = this.settings;
    const firstExamples = new Map(places.map(({ id, examples }) => [id, examples[0]]));
    const reader = formats.reader('value', { ...JOINED, order: 'dmy' });
    const monthFirst = formats.reader('value', { ...JOINED, order: 'mdy' });
    const isZoneless = (text: string): boolean =>
      [reader, monthFirst].some(
        (each) => each.matchText(text) && each.problem === '' && (each.resolver.stamp.assumed & Assumed.ZONE) !== 0,
      );
    const read = places.filter(({ id }) => this.isWanted(id) && candidates.get(id)?.finding !== null);
    const texts = [
      ...read.flatMap(({ examples }) => examples),
      ...joins.map(({ parts }) => parts.map((id) => firstExamples.get(id)).join(' ')),
    ];
    return texts.some(isZoneless);
  }
}

/** A column of zones other than UTC. Its name has to say so, unless they are names such as `Asia/Tokyo` or follow a stamp. */
function holdsZones(place: SampledPlace, followsStamp: boolean): boolean {
  const named = namesZone(place.name) || (followsStamp && holdsEvidentZones(place));
  const isZone = (text: string): boolean =>
    (named || /^[A-Z][a-z]+\/[A-Z]/.test(text)) && zoneInCell(text) !== undefined;
  return mostly(place, isZone) && !place.examples.every((text) => /^(etc\/)?(utc|gmt|z|\+00:?00)$/i.test(text));
}
