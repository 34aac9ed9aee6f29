// Whether a line in the middle of a table starts a row, or only goes on with a quoted cell.
import { LF, QUOTE } from '../../bytes/ascii.js';
import type { Source } from '../input/source.js';

/** Small enough to stay in the processor's cache. */
const STEP = 256 << 10;

/**
 * Within a cell, quotes come in pairs. So the last unpaired quote above a line tells whether a cell is still open.
 * The search goes back to `floor`, above which no cell that reaches the line can start. In doubt, the answer is no.
 */
export function isRowStart(source: Source, position: number, floor: number, delimiter: number): boolean {
  const buffer = Buffer.allocUnsafeSlow(STEP);
  for (let end = position; end > floor; ) {
    const from = Math.max(end - STEP, floor);
    const text = source.readAt(buffer.subarray(0, end - from), from);
    const start = from === floor ? 0 : text.indexOf(LF) + 1;
    if (start === text.length) return false;
    const quote = lastUnpairedQuote(text, start);
    if (quote >= 0) return quote > start && text[quote - 1] !== delimiter && text[quote - 1] !== LF;
    end = from + start;
  }
  return true;
}

/** Where the last run of an odd number of quotes starts, or -1 if there is none from `start` on. */
function lastUnpairedQuote(text: Buffer, start: number): number {
  for (let end = text.length; end > start; ) {
    const last = text.lastIndexOf(QUOTE, end - 1);
    if (last < start) break;
    for (end = last; text[end - 1] === QUOTE; ) end--;
    if ((last - end) % 2 === 0) return end;
  }
  return -1;
}
