import { Notes } from '../base/notes.js';
import { LF } from '../bytes/ascii.js';
import { ByteBuffer } from '../bytes/byte-buffer.js';
import { slices } from '../locate/framer.js';
import { commonOrder, type OrderEvidence, type UsualOrders } from './date-order.js';
import { type Candidate, type Findings, type Join, type Shape, type SurveySettings, TEXT } from './findings.js';
import { type Finding, InputFormats } from './formats/input-formats.js';
import { HEAD_SIZE, Head, hasLineEnd, LONGEST_FIRST_LINE } from './head/head.js';
import type { Verdict } from './records/judge.js';
import { ValueSampler } from './records/sampler.js';
import { judgeSniffed, noteDatesLeft, type SniffedPlaces } from './records/sniffed.js';
import { Sampling } from './sampler.js';
import { TextSampler } from './text/sampler.js';

/**
 * Looks ahead through an input to learn its line ends, its structure, and what `auto` is to read where.
 * Fed all that it wants, its findings do not depend on how the input was cut. A live input can ask sooner, and again:
 * its verdicts stay open until the sample is full, except for an order of day and month that has been used.
 */
export class Survey {
  private readonly settings: SurveySettings;
  /** The input so far, for as long as it may have to be sampled again. */
  private readonly head = new ByteBuffer();
  private shape: Shape | undefined;
  /** The shape may change until this is set, and sniffed records may turn out to be text until `trusted` is. */
  private settled = false;
  private trusted = false;
  /** No line so far could be a header or JSON. */
  private plain = true;
  private sampling: Sampling | undefined;
  /** For sniffed records: the same input taken as text, and what the two samples say together. */
  private asText: Sampling | undefined;
  private sniffed: { verdict: Verdict; places: SniffedPlaces } | undefined;
  private readonly places = new Map<string, Finding | null>();
  private readonly joins = new Map<string, Join>();
  private readonly orders = new Map<OrderEvidence, Finding['order']>();

  private headOverlong = false;
  private concluded = false;
  /** A line whose context was in doubt has waited for more. Later ones go by what has come. */
  private waited = false;
  private ended = false;

  constructor(settings: SurveySettings) {
    this.settings = settings;
  }

  add(chunk: Uint8Array): void {
    const { head } = this;
    for (const slice of slices(chunk)) {
      const before = head.length;
      if (!this.settled || (this.shape?.structure.sniffed && !this.sampling?.sampler.full)) head.append(slice);
      this.sampling?.add(slice);
      if (!this.settled) this.watchHead(slice, before);
      if (this.sampling?.sampler.full) this.confirmRecords();
    }
  }

  /** Whether more input could change the findings. */
  get wantsMore(): boolean {
    if (this.headOverlong || this.sampling?.overlong) return false;
    if (!this.settled) return true;
    if (!this.sampling) return false;
    return !this.sampling.sampler.full || this.unordered().some(([, { evidence }]) => !evidence.settled);
  }

  /** Whether the input so far comes out the same whatever follows. */
  get harmless(): boolean {
    // A range keeps a table's titles and drops a log's banner.
    if (!this.settled && !(this.shape?.structure.kind === 'text' && this.plain && !this.settings.needsRecords))
      return false;
    if (!this.sampling) return true;
    if (this.log?.needsContext && !this.waited) return false;
    return this.sampling.sampler.harmless || (this.places.size > 0 && this.undecided().length === 0);
  }

  /** Whether the input's shape, such as which row is its header, can no longer change. */
  get hasShape(): boolean {
    return this.settled;
  }

  /** Whether `conclude` would now refuse a date. */
  get stuck(): boolean {
    const shared = this.sharedOrder();
    return this.unordered().some(
      ([place, { evidence }]) => this.mayRefuse(place) && !evidence.verdict(false, shared, this.usualOrders),
    );
  }

  /** The findings so far, or nothing if it is too early to tell the input's shape. `complete`: the input has ended. */
  conclude(complete: boolean): Findings | undefined {
    this.ended = complete;
    if (!this.settled) this.reshape(complete);
    if (!this.shape) return undefined;
    if (complete) this.sampling?.end();
    this.confirmRecords();

    this.decide(complete);
    this.concluded = true;
    this.waited = this.log?.needsContext === true;
    const { shape, values, settings } = this;
    const sniffed = this.sniffedPlaces();
    if (values && shape.structure.kind !== 'text') {
      const kind = shape.table ? 'column' : 'field';
      for (const join of values.verdict.joins) this.joins.set(join.place, join);
      values.judge.advise(values.sampled, values.verdict, kind);
      noteDatesLeft(settings, sniffed?.datesLeft ?? [], kind);
    }
    return {
      ...shape,
      places: new Map(this.places),
      joins: [...this.joins.values()],
      untouched: Array.from(values?.verdict.strandedClocks.keys() ?? [], ({ id }) => id),
      primary: sniffed?.primary,
      everyDate: sniffed?.everyDate,
      prose: sniffed?.prose,
      context: this.log?.context,
    };
  }

  private decide(complete: boolean): void {
    const { formats, source } = this.settings;
    const shared = this.sharedOrder();
    for (const [place, candidate] of this.candidates()) {
      const { finding, evidence, tentative } = candidate;
      const earlier = this.places.get(place);
      const used = formats.settings.order ?? this.orders.get(evidence);
      const order = used ?? (evidence.seen ? evidence.verdict(complete, shared, this.usualOrders) : shared);
      if (!order && hasDates(candidate) && !earlier && this.mayRefuse(place)) {
        if (tentative && !complete) continue;
        throw evidence.refusal(source);
      }
      if (finding && evidence.seen) this.orders.set(evidence, order);
      // A place that has been converted is not given up.
      this.places.set(place, finding ? { ...finding, order } : (earlier ?? null));
    }
  }

