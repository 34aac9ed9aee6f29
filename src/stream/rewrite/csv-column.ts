import type { Reader } from '../../plan/reader.js';
import { HeldTime } from './deltas.js';
import type { Series } from './series.js';

/** A column that is read, and what it held in the current row. */
export class Column {
  readonly index: number;
  readonly series: Series;
  readonly reader: Reader;
  /** It is known to hold stamps, so that anything else in it is a bad value. */
  readonly certain: boolean;
  /** The cell held a time. For the new cells, `time` is then that time, and `textStart..textEnd` its result. */
  converted = false;
  readonly time = new HeldTime();
  textStart = 0;
  textEnd = 0;

  constructor(index: number, series: Series, reader: Reader, certain: boolean) {
    this.index = index;
    this.series = series;
    this.reader = reader;
    this.certain = certain;
  }
}
