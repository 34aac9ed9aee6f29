import { TsconvError } from '../../base/errors.js';
import { LF, QUOTE } from '../../bytes/ascii.js';
import type { Findings } from '../../detect/findings.js';
import { BLOCK_SIZE } from '../../locate/framer.js';
import type { Checkpoint } from '../../stream/checkpoint.js';
import { discard, Engine } from '../../stream/engine.js';
import { Job } from '../../stream/job.js';
import { OrderWatch } from '../../stream/observe/order-watch.js';
import { RunObserver } from '../../stream/observe/run-observer.js';
import type { TransformOptions } from '../../stream/options.js';
import type { Instant } from '../../time/instant.js';
import type { Source } from '../input/source.js';
import { isRowStart } from './row-start.js';

/** A probe reads this much at first, and four times as much whenever that has no stamp. */
const PROBE_SIZE = 512;
/** A line with an odd number of quotes. */
const ODD_QUOTES = /(?:^|\n)[^"\n]*"(?:[^"\n]*"[^"\n]*")*[^"\n]*(?:\n|$)/;

/** Whole lines from somewhere in a file, at least one of which has a stamp. */
export interface Probe {
  readonly start: number;
  readonly end: number;
  readonly first: Instant;
  readonly latest: Instant;
  readonly ordered: boolean;
  /** Its times do not depend on the lines above it, as they do with no year, with no date or in a repeated hour. */
  readonly standsAlone: boolean;
}

export interface Probed {
  readonly prober: Prober;
  /** From the top of the file, with any header, to its first stamps; and from its last stamps to its end. */
  readonly head: Probe;
  readonly tail: Probe;
}

/** The options that read the same times, and do nothing else. */
export function timesOnly(options: TransformOptions): TransformOptions {
  const onError = options.onError?.toLowerCase() === 'drop' ? 'drop' : 'keep';
  const rest = { since: undefined, until: undefined, delta: false, annotate: false, color: false };
  return { ...options, ...rest, onError, quiet: true };
}

/** Reads the times at any place in a file, with an engine of its own. */
export class Prober {
  private readonly watch = new OrderWatch();
  private readonly engine: Engine;
  /** Nothing unless the file is a table. */
  private readonly delimiter: number | undefined;
  /** The pass as it stood below the head. Every probe starts from there. */
  private belowHead: Checkpoint | undefined;
  /** Set once a probe has met a row that may not be one line. */
  private sawQuotedLineEnd = false;

  private constructor(
    private readonly source: Source,
    options: TransformOptions,
    findings: Findings,
  ) {
    this.engine = new Engine(new Job(timesOnly(options), source), { findings, observer: new RunObserver(this.watch) });
    this.delimiter = findings.table?.delimiter;
  }

  /** A prober with a file's first and last stamped lines, or nothing if the file has to be read from the top. */
  static open(source: Source, options: TransformOptions, findings: Findings | undefined): Probed | undefined {
    const { start, size } = source;
    if (start === undefined || source.compression || findings?.lineEnd !== LF) return undefined;
    // Months can put a sorted file out of order: 30 and 31 January fall on one day. So can a repeated hour.
    if (options.add !== undefined) return undefined;
    const prober = new Prober(source, options, findings);
    const head = prober.engine.checkpoints && prober.read(start, size);
    // Only the first bytes show whether the file is UTF-16.
    prober.belowHead = prober.engine.checkpoints?.save();
    if (!head?.standsAlone || !prober.belowHead) return undefined;
    const tail = prober.tail(head.end);
    // The tail starts a row, since its quotes are even in number and the file ends outside any cell.
    return tail?.standsAlone ? { prober, head, tail } : undefined;
  }

  /** The first stamped lines that start after `position`. Nothing if there are none before `limit`. */
  sample(position: number, limit: number): Probe | undefined {
    this.restart();
    return this.read(this.nextLine(position), this.nextLine(limit - 1));
  }

  /** Whether reading can go on at the line that starts here, after it has stopped at the end of the head. */
  allowsJump(headEnd: number, position: number): boolean {
    const { source, delimiter } = this;
    if (delimiter === undefined) return true;
    const floor = Math.max(position - this.engine.job.maxRecord, headEnd);
    return !this.sawQuotedLineEnd && isRowStart(source, position, floor, delimiter);
  }

  /** The last stamped lines, with all that follows them. Nothing if they start above `floor`. */
  private tail(floor: number): Probe | undefined {
    const { size } = this.source;
    for (let reach = PROBE_SIZE; size - reach >= floor; reach *= 4) {
      this.restart();
      const tail = this.read(this.nextLine(size - reach), size, true);
      if (tail) return tail;
    }
    return undefined;
  }

  private restart(): void {
    this.engine.checkpoints?.restore(this.belowHead as Checkpoint);
    this.watch.reset();
  }

  /** Where the first line after a position starts, or where the file ends. */
  private nextLine(position: number): number {
    const buffer = Buffer.allocUnsafe(PROBE_SIZE);
    for (let at = position; ; at += PROBE_SIZE) {
      const text = this.source.readAt(buffer, at);
      if (text.includes(LF)) return at + text.indexOf(LF) + 1;
      if (text.length < PROBE_SIZE) return at + text.length;
    }
  }

  /** Reads whole lines from `start` until one has a stamp, or with `toLimit` until `limit`. */
  private read(start: number, limit: number, toLimit = false): Probe | undefined {
    const { source, watch } = this;
    let end = start;
    for (let size = PROBE_SIZE; end < limit && (toLimit || !watch.first); size = Math.min(size * 4, BLOCK_SIZE)) {
      const length = Math.min(this.nextLine(end + size), limit) - end;
      const lines = length > this.engine.job.maxRecord ? undefined : source.readAt(Buffer.allocUnsafe(length), end);
      if (!lines?.length || !this.convert(lines)) return undefined;
      end += lines.length;
    }
    const { first, latest, ordered } = watch;
    const standsAlone = this.engine.pass?.standsAlone === true;
    return first && latest && { start, end, first, latest, ordered, standsAlone };
  }

  /** Returns whether the lines could be read. If not, it is for the conversion proper to say why. */
  private convert(lines: Buffer): boolean {
    if (this.delimiter !== undefined) this.checkQuotes(lines);
    try {
      discard(this.engine.write(lines));
      if (lines.at(-1) !== LF) discard(this.engine.write(Uint8Array.of(LF)));
    } catch (error) {
      if (error instanceof TsconvError) return false;
      throw error;
    }
    return !this.sawQuotedLineEnd;
  }

  private checkQuotes(lines: Buffer): void {
    if (lines.includes(QUOTE) && ODD_QUOTES.test(lines.toString('latin1'))) this.sawQuotedLineEnd = true;
  }
}
