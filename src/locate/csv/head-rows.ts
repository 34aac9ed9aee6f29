import { isBlankText } from '../blank.js';
import { cellShowsStamp, isNumber, showsFigures } from '../looks.js';
import { filledCells, isFilled, type Row } from './sample.js';

/** What loggers write under the heading of a time: `TS`, `UTC`, `[s]`, `yyyy-mm-dd hh:mm`. */
const UNIT_OF_TIME =
  /^\s*([[(#].*|TS|UTC|GMT|units?|local.*|date.*|time.*|iso.*|[mun]?s|sec(ond)?s?|.*(yy|dd.mm|mm.dd|hh.?mm|tt.mm).*)\s*$/i;
const UNIT_SIGN = /[°%µ²³]|^\s*[[(].*[)\]]\s*$|^\s*k?m\/[sh]\s*$/;
const MOST_UNIT_ROWS = 4;

/** Whether a heading speaks of a time. */
export type NameTest = (name: string) => boolean;

const hasData = (row: Row): boolean => row.some((cell) => isNumber(cell) || showsFigures(cell));
/** A comma in a sentence has a space after it, and one between names seldom has. */
export const readsAsProse = (row: Row): boolean => row.length > 1 && row.slice(1).every((cell) => /^ \S/.test(cell));

/** The header is a full row of words above the data. Titles stand above it. */
export function guessHeaderRow(rows: readonly Row[], width: number, namesTime: NameTest): number {
  const isFull = (row: Row): boolean => row.length >= width && filledCells(row) > width / 2;
  const isHeading = (row: Row): boolean => isFull(row) && !hasData(row);
  const first = rows.findIndex(isFilled);
  if (first < 0) return 0;

  const overStamps = headingOverStamps(rows, width, namesTime);
  if (overStamps !== undefined) return overStamps;
  const firstData = rows.findIndex((row, i) => i > first && isFull(row) && hasData(row));
  if (firstData < 0) return Math.max(rows.findIndex(isHeading), first);

  const lastAbove = rows.slice(0, firstData).findLastIndex(isFilled);
  const paragraph = rows.slice(0, lastAbove).findLastIndex((row) => !isFilled(row)) + 1;
  const heading = rows.slice(paragraph, firstData).findIndex(isHeading);
  if (heading >= 0) return paragraph + heading;
  // The header has numbers or gaps in it, or is missing. Only a single cell is still taken for a title.
  return filledCells(rows[first]) > 1 ? first : lastAbove;
}

/** A stamp's figures and marks, however it is padded. Of a long number, only its length and its start tell. */
const shapeOf = (cell: string): string =>
  /^\d{8,}/.test(cell)
    ? `${cell.slice(0, 2)} ${cell.search(/\D|$/)}`
    : cell
        .replace(/\d+/g, '0')
        .replace(/[^ -@]+/g, 'a')
        .slice(0, 5);

/** Whether a row is data like those below it: it has stamps where they do, and no name over their numbers. */
export function isLikeRowsBelow(row: Row, below: readonly Row[]): boolean {
  const rows = below.filter(isFilled).slice(0, 8);
  const mostly = (column: number, test: (cell: string) => boolean): boolean =>
    rows.filter((each) => test((each[column] ?? '').trim())).length * 2 > rows.length;
  const cells = row.map((cell) => cell.trim());
  const isAlike = (cell: string, column: number): boolean =>
    mostly(column, (other) => cellShowsStamp(other) && shapeOf(other) === shapeOf(cell));
  const isName = (cell: string, column: number): boolean =>
    /^\D*[A-Za-z]\D*$/.test(cell) &&
    !isBlankText(cell) &&
    !/^nan$/i.test(cell) &&
    mostly(column, (other) => isNumber(other) || cellShowsStamp(other));
  const stamps = cells.flatMap((cell, column) => (cellShowsStamp(cell) ? isAlike(cell, column) : []));
  return stamps.filter(Boolean).length * 2 > stamps.length && !cells.some(isName);
}

/** The row that names a time just above the first stamps of that column. A title may have as many cells as it. */
function headingOverStamps(rows: readonly Row[], width: number, namesTime: NameTest): number | undefined {
  const headsStamps = (row: Row, index: number): boolean => {
    if (row.length !== width || filledCells(row) <= width / 2 || row.some(cellShowsStamp)) return false;
    const [data, next] = rows.slice(index + 1, index + MOST_UNIT_ROWS + 3).filter(hasData);
    const holdsStamps = (column: number): boolean =>
      cellShowsStamp(data?.[column] ?? '') && (next === undefined || !/^\D+$/.test(next[column] ?? ''));
    return row.some((name, column) => holdsStamps(column) && namesTime(name));
  };
  // Past two rows of stamps the data has begun, and a row of words is one of its own.
  const stamped = rows.map((row) => row.length === width && row.some(cellShowsStamp));
  const dataStart = stamped.findIndex((is, i) => is && stamped[i + 1]);
  const found = [...rows.keys()].filter((i) => (dataStart < 0 || i < dataStart) && headsStamps(rows[i], i));
  return found.find((i) => !readsAsProse(rows[i])) ?? found[0];
}

/** How many of the rows below the header give units, as data loggers write them, before the data begins. `open`: more may come. */
export function countUnitRows(below: readonly Row[], open: boolean): number {
  const count = below.findIndex((row) => row.some((cell) => isNumber(cell) || cellShowsStamp(cell)));
  const showsUnit = (cell: string): boolean => UNIT_OF_TIME.test(cell) || UNIT_SIGN.test(cell);
  if (count < 0 && open) return below.slice(0, MOST_UNIT_ROWS).findLastIndex((row) => row.some(showsUnit)) + 1;
  if (count < 1 || count > MOST_UNIT_ROWS) return 0;
  const data = below[count];
  // Anything else above a stamp is a bad value, and must not pass in silence.
  const fitsStamps = (cell: string, column: number): boolean =>
    !cellShowsStamp(data[column] ?? '') || cell.trim() === '' || UNIT_OF_TIME.test(cell);
  const isUnit = (cell: string, column: number): boolean =>
    !isBlankText(cell.trim()) && (isNumber(data[column] ?? '') || cellShowsStamp(data[column] ?? ''));
  const givesUnits = (row: Row): boolean =>
    row.every(fitsStamps) || row.some((cell, column) => isNumber(data[column] ?? '') && UNIT_SIGN.test(cell));
  const rows = below.slice(0, count);
  return rows.every(givesUnits) ? rows.findLastIndex((row) => row.some(isUnit)) + 1 : 0;
}
