// The kernel's log counts seconds since the machine started, which no sample can turn into a time.
import type { Notes } from '../../base/notes.js';
import { byteSet, skipDigits } from '../../bytes/ascii.js';
import { isUptimeAt } from '../../layout/standards/counters.js';

/** What dmesg puts before the bracket is no longer than this. */
const LONGEST_PREFIX = 16;
const PREFIX = byteSet('abcdefghijklmnopqrstuvwxyz :');
const LESS_THAN = '<'.charCodeAt(0);

const FLAGS = '--in Uptime --boot TIME';
const ADVICE =
  `the lines start with seconds since boot, as dmesg writes them; read those with ${FLAGS}, ` +
  'as in --boot "$(uptime -s)" --in-zone local';
const TOPIC = 'uptime';

export const noteUptimes = (notes: Notes): void => notes.add('UNDECIDED', ADVICE, TOPIC);

/** The remedy for a run that found no stamp. It is short if a note has explained it. */
export const uptimeRemedy = (notes: Notes): string =>
  notes.keys.some((key) => key.endsWith(TOPIC)) ? `try ${FLAGS}` : ADVICE;

/** Whether the line at `start..end` starts as `[   12.345678]` does, and not with an epoch in brackets. */
export function startsWithUptime(bytes: Uint8Array, start: number, end: number): boolean {
  const limit = Math.min(end, start + LONGEST_PREFIX);
  let at = start;
  while (at < limit && PREFIX[bytes[at]] === 1) at++;
  // `dmesg -r` writes `<6>`, and `dmesg -x` writes `kern  :info  : `.
  if (bytes[start] === LESS_THAN) at = skipDigits(bytes, start + 1) + 1;
  return at < limit && isUptimeAt(bytes, at) && !isEpochLong(bytes, at + 1);
}

const isEpochLong = (bytes: Uint8Array, at: number): boolean => skipDigits(bytes, at) - at >= 9;

/** Whether most lines of a text do. */
export function isUptimeLog(text: Buffer): boolean {
  const lines = text.toString('latin1').match(/^\S.*/gm) ?? [];
  const uptimes = lines.filter((line) => startsWithUptime(Buffer.from(`${line}\n`, 'latin1'), 0, line.length));
  return uptimes.length * 2 >= Math.max(lines.length, 1);
}
