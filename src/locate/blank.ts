import { asBuffer } from '../bytes/ascii.js';

const BLANKS = /^(null|na|n\/a|-|\\n)$/i;

/** Whether a cell or a field says that it has no value: it is empty, or `NULL`, `NA`, `N/A`, `-` or `\N`. */
export function isBlankValue(bytes: Uint8Array, start: number, end: number): boolean {
  return end === start || (end - start <= 4 && BLANKS.test(asBuffer(bytes).toString('latin1', start, end)));
}
