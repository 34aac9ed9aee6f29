// How the parsers themselves take a number's digits while the fast lane watches. See `bytes/watched.ts`.
import { type ByteSet, ZERO } from '../../bytes/ascii.js';
import type { Watched } from '../../bytes/watched.js';
import { type Bounds, type Token, UNITS } from '../../layout/tokens.js';
import { DAY } from '../../time/calendar.js';

/** A byte that is on its way into the fields. No branch may depend on which digit it is. */
export const digitAt = (bytes: Uint8Array | Watched, at: number): number =>
  ArrayBuffer.isView(bytes) ? bytes[at] : bytes.watch(at);

/** Whether a set has some digits and not others. */
export const tellsDigits = (set: ByteSet): boolean => set.subarray(ZERO, ZERO + 10).includes(1 - set[ZERO]);

/** Says that the match depends on the values of the date's numbers so far. What one branch takes for a year may be a clock. */
export function watchDate(
  bytes: Uint8Array | Watched,
  start: number,
  steps: readonly (readonly [Token, number])[],
): void {
  if (ArrayBuffer.isView(bytes)) return;
  let from = start;
  for (const [token, to] of steps) {
    if (token.kind === 'number' && UNITS[token.field] === DAY) watchExactly(bytes, from, to);
    from = to;
  }
}

/** Says that the match depends on whether the number at `start..end`, which is `value`, is below, in or above a range. */
export function watchRange(
  bytes: Uint8Array | Watched,
  start: number,
  end: number,
  value: number,
  range: Bounds,
): void {
  if (ArrayBuffer.isView(bytes)) return;
  const [least, most] =
    value < range[0] ? [0, range[0] - 1] : value > range[1] ? [range[1] + 1, Number.POSITIVE_INFINITY] : range;
  // As many of its last digits as can be are free, the one before those has a range, and the rest are fixed.
  let at = end - 1;
  for (let worth = 1; at >= start; worth *= 10) {
    const zero = value - (value % (10 * worth));
    const low = Math.max(Math.ceil((least - zero) / worth), 0);
    const high = Math.min(Math.floor((most + 1 - zero) / worth) - 1, 9);
    bytes.watch(at--, ZERO + low, ZERO + high);
    if (low > 0 || high < 9) break;
  }
  watchExactly(bytes, start, at + 1);
}

function watchExactly(bytes: Watched, start: number, end: number): void {
  for (let at = start; at < end; at++) {
    const byte = bytes.watch(at);
    bytes.watch(at, byte, byte);
  }
}
