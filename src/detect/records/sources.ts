// Tables, JSON and what a regular expression selects, all seen as values at places.

import { groupBy } from '../../base/group.js';
import type { Block } from '../../bytes/block.js';
import type { Charset } from '../../bytes/charset.js';
import { isBlankText } from '../../locate/blank.js';
import type { Table } from '../../locate/csv/header.js';
import { CsvLocator } from '../../locate/csv/locator.js';
import { JsonDocument } from '../../locate/json/document.js';
import { JsonLocator } from '../../locate/json/locator.js';
import { type LineEnd, Lines, type Records } from '../../locate/lines.js';
import { RegexLocator } from '../../locate/regex.js';
import { type InputShape, type JsonStructure, TEXT } from '../findings.js';
import type { InputFormats } from '../formats/input-formats.js';
import { jsonSelection, partsOf, type Selection, tableSelection } from './selection.js';

/** Reports a value at a place. `text` is given where the bytes are not the value as they stand. */
export type Visit = (place: string, start: number, end: number, text?: string) => void;

export type PlaceKind = 'column' | 'field';

/** One kind of input, as a series of records with values in them. */
export interface RecordSource {
  readonly records: Records;
  /** How messages and flags speak of a place. Nothing for the one place of a regular expression. */
  readonly kind?: PlaceKind;
  readonly selection: Selection;
  /** A named format at a named place, or in JSON, leaves nothing to count. Only pairs and zones are looked for then. */
  readonly counts: boolean;
  /** Its places have only numbers for names. */
  readonly nameless?: boolean;
  /** What a place is called, and in JSON the path of the object that it lies in. */
  describe(place: string): { name: string; parent: string };
  load?(block: Block): void;
  /** Visits the values of the current record, and returns how many lines it has. */
  visit(visit: Visit): number;
}

/** Nothing for text, unless `auto` is to read what a regular expression selects. */
export function recordSource(shape: InputShape, formats: InputFormats): RecordSource | undefined {
  const { auto, charset } = formats.settings;
  const { structure, table, lineEnd } = shape;
  if (table) return { ...csvValues(table, shape, charset), counts: auto || table.selected.length === 0 };
  if (structure.kind === 'json')
    return { ...jsonValues(structure, shape, charset), counts: auto || formats.hasOrigin() };
  const regex = structure.kind === 'text' && auto ? structure.regex : undefined;
  return regex && { ...regexValues(regex, lineEnd, charset), counts: true };
}

type Values = Omit<RecordSource, 'counts'>;

/** Visits the values that the user has joined. */
function visitJoins({ joins }: Selection, visit: Visit, textOf: (part: string) => string | undefined): void {
  for (const join of joins) {
    const texts = partsOf(join).map((part) => textOf(part)?.trim() ?? '');
    if (!texts.some(isBlankText)) visit(join, 0, 0, texts.join(' '));
  }
}

function regexValues(regex: RegExp, lineEnd: LineEnd, charset: Charset): Values {
  const records = new Lines(lineEnd);
  const locator = new RegexLocator(regex, charset);
  return {
    records,
    selection: { places: [TEXT], since: undefined, joins: [] },
    describe: () => ({ name: TEXT, parent: '' }),
    load: (block) => locator.load(block),
    visit(visit) {
      for (let found = locator.first(records.start, records.end); found; found = locator.next()) {
        visit(TEXT, locator.start, locator.end);
      }
      return 1;
    },
  };
}

function csvValues(table: Table, { lineEnd, structure }: InputShape, charset: Charset): Values {
  const records = new CsvLocator(table.delimiter, lineEnd, !structure.treatment.strict);
  const selection = tableSelection(table);
  const width = Math.max(table.names.length, ...table.selected.flat().map((column) => column + 1));
  let leadingRows = table.leadingRows;
  let bytes: Buffer;
  const textOf = (part: string): string | undefined => {
    if (Number(part) >= records.count) return undefined;
    records.select(Number(part));
    return charset.decode(bytes.subarray(records.valueStart, records.valueEnd));
  };
  return {
    records,
    kind: 'column',
    selection,
    nameless: !table.hasHeader,
    describe: (place) => ({ name: table.names[Number(place)] ?? '', parent: '' }),
    load(block) {
      bytes = block.bytes;
    },
    visit(visit) {
      if (leadingRows-- > 0) return 1 + records.innerLines;
      for (let column = 0; column < Math.min(width, records.count); column++) {
        records.select(column);
        visit(`${column}`, records.valueStart, records.valueEnd);
      }
      visitJoins(selection, visit, textOf);
      return 1 + records.innerLines;
    },
  };
}

/** Of a record with a huge array, the start says enough. */
const MOST_VALUES = 10_000;

function jsonValues(structure: JsonStructure, { lineEnd, document }: InputShape, charset: Charset): Values {
  const locator = new JsonLocator(charset, document !== undefined);
  const records = document ? new JsonDocument(locator, 'elements') : new Lines(lineEnd);
  const selection = jsonSelection(structure);
  let bytes: Buffer;
  return {
    records,
    kind: 'field',
    selection,
    describe: (place) => ({ name: place, parent: place.slice(0, place.lastIndexOf('.') + 1) }),
    load(block) {
      bytes = block.bytes;
      locator.load(block);
    },
    visit(visit) {
      if (!document) locator.scan(records.start, records.end);
      const values = locator.values.slice(0, Math.min(locator.count, MOST_VALUES));
      for (const value of values) {
        const quotes = value.kind === 'string' ? 1 : 0;
        const text = value.kind === 'escaped' ? locator.text(value) : undefined;
        visit(value.path.name, value.start + quotes, value.end - quotes, text);
      }
      for (const element of selection.joins.length > 0 ? groupBy(values, ({ element }) => element).values() : []) {
        visitJoins(selection, visit, (part) => {
          const value = element.find(({ path }) => path.name === part);
          return value && locator.text(value);
        });
      }
      return document ? bytes.toString('latin1', records.start, records.end).split('\n').length : 1;
    },
  };
}
