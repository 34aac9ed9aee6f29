import { ByteBuffer } from '../bytes/byte-buffer.js';
import { Framer, slices } from '../locate/framer.js';
import type { SteadyPlace } from '../locate/steady-place.js';
import { commonOrder, type OrderEvidence } from './date-order.js';
import type { Candidate, Findings, Sampler, Structure } from './findings.js';
import type { Finding, InputFormats } from './formats.js';
import { HEAD_SIZE, hasLineEnd, readShape, type Shape } from './head.js';
import { TextSampler } from './text-sampler.js';
import { ValueSampler } from './value-sampler.js';
import { csvValues, jsonValues, regexValues } from './value-sources.js';

export interface SurveySettings {
  readonly source: string;
  readonly structure: Structure;
  readonly formats: InputFormats;
  readonly maxRecord: number;
}

/**
 * Looks ahead through an input to learn its line ends, its header, and what `auto` is to read where.
 * Fed all that it wants, its findings do not depend on how the input was cut. A live input can ask sooner, and again:
 * its verdicts stay open until the sample is full, except for an order of day and month that has been used.
 */
export class Survey {
  private readonly settings: SurveySettings;
  /** The input so far, until its shape is known. */
  private readonly head = new ByteBuffer();
  private shape: Shape | undefined;
  private sampling: { sampler: Sampler; framer: Framer } | undefined;
  private readonly places = new Map<string, Finding | null>();
  private readonly orders = new Map<OrderEvidence, Finding['order']>();
  private steady: SteadyPlace | undefined;
  private overlong = false;

  constructor(settings: SurveySettings) {
    this.settings = settings;
  }

  add(chunk: Uint8Array): void {
    for (const slice of slices(chunk)) {
      if (this.shape) {
        this.sample(slice, false);
        continue;
      }
      this.head.append(slice);
      this.overlong = this.head.length > this.settings.maxRecord + HEAD_SIZE;
      // A table is judged by its whole head; of anything else the first line tells enough.
      const enough = this.head.length > HEAD_SIZE || this.settings.structure.kind !== 'csv';
      if ((enough && hasLineEnd(slice)) || this.overlong) this.start(this.overlong);
    }
  }

  /** Whether more input could change the findings. */
  get wantsMore(): boolean {
    if (this.overlong) return false;
    if (!this.sampling) return !this.shape;
    return !this.sampling.sampler.full || this.unordered().some(({ settled }) => !settled);
  }

  /** Whether the input so far comes out the same whatever follows. */
  get harmless(): boolean {
    if (!this.sampling) return this.shape !== undefined;
    return this.sampling.sampler.harmless || (this.places.size > 0 && this.undecided().length === 0);
  }

  /** Whether `conclude` would now refuse a date. */
  get stuck(): boolean {
    const shared = this.sharedOrder();
    return this.unordered().some((evidence) => !evidence.verdict(false, shared));
  }

  /** The findings so far, or nothing if it is too early to tell the input's shape. `complete`: the input has ended. */
  conclude(complete: boolean): Findings | undefined {
    if (!this.shape) this.start(complete);
    if (!this.shape) return undefined;
    if (complete && !this.overlong) this.sample(Buffer.alloc(0), true);

    const { formats, source } = this.settings;
    const shared = this.sharedOrder();
    for (const [place, candidate] of this.sampling?.sampler.candidates() ?? []) {
      const { finding, evidence, steady, tentative } = candidate;
      const earlier = this.places.get(place);
      const used = formats.settings.order ?? this.orders.get(evidence);
      const order = used ?? (evidence.seen ? evidence.verdict(complete, shared) : shared);
      if (!order && hasDates(candidate) && !earlier) {
        if (tentative && !complete) continue;
        throw evidence.refusal(source);
      }
      if (finding && evidence.seen) this.orders.set(evidence, order);
      // A place that has been converted is not given up.
      this.places.set(place, finding ? { ...finding, order } : (earlier ?? null));
      this.steady = steady;
    }
    return { ...this.shape, structure: this.settings.structure, steady: this.steady, places: new Map(this.places) };
  }

  private undecided(): [string, Candidate][] {
    const candidates = [...(this.sampling?.sampler.candidates() ?? [])];
    return candidates.filter(([place, { finding }]) => (finding ? !this.places.get(place) : !this.places.has(place)));
  }

  private sharedOrder(): Finding['order'] {
    const candidates = [...(this.sampling?.sampler.candidates().values() ?? [])];
    return commonOrder(candidates.filter(({ finding }) => finding).map(({ evidence }) => evidence));
  }

  /** The dates, at places still to be decided, whose order the user has not given. */
  private unordered(): OrderEvidence[] {
    if (this.settings.formats.settings.order) return [];
    return this.undecided().flatMap(([, candidate]) => (hasDates(candidate) ? candidate.evidence : []));
  }

  /** Starts sampling, if the input so far shows its shape. */
  private start(complete: boolean): void {
    const { structure, formats, source } = this.settings;
    const arrived = this.head.contents();
    this.shape = readShape(arrived, { source, structure, charset: formats.settings.charset, complete });
    if (!this.shape) return;
    const sampler = createSampler(this.settings, this.shape);
    this.sampling = sampler && { sampler, framer: new Framer(this.shape.lineEnd) };
    for (const slice of slices(arrived)) this.sample(slice, false);
  }

  private sample(chunk: Uint8Array, final: boolean): void {
    if (!this.sampling || this.overlong) return;
    const { sampler, framer } = this.sampling;
    const block = framer.frame(chunk, final);
    if (block) framer.keep(block, sampler.add(block, final));
    // The conversion will stop at such a record, so nothing after it matters.
    this.overlong = framer.rest.length > this.settings.maxRecord + 1;
  }
}

const hasDates = ({ finding, evidence }: Candidate): boolean => evidence.seen && !!finding?.forms.includes('numeric');

/** A named format at a named place, or in text, leaves nothing to sample. */
function createSampler({ structure, formats }: SurveySettings, { lineEnd, table }: Shape): Sampler | undefined {
  const { auto, charset } = formats.settings;
  if (table && (auto || table.selected.length === 0)) return new ValueSampler(csvValues(table, lineEnd), formats);
  if (!auto) return undefined;
  if (structure.kind === 'json') return new ValueSampler(jsonValues(structure.fields, lineEnd, charset), formats);
  const regex = structure.kind === 'text' ? structure.regex : undefined;
  return regex ? new ValueSampler(regexValues(regex, lineEnd, charset), formats) : new TextSampler(formats, lineEnd);
}
