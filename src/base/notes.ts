/**
 * Why a run gives a note. The result stands, and the exit code does not change.
 *
 * - `ASSUMED_ZONE`: stamps with no zone were read as UTC where another may have been meant, or a PM beside them is in doubt.
 * - `ASSUMED_DATE`: a date or a year came from the clock or from the file's time, or a date became midnight, in doubt.
 * - `ASSUMED_CENTURY`: a two-digit year was put decades ahead.
 * - `ASSUMED_EPOCH`: a number was read as an epoch, though it may be a year, an id or in another unit.
 * - `ASSUMED_COLUMN`: rows go by their first column of stamps, though another is named like their time.
 * - `ODD_LAYOUT`: the output layout has what is most likely a slip, such as minutes in the place of the month.
 * - `LITERAL_ZONE`: a layout spells out one zone, and an option names another.
 * - `FIXED_LENGTH`: a month or a year was added as a fixed number of days, where the calendar may have been meant.
 * - `OUTPUT_KEPT`: an option changes nothing, because the output format is `keep`.
 * - `ZONE_COLUMN`: a column or field, or its name, seems to give the zone of stamps that have none.
 * - `UNDECIDED`: something that may hold stamps was left as it is.
 * - `CLOCK_WITHOUT_DATE`: a column of times was left as it is, since its date is in cells that were not joined.
 * - `NOT_JSON`: input that began as JSON has something else in it.
 * - `EMPTY_RANGE`: no record lay in the range.
 * - `OUT_OF_ORDER`: the time steps back in input that should be sorted.
 * - `RECORDS_REMOVED`: a file was replaced by one with fewer records.
 * - `TOO_MANY_FIELDS`: JSON has stamps at so many paths that not all can have a series.
 * - `FILE_SKIPPED`: a file in a folder is not text.
 * - `DELTA_IN_FRONT`: detected CSV or JSON got its deltas as text does, and not in a column or key.
 * - `NO_TIME`: under `--split`, a row, an object or the whole input had no time to name its file by.
 * - `WAITING`: the command waits for a pipe, or for a file that it cannot open yet.
 * - `TRUNCATED`: a file that the command follows was truncated.
 */
export type NoteCode = (typeof NOTE_CODES)[number];

const NOTE_CODES = [
  'ASSUMED_ZONE',
  'ASSUMED_DATE',
  'ASSUMED_CENTURY',
  'ASSUMED_EPOCH',
  'ASSUMED_COLUMN',
  'ODD_LAYOUT',
  'LITERAL_ZONE',
  'FIXED_LENGTH',
  'OUTPUT_KEPT',
  'ZONE_COLUMN',
  'UNDECIDED',
  'CLOCK_WITHOUT_DATE',
  'NOT_JSON',
  'EMPTY_RANGE',
  'OUT_OF_ORDER',
  'RECORDS_REMOVED',
  'TOO_MANY_FIELDS',
  'FILE_SKIPPED',
  'DELTA_IN_FRONT',
  'NO_TIME',
  'WAITING',
  'TRUNCATED',
] as const;

export const isNoteCode = (code: string): code is NoteCode => (NOTE_CODES as readonly string[]).includes(code);

export interface Note {
  readonly code: NoteCode;
  readonly message: string;
}

/** The notes of one conversion. Each is given once, however often it is added. */
export class Notes {
  private readonly known = new Set<string>();
  private readonly waiting: Note[] = [];

  constructor(private readonly quiet = false) {}

  /** There is one note for each `topic`. Give one, such as a column's name, if a code may be used several times. */
  add(code: NoteCode, message: string, topic = ''): void {
    const key = `${code} ${topic}`;
    if (this.quiet || this.known.has(key)) return;
    this.known.add(key);
    this.waiting.push({ code, message });
  }

  /** Identifies the notes so far, so that another thread can tell whether they are news. */
  get keys(): string[] {
    return [...this.known];
  }

  hasAll(keys: readonly string[]): boolean {
    return keys.every((key) => this.known.has(key));
  }

  /** The notes added since the last call. */
  take(): Note[] {
    return this.waiting.splice(0);
  }
}
