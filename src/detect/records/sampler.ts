import { TsconvError } from '../../base/errors.js';
import { trimEnd, trimStart } from '../../bytes/ascii.js';
import type { Block } from '../../bytes/block.js';
import { isBlankText, isBlankValue } from '../../locate/blank.js';
import type { InputShape, Join } from '../findings.js';
import { agrees, type SampledTime } from '../likeness.js';
import { namesDate } from '../names.js';
import { type Candidate, type Conclusions, Sampler, type SurveySettings } from '../sampler.js';
import { RecordJudge, type Verdict } from './judge.js';
import { RecordNotes } from './notes.js';
import { mayHoldClocks } from './pairs.js';
import { MOST_EXAMPLES, type SampledPlace } from './place.js';
import type { RecordSource, Visit } from './sources.js';
import { ValueClassifier, ValueTally } from './values.js';

const MOST_COMPARED = 256;
const MOST_PLACES = 20_000;
/** No longer value is a stamp, a part of one, or a zone. */
const LONGEST_EXAMPLE = 100;

/** Looks at what each column, field or regular expression holds. */
export class RecordSampler extends Sampler {
  protected readonly judge: RecordJudge;
  private readonly classifier: ValueClassifier;
  private readonly places = new Map<string, SampledPlace>();
  /** On a live input, a pair that has been joined stays so. */
  private readonly joins = new Map<string, Join>();
  /** The numbers and the unmistakable stamps of the current record. */
  private readonly numbers: [ValueTally, SampledTime][] = [];
  private readonly stamps: SampledTime[] = [];
  private judged: Verdict | undefined;
  /** The conversion will stop at a record that is past a limit, so nothing after it matters. */
  private stopped = false;
  private line = 1;

  constructor(
    settings: SurveySettings,
    shape: InputShape,
    protected readonly source: RecordSource,
  ) {
    super(settings, shape, source.counts ? undefined : MOST_EXAMPLES * 2);
    this.classifier = new ValueClassifier(settings.formats);
    this.judge = new RecordJudge(source, settings, this.classifier);
  }

  override get full(): boolean {
    return super.full || this.stopped;
  }

  /** With nothing to count, only a time of day that may have its date beside it is worth waiting for. */
  get harmless(): boolean {
    const { places } = this.source.selection;
    const isWhole = (id: string): boolean => {
      const place = this.places.get(id);
      return place !== undefined && place.examples.length > 0 && !mayHoldClocks(place);
    };
    return !this.source.counts && places.length > 0 && places.every(isWhole);
  }

  /** Those that hold a value, in the order in which records have them. */
  protected get sampled(): SampledPlace[] {
    return [...this.places.values()].filter(({ examples }) => examples.length > 0);
  }

  protected get verdict(): Verdict {
    this.judged ??= this.judge.judge(this.sampled);
    return this.judged;
  }

  candidates(): ReadonlyMap<string, Candidate> {
    return this.verdict.candidates;
  }

  conclude(): Conclusions {
    const { verdict, judge, joins, source } = this;
    if (source.kind !== undefined) {
      for (const join of verdict.joins) joins.set(join.place, join);
      new RecordNotes(judge, source.kind, this.sampled, verdict).give();
    }
    return { joins: [...joins.values()], untouched: Array.from(verdict.strandedClocks.keys(), ({ id }) => id) };
  }

  protected take(block: Block, final: boolean): number {
    const { source } = this;
    const { charset } = this.settings.formats.settings;
    const { records } = source;
    const { bytes } = block;
    const sample: Visit = (id, from, to, text) => {
      const place = this.places.get(id) ?? this.open(id);
      if (place === undefined || (place.tally === undefined && place.examples.length === MOST_EXAMPLES)) return;
      const end = trimEnd(bytes, from, to);
      const start = trimStart(bytes, from, end);
      if (text === undefined ? isBlankValue(bytes, start, end) : isBlankText(text)) return;
      const value = text ?? charset.decode(bytes.subarray(start, end));
      if (place.examples.length < MOST_EXAMPLES) place.examples.push(value.slice(0, LONGEST_EXAMPLE));
      if (place.tally) this.count(place.tally, value);
    };
    // Past the sample, only the dates of the places that are still in doubt matter.
    const follow: Visit = (id, start, end, text) => {
      const evidence = this.places.get(id)?.tally?.evidence;
      if (!evidence?.seen || evidence.settled) return;
      const value = text ?? bytes.toString('latin1', start, end).trim();
      if (evidence.isNews(value) && this.classifier.classify(value) === 'numeric') evidence.add(value, this.line);
    };

    if (!this.full) this.judged = undefined;
    records.load(block, final);
    source.load?.(block);
    try {
      while (!this.stopped && records.advance()) {
        this.line += source.visit(this.full ? follow : sample);
        this.compareNumbers();
        this.countRecord(records.end - records.start);
      }
    } catch (error) {
      if (!(error instanceof TsconvError && error.code === 'LIMIT')) throw error;
      this.stopped = true;
    }
    return this.stopped ? block.end : records.next;
  }

  private count(tally: ValueTally, value: string): void {
    const look = this.classifier.classify(value);
    const { time } = this.classifier;
    tally.add(value, look, time, this.line);
    if (time && look === 'number') this.numbers.push([tally, time]);
    if (time && look === 'sure' && this.stamps.length < MOST_COMPARED) this.stamps.push(time);
  }

  /** Call at the end of a record. */
  private compareNumbers(): void {
    const { numbers, stamps } = this;
    for (const [tally, time] of numbers) if (stamps.some((stamp) => agrees(time, stamp))) tally.agreeing++;
    numbers.length = 0;
    stamps.length = 0;
  }

  private open(id: string): SampledPlace | undefined {
    if (this.places.size >= MOST_PLACES) return undefined;
    const { places, since } = this.source.selection;
    const { name, parent } = this.source.describe(id);
    const named = places.includes(id) || id === since;
    // A time that is selected alone may borrow its date from a neighbour.
    const read = named || places.length === 0 || namesDate(name);
    const tally = read ? new ValueTally(name, named, this.settings.formats.settings.auto) : undefined;
    const place = { id, name, parent, position: this.places.size, examples: [], tally };
    this.places.set(id, place);
    return place;
  }
}
