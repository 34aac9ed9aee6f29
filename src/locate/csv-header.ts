// Reads the head of a table with csv-parse: which delimiter it has, which row is its header, and which columns are meant.
import { quote, usageError } from '../base/errors.js';
import { csvParse } from '../base/libraries.js';
import { CR } from '../bytes/ascii.js';
import type { Charset } from '../bytes/charset.js';
import type { LineEnd } from './lines.js';

export interface TableRequest {
  readonly delimiter: string | undefined;
  /** `first` says that the header is the very first row, so that no row is taken for a title. */
  readonly header: boolean | 'first';
  /** Names, numbers from 1, or comma-separated lists of them. */
  readonly columns: readonly string[];
  readonly keyColumn: string | undefined;
}

export interface Table {
  readonly delimiter: number;
  /** How many rows come before the data. If there is a header, it is the last of them. */
  readonly leadingRows: number;
  readonly hasHeader: boolean;
  /** The header's cells, or without one the columns' numbers. */
  readonly names: readonly string[];
  readonly selected: readonly number[];
  readonly keyColumn: number | undefined;
}

type Row = string[];

const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE_ROWS = 100;
/** A header that has not come after this many rows of a live input is not going to. */
const MOST_TITLE_ROWS = 20;

/** `head` is whole lines. If more may come (`open`) and these are too few to tell, returns nothing. */
export function readTable(
  head: Buffer,
  lineEnd: LineEnd,
  request: TableRequest,
  charset: Charset,
  open: boolean,
): Table | undefined {
  const declared = /^"?sep=(.)"?[;,]*[\r\n]/i.exec(head.toString('latin1', 0, 64))?.[1];
  const skipped = declared === undefined ? 0 : 1;
  const given = request.delimiter ?? declared;
  const selectors = [...request.columns, ...(request.keyColumn === undefined ? [] : [request.keyColumn])];
  const names = selectors.filter((selector) => !/^[\d,\s]+$/.test(selector));

  const [{ delimiter, rows, width, named }] = (given === undefined ? DELIMITERS : [given])
    .map((candidate) => {
      const rows = parseRows(head, candidate, lineEnd, charset).slice(skipped);
      const { width, share } = usualWidth(rows);
      const named = request.header && names.length > 0 ? findNamedRow(rows, names, width) : -1;
      // Commas also stand in decimals and prose, so they need more cells to win a tie.
      const score =
        (named >= 0 && width > 1 ? 2 : 0) + (width > 1 ? share : 0) + (width * (candidate === ',' ? 0.6 : 1)) / 1e6;
      return { delimiter: candidate, rows, width, named, score: width > 1 || candidate !== ',' ? score : 1e-3 };
    })
    .sort((a, b) => b.score - a.score);

  const filledRows = rows.filter((row) => filled(row) > 0).length;
  const mayBeTitles = request.header === true && named < 0 && (names.length > 0 || (width < 2 && filledRows < 2));
  if (open && rows.length < MOST_TITLE_ROWS && (mayBeTitles || filledRows === 0)) return undefined;

  const headerRow =
    request.header === true ? (named >= 0 ? named : guessHeaderRow(rows, width)) : request.header ? 0 : -1;
  const widest = Math.max(0, ...rows.map((row) => row.length));
  const columns = rows[headerRow] ?? Array.from({ length: widest }, (_, i) => `${i + 1}`);
  const select = (selector: string): number[] =>
    selectColumns(selector, columns, widest) ?? refuse(selector, columns, headerRow >= 0);
  const empty = filledRows === 0;
  return {
    delimiter: delimiter.charCodeAt(0),
    leadingRows: skipped + headerRow + 1,
    hasHeader: headerRow >= 0,
    names: columns.map((name) => name.trim()),
    selected: empty ? [] : [...new Set(request.columns.flatMap(select))].sort((a, b) => a - b),
    keyColumn: empty || request.keyColumn === undefined ? undefined : select(request.keyColumn)[0],
  };
}

