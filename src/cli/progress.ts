import { basename } from 'node:path';
import type { SingleBar } from 'cli-progress';
import { escapeControls } from '../base/errors.js';
import { cliProgress } from '../base/libraries.js';
import type { Source } from '../files/source.js';
import { isTerminal } from './terminal.js';

/** A file that is done sooner needs no bar. */
const DELAY_MS = 300;

/** A bar on standard error for the file being read. */
export class Progress {
  private readonly showFrom: number;
  private bar: SingleBar | undefined;
  private source: Source | undefined;

  private constructor(delay: number) {
    this.showFrom = Date.now() + delay;
  }

  /** Nothing unless a person would see it, and it would not be mixed into output on the same screen. */
  static create(flag: boolean | undefined, writesToStdout: boolean): Progress | undefined {
    const visible =
      flag !== false && isTerminal(2) && process.env.TERM !== 'dumb' && !(writesToStdout && isTerminal(1));
    return visible ? new Progress(flag ? 0 : DELAY_MS) : undefined;
  }

  update(source: Source): void {
    if (source.start === undefined || Date.now() < this.showFrom) return;
    if (source !== this.source) this.clear();
    if (this.bar) {
      this.bar.update(source.position);
      return;
    }
    const { SingleBar, Presets, Format } = cliProgress();
    // A line that wraps could not be drawn over. The spaces and the percentage take the rest.
    const room = (process.stderr.columns || 80) - 7;
    const name = escapeControls(basename(source.name)).slice(0, Math.min(24, room / 2));
    this.source = source;
    this.bar = new SingleBar(
      {
        format: (options, { progress }) =>
          `${name} ${Format.BarFormat(progress, options)} ${Math.floor(progress * 100)}%`,
        barsize: Math.max(Math.min(30, room - name.length), 1),
        clearOnComplete: true,
        // Otherwise it switches the terminal's wrapping off, and an interrupt would leave it so.
        linewrap: true,
      },
      Presets.shades_classic,
    );
    this.bar.start(source.size - source.start, source.position);
  }

  /** Takes the bar off the screen, until the next update. */
  clear(): void {
    this.bar?.stop();
    this.bar = undefined;
  }
}
