// Records that no flag describes may have been converted as text before. This keeps to what text makes of them.
import { quote } from '../../base/errors.js';
import type { Candidate, Shape, SurveySettings } from '../findings.js';
import type { Finding } from '../formats/input-formats.js';
import { deniesTime, suggestsTime } from '../names.js';
import type { PlaceKind } from './judge.js';
import type { SampledPlace } from './place.js';
import type { ValueSampler } from './sampler.js';

export interface SniffedPlaces {
  readonly candidates: Map<string, Candidate>;
  /** As in `Findings`. */
  readonly primary: string | undefined;
  readonly everyDate: boolean;
  readonly prose: Finding | undefined;
  /** The stamps are no values of their own, and only a search as text finds them. */
  readonly onlyAsText: boolean;
  /** Places with plain dates that are left alone, although the primary place has such dates too. */
  readonly datesLeft: readonly SampledPlace[];
}

/** A date in figures with its time, or glog's `0305 14:30:07`. */
const DOUBTFUL_STAMP = /(?<![\d-])(\d\d?([-/.])\d\d?(\2\d{2,4})?|\d{4,8})[ ,_-]+\d\d?(:\d\d|\d{4}\b)/;

/** `asText` tells what the input has when it is taken as text, which takes time. A document is never asked. */
export function judgeSniffed(
  sampler: ValueSampler,
  asText: () => Candidate | undefined,
  { document, structure }: Shape,
): SniffedPlaces {
  const isDocument = document !== undefined;
  const { judge, sampled, verdict } = sampler;
  const candidates = new Map(verdict.candidates);
  const isStamped = ({ id }: SampledPlace): boolean => Boolean(verdict.candidates.get(id)?.finding);
  const stamped = sampled.filter(isStamped);
  const dates: SampledPlace[] = [];
  const timed: SampledPlace[] = [];
  for (const place of stamped) (judge.holdsPlainDates(place) ? dates : timed).push(place);
  const hasSure = timed.some((place) => judge.lookOf(place) === 'sure' || (isDocument && judge.hasSure(place)));
  const contested = !hasSure && (isDocument || Boolean(asText()?.finding?.forms.length));
  const hidesStamps = (place: SampledPlace): boolean =>
    !isStamped(place) && place.examples.some((text) => DOUBTFUL_STAMP.test(text));
  const text = !isDocument && sampled.some(hidesStamps) ? asText() : undefined;
  const open = contested && verdict.joins.length === 0;
  // A place whose name says nothing holds stamps only if the record has nothing better.
  const doubtful = sampled.filter(
    (place) => open && timed.length === 0 && !isStamped(place) && !/sure|other/.test(judge.lookOf(place)),
  );
  const unnamed = doubtful.find(
    (place) => (!isDocument || place.id === '') && !deniesTime(place.name) && !verdict.strandedClocks.has(place),
  );

  let primary: SampledPlace | undefined;
  if (unnamed?.tally && dates.length === 0) {
    const look = judge.lookOf(unnamed);
    const forms = look === 'sure' || look === 'other' ? [] : [look];
    candidates.set(unnamed.id, { finding: { forms, bounded: true }, evidence: unnamed.tally.evidence });
    primary = unnamed;
  } else if (open) {
    primary = timed[0] ?? dates.find(({ name }) => suggestsTime(name)) ?? dates[0];
  }

  const onlyDates = primary !== undefined && dates.includes(primary);
  // No date of a document has a better claim than another. In a log or a table, the first is the record's time.
  const everyDate = onlyDates && (isDocument || structure.jsonFile === true);
  const left = everyDate ? [] : dates.filter((place) => place !== primary);
  for (const place of left) {
    const { evidence } = candidates.get(place.id) as Candidate;
    const allDates = !evidence.seen && place.examples.every((text) => !/\d:\d|\d{9}/.test(text));
    if (allDates) candidates.set(place.id, { finding: null, evidence });
  }
  const soleJoin = contested && timed.length === 0 ? verdict.joins[0]?.place : undefined;
  return {
    candidates,
    primary: primary?.id ?? soleJoin,
    everyDate,
    prose: text?.finding ? { ...text.finding, order: text.evidence.verdict(false) } : undefined,
    onlyAsText: open && !isDocument && stamped.length + doubtful.length + verdict.strandedClocks.size === 0,
    datesLeft: onlyDates ? left : [],
  };
}

export function noteDatesLeft(
  { source, formats }: SurveySettings,
  places: readonly SampledPlace[],
  kind: PlaceKind,
): void {
  const flag = kind === 'column' ? '--csv' : '--jsonl';
  for (const { id, name } of places) {
    const message = `${source}: the ${kind} ${quote(name)} holds plain dates, and is left as it is; add ${flag} to convert it too`;
    formats.settings.notes.add('UNDECIDED', message, id);
  }
}
