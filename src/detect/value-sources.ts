// Tables, JSON Lines and what a regular expression selects, all seen as values at places.
import type { Block } from '../bytes/block.js';
import type { Charset } from '../bytes/charset.js';
import { CsvLocator } from '../locate/csv.js';
import type { Table } from '../locate/csv-header.js';
import { JsonLocator } from '../locate/json.js';
import { type LineEnd, Lines, type Records } from '../locate/lines.js';
import { RegexLocator } from '../locate/regex.js';
import { TEXT } from './findings.js';

/** Reports a value at a place. `text` is given where the bytes are not the value as they stand. */
export type Visit = (place: string, name: string, start: number, end: number, text?: string) => void;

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
      const wanted = leadingRows-- > 0 ? [] : columns;
      for (const column of wanted.filter((each) => each < records.count)) {
        records.select(column);
        visit(`${column}`, table.names[column] ?? '', records.valueStart, records.valueEnd);
      }
      return 1 + records.innerLines;
    },
  };
}

/** Of a record with a huge array, the start says enough. */
const MOST_VALUES = 10_000;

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
      for (const value of locator.values.slice(0, Math.min(locator.count, MOST_VALUES))) {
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
