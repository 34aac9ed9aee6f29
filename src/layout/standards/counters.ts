// Counts of time that logs show in a frame of their own: dmesg's brackets, the `@` of a TAI64N label, and .NET's `/Date()/`.
import { usageError } from '../../base/errors.js';
import { BACKSLASH, CLOSE_BRACKET, CR, DOT, LF, OPEN_BRACKET, SPACE, skipDigits } from '../../bytes/ascii.js';
import type { Instant } from '../../time/instant.js';
import type { LayoutParts } from '../layout.js';
import { ahead, choice, epoch, offset, optional, SPACES, scan, sequence, type Token } from '../tokens.js';

/** `@4000000065e72c790ee6b280` */
export const TAI64N_LABEL: readonly Token[] = sequence('@', epoch(9, 'tai64n'));

/** The number is in UTC whatever the offset, which only says where the time was taken. */
const DATE_CALL = ['/Date(', { ...epoch(3), whole: true }, optional(ahead(choice('+', '-')), offset('minutes')), ')'];
/** Half of an escape must not be left behind. */
const UNESCAPED = scan((bytes, at) => (bytes[at - 1] === BACKSLASH ? -1 : at));

/** `/Date(1709649007250+0100)/`, and with the escapes that JSON has, `\/Date(1709649007250)\/`. */
export const DOTNET_DATE: readonly Token[] = sequence(UNESCAPED, choice([DATE_CALL, '/'], ['\\', DATE_CALL, '\\/']));

const LESS_THAN = '<'.charCodeAt(0);
/** The kernel writes six decimals and Xorg three. With fewer, a number inside a line is more likely a measurement. */
const LEAST_DECIMALS = 3;

const startsLine = (bytes: Uint8Array, at: number): boolean => at === 0 || bytes[at - 1] === LF || bytes[at - 1] === CR;

/** Whether `[   12.345678]` starts at a position, or `[   12.345678 <` as `dmesg -d` writes it. */
export function isUptimeAt(bytes: Uint8Array, bracket: number): boolean {
  if (bytes[bracket] !== OPEN_BRACKET) return false;
  let first = bracket + 1;
  while (bytes[first] === SPACE) first++;
  const point = skipDigits(bytes, first);
  if (point === first || bytes[point] !== DOT) return false;
  const end = skipDigits(bytes, point + 1);
  if (end - (point + 1) < (startsLine(bytes, bracket) ? 1 : LEAST_DECIMALS)) return false;
  return bytes[end] === CLOSE_BRACKET || (bytes[end] === SPACE && bytes[end + 1] === LESS_THAN);
}

/** Passes just inside the first such brackets of a line. Later ones belong to the message. */
const IN_FIRST_BRACKETS = scan((bytes, at) => {
  if (!isUptimeAt(bytes, at - 1)) return -1;
  for (let before = at - 1; !startsLine(bytes, before); before--) if (isUptimeAt(bytes, before - 1)) return -1;
  return at;
});

/** Seconds since a boot. In text the brackets stay, and the padding inside them goes with the number. */
export function uptime(boot: Instant | undefined): LayoutParts {
  if (boot === undefined) {
    throw usageError(
      'Uptime counts from the time that the machine started; give that with --boot, as in --boot "$(uptime -s)" --in-zone local',
    );
  }
  const seconds = epoch(0, boot);
  const padded = [optional(SPACES), seconds];
  return {
    tokens: [seconds],
    reading: (setting) =>
      sequence(setting === 'text' ? [IN_FIRST_BRACKETS, padded] : choice(seconds, ['[', padded, ']'])),
    anchors: { shapes: ['0.0'], words: 1, marks: ' ' },
  };
}