function parseRows(head: Buffer, delimiter: string, lineEnd: LineEnd, charset: Charset): Row[] {
  const rows: Row[] = csvParse().parse(head, {
    delimiter,
    encoding: 'latin1',
    record_delimiter: lineEnd === CR ? ['\r'] : ['\r\n', '\n'],
    relax_column_count: true,
    relax_quotes: true,
    skip_records_with_error: true,
    to: SAMPLE_ROWS,
  });
  const decode = (cell: string): string =>
    /[\x80-\xff]/.test(cell) ? charset.decode(Buffer.from(cell, 'latin1')) : cell;
  return rows.map((row) => row.map((cell) => decode(cell).replace(/^ +"(.*)" *$/s, '$1')));
}

const filled = (row: Row): number => row.filter((cell) => cell.trim() !== '').length;

/** The commonest number of cells (of two as common, the greater), and the share of rows that have it. */
function usualWidth(rows: Row[]): { width: number; share: number } {
  const counts = new Map<number, number>();
  const widths = rows.filter((row) => filled(row) > 0).map((row) => row.length);
  for (const width of widths) counts.set(width, (counts.get(width) ?? 0) + 1);
  // Title rows have one cell, and a short table may have more of those than of rows.
  const trailing = widths.length - 1 - widths.lastIndexOf(1);
  if (trailing >= 2) counts.delete(1);
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [1, 0];
  return { width, share: count / Math.max(widths.length, 1) };
}

function findNamedRow(rows: Row[], names: string[], width: number): number {
  const hasAll = (row: Row): boolean => names.every((name) => selectColumns(name, row, row.length) !== undefined);
  const wide = rows.findIndex((row) => filled(row) >= Math.min(width, 2) && hasAll(row));
  return wide >= 0 ? wide : rows.findIndex(hasAll);
}

/** The header is the first full row of words in the paragraph where the data begins. */
function guessHeaderRow(rows: Row[], width: number): number {
  const isFull = (row: Row): boolean => row.length >= width && filled(row) > width / 2;
  const hasData = (row: Row): boolean => row.some((cell) => /^\s*[-+]?\d[\d.,]*\s*$|\d[-/.:]\d/.test(cell));
  const first = Math.max(
    rows.findIndex((row) => filled(row) > 0),
    0,
  );
  const data = rows.findIndex((row, i) => i > first && isFull(row) && hasData(row));
  const before = data < 0 ? rows : rows.slice(0, data);
  const last = Math.max(
    before.findLastIndex((row) => filled(row) > 0),
    0,
  );
  const paragraph = data < 0 ? 0 : before.findLastIndex((row, i) => i < last && filled(row) === 0) + 1;
  const full = before.findIndex((row, i) => i >= paragraph && isFull(row) && !hasData(row));
  if (full >= 0) return full;
  return filled(rows[first] ?? []) > 1 || data < 0 ? first : last;
}

const fold = (name: string): string => name.trim().normalize().toLowerCase();

/** An exact name wins, then one that differs in letter case or outer spaces, then a number, then a list. */
function selectColumns(selector: string, header: Row, widest: number): number[] | undefined {
  for (const same of [(name: string) => name === selector, (name: string) => fold(name) === fold(selector)]) {
    const found = header.flatMap((name, i) => (same(name) ? [i] : []));
    if (found.length > 0) return found;
  }
  if (/^\s*[1-9]\d*\s*$/.test(selector)) return Number(selector) <= widest ? [Number(selector) - 1] : undefined;
  if (!selector.includes(',')) return undefined;
  const parts = selector.split(',').map((part) => selectColumns(part, header, widest));
  return parts.includes(undefined) ? undefined : (parts as number[][]).flat();
}

function refuse(selector: string, columns: Row, hasHeader: boolean): never {
  const missing = selector.split(',').find((part) => !selectColumns(part, columns, columns.length)) ?? selector;
  const known = hasHeader ? columns.map(quote).join(', ') : `numbered 1 to ${columns.length}, as there is no header`;
  throw usageError(`there is no column ${quote(missing)}; the columns are ${known}`);
}
