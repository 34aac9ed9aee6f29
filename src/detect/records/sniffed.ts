// Records that no flag describes may have been converted as text before. This keeps to what text makes of them.
import { quote } from '../../base/errors.js';
import { Notes } from '../../base/notes.js';
import { ByteBuffer } from '../../bytes/byte-buffer.js';
import { showsClock, showsDateAndClock, showsEpoch } from '../../locate/looks.js';
import { type Findings, type InputShape, TEXT } from '../findings.js';
import { InputFormats } from '../formats/input-formats.js';
import { deniesTime, suggestsTime } from '../names.js';
import type { Candidate, Conclusions, SurveySettings } from '../sampler.js';
import { TextSampler } from '../text/sampler.js';
import type { Verdict } from './judge.js';
import type { SampledPlace } from './place.js';
import { RecordSampler } from './sampler.js';
import type { RecordSource } from './sources.js';

interface SniffedPlaces extends Pick<Findings, 'primary' | 'everyDate' | 'prose'> {
  readonly candidates: Map<string, Candidate>;
  /** The stamps are no values of their own, and only a search as text finds them. */
  readonly onlyAsText: boolean;
  /** Places with plain dates that are left alone, although the primary place has such dates too. */
  readonly datesLeft: readonly SampledPlace[];
}

export class SniffedSampler extends RecordSampler {
  /** The input up to the end of the sample, which may have to be sampled again as text. */
  readonly input = new ByteBuffer();
  private asText: { readonly sampler: TextSampler | undefined; given: number } | undefined;
  private last: { readonly verdict: Verdict; readonly places: SniffedPlaces } | undefined;

  constructor(
    settings: SurveySettings,
    private readonly shape: InputShape,
    source: RecordSource,
  ) {
    super(settings, shape, source);
  }

  get onlyAsText(): boolean {
    return this.sniffed.onlyAsText;
  }

  override add(chunk: Uint8Array): void {
    if (!this.full) this.input.append(chunk);
    super.add(chunk);
  }

  override candidates(): ReadonlyMap<string, Candidate> {
    return this.sniffed.candidates;
  }

  override mayRefuse(place: string): boolean {
    return place === this.sniffed.primary;
  }

  override conclude(): Conclusions {
    const { primary, everyDate, prose, datesLeft } = this.sniffed;
    const { source, formats } = this.settings;
    const { kind } = this.source;
    const conclusions = super.conclude();
    for (const { id, name } of datesLeft) {
      const problem = `the ${kind} ${quote(name)} holds plain dates, and is left as it is`;
      const flag = kind === 'column' ? '--csv' : '--jsonl';
      formats.settings.notes.add('UNDECIDED', `${source}: ${problem}; add ${flag} to convert it too`, id);
    }
    return { ...conclusions, primary, everyDate, prose };
  }

  private get sniffed(): SniffedPlaces {
    const { verdict } = this;
    if (this.last?.verdict !== verdict) this.last = { verdict, places: this.judgeAgain(verdict) };
    return this.last.places;
  }

  /** What the input has when it is taken as text, which takes time. The doubts of that are no concern of the user's. */
  private sampleAsText(): Candidate | undefined {
    const { settings, input } = this;
    if (!this.asText) {
      const formats = new InputFormats({ ...settings.formats.settings, notes: new Notes(true) });
      this.asText = { sampler: TextSampler.of({ ...settings, formats }, this.shape.lineEnd), given: 0 };
    }
    const { sampler, given } = this.asText;
    sampler?.add(input.contents(given));
    this.asText.given = input.length;
    if (this.ended) sampler?.end();
    return sampler?.candidates().get(TEXT);
  }

  private judgeAgain(verdict: Verdict): SniffedPlaces {
    const { judge, sampled } = this;
    const { document, structure } = this.shape;
    const isDocument = document !== undefined;
    const candidates = new Map(verdict.candidates);
    const isStamped = ({ id }: SampledPlace): boolean => Boolean(verdict.candidates.get(id)?.finding);
    const stamped = sampled.filter(isStamped);
    const dates: SampledPlace[] = [];
    const timed: SampledPlace[] = [];
    for (const place of stamped) (judge.holdsPlainDates(place) ? dates : timed).push(place);
    const hasSure = timed.some((place) => judge.lookOf(place) === 'sure' || (isDocument && judge.hasSure(place)));
    const contested = !hasSure && (isDocument || Boolean(this.sampleAsText()?.finding?.forms.length));
    const hidesStamps = (place: SampledPlace): boolean => !isStamped(place) && place.examples.some(showsDateAndClock);
    const text = !isDocument && sampled.some(hidesStamps) ? this.sampleAsText() : undefined;
    const open = contested && verdict.joins.length === 0;
    // A place whose name says nothing holds stamps only if the record has nothing better.
    const doubtful = sampled.filter(
      (place) => open && timed.length === 0 && !isStamped(place) && !/sure|count|other/.test(judge.lookOf(place)),
    );
    const unnamed = doubtful.find(
      (place) => (!isDocument || place.id === '') && !deniesTime(place.name) && !verdict.strandedClocks.has(place),
    );

    let primary: SampledPlace | undefined;
    if (unnamed?.tally && dates.length === 0) {
      const look = judge.lookOf(unnamed);
      const forms = look === 'sure' || look === 'count' || look === 'other' ? [] : [look];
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
      const allDates = !evidence.seen && place.examples.every((text) => !showsClock(text) && !showsEpoch(text));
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
}
