import { TsconvError } from '../../base/errors.js';
import { type Block, sharedBlock } from '../../bytes/block.js';
import type { Edits } from '../../bytes/edits.js';
import { escapesIn } from '../../bytes/invisible.js';
import { Budget } from '../../lane/budget.js';
import type { Host, Watcher } from '../../lane/host.js';
import type { Run } from '../../lane/run.js';
import type { Records } from '../../locate/lines.js';
import { Has } from '../../plan/fields.js';
import type { Reader } from '../../plan/reader.js';
import type { HabitsState } from '../../plan/same/habits.js';
import { OUT_OF_RANGE, type Writer } from '../../plan/writer.js';
import { isBefore, type Stamp } from '../../time/instant.js';
import { Span } from '../../time/span.js';
import type { Conversion } from '../../value/conversion.js';
import { mismatchOf } from '../../value/value-reader.js';
import type { Job } from '../job.js';
import { badValueWarning, emptyStats, type Warning } from '../report.js';
import type { Series } from './series.js';

/** Watches the stamps and records go by. It must copy what it wants to keep. */
export interface Observer {
  /** A stamp was read from `start..end`. Its result is `editor.edits.text` from `editor.textStart` on. */
  stamp?(editor: Editor, stamp: Stamp, start: number, end: number, series: Series): void;
  /** A record's time lay outside the range. */
  outside?(editor: Editor, stamp: Stamp): void;
  /** A record is done. With `kept`, its edits are those from `editor.firstEdit` on. */
  record?(editor: Editor, records: Records, kept: boolean): void;
  /** The fast lane has converted records, the first on `editor.line`. Without this method, there is no lane. */
  run?(editor: Editor, run: Run): void;
}

export type EditorState = [inRange: boolean, habits: HabitsState];

export const HIGHLIGHT = Buffer.from('\x1b[36m');
export const PLAIN = Buffer.from('\x1b[39m');

/**
 * What text, CSV and JSON have in common: the fate of a stamp once it is read, of a bad value, and of a record.
 * For each record: `begin`, then `convert` or `reject` for each value in it, then `finish`.
 */
export class Editor implements Host {
  readonly job: Job;
  readonly stats = emptyStats();
  readonly writer: Writer | undefined;
  readonly edits: Edits = sharedBlock().edits;
  bytes: Buffer = sharedBlock().bytes;
  warnings: Warning[] = [];
  /** Bad values beyond this many are counted and not described. */
  mostWarnings = Number.POSITIVE_INFINITY;
  /** Whether the last stamped record lay between `--since` and `--until`. Records without a stamp follow it. */
  inRange: boolean;
  /** Where the current record starts, in the block and in the list of edits. */
  recordStart = 0;
  firstEdit = 0;
  /** Where the result of the last `convert` starts in `edits.text`. */
  textStart = 0;
  /** The current record has had a stamp. */
  timed = false;
  /** Nothing more of the current record will be written. */
  dropped = false;
  /** Set by the fast lane for a record that it wants to learn from. */
  watcher: Watcher | undefined = undefined;
  /** Counts the lines that were jumped over unread. That takes time, so `line` is only for messages. */
  skippedLines: (() => number) | undefined;
  /** The times of the records outside the range. */
  readonly passedOver = new Span();
  readonly observer: Observer | undefined;
  readonly budget: () => Budget;
  private readonly conversion: Conversion;
  /** The last stamp may have colour escapes inside it. */
  private hidesEscapes = false;
  private readonly ranged: boolean;

  constructor(job: Job, observer: Observer | undefined, budget = (): Budget => new Budget()) {
    this.budget = budget;
    this.job = job;
    this.observer = observer;
    this.writer = job.conversion.writer();
    this.conversion = job.conversion;
    this.ranged = job.since !== undefined || job.until !== undefined;
    this.inRange = job.since === undefined;
  }

  /** The number of the line that the current record starts on. */
  get line(): number {
    return this.stats.lines + 1 + (this.skippedLines?.() ?? 0);
  }

  /** How a message names that line. */
  get where(): string {
    return `${this.job.source}:${this.line}`;
  }

  /** What earlier records left behind for the next, as plain data. */
  get state(): EditorState {
    return [this.inRange, this.writer?.same?.habits.state ?? []];
  }

  set state([inRange, habits]: EditorState) {
    if (this.writer?.same) this.writer.same.habits.state = habits;
    this.inRange = inRange;
  }

  load(block: Block): void {
    this.bytes = block.bytes;
    this.watcher = undefined;
  }

  begin({ start, end }: Records): void {
    this.recordStart = start;
    this.firstEdit = this.edits.length;
    this.timed = false;
    this.dropped = false;
    if (end - start > this.job.maxRecord) throw this.tooLong();
  }

