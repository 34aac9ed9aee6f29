// What `--column`, `--delta-by` and `column:NAME` mean in a table.
import { quote, usageError } from '../../base/errors.js';
import { filledCells, type Row } from './sample.js';

/** Upper case, in which `Größe` and `GRÖSSE` are the same. */
const fold = (name: string): string => name.trim().normalize().toUpperCase();

function indexesWhere(header: Row, matches: (name: string) => boolean): number[] {
  return [...header.keys()].filter((index) => matches(header[index]));
}

/** An exact name wins, then one that differs in letter case or outer spaces, then a number. */
function findNamed(selector: string, header: Row, count: number): number[] {
  const exact = indexesWhere(header, (name) => name === selector);
  if (exact.length > 0) return exact;
  const similar = indexesWhere(header, (name) => fold(name) === fold(selector));
  if (similar.length > 0) return similar;
  return /^\s*[1-9]\d*\s*$/.test(selector) && Number(selector) <= count ? [Number(selector) - 1] : [];
}

/** Columns that are read as one value: one as a rule, and several for `date+time`. */
export type Columns = readonly number[];

/** A column of that name wins, then a list parted by commas, then columns joined by `+`. */
function findColumns(selector: string, header: Row, count = header.length): Columns[] {
  const named = findNamed(selector, header, count);
  if (named.length > 0) return named.map((column) => [column]);
  const items = selector.includes(',') ? selector.split(',').map((item) => findColumns(item, header, count)) : [[]];
  if (items.every((found) => found.length > 0)) return items.flat();
  const parts = findJoined(selector.split('+'), header, count);
  return parts ? [parts] : [];
}

/** A name may itself have a plus, as in `Date+Time (GMT+1)`, so the longest run of pieces that is one wins. */
function findJoined(pieces: readonly string[], header: Row, count: number): Columns | undefined {
  for (let length = pieces.length; length > 0; length--) {
    const [column] = findNamed(pieces.slice(0, length).join('+'), header, count);
    if (column === undefined) continue;
    const rest = length === pieces.length ? [] : findJoined(pieces.slice(length), header, count);
    if (rest) return [column, ...rest];
  }
  return undefined;
}

/** Whether a selector has a name in it, by which the header can be known. */
export const isName = (selector: string): boolean => !/^[\d,+\s]+$/.test(selector);

/** The first row that has all the names, or -1. A title that happens to be one of them comes second. */
export function findRowWithNames(rows: readonly Row[], names: readonly string[], width: number): number {
  if (names.length === 0) return -1;
  const hasAll = (row: Row): boolean => names.every((name) => findColumns(name, row).length > 0);
  const wide = rows.findIndex((row) => filledCells(row) >= Math.min(width, 2) && hasAll(row));
  return wide >= 0 ? wide : rows.findIndex(hasAll);
}

/** The columns that a selector means, of the `count` that the widest row has. Throws if there is none. */
export function selectColumns(selector: string, header: Row | undefined, count: number): Columns[] {
  const find = (text: string): Columns[] => findColumns(text, header ?? [], count);
  const found = find(selector);
  if (found.length > 0) return found;
  const missing = selector.split(/[,+]/).find((part) => find(part).length === 0) ?? selector;
  const known = header ? header.map(quote).join(', ') : `numbered 1 to ${count}, as there is no header`;
  const hint = count === 1 ? '; if that is several, name what parts them with --delimiter' : '';
  throw usageError(`there is no column ${quote(missing)}; the columns are ${known}${hint}`);
}

/** The one value that a flag names, which may have several parts if it `joins`. */
export function selectOne(
  flag: string,
  selector: string,
  header: Row | undefined,
  count: number,
  joins: boolean,
): Columns {
  const found = selectColumns(selector, header, count);
  const amount = joins ? found.length : found.flat().length;
  if (amount === 1) return found[0];
  throw usageError(`${flag} takes one column, and ${quote(selector)} is ${amount}; give one by number`);
}
