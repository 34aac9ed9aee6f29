// Rows as CSV in one fixed dialect: commas, LF, and every cell in quotes but those that the engine adds.
// csv-parse and csv-stringify check their options anew at each call, which costs more than a row does.
import { asBuffer } from '../../bytes/ascii.js';

export const DELIMITER = ',';

const CELL = /(?:"([^"]*(?:""[^"]*)*)"|([^,\n]*))([,\n])/g;

/** The text that the engine is to see for a cell. Only what could be a stamp or a key has any. */
export function textOf(cell: unknown): string {
  if (cell instanceof Date) return cell.toJSON() ?? '';
  if (typeof cell === 'string') return cell.toWellFormed();
  return typeof cell === 'number' || typeof cell === 'bigint' || typeof cell === 'boolean' ? `${cell}` : '';
}

export function writeRow(cells: readonly string[]): string {
  return `"${cells.map((cell) => cell.replaceAll('"', '""')).join('","')}"\n`;
}

/** Reads whole rows. */
export function readRows(bytes: Uint8Array): string[][] {
  const rows: string[][] = [];
  let row: string[] = [];
  for (const [, quoted, bare, after] of asBuffer(bytes).toString().matchAll(CELL)) {
    row.push(quoted?.replaceAll('""', '"') ?? bare);
    if (after === DELIMITER) continue;
    rows.push(row);
    row = [];
  }
  return rows;
}
