import { type ErrorCode, plural } from '../base/errors.js';
import type { Listener } from '../files/convert/convert-source.js';
import type { Source } from '../files/input/source.js';
import { dstWarning, isNote, MOST_WARNINGS, type Stats, type Warning } from '../stream/report.js';
import type { Progress } from './progress.js';
import { tell, tellNote } from './terminal.js';

export const exitCodeOf = (code: ErrorCode): number => (code === 'BAD_VALUE' ? 1 : 2);

/** The warnings that say that something was left unconverted, and those of them that every record could have. */
const FAILINGS: Warning['code'][] = ['BAD_VALUE', 'STRAY_QUOTE', 'NO_STAMP'];
const FLOODING: Warning['code'][] = ['BAD_VALUE', 'STRAY_QUOTE'];

/** Tells the user what a run has to say, and works out its exit code. */
export class Reporter implements Listener {
  private readonly warnsOfBadValues: boolean;
  private readonly counts = new Map<Warning['code'], number>();
  /** These are only given if no input at all had a record in the range. */
  private readonly emptyRanges: string[] = [];
  private converted = 0;
  private bad = 0;
  private dstDecided = 0;
  private exitCode = 0;

  constructor(
    onError = 'warn',
    private readonly bar?: Progress,
  ) {
    this.warnsOfBadValues = onError.toLowerCase() === 'warn';
  }

  warn(warning: Warning): void {
    const { code, message } = warning;
    if (code === 'EMPTY_RANGE') {
      this.emptyRanges.push(message);
      return;
    }
    if (isNote(warning)) {
      this.bar?.clear();
      tellNote(message);
      return;
    }
    if (FAILINGS.includes(code)) this.exitCode ||= 1;
    const count = (this.counts.get(code) ?? 0) + 1;
    this.counts.set(code, count);
    if (count <= MOST_WARNINGS || !FLOODING.includes(code)) this.say(message);
  }

  /** An error that does not end the run. */
  fail({ code, message }: { code: ErrorCode; message: string }): void {
    this.exitCode = Math.max(this.exitCode, exitCodeOf(code));
    this.say(message);
  }

  private say(message: string): void {
    this.bar?.clear();
    tell(message);
  }

  count({ converted, bad, dstDecided }: Stats): void {
    this.converted += converted;
    this.bad += bad;
    this.dstDecided += dstDecided;
  }

  progress(source: Source): void {
    this.bar?.update(source);
  }

  /** Gives the totals, and returns the exit code. */
  finish(): number {
    this.bar?.clear();
    if (this.warnsOfBadValues && this.bad > 0) {
      const shown = this.bad > MOST_WARNINGS ? `, the first ${MOST_WARNINGS} shown` : '';
      tell(
        `${plural(this.bad, 'bad value')} left unchanged${shown}; --on-error can keep them silently, blank them, drop their records or fail`,
      );
    }
    if (this.converted === 0) for (const message of this.emptyRanges.slice(0, MOST_WARNINGS)) tellNote(message);
    if (this.dstDecided > 0) tellNote(dstWarning(this.dstDecided).message);
    return this.exitCode;
  }
}
