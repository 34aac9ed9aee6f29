// The W3C extended log format may give each entry a time of day alone, and the date in a `#Date:` line above them.

import { hasBytesAt, isBlank } from '../bytes/ascii.js';
import { flatten } from '../layout/tokens.js';
import type { Reader } from '../plan/reader.js';
import { DAY, MINUTE } from '../time/calendar.js';
import { wallTime } from '../time/zone/zone.js';
import type { InputFormats } from './formats.js';

const HEADER = Buffer.from('#Date:');
/** Just after midnight, a late clock would be taken for a straggler from the day before. */
const EARLIEST = 10 * MINUTE;

/** Where the date starts on a line that is such a header. Else -1. */
export function findHeaderDate(bytes: Uint8Array, start: number): number {
  if (!hasBytesAt(bytes, start, HEADER)) return -1;
  let at = start + HEADER.length;
  while (isBlank(bytes[at])) at++;
  return at;
}

/** Whether some format that the user named is a time of day alone. */
export function namesClockAlone({ settings }: InputFormats): boolean {
  const isClockAlone = (fields: string[]): boolean =>
    fields.some((field) => field.startsWith('hour')) && !fields.some((field) => /day|week/i.test(field));
  return settings.named.some(({ layout }) =>
    isClockAlone(flatten(layout.tokens).flatMap((token) => (token.kind === 'number' ? token.field : []))),
  );
}

export class DateHeaderReader {
  private readonly reader: Reader;

  /** `formats` must include `auto`. */
  constructor(formats: InputFormats) {
    this.reader = formats.reader('text', { forms: ['date'] });
  }

  /** For a header line, the wall-clock time that the clocks below it follow on from. */
  read(bytes: Uint8Array, start: number): number | undefined {
    const { reader } = this;
    const at = findHeaderDate(bytes, start);
    if (at < 0 || reader.match(bytes, at) < 0 || reader.problem !== '') return undefined;
    const { seconds, zone } = reader.resolver.stamp;
    const wall = wallTime(zone, seconds);
    return Math.max(wall, Math.floor(wall / DAY) * DAY + EARLIEST);
  }
}
