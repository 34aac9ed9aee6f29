import { shellWord } from '../base/errors.js';
import { describeFormat } from '../detect/describe.js';
import { type Findings, type Structure, TEXT } from '../detect/findings.js';
import { EVERY_FORM } from '../detect/formats.js';
import { Has } from '../plan/fields.js';
import type { Stamp } from '../time/instant.js';
import type { Editor, Observer } from './editor.js';
import type { Job } from './job.js';
import type { Series } from './series.js';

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

export interface Detection {
  kind: 'text' | 'csv' | 'jsonl';
  delimiter?: string;
  /** How many lines the sample had. */
  lines: number;
  formats: DetectedFormat[];
  /** Arguments that read the input the same way without `auto`. */
  flags: string[];
}

interface Sighting {
  readonly place: string | undefined;
  readonly line: number;
  readonly text: string;
  readonly stamp: Stamp;
  readonly has: number;
}

const SAMPLE_LINES = 1000;
const MOST_SIGHTINGS = 5000;

/** Collects the first stamps of an input, and works out their formats. */
export class Detector implements Observer {
  private readonly job: Job;
  private readonly sightings: Sighting[] = [];
  private lines = 0;

  constructor(job: Job) {
    this.job = job;
  }

  get full(): boolean {
    return (this.lines >= SAMPLE_LINES && this.sightings.length > 0) || this.sightings.length >= MOST_SIGHTINGS;
  }

  stamp(editor: Editor, stamp: Stamp, start: number, end: number, series: Series): void {
    if (this.full) return;
    const raw = this.job.formats.settings.charset.decode(editor.bytes.subarray(start, end));
    const text = this.job.structure.kind === 'json' ? raw.replaceAll('\\/', '/').replace(/\\u002b/gi, '+') : raw;
    this.sightings.push({
      place: series.place?.[1],
      line: editor.line,
      text,
      stamp: stamp.copy(),
      has: series.resolver.fields.has,
    });
  }

  record(editor: Editor): void {
    if (!this.full) this.lines = editor.line;
  }

  result(findings: Findings): Detection {
    const { job } = this;
    const { kind } = job.structure;
    const writer = job.conversion.writerOf('ISO8601', job.conversion.zone);
    const byShape = new Map<string, string | undefined>();
    const found = new Map<string, DetectedFormat>();
    for (const { place, line, text, stamp } of this.sightings) {
      // Stamps that differ only in their digits and names have the same format.
      const shape = `${place} ${text
        .replace(/(?<!\d)\d{1,2}(?!\d)/g, '0')
        .replace(/\d/g, '0')
        .replace(/\p{L}{3,}/gu, 'a')
        .replace(/ +/g, ' ')}`;
      const id = kind === 'csv' ? `${findings.table?.names.indexOf(place ?? '')}` : (place ?? TEXT);
      if (!byShape.has(shape))
        byShape.set(
          shape,
          describeFormat(text, job.formats, { forms: EVERY_FORM, order: findings.places.get(id)?.order }),
        );
      const format = byShape.get(shape);
      if (format === undefined) continue;
      const entry = found.get(`${place} ${format}`) ?? {
        format,
        ...(place === undefined ? {} : { place }),
        count: 0,
        line,
        sample: text,
        time: writer.text(stamp) ?? '',
      };
      entry.count++;
      found.set(`${place} ${format}`, entry);
    }
    const formats = [...found.values()];
    const delimiter = findings.table && String.fromCharCode(findings.table.delimiter);
    const flags =
      formats.length === 0
        ? []
        : [...placeFlags(job.structure, findings, formats), ...formatFlags(formats), ...this.referenceFlags()];
    return {
      kind: kind === 'json' ? 'jsonl' : kind,
      ...(delimiter && { delimiter }),
      lines: this.lines,
      formats,
      flags,
    };
  }

  /** Stamps without a year or a date depend on when they are read, unless that is pinned too. */
  private referenceFlags(): string[] {
    const partial = this.sightings.find(({ has }) => (has & (Has.YEAR | Has.WEEK_YEAR | Has.EPOCH | Has.SERIAL)) === 0);
    if (!partial) return [];
    const dated = (partial.has & Has.MONTH) !== 0;
    const text = this.job.conversion.writerOf(dated ? 'go:2006' : 'RFC3339', undefined).text(partial.stamp);
    return text ? [dated ? '--year' : '--now', text] : [];
  }
}

/** Where one format matches the start of another, the longer has to be tried first. */
function formatFlags(formats: DetectedFormat[]): string[] {
  const longestFirst = formats.toSorted((a, b) => b.sample.length - a.sample.length);
  return [...new Set(longestFirst.map(({ format }) => format))].flatMap((format) => ['--in', format]);
}

function placeFlags(structure: Structure, { table, steady }: Findings, formats: DetectedFormat[]): string[] {
  const places = [...new Set(formats.flatMap(({ place }) => place ?? []))];
  if (structure.kind === 'json') return places.flatMap((place) => ['--field', place]);
  if (table) {
    const delimiter = table.delimiter === 0x09 ? 'tab' : String.fromCharCode(table.delimiter);
    return [
      '--delimiter',
      delimiter,
      ...(table.hasHeader ? [] : ['--no-header']),
      ...places.flatMap((place) => ['--column', place]),
    ];
  }
  if (structure.kind === 'text' && structure.regex)
    return ['--regex', structure.regex.source, ...(structure.first ? ['--first'] : [])];
  if (typeof steady === 'string' && formats.every(({ sample }) => /^[\d.]+$/.test(sample))) {
    return ['--regex', `\\b${steady.replace(/^@/, '').replace(/[.(]/g, '\\$&')}[ "]*(\\d+(?:\\.\\d+)?)`];
  }
  return steady === undefined && !(structure.kind === 'text' && structure.first) ? [] : ['--first'];
}

export function spellFlags(flags: readonly string[]): string {
  return flags.map(shellWord).join(' ');
}