  private get usualOrders(): UsualOrders | undefined {
    return this.settings.formats.settings.usualOrders?.();
  }

  private get values(): ValueSampler | undefined {
    const sampler = this.sampling?.sampler;
    return sampler instanceof ValueSampler ? sampler : undefined;
  }

  private get log(): TextSampler | undefined {
    const sampler = this.sampling?.sampler;
    return sampler instanceof TextSampler ? sampler : undefined;
  }

  private candidates(): [string, Candidate][] {
    return [...(this.sniffedPlaces()?.candidates ?? this.sampling?.sampler.candidates() ?? [])];
  }

  private mayRefuse(place: string): boolean {
    const sniffed = this.sniffedPlaces();
    return sniffed === undefined || place === sniffed.primary;
  }

  private undecided(): [string, Candidate][] {
    return this.candidates().filter(([place, { finding }]) =>
      finding ? !this.places.get(place) : !this.places.has(place),
    );
  }

  private sharedOrder(): Finding['order'] {
    return commonOrder(this.candidates().flatMap(([, { finding, evidence }]) => (finding ? evidence : [])));
  }

  /** The places still to be decided that have dates whose order the user has not given. */
  private unordered(): [string, Candidate][] {
    return this.settings.formats.settings.order ? [] : this.undecided().filter(([, candidate]) => hasDates(candidate));
  }

  /** Reads the head once it is whole. Records are judged by all of it; of plain text the first line tells enough. */
  private watchHead(slice: Uint8Array, lengthBefore: number): void {
    const { head, settings } = this;
    const { structure } = settings;
    const isText = structure.kind === 'text' && !structure.sniff;
    const passes = (size: number): boolean => lengthBefore <= size && head.length > size;
    const lineEnds = (isText || head.length > HEAD_SIZE) && hasLineEnd(slice);
    this.headOverlong = head.length > settings.maxRecord + HEAD_SIZE;
    if (lineEnds || passes(HEAD_SIZE) || passes(LONGEST_FIRST_LINE) || this.headOverlong)
      this.reshape(this.headOverlong);
    if (this.settled || structure.kind === 'csv' || !slice.includes(LF)) return;

    // Until then the input is sampled as lines, which tells whether it is `harmless` or `stuck`.
    if (!this.shape) this.start({ structure, lineEnd: LF });
    if (!this.plain) return;
    const start = new Head(head.contents(), settings, false);
    this.plain = structure.kind === 'text' && start.plain;
    this.settled = this.plain && !start.inconclusive;
  }

  /** Takes the shape that the input so far shows, if it shows one. */
  private reshape(ended: boolean): void {
    const head = new Head(this.head.contents(), this.settings, ended);
    const shape = head.shape();
    if (!shape) return;
    const { structure } = shape;
    const mayBeBanner = structure.kind === 'text' && structure.sniff && head.inconclusive;
    this.settled = !mayBeBanner && !(structure.kind === 'csv' && structure.header === true && head.lacksData(shape));
    if (structure === this.shape?.structure && shape.lineEnd === this.shape.lineEnd && !shape.document && !shape.table)
      return;
    // A header that has gone out as text can get no new column.
    const late = this.concluded && structure.kind === 'csv' && structure.sniffed;
    this.start(late ? { ...shape, structure: { ...structure, deltaInFront: true } } : shape);
  }

  private start(shape: Shape): void {
    this.shape = shape;
    this.places.clear();

    this.sampling = Sampling.of(shape, this.settings);
    this.sampling?.add(this.head.contents());
  }

  /** Goes back to text if the stamps of sniffed records are found in no other way. There is one chance to do so. */
  private confirmRecords(): void {
    const { shape } = this;
    if (this.trusted || !shape?.structure.sniffed) return;
    this.trusted = true;
    if (!this.sniffedPlaces()?.onlyAsText) return;
    this.start({ structure: this.settings.structure, lineEnd: shape.lineEnd });
    if (this.ended) this.sampling?.end();
  }

  private sniffedPlaces(): SniffedPlaces | undefined {
    const { values, shape } = this;
    if (!values || !shape?.structure.sniffed) return undefined;
    const { verdict } = values;
    if (this.sniffed?.verdict !== verdict) {
      this.sniffed = {
        verdict,
        places: judgeSniffed(values, () => this.sampleAsText(shape), shape),
      };
    }
    return this.sniffed.places;
  }

  /** What the input has when it is taken as text. The doubts of that reading are no concern of the user's. */
  private sampleAsText({ lineEnd }: Shape): Candidate | undefined {
    const { settings } = this;
    const formats = new InputFormats({ ...settings.formats.settings, notes: new Notes(true) });
    this.asText ??= Sampling.of({ structure: settings.structure, lineEnd }, { ...settings, formats });
    const { asText } = this;
    asText?.add(this.head.contents(asText.length));
    if (this.ended) asText?.end();
    return asText?.sampler.candidates().get(TEXT);
  }
}

const hasDates = ({ finding, evidence }: Candidate): boolean => evidence.seen && !!finding?.forms.includes('numeric');
