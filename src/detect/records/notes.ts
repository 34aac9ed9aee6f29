// The notes that the sample of a table or of JSON gives reason for: places that hold a part of a stamp, and were not joined.
import { quote, shellWord } from '../../base/errors.js';
import type { NoteCode } from '../../base/notes.js';
import { showsClock } from '../../locate/looks.js';
import { Assumed } from '../../time/instant.js';
import { zoneInCell } from '../../time/zone/in-record.js';
import { ClockFigures } from '../context/clock-figures.js';
import { OrderEvidence } from '../date-order.js';
import type { InputSettings } from '../formats/input-formats.js';
import { deniesTime, namesClock, namesZone } from '../names.js';
import { doubtOfHeading, neighbourOfValue, zoneOfHeading } from '../neighbours/heading.js';
import { matters } from '../neighbours/rule.js';
import type { RecordJudge, Verdict } from './judge.js';
import { JOINED } from './pairs.js';
import { mostly, type SampledPlace } from './place.js';
import { joinOf } from './selection.js';
import type { PlaceKind } from './sources.js';

export class RecordNotes {
  private readonly input: InputSettings;

  constructor(
    private readonly judge: RecordJudge,
    private readonly kind: PlaceKind,
    private readonly places: readonly SampledPlace[],
    private readonly verdict: Verdict,
  ) {
    this.input = judge.settings.formats.settings;
  }

  give(): void {
    const { zoneGiven, output } = this.input;
    this.noteStrandedClocks();
    if (matters('zone', zoneGiven, output)) this.noteHeadings();
    if (output.writesClock && matters('meridiem', false, output)) this.noteNextPlaces();
    if (!zoneGiven) this.noteZones();
  }

  private note(code: NoteCode, message: string, topic?: string): void {
    this.input.notes.add(code, `${this.judge.settings.source}: ${message}`, topic);
  }

  private noteStrandedClocks(): void {
    const { kind } = this;
    for (const [clock, parts] of this.verdict.strandedClocks) {
      const join = shellWord(joinOf([...parts, clock].map(({ name }) => name)));
      const example = [...parts, clock].map(({ examples }) => examples[0]).join(' ');
      const layout =
        this.judge.classifier.classify(example) === 'other' ? `, with --in for the layout of ${quote(example)}` : '';
      const problem = `the ${kind} ${quote(clock.name)} has times with no date, and is left as it is`;
      this.note('CLOCK_WITHOUT_DATE', `${problem}; join it to its date, as in --${kind} ${join}${layout}`, clock.id);
    }
  }

  /** The zones in the names of places that are not applied, or that may not hold all year. */
  private noteHeadings(): void {
    const { judge, kind } = this;
    for (const place of this.places) {
      const doubt =
        judge.isWanted(place.id) && showsClock(place.examples[0]) && doubtOfHeading(place, kind === 'column');
      if (doubt && this.lackZones([place]))
        this.note('ZONE_COLUMN', `the name of the ${kind} ${quote(place.name)} ${doubt}`, 'heading');
    }
  }

  /** A PM or a time of day in the place after a stamp. */
  private noteNextPlaces(): void {
    const { places, kind, isStamped } = this;
    const { joins, strandedClocks } = this.verdict;
    const joined = new Map(joins.flatMap(({ parts }) => parts.map((part) => [part, parts] as const)));
    places.forEach((place, i) => {
      const [next, ids] = [places[i + 1], joined.get(place.id)];
      if (!next || !(ids || isStamped(place)) || joined.has(next.id) || isStamped(next) || strandedClocks.has(next))
        return;
      const parts = ids ? places.slice(Math.max(i - 8, 0), i + 1).filter(({ id }) => ids.includes(id)) : [place];
      const doubt = doubtOfNext(parts, next, ids !== undefined || !this.judge.holdsPlainDates(place), `--${kind}`);
      if (doubt) this.note('UNDECIDED', `the ${kind} ${doubt}`, next.id);
    });
  }

  private noteZones(): void {
    const { places, kind } = this;
    const written = new Set(this.verdict.joins.flatMap((join) => join.written));
    const takesResult = (place?: SampledPlace): boolean => !!place && (written.has(place.id) || this.isStamped(place));
    const zones = places.find((place, i) => holdsZones(place, takesResult(places[i - 1])));
    if (zones === undefined || !this.lackZones(places.filter(({ name }) => !zoneOfHeading(name)))) return;
    const problem = `stamps with no zone are read as UTC, but the ${kind} ${quote(zones.name)} holds zones`;
    const flag = `--in-zone ${shellWord(`${kind}:${zones.name}`)}`;
    this.note('ZONE_COLUMN', `${problem}; to read them in those, add ${flag}`);
  }

  private readonly isStamped = ({ id }: SampledPlace): boolean =>
    Boolean(this.verdict.candidates.get(id)?.finding) || this.judge.source.selection.places.includes(id);

  /** Whether one of some places has stamps with a time of day and no zone. */
  private lackZones(places: readonly SampledPlace[]): boolean {
    const { joins, candidates } = this.verdict;
    const { formats } = this.judge.settings;
    const firstExamples = new Map(places.map(({ id, examples }) => [id, examples[0]]));
    const readers = (['dmy', 'mdy'] as const).map((order) => formats.reader('value', { ...JOINED, order }));
    const isZoneless = (text: string): boolean =>
      readers.some(
        (each) => each.matchText(text) && each.problem === '' && (each.resolver.stamp.assumed & Assumed.ZONE) !== 0,
      );
    const read = places.filter(({ id }) => this.judge.isWanted(id) && candidates.get(id)?.finding !== null);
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

/** `CET` or `+05:30`, and not `CAT` or `+12`. */
const holdsEvidentZones = (place: SampledPlace): boolean =>
  mostly(place, (text) => neighbourOfValue(text)?.strength === 'sure');

function holdsMeridiems({ examples }: SampledPlace): boolean {
  const marks = examples.map(neighbourOfValue);
  return marks.every((mark) => mark?.kind === 'meridiem' && mark.strength !== 'weak');
}

/** Only a name makes a time of `1430` or `14.30`. */
function holdsClockFigures({ name, examples }: SampledPlace): boolean {
  if (namesClock(name) && examples.every((text) => /^([01]?\d|2[0-3])[.h]?[0-5]\d(\.?[0-5]\d)?$/.test(text)))
    return true;
  const figures = new ClockFigures();
  for (const text of examples) figures.add('', ` ${text}`, 1);
  const isShaped = examples.every((text) => /^\d\d[.-]\d\d[.-]\d\d$/.test(text));
  return (
    isShaped &&
    !deniesTime(name) &&
    !examples.every((text) => OrderEvidence.of(text).seen) &&
    figures.example !== undefined
  );
}

/** What a note has to say of the place after the `parts` of a stamp, if it seems to be a further one. */
function doubtOfNext(
  parts: readonly SampledPlace[],
  next: SampledPlace,
  timed: boolean,
  flag: string,
): string | undefined {
  const isTwelveHour = mostly(parts[parts.length - 1], (text) =>
    /(?<![\d:])(0?[1-9]|1[0-2]):\d\d(:\d\d)?(\.\d+)?$/.test(text),
  );
  if (timed ? !isTwelveHour || !holdsMeridiems(next) : !holdsClockFigures(next)) return undefined;
  const join = `${flag} ${shellWord(joinOf([...parts, next].map(({ name }) => name)))}`;
  const what = timed ? 'the AM or PM' : 'the time of day';
  return `${quote(next.name)} may hold ${what} of the stamps before it; to read it, use ${join}${timed ? '' : ', with --in for its layout'}`;
}
