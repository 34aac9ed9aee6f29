import { QUOTE } from '../../bytes/ascii.js';
import type { CsvLocator } from '../../locate/csv/locator.js';
import type { TextSearch } from '../../locate/text.js';
import type { Reader } from '../../plan/read/reader.js';
import type { Syntax } from './syntax.js';

export interface CsvPlaces {
  readonly rows: CsvLocator;
  readonly delimiter: number;
  /** The columns that may hold stamps, in the order in which they are read. */
  readonly read: readonly number[];
  readonly prose: TextSearch<Reader> | undefined;
  /** Whether the current line is a row of the table, and whether a cell is kept from the search for `prose`. */
  isRow(): boolean;
  isUntouched(cell: number): boolean;
}

/** The cells of the columns that are not read may hold anything. */
export function csvSyntax({ rows, delimiter, read, prose, isRow, isUntouched }: CsvPlaces): Syntax {
  const bareStops = `${String.fromCharCode(delimiter)}"\r\n`;
  return {
    bareStops,
    quotedStops: '"\r\n',
    escape: QUOTE,
    leastLength: 0,
    prose: prose && { readers: prose, specials: bareStops, alone: true },
    freeValues(stamps) {
      if (!isRow()) return undefined;
      const cells = [...Array(rows.count).keys()];
      // In a row that is out of range, no column is read after the one with its time.
      const outside = stamps.find(({ inRange }) => !inRange);
      const last = outside ? read.indexOf(cells.find((cell) => rows.cellEnd(cell) >= outside.end) as number) : -1;
      const fixed = last < 0 ? read : read.slice(0, last + 1);
      return cells
        .filter((cell) => !fixed.includes(cell))
        .map((cell) => ({
          start: rows.cellStart(cell),
          end: rows.cellEnd(cell),
          mayBeStamp: false,
          searched: last < 0 && !isUntouched(cell),
        }));
    },
  };
}