  tooLong(): TsconvError {
    const { maxRecord } = this.job;
    const limit = maxRecord % (1 << 20) === 0 ? `${maxRecord >> 20} MiB` : `${maxRecord} bytes`;
    return new TsconvError('LIMIT', `this record is longer than the limit of ${limit}; raise it with --max-record`);
  }

  /**
   * Takes what a reader has just matched at `start..end`. Returns true if it is a time in a record that stays;
   * its result is then `edits.text` from `textStart` on. If it is a bad value, `blanks` says what is left to do.
   */
  convert(reader: Reader, series: Series, start: number, end: number): boolean {
    if (reader.problem !== '') return this.reject(series, start, end, reader.problem);
    const { stamp, fields } = series.resolver;
    const { writer, edits } = this;
    this.conversion.adjust(stamp);
    // Under `--out same`, a stamp outside the range still shows how the others are padded.
    writer?.follow(reader, !this.job.annotate);
    if (this.ranged && !this.timed && !this.enterRange(stamp)) {
      this.watcher?.see(reader, start, end);
      return false;
    }

    this.textStart = edits.text.length;
    this.hidesEscapes = (fields.has & Has.INVISIBLE) !== 0;
    if (writer !== undefined && !writer.write(stamp, edits.text)) return this.reject(series, start, end, OUT_OF_RANGE);
    this.stats.converted++;
    this.watcher?.see(reader, start, end);
    this.observer?.stamp?.(this, stamp, start, end, series);
    this.timed = true;
    return true;
  }

  /** Whether the result of the last `convert` is a bare number. */
  get numeric(): boolean {
    return this.writer?.numeric === true;
  }

  /**
   * Turns the result of the last `convert` into its date, up to `dateEnd`, and its time, from `timeStart`.
   * Returns nothing, and leaves the result whole, if the output has no such halves.
   */
  halves(): { dateEnd: number; timeStart: number } | undefined {
    const { text } = this.edits;
    const wholeEnd = text.length;
    text.length = this.textStart;
    const middle = this.writer?.writeHalves(text) ?? -1;
    if (middle >= 0) return { dateEnd: middle, timeStart: middle };
    text.length = wholeEnd;
    return undefined;
  }

  /** Deals with a bad value. With no `problem`, it has the shape of no format. */
  reject(series: Series, start: number, end: number, problem?: string): false {
    const { job, stats } = this;
    stats.bad++;
    if (job.onError === 'drop') this.dropped = true;
    if (job.onError !== 'fail' && (job.onError !== 'warn' || stats.bad > this.mostWarnings)) return false;

    const value = series.joined?.text ?? job.formats.settings.charset.decode(this.bytes.subarray(start, end));
    const reason = problem ?? mismatchOf(value, job.formats);
    const warning = badValueWarning({ source: job.source, lineNumber: this.line, value, reason, place: series.place });
    if (job.onError === 'fail') throw new TsconvError('BAD_VALUE', warning.message);
    this.warnings.push(warning);
    return false;
  }

  /** After a value that was not converted: whether it is to be emptied. */
  get blanks(): boolean {
    return this.job.onError === 'blank' && !this.job.annotate;
  }

  /** Puts a result in the place of `from..to`. With `--out keep`, that stays as it is. */
  replace(from: number, to: number, textStart: number, textEnd: number): void {
    const { edits } = this;
    const { color } = this.job;
    if (color) edits.insert(from, HIGHLIGHT);
    if (this.writer !== undefined) edits.replace(from, to, textStart, textEnd);
    if (color) edits.insert(to, PLAIN);
    if (this.hidesEscapes && this.writer !== undefined && !this.writer.same) this.keepEscapes(from, to);
  }

  /** Puts a stamp's colour escapes after its result. If a reset were lost, the colour would run on. */
  private keepEscapes(from: number, to: number): void {
    const { bytes, edits } = this;
    for (const [start, end] of escapesIn(bytes, from, to)) edits.insert(to, bytes.subarray(start, end));
  }

  /** Whether the current record will be written, now that all its values have been seen. */
  get keeps(): boolean {
    return this.inRange && !this.dropped;
  }

  finish(records: Records, lines: number): void {
    const { keeps } = this;
    if (!keeps) {
      this.edits.length = this.firstEdit;
      this.edits.remove(records.start, records.next);
      this.stats.dropped++;
    }
    this.observer?.record?.(this, records, keeps);
    this.stats.lines += lines;
  }

  observeRun(run: Run): void {
    this.observer?.run?.(this, run);
  }

  private enterRange(stamp: Stamp): boolean {
    const { since, until } = this.job;
    this.inRange = (since === undefined || !isBefore(stamp, since)) && (until === undefined || isBefore(stamp, until));
    if (this.inRange) return true;
    this.dropped = true;
    this.stats.outside++;
    this.passedOver.include(stamp);
    this.observer?.outside?.(this, stamp);
    return false;
  }
}
