import { escapeControls, quote, TsconvError } from '../base/errors.js';
import type { PlaceKind } from '../detect/records/sources.js';
import type { Job } from './job.js';
import { emptyStats, isNote, type Warning } from './report.js';

/** What messages call a place: `column` or `field`, and its name. */
export type Label = readonly [kind: PlaceKind, name: string];

/** Keeps the counts of one input, and what there is to say about it. */
export class Ledger {
  readonly stats = emptyStats();
  private readonly warnings: Warning[] = [];
  private skippedLines = (): number => 0;

  /** Bad values beyond `mostWarnings` are counted and not described. */
  constructor(
    private readonly job: Job,
    private readonly mostWarnings = Number.POSITIVE_INFINITY,
  ) {}

  /** The number of the line that the current record starts on. It may take time, so it is only for messages. */
  get line(): number {
    return this.stats.lines + 1 + this.skippedLines();
  }

  /** How a message names that line. */
  get where(): string {
    return `${this.job.source}:${this.line}`;
  }

  /** Whether the next bad value would get a warning. */
  get describesBad(): boolean {
    return this.job.onError === 'warn' && this.stats.bad < this.mostWarnings;
  }

  get hasWarnings(): boolean {
    return this.warnings.length > 0;
  }

  /** For a reader that jumps over parts of the input: how to count the lines that it has left unread. */
  countSkippedWith(count: () => number): void {
    this.skippedLines = count;
  }

  /** Counts a bad value, and reports it as `--on-error` says. `describe` is only called for a message. */
  addBad(label: Label | undefined, describe: () => { value: string; reason: string }): void {
    const fails = this.job.onError === 'fail';
    const described = fails || this.describesBad;
    this.stats.bad++;
    if (!described) return;
    const { value, reason } = describe();
    const problem = `${label ? `${label[0]} ${quote(label[1])}: ` : ''}${quote(value)}: ${reason}`;
    if (fails) throw new TsconvError('BAD_VALUE', escapeControls(`${this.where}: ${problem}`));
    this.warn('BAD_VALUE', problem, { lineNumber: this.line, value, ...(label && { place: label[1] }) });
  }

  /** Warns of a problem with the current record. */
  warn(code: Warning['code'], problem: string, details?: Omit<Warning, 'code' | 'message'>): void {
    this.warnings.push({ code, message: escapeControls(`${this.where}: ${problem}`), ...details });
  }

  /** The notes and warnings since the last call. */
  takeWarnings(): Warning[] {
    const warnings = [...this.job.notes.take(), ...this.warnings.splice(0)];
    return this.job.quiet ? warnings.filter((warning) => !isNote(warning)) : warnings;
  }

  clear(): void {
    Object.assign(this.stats, emptyStats());
    this.warnings.length = 0;
  }
}
