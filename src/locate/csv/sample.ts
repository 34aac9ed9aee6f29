// The first rows of a table as csv-parse reads them with one delimiter, and what their shape says.
import { csvParse } from '../../base/libraries.js';
import { CR } from '../../bytes/ascii.js';
import { type Charset, fromLatin1 } from '../../bytes/charset.js';
import type { LineEnd } from '../lines.js';

export type Row = readonly string[];

const SAMPLE_ROWS = 100;

export function parseRows(head: Buffer, delimiter: string, lineEnd: LineEnd, charset: Charset): Row[] {
  const rows: string[][] = csvParse().parse(head, {
    delimiter,
    // Each cell is decoded by itself, since a file may have rows in several encodings.
    encoding: 'latin1',
    record_delimiter: lineEnd === CR ? ['\r'] : ['\r\n', '\n'],
    relax_column_count: true,
    relax_quotes: true,
    skip_records_with_error: true,
    to: SAMPLE_ROWS,
  });
  // In `a, "b"` csv-parse leaves the quotes in the cell.
  const unquote = (cell: string): string => cell.replace(/^ +"(.*)" *$/s, '$1');
  return rows.map((row) => row.map((cell) => unquote(fromLatin1(cell, charset))));
}

export const filledCells = (row: Row): number => row.filter((cell) => cell.trim() !== '').length;
export const isFilled = (row: Row): boolean => filledCells(row) > 0;

/** The commonest number of cells (of two as common, the greater), and the share of rows that have it. */
export function usualWidth(rows: readonly Row[]): { width: number; share: number } {
  const widths = rows.filter(isFilled).map((row) => row.length);
  const counts = new Map<number, number>();
  for (const width of widths) counts.set(width, (counts.get(width) ?? 0) + 1);
  // Title rows have one cell, and a short table may have more of those than of rows.
  const rowsAfterTitles = widths.length - 1 - widths.lastIndexOf(1);
  if (rowsAfterTitles >= 2) counts.delete(1);
  const [width, count] = [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0] ?? [1, 0];
  return { width, share: count / Math.max(widths.length, 1) };
}
