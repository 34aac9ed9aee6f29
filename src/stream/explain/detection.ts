import { describeFormat } from '../../detect/advice/describe.js';
import { type Findings, TEXT } from '../../detect/findings.js';
import { EVERY_FORM } from '../../detect/formats/input-formats.js';
import { joinOf, partsOf } from '../../detect/records/selection.js';
import { mongoTypeOf } from '../../locate/json/mongo.js';
import { GIVES_YEAR, Has } from '../../plan/fields.js';
import type { Stamp } from '../../time/instant.js';
import type { Job } from '../job.js';
import type { Editor, Observer } from '../rewrite/editor.js';
import type { Series } from '../rewrite/series.js';

/** Stamps in one format at one place. */
export interface DetectedFormat {
  /** As `--in` takes it. */
  format: string;
  /** The column or field; in text, nothing. */
  place?: string;
  /** How many the sample had. */
  count: number;
  /** The first of them: its line, its text and its time. */
  line: number;
  sample: string;
  time: string;
}

/** What the first stamps of an input are like. */
export interface Detection {
  readonly findings: Findings;
  /** How many lines the sample had. */
  readonly lines: number;
  readonly formats: DetectedFormat[];
  /** What was inferred for stamps that lack a year or a date. */
  readonly inferred: { year?: number; now?: string };
}

interface SampledStamp {
  readonly place: string | undefined;
  readonly line: number;
  readonly text: string;
  /** As much of it as a named layout read, if a fraction or a zone went on from there. */
  readonly inLayout: string | undefined;
  readonly stamp: Stamp;
  readonly has: number;
}

const SAMPLE_LINES = 1000;
const MOST_STAMPS = 5000;

/** Collects the first stamps of an input, and works out their formats. */
export class Detector implements Observer {
  private readonly stamps: SampledStamp[] = [];
  /** Describing a stamp is slow, so it is done once for each place and shape. */
  private readonly described = new Map<string, string | undefined>();
  private lines = 0;

  constructor(private readonly job: Job) {}

  get full(): boolean {
    return (this.lines >= SAMPLE_LINES && this.stamps.length > 0) || this.stamps.length >= MOST_STAMPS;
  }

  stamp(editor: Editor, stamp: Stamp, start: number, end: number, { label, resolver, joined }: Series): void {
    if (this.full) return;
    const { has, layoutEnd } = resolver.fields;
    const upTo = (stop: number): string => this.job.charset.decode(editor.bytes.subarray(start, stop));
    const inLayout = layoutEnd > start && layoutEnd < end ? upTo(layoutEnd) : undefined;
    const text = joined?.text ?? upTo(end);
    this.stamps.push({ place: label?.[1], line: editor.ledger.line, text, inLayout, stamp: stamp.copy(), has });
  }

  record(editor: Editor): void {
    if (!this.full) this.lines = editor.ledger.line;
  }

  result(findings: Findings): Detection {
    const { conversion } = this.job;
    const writer = conversion.writerOf('ISO8601', conversion.output.zone);
    const found = new Map<string, DetectedFormat>();
    for (const raw of this.stamps) {
      const sampled = findings.structure.kind === 'json' ? { ...raw, text: unescapeJson(raw.text) } : raw;
      const format = this.describe(sampled, findings);
      if (format === undefined) continue;
      const { place, line, text, stamp } = sampled;
      const key = `${place} ${format}`;
      const known = found.get(key);
      if (known) known.count++;
      else found.set(key, { format, place, count: 1, line, sample: text, time: writer.text(stamp) ?? '' });
    }
    return { findings, lines: this.lines, formats: [...found.values()], inferred: this.inferred() };
  }

  private describe({ place, text, inLayout }: SampledStamp, { table, places }: Findings): string | undefined {
    const key = `${place} ${shapeOf(text)}`;
    if (!this.described.has(key)) {
      const names = table?.names.includes(place ?? '') ? [place ?? ''] : partsOf(place ?? '');
      const id = table ? joinOf(names.map((name) => table.names.indexOf(name))) : (place ?? TEXT);
      const finding = { forms: EVERY_FORM, order: places.get(id)?.order, millis: mongoTypeOf(id) === 'date' };
      const formatOf = (part?: string): string | undefined => part && describeFormat(part, this.job.formats, finding);
      this.described.set(key, formatOf(text) ?? formatOf(inLayout));
    }
    return this.described.get(key);
  }

  private inferred(): Detection['inferred'] {
    const partial = this.stamps.find(({ has }) => (has & GIVES_YEAR) === 0);
    const time = partial && this.job.conversion.writerOf('RFC3339', undefined).text(partial.stamp);
    if (!time) return {};
    return (partial.has & Has.MONTH) === 0 ? { now: time } : { year: Number(time.slice(0, 4)) };
  }
}

/** The same for stamps that differ only in their digits, their padding and their names. */
function shapeOf(text: string): string {
  return text
    .replace(/\d+/g, (digits) => (digits.length <= 2 ? '0' : `${digits.length}`))
    .replace(/\p{L}{3,}/gu, 'a')
    .replace(/ +/g, ' ');
}

function unescapeJson(text: string): string {
  const escapes = /\\(?:u[\da-fA-F]{4}|["\\/bfnrt])/g;
  return text.replace(escapes, (sequence) => JSON.parse(`"${sequence}"`));
}
