import { plural } from '../base/errors.js';
import { isNoteCode, type NoteCode } from '../base/notes.js';

/** Counts of what a stream has done so far. */
export interface Stats {
  /** Lines read. */
  lines: number;
  /** Stamps read and converted. */
  converted: number;
  /** Bad values met, whatever was done with them. */
  bad: number;
  /** Records whose time lay outside `since` and `until`. */
  outside: number;
  /** Records left out: those outside, the unstamped ones that go with them, and those dropped for a bad value. */
  dropped: number;
  /** Stamps in a skipped or repeated hour that `dst: 'auto'` decided. */
  dstDecided: number;
}

/** How many bad values the command line describes before it only counts them. */
export const MOST_WARNINGS = 10;

export const emptyStats = (): Stats => ({ lines: 0, converted: 0, bad: 0, outside: 0, dropped: 0, dstDecided: 0 });

/** Whether an input has had anything that even looked like a stamp. */
export const metStamps = ({ converted, bad, outside }: Stats): boolean => converted + bad + outside > 0;

/** Something that a stream carried on past. */
export interface Warning {
  /**
   * - `BAD_VALUE`: a value was left as it is.
   * - `NO_STAMP`: the input was not empty and had no stamp.
   * - `DST_DECIDED`: stamps fell in a skipped or repeated hour.
   * - `STAMP_IN_HEADER`: a table's first row looks like data.
   * - `STRAY_QUOTE`: what looks like a stray quote made one cell of several lines.
   *
   * The other codes, and `DST_DECIDED`, are notes: nothing was left unconverted, and `quiet` turns them off.
   */
  code: 'BAD_VALUE' | 'NO_STAMP' | 'DST_DECIDED' | 'STAMP_IN_HEADER' | 'STRAY_QUOTE' | NoteCode;
  /** The whole story, safe to print. */
  message: string;
  /** For a bad value: its line from 1, its text, and its column or field if it has one. */
  lineNumber?: number;
  value?: string;
  place?: string;
}

/** Whether a warning only tells of a doubt, so that `quiet` silences it. */
export const isNote = ({ code }: Warning): boolean =>
  isNoteCode(code) || code === 'DST_DECIDED' || code === 'STAMP_IN_HEADER';

export function dstWarning(count: number): Warning {
  const message = `${plural(count, 'stamp')} fell in an hour that the clocks skipped or repeated, and --dst auto decided; --dst earlier, later or reject would choose otherwise`;
  return { code: 'DST_DECIDED', message };
}
