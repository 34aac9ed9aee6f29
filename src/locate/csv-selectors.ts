// What `--column` and `--delta-by` mean in a table.
import { quote, usageError } from '../base/errors.js';
import { filledCells, type Row } from './csv-sample.js';

/** Upper case, in which `Größe` and `GRÖSSE` are the same. */
const fold = (name: string): string => name.trim().normalize().toUpperCase();

function indexesWhere(header: Row, matches: (name: string) => boolean): number[] {
  return [...header.keys()].filter((index) => matches(header[index]));
}

/** An exact name wins, then one that differs in letter case or outer spaces, then a number, then a list. */
function findColumns(selector: string, header: Row, count = header.length): number[] {
  const exact = indexesWhere(header, (name) => name === selector);
  if (exact.length > 0) return exact;
  const similar = indexesWhere(header, (name) => fold(name) === fold(selector));
  if (similar.length > 0) return similar;
  if (/^\s*[1-9]\d*\s*$/.test(selector)) return Number(selector) <= count ? [Number(selector) - 1] : [];
  if (!selector.includes(',')) return [];
  const parts = selector.split(',').map((part) => findColumns(part, header, count));
  return parts.some((found) => found.length === 0) ? [] : parts.flat();
}

/** Whether a selector has a name in it, by which the header can be known. */
export const isName = (selector: string): boolean => !/^[\d,\s]+$/.test(selector);

/** The first row that has all the names, or -1. A title that happens to be one of them comes second. */
export function findRowWithNames(rows: readonly Row[], names: readonly string[], width: number): number {
  if (names.length === 0) return -1;
  const hasAll = (row: Row): boolean => names.every((name) => findColumns(name, row).length > 0);
  const wide = rows.findIndex((row) => filledCells(row) >= Math.min(width, 2) && hasAll(row));
  return wide >= 0 ? wide : rows.findIndex(hasAll);
}

/** The columns that a selector means, of the `count` that the widest row has. Throws if there is none. */
export function selectColumns(selector: string, header: Row | undefined, count: number): number[] {
  const find = (text: string): number[] => findColumns(text, header ?? [], count);
  const found = find(selector);
  if (found.length > 0) return found;
  const missing = selector.split(',').find((part) => find(part).length === 0) ?? selector;
  const known = header ? header.map(quote).join(', ') : `numbered 1 to ${count}, as there is no header`;
  const hint = count === 1 ? '; if that is several, name what parts them with --delimiter' : '';
  throw usageError(`there is no column ${quote(missing)}; the columns are ${known}${hint}`);
}

export function selectKeyColumn(selector: string, header: Row | undefined, count: number): number {
  const [column, ...others] = selectColumns(selector, header, count);
  if (others.length === 0) return column;
  throw usageError(`--delta-by takes one column, and ${quote(selector)} is ${others.length + 1}; give one by number`);
}
