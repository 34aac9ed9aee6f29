import type { Table, TableRequest } from '../locate/csv/header.js';
import type { LineEnd } from '../locate/lines.js';
import type { SteadyPlace } from '../locate/steady-place.js';
import type { LogCalendar } from './context/log-calendar.js';
import type { DateOrder } from './grammar/dates.js';
import type { DoubtfulForm } from './grammar/doubtful.js';
import type { InNames } from './grammar/inside-name.js';
import type { Strays } from './likeness.js';
import type { Slot } from './neighbours/slot.js';

/** What follows from how an input's structure became known. Ask this, and not whether it was sniffed. */
export interface Treatment {
  /** What is no stamp as a whole value is searched as text, and so is a line that is no record. */
  readonly searchesText: boolean;
  /** Faults are reported: a value that is no stamp, a quote that does not close, a header that differs. */
  readonly strict: boolean;
  /** Where `--annotate` and `--delta` put what they add: where text has it, or in a column or key of its own. */
  readonly annotation: 'in brackets' | 'beside';
  readonly delta: 'in front' | 'beside';
}

/** For text. Records that only the input itself showed get it too, since the user may well think of them as a log. */
export const AS_TEXT: Treatment = { searchesText: true, strict: false, annotation: 'in brackets', delta: 'in front' };
/** For records that a flag or an extension declares. */
export const AS_RECORDS: Treatment = { searchesText: false, strict: true, annotation: 'beside', delta: 'beside' };

interface AnyStructure {
  readonly treatment: Treatment;
  /** The input's name ends in `.json`, so what is written has to be JSON too. */
  readonly jsonFile?: boolean;
  /** Lines are the records even of JSON that is laid out otherwise, as `merge` needs. */
  readonly byLine?: boolean;
}

export interface TextStructure extends AnyStructure {
  readonly kind: 'text';
  readonly regex: RegExp | undefined;
  readonly first: boolean;
  /** No flag or extension says that the input is text, so it may turn out to be CSV or JSON. */
  readonly sniff?: boolean;
}

export interface CsvStructure extends AnyStructure, TableRequest {
  readonly kind: 'csv';
}

export interface JsonStructure extends AnyStructure {
  readonly kind: 'json';
  /** Paths, or several that are joined by `+`. */
  readonly fields: readonly string[];
  /** The paths of `--in-zone field:` and `--delta-from field:`. */
  readonly zoneField?: string;
  readonly sinceField?: string;
  /** A flag or the extension says that it is JSON Lines, so an object on one line is a record whatever it holds. */
  readonly lines?: boolean;
  /** Its reader takes lines, so an array is read line by line, and an object that runs over lines is refused. */
  readonly onlyLines?: boolean;
}

/** How stamps are to be found. */
export type Structure = TextStructure | CsvStructure | JsonStructure;

/** JSON whose records are not lines: a top-level array, several objects one after another, or a single object. */
export type DocumentKind = 'array' | 'objects' | 'object';

/** Places whose values are read as one stamp, with spaces between them. */
export interface Join {
  /** Its own name among the places. */
  readonly place: string;
  readonly parts: readonly string[];
  /** The parts that take the result. The others only lend their text. */
  readonly written: readonly string[];
}

/** What the head of an input says about it. */
export interface InputShape {
  /** The job's structure, or the one that was sniffed in its place. */
  readonly structure: Structure;
  readonly lineEnd: LineEnd;
  readonly table?: Table;
  readonly document?: DocumentKind;
}

/** What was decided for one place in the input, as plain data. */
export interface Finding {
  /** The doubtful forms that count there. */
  readonly forms: readonly DoubtfulForm[];
  readonly order?: DateOrder;
  /** A bare number counts only if it falls in this century. */
  readonly bounded?: boolean;
  /** If set, its bare numbers are bad values for this reason, and are not read as epochs. */
  readonly refusal?: string;
  /** The numbers that are bad values, for lying far from the others. */
  readonly strays?: Strays;
  /** Its values are milliseconds since 1970 by definition, however few their digits. Nothing else is read there. */
  readonly millis?: boolean;
  readonly text?: TextFinding;
  /** A stamp counts inside a file name or a URL too where the user points at it. */
  readonly inNames?: InNames;
  /**
   * The value stands by itself. There is no column of others to show that `2020-07-20-05:00` ends in a clock, or
   * `09:00-10:00` in a range.
   */
  readonly single?: boolean;
  /** Its values are XML's dates with an offset, such as `2020-07-20-05:00`, and end in no clock. */
  readonly offsetDates?: boolean;
  /** What is no stamp is no bad value either, as where most values are placeholders such as `pending`. */
  readonly sparse?: boolean;
  /** In text, what the log has beside its stamps. `unread` is for the sample that is to find that out. */
  readonly slots?: readonly Slot[] | 'unread';
}

/** Where the doubtful stamps of a log are, and what its sample says about the parts that its stamps lack. */
export interface TextFinding {
  /** The places that hold a stamp on line after line. The log's main place comes first. */
  readonly steady: readonly SteadyStamp[];
  /** The forms with a date and a time, which are converted wherever they stand. */
  readonly settled: readonly SettledShape[];
  /** The first line that has one of those stamps. */
  readonly firstLine?: number;
  readonly year?: YearFinding;
  /** The log's stamps are times of day alone. With `firstWall`, it shows the wall-clock time that they start from. */
  readonly clocks?: { readonly firstWall: number | undefined };
}

/** What the lines of a log say about each other, whatever the form of their stamps. */
export interface LogContext {
  readonly slots: readonly Slot[];
  readonly calendar: LogCalendar;
  /** A clock that a dash joins to a stamp is the end of a range. */
  readonly rangeEnds: boolean;
}

export interface SteadyStamp {
  readonly place: SteadyPlace;
  readonly form: DoubtfulForm;
}

export interface SettledShape {
  /** As `shapeOf` writes it. */
  readonly shape: string;
  readonly form: DoubtfulForm;
  /** Its own order of day and month, if the sample showed one. */
  readonly order?: DateOrder;
}

/** Days since 1970. */
export interface YearFinding {
  /** The day that the log's first stamp with no year follows on from. */
  readonly firstDay: number;
  /** That of the full stamp which showed the year, if one did. */
  readonly shownDay?: number;
}

/** All that looking ahead has learnt about one input. It is plain data, so that worker threads can be given it. */
export interface Findings extends InputShape {
  /** By column index or field path; text has the one name `TEXT`. `null` says that a place holds no stamps. */
  readonly places: ReadonlyMap<string, Finding | null>;
  readonly joins: readonly Join[];
  /** Places in which nothing is converted, whatever it looks like. */
  readonly untouched: readonly string[];
  /**
   * In sniffed records that have no unmistakable stamps, the place that holds their time. Only there is a plain date
   * converted, and only there does a doubtful stamp that cannot be read make the run fail.
   */
  readonly primary?: string;
  /** The input is one piece of JSON whose only stamps are plain dates, so those are converted wherever they stand. */
  readonly everyDate?: boolean;
  /** In sniffed records, what a search as text finds inside messages besides the unmistakable stamps. */
  readonly prose?: Finding;
  readonly context?: LogContext;
}

export const TEXT = '';
