import { trimEnd, trimStart } from '../bytes/ascii.js';
import type { Block } from '../bytes/block.js';
import type { Charset } from '../bytes/charset.js';
import { isBlankValue } from '../locate/blank.js';
import { CsvLocator } from '../locate/csv.js';
import type { Table } from '../locate/csv-header.js';
import { JsonLocator } from '../locate/json.js';
import { type LineEnd, Lines, type Records } from '../locate/lines.js';
import { RegexLocator } from '../locate/regex.js';
import { type Candidate, type Sampler, SampleSize, TEXT } from './findings.js';
import type { InputFormats } from './formats.js';
import { ValueClassifier, ValueTally } from './value-tally.js';

/** Reports a value at a place. `text` is given where the bytes are not the value as they stand. */
type Visit = (place: string, name: string, start: number, end: number, text?: string) => void;

/** One kind of input, as a series of records with values in them. */
export interface ValueSource {
  readonly records: Records;
  /** The user chose the places. */
  readonly selected: boolean;
  load?(block: Block): void;
  /** Visits the values of the current record, and returns how many lines it has. */
  visit(visit: Visit): number;
}

export function regexValues(regex: RegExp, lineEnd: LineEnd, charset: Charset): ValueSource {
  const records = new Lines(lineEnd);
  const locator = new RegexLocator(regex, charset);
  return {
    records,
    selected: true,
    load: (block) => locator.load(block),
    visit(visit) {
      for (let found = locator.first(records.start, records.end); found; found = locator.next()) {
        visit(TEXT, TEXT, locator.start, locator.end);
      }
      return 1;
    },
  };
}

export function csvValues(table: Table, lineEnd: LineEnd): ValueSource {
  const records = new CsvLocator(table.delimiter, lineEnd);
  const columns = table.selected.length > 0 ? table.selected : [...table.names.keys()];
  let leadingRows = table.leadingRows;
  return {
    records,
    selected: table.selected.length > 0,
    visit(visit) {
      for (const column of leadingRows-- > 0 ? [] : columns) {
        if (column >= records.count) break;
        records.select(column);
        visit(`${column}`, table.names[column] ?? '', records.valueStart, records.valueEnd);
      }
      return 1 + records.innerLines;
    },
  };
}

export function jsonValues(fields: readonly string[], lineEnd: LineEnd, charset: Charset): ValueSource {
  const records = new Lines(lineEnd);
  const locator = new JsonLocator(fields.length > 0 ? fields : undefined, charset);
  return {
    records,
    selected: fields.length > 0,
    load: (block) => locator.load(block),
    visit(visit) {
      try {
        locator.scan(records.start, records.end);
      } catch {
        // A record past a limit is reported when the conversion gets there, after those before it.
        return 1;
      }
      for (const value of locator.values.slice(0, locator.count)) {
        const quotes = value.kind === 'string' ? 1 : 0;
        const { name } = value.path;
        visit(
          name,
          name,
          value.start + quotes,
          value.end - quotes,
          value.kind === 'escaped' ? locator.text(value) : undefined,
        );
      }
      return 1;
    },
  };
}

const MOST_PLACES = 20_000;

/** Decides for each column, field or regular expression by itself what it holds. */
export class ValueSampler implements Sampler {
  readonly harmless = false;
  private readonly source: ValueSource;
  private readonly classifier: ValueClassifier;
  private readonly charset: Charset;
  private readonly auto: boolean;
  private readonly tallies = new Map<string, ValueTally>();
  private readonly size = new SampleSize();
  private line = 1;

  constructor(source: ValueSource, formats: InputFormats) {
    this.source = source;
    this.classifier = new ValueClassifier(formats);
    this.charset = formats.settings.charset;
    this.auto = formats.settings.auto;
  }

  get full(): boolean {
    return this.size.full;
  }

  add(block: Block, final: boolean): number {
    const { source } = this;
    const { records } = source;
    const { bytes } = block;
    const sample: Visit = (place, name, from, to, text) => {
      const end = trimEnd(bytes, from, to);
      const start = trimStart(bytes, from, end);
      if (isBlankValue(bytes, start, end)) return;
      if (!this.tallies.has(place) && this.tallies.size < MOST_PLACES)
        this.tallies.set(place, new ValueTally(name, source.selected, this.auto));
      const value = text ?? this.charset.decode(bytes.subarray(start, end));
      this.tallies.get(place)?.add(value, this.classifier.classify(value), this.line);
    };
    // Past the sample, only the dates of the places that are still in doubt matter.
    const follow: Visit = (place, _, start, end, text) => {
      const evidence = this.tallies.get(place)?.evidence;
      if (!evidence?.seen || evidence.settled) return;
      const value = text ?? bytes.toString('latin1', start, end).trim();
      if (evidence.isNews(value) && this.classifier.classify(value) === 'numeric') evidence.add(value, this.line);
    };

    records.load(block, final);
    source.load?.(block);
    while (records.advance()) {
      this.line += source.visit(this.full ? follow : sample);
      this.size.count(records.end - records.start);
    }
    return records.next;
  }

  candidates(): Map<string, Candidate> {
    const tallies = [...this.tallies];
    const allowTimes = tallies.every(([, tally]) => tally.finding(false) === null);
    return new Map(
      tallies.map(([place, tally]) => [place, { finding: tally.finding(allowTimes), evidence: tally.evidence }]),
    );
  }
}
