import { TsconvError } from '../../base/errors.js';
import { sharedBlock } from '../../bytes/block.js';
import { escapesIn } from '../../bytes/invisible.js';
import { Budget } from '../../lane/budget.js';
import type { Host, Watcher } from '../../lane/host.js';
import type { Run } from '../../lane/run.js';
import type { Records } from '../../locate/lines.js';
import { Has } from '../../plan/fields.js';
import type { Reader } from '../../plan/read/reader.js';
import { OUT_OF_RANGE, type Writer } from '../../plan/write/writer.js';
import { HeldTime, type Instant, type Stamp } from '../../time/instant.js';
import { mismatchOf } from '../../value/value-reader.js';
import type { Carried } from '../checkpoint.js';
import type { Job } from '../job.js';
import { Ledger } from '../ledger.js';
import { Deltas } from './deltas.js';
import { TimeRange } from './range.js';
import type { Series } from './series.js';

/** Watches the stamps and records go by. It must copy what it wants to keep. */
export interface Observer {
  /** A stamp was read from `start..end`. Its result is `editor.edits.text` from `editor.textStart` on. */
  stamp?(editor: Editor, stamp: Stamp, start: number, end: number, series: Series): void;
  /** A record's time lay outside the range. */
  outside?(editor: Editor, stamp: Stamp): void;
  /** The stamp at `position` got its delta from another of the same record. */
  delta?(editor: Editor, series: Series, from: Instant, to: Instant, position: number): void;
  /** A record is done. With `kept`, its edits are those from `editor.record.firstEdit` on. */
  record?(editor: Editor, records: Records, kept: boolean): void;
  /** The fast lane has converted records, the first on the ledger's line. Without this method, there is no lane. */
  run?(editor: Editor, run: Run): void;
}

export interface EditorOptions {
  readonly observer?: Observer;
  /** Bad values beyond this many are counted and not described. */
  readonly mostWarnings?: number;
  /** When the fast lane runs, if not just where it pays. The output is the same whatever this decides. */
  readonly budget?: () => Budget;
}

/** What became of a stamp. One that is `outside` the range takes its record with it. */
export type Fate = 'converted' | 'bad' | 'outside';

/** How far the current record has come. */
class RecordState {
  /** Where it starts, in the block and in the list of edits. An error takes back all from there on. */
  start = 0;
  firstEdit = 0;
  /** It has had a stamp, and that was at `time`. */
  timed = false;
  readonly time = new HeldTime();
  /** Nothing more of it will be written. */
  dropped = false;
}

export const HIGHLIGHT = Buffer.from('\x1b[36m');
export const PLAIN = Buffer.from('\x1b[39m');
const OPEN_NOTE = Buffer.from(' (');
const CLOSE_NOTE = Buffer.from(')');

/**
 * What text, CSV and JSON have in common: the fate of a stamp once it is read, of a bad value, and of a record.
 * For each record: `begin`, then `convert` or `reject` for each value in it, then `finish`.
 */
export class Editor implements Host {
  readonly ledger: Ledger;
  readonly range: TimeRange;
  readonly writer: Writer | undefined;
  readonly deltas: Deltas | undefined;
  readonly observer: Observer | undefined;
  readonly budget: (() => Budget) | undefined;
  private readonly block = sharedBlock();
  readonly edits = this.block.edits;
  private readonly current = new RecordState();
  readonly record: Readonly<RecordState> = this.current;
  private resultStart = 0;
  /** The last stamp may have colour escapes inside it. */
  private hidesEscapes = false;
  private watcher: Watcher | undefined = undefined;

  constructor(
    readonly job: Job,
    { observer, mostWarnings, budget = () => new Budget() }: EditorOptions,
  ) {
    this.ledger = new Ledger(job, mostWarnings);
    this.range = new TimeRange(job);
    this.writer = job.conversion.writer();
    this.deltas = job.delta && new Deltas(job.delta, job.charset);
    this.observer = observer;
    const { shift, add } = job.conversion.output;
    // Stencils know of no carry from a fraction, and of no zone that a record gives.
    const repeatable = (!observer || observer.run) && !shift?.nanos && !add?.time.nanos && !job.zoneFrom;
    this.budget = repeatable ? budget : undefined;
  }

  get bytes(): Buffer {
    return this.block.bytes;
  }

  get carried(): Carried[] {
    return this.writer?.same ? [this.range, this.writer.same.habits] : [this.range];
  }

  get inRange(): boolean {
    return this.range.state;
  }

  begin({ start, end }: Records): void {
    this.keepUpTo(start);
    this.current.timed = false;
    this.current.dropped = false;
    if (end - start > this.job.maxRecord) throw this.tooLong();
  }

  /** For a line that stays whatever the range, such as a table's title. No stamp of it is a record's time. */
  beginTitle(records: Records): void {
    this.begin(records);
    this.current.timed = true;
  }

  /** Makes the edits so far final, and the input before a position too. */
  keepUpTo(position: number): void {
    this.current.start = position;
    this.current.firstEdit = this.edits.length;
  }

  /** After an error: takes back what is not final, and returns where in the input that starts. */
  takeBack(): number {
    this.edits.length = this.current.firstEdit;
    return this.current.start;
  }

