import { CR, LF } from '../bytes/ascii.js';
import { ByteBuffer } from '../bytes/byte-buffer.js';
import { readTable, type Table } from '../locate/csv-header.js';
import { Framer, slices } from '../locate/framer.js';
import type { LineEnd } from '../locate/lines.js';
import type { SteadyPlace } from '../locate/steady-place.js';
import { commonOrder } from './date-order.js';
import type { Candidate, Findings, Sampler, Structure } from './findings.js';
import type { Finding, InputFormats } from './formats.js';
import { checkOneObjectPerLine, findLineEnd, HEAD_SIZE } from './head.js';
import { TextSampler } from './text-sampler.js';
import { csvValues, jsonValues, regexValues, ValueSampler } from './value-sampler.js';

export interface SurveySettings {
  readonly source: string;
  readonly structure: Structure;
  readonly formats: InputFormats;
  readonly maxRecord: number;
}

/**
 * Looks ahead through an input to learn its line ends, its header, and what `auto` is to read where.
 * Fed all that it wants, its findings do not depend on how the input was cut. A live input can ask sooner, and again;
 * what was decided once then stays.
 */
export class Survey {
  private readonly settings: SurveySettings;
  /** The input so far, until its shape is known. */
  private readonly head = new ByteBuffer();
  private shape: { lineEnd: LineEnd; table?: Table } | undefined;
  private sampling: { sampler: Sampler; framer: Framer } | undefined;
  private readonly places = new Map<string, Finding | null>();
  private steady: SteadyPlace | undefined;
  private concluded = false;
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
      const hasLineEnd = slice.includes(LF) || slice.includes(CR);
      // A table is judged by its whole head; of anything else the first line tells enough.
      const enough = this.head.length > HEAD_SIZE || this.settings.structure.kind !== 'csv';
      if ((hasLineEnd && enough) || this.overlong) this.readShape(this.overlong);
    }
  }

  /** Whether more input could change the findings. */
  get wantsMore(): boolean {
    if (this.overlong) return false;
    if (!this.sampling) return !this.shape;
    return !this.sampling.sampler.full || this.inDoubt(false).length > 0;
  }

  /** Whether the input so far comes out the same whatever follows. */
  get harmless(): boolean {
    if (!this.sampling) return this.shape !== undefined;
    return this.sampling.sampler.harmless || (this.concluded && this.undecided().length === 0);
  }

  /** Whether `conclude` would now refuse a date. */
  get stuck(): boolean {
    return this.inDoubt(true).length > 0;
  }

  /** The findings so far, or nothing if it is too early to tell the input's shape. `complete`: the input has ended. */
  conclude(complete: boolean): Findings | undefined {
    if (!this.shape) this.readShape(complete);
    if (!this.shape) return undefined;
    if (complete && !this.overlong) this.sample(Buffer.alloc(0), true);

    const candidates = this.undecided();
    const shared = this.sharedOrder();
    for (const [place, { finding, evidence, steady }] of candidates) {
      const order =
        this.settings.formats.settings.order ?? (evidence.seen ? evidence.verdict(complete, shared) : shared);
      if (finding?.forms.includes('numeric') && evidence.seen && !order) throw evidence.refusal(this.settings.source);
      this.places.set(place, finding && { ...finding, order });
      this.steady = steady;
    }
    this.concluded = true;
    return { ...this.shape, steady: this.steady, places: new Map(this.places) };
  }

  private undecided(): [string, Candidate][] {
    return [...(this.sampling?.sampler.candidates() ?? [])].filter(([place]) => !this.places.has(place));
  }

  private sharedOrder(): Finding['order'] {
    const candidates = [...(this.sampling?.sampler.candidates().values() ?? [])];
    return commonOrder(candidates.filter(({ finding }) => finding).map(({ evidence }) => evidence));
  }

  /** The places whose order is not settled; with `hopeless`, only those that have no custom to fall back on. */
  private inDoubt(hopeless: boolean): [string, Candidate][] {
    if (this.settings.formats.settings.order) return [];
    const shared = this.sharedOrder();
    return this.undecided().filter(
      ([, { finding, evidence }]) =>
        finding?.forms.includes('numeric') &&
        evidence.seen &&
        !(hopeless ? evidence.verdict(false, shared) : evidence.settled),
    );
  }

  private readShape(complete: boolean): void {
    const { structure, formats, source } = this.settings;
    const all = this.head.contents();
    const whole = complete || all.length > HEAD_SIZE;
    const hasLineEnd = (bytes: Buffer): boolean => bytes.includes(LF) || bytes.includes(CR);
    const short = all.subarray(0, HEAD_SIZE);
    const head = hasLineEnd(short) ? short : all;
    const lineEnd = findLineEnd(head, structure.kind === 'csv', whole);
    if (lineEnd === undefined) return;

    if (structure.kind === 'json' && !checkOneObjectPerLine(head, source) && !whole) return;
    let table: Table | undefined;
    if (structure.kind === 'csv') {
      const lines = complete && head.length === all.length ? head : head.subarray(0, head.lastIndexOf(lineEnd) + 1);
      table = readTable(lines, lineEnd, structure, formats.settings.charset, !whole);
      if (!table) return;
    }
    this.shape = { lineEnd, table };
    const sampler = this.createSampler(lineEnd, table);
    this.sampling = sampler && { sampler, framer: new Framer(lineEnd) };
    for (const slice of slices(all)) this.sample(slice, false);
  }

  /** A named format at a named place leaves nothing to sample. */
  private createSampler(lineEnd: LineEnd, table: Table | undefined): Sampler | undefined {
    const { structure, formats } = this.settings;
    const { auto, charset } = formats.settings;
    if (table)
      return auto || table.selected.length === 0 ? new ValueSampler(csvValues(table, lineEnd), formats) : undefined;
    if (!auto) return undefined;
    if (structure.kind === 'json') return new ValueSampler(jsonValues(structure.fields, lineEnd, charset), formats);
    const regex = structure.kind === 'text' ? structure.regex : undefined;
    return regex ? new ValueSampler(regexValues(regex, lineEnd, charset), formats) : new TextSampler(formats, lineEnd);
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
