import { basename } from 'node:path';
import { escapeControls } from '../base/errors.js';
import type { Source } from '../files/input/source.js';
import { isTerminal, writeToStderr } from './terminal.js';

/** A run that is done sooner needs no bar. */
const DELAY_MS = 300;
const REDRAW_MS = 100;
const LONGEST_NAME = 24;
const LONGEST_BAR = 30;
const ERASE_TO_END = '\x1b[K';

/**
 * A bar on standard error for the file being read. It only ever draws over the line that the cursor is on. Libraries
 * go back to where the bar began, and so wipe out what the other commands of a pipeline have printed since.
 */
export class Progress {
  private drawAt: number;
  private shown = false;

  private constructor(delay: number) {
    this.drawAt = Date.now() + delay;
  }

  /** Nothing unless a person would see it, and it would not be mixed into output on the same screen. */
  static create(flag: boolean | undefined, writesToStdout: boolean): Progress | undefined {
    const visible =
      flag !== false && isTerminal(2) && process.env.TERM !== 'dumb' && !(writesToStdout && isTerminal(1));
    return visible ? new Progress(flag ? 0 : DELAY_MS) : undefined;
  }

  update({ name, start, size, position }: Source): void {
    if (start === undefined || Date.now() < this.drawAt) return;
    this.drawAt = Date.now() + REDRAW_MS;
    this.shown = true;
    writeToStderr(`\r${drawBar(name, Math.min(position / Math.max(size - start, 1), 1))}${ERASE_TO_END}`);
  }

  /** Takes the bar off the screen, until the next update. */
  clear(): void {
    if (this.shown) writeToStderr(`\r${ERASE_TO_END}`);
    this.shown = false;
  }
}

/** The line must not wrap, or it could not be drawn over. */
function drawBar(path: string, share: number): string {
  const room = Math.max((process.stderr.columns || 80) - '  100% '.length, 2);
  const name = escapeControls(basename(path)).slice(0, Math.min(LONGEST_NAME, room / 2));
  const width = Math.min(LONGEST_BAR, room - name.length);
  return `${name} ${'█'.repeat(Math.round(share * width)).padEnd(width, '░')} ${Math.floor(share * 100)}%`;
}