  tooLong(): TsconvError {
    const { maxRecord } = this.job;
    const limit = maxRecord % (1 << 20) === 0 ? `${maxRecord >> 20} MiB` : `${maxRecord} bytes`;
    return new TsconvError('LIMIT', `this record is longer than the limit of ${limit}; raise it with --max-record`);
  }

  /** Takes what a reader has just matched at `start..end`. If that is `bad`, `blanks` says what is left to do. */
  convert(reader: Reader, series: Series, start: number, end: number): Fate {
    if (reader.problem !== '') return this.reject(series, start, end, reader.problem);
    const { stamp, fields, leeway } = series.resolver;
    const { job, writer, edits, current, range } = this;
    job.conversion.adjust(stamp, leeway);
    // Under `--out same`, a stamp outside the range still shows how the others are padded.
    writer?.follow(reader, !job.annotate);
    if (range.limited && !current.timed && !range.admit(stamp)) {
      current.dropped = true;
      this.ledger.stats.outside++;
      this.observer?.outside?.(this, stamp);
      this.watcher?.see(reader, start, end);
      return 'outside';
    }

    this.resultStart = edits.text.length;
    this.hidesEscapes = (fields.has & Has.INVISIBLE) !== 0;
    if (writer !== undefined && !writer.write(stamp, edits.text)) return this.reject(series, start, end, OUT_OF_RANGE);
    this.ledger.stats.converted++;
    this.watcher?.see(reader, start, end);
    this.observer?.stamp?.(this, stamp, start, end, series);
    if (!current.timed) current.time.set(stamp);
    current.timed = true;
    return 'converted';
  }

  /** Where the last result starts in `edits.text`. */
  get textStart(): number {
    return this.resultStart;
  }

  /** Whether the last result is a bare number. */
  get numeric(): boolean {
    return this.writer?.numeric === true;
  }

  /** Deals with a bad value. With no `problem`, it has the shape of no format. */
  reject({ label, joined }: Series, start: number, end: number, problem?: string): 'bad' {
    const { onError, formats, charset } = this.job;
    if (onError === 'drop') this.current.dropped = true;
    this.ledger.addBad(label, () => {
      const value = joined?.text ?? charset.decode(this.bytes.subarray(start, end));
      return { value, reason: problem ?? mismatchOf(value, formats) };
    });
    return 'bad';
  }

  /** Whether a bad value is to be emptied. */
  get blanks(): boolean {
    return this.job.onError === 'blank' && !this.job.annotate;
  }

  /** Puts a result, by default the last, in the place of `from..to`. With `--out keep`, that stays as it is. */
  replace(from: number, to: number, textStart = this.resultStart, textEnd = this.edits.text.length): void {
    const { edits, writer } = this;
    const { color } = this.job;
    if (color) edits.insert(from, HIGHLIGHT);
    if (writer !== undefined) edits.replace(from, to, textStart, textEnd);
    if (color) edits.insert(to, PLAIN);
    if (!this.hidesEscapes || writer === undefined || writer.same) return;
    // If a reset inside the stamp were lost, its colour would run on.
    for (const [start, end] of escapesIn(this.bytes, from, to)) edits.insert(to, this.bytes.subarray(start, end));
  }

  /** Puts the last result in brackets at a position. */
  annotate(at: number, textEnd = this.edits.text.length): void {
    this.edits.insert(at, OPEN_NOTE);
    this.replace(at, at, this.resultStart, textEnd);
    this.edits.insert(at, CLOSE_NOTE);
  }

  /** Whether the current record will be written, now that all its values have been seen. */
  get keeps(): boolean {
    return this.inRange && !this.current.dropped;
  }

  finish(records: Records, lines: number): void {
    const { keeps, edits } = this;
    const { stats } = this.ledger;
    if (keeps) {
      // A record's time, or the halves of a joined stamp, may be converted before what stands to their left.
      edits.sort(this.current.firstEdit);
    } else {
      edits.remove(this.takeBack(), records.next);
      stats.dropped++;
    }
    this.observer?.record?.(this, records, keeps);
    stats.lines += lines;
  }

  watch(watcher: Watcher | undefined): void {
    this.watcher = watcher;
  }

  takeRun(run: Run): void {
    const { stats } = this.ledger;
    const dropped = this.range.limited ? this.countOutside(run) : 0;
    this.range.state = run.lengths[run.count - 1] > 0;
    stats.dropped += dropped;
    stats.converted += run.countStamps(dropped);
    this.observer?.run?.(this, run);
    stats.lines += run.count;
  }

  /** Counts the stamped records of a run that the range left out, and returns how many it left out in all. */
  private countOutside({ count, seconds, nanos, lengths }: Run): number {
    const { stats } = this.ledger;
    const { time } = this.current;
    // Only a range that keeps nothing has to tell which times it passed over.
    const tells = stats.converted === 0;
    let dropped = 0;
    let outside = 0;
    for (let i = 0; i < count; i++) {
      if (lengths[i] > 0) continue;
      dropped++;
      if (Number.isNaN(seconds[i])) continue;
      outside++;
      if (tells) this.range.passedOver.include(time.setTo(seconds[i], nanos[i]));
    }
    stats.outside += outside;
    return dropped;
  }
}
