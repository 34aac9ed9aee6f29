// A log may give each entry a time of day alone, and the date in a line above them, as W3C's `#Date:` does.
import { isBlank, isDigit, latin1, TAB } from '../../bytes/ascii.js';
import { isWordStart } from '../../layout/reading/surroundings.js';
import { flatten } from '../../layout/tokens.js';
import { showsYear } from '../../locate/looks.js';
import { GIVES_YEAR, ZONED } from '../../plan/fields.js';
import type { Reader } from '../../plan/read/reader.js';
import type { Heading } from '../../plan/resolve/missing-parts.js';
import { DAY, MINUTE } from '../../time/calendar.js';
import type { Stamp } from '../../time/instant.js';
import { offsetText, wallTime } from '../../time/zone/zone.js';
import { OrderEvidence } from '../date-order.js';
import { InputFormats } from '../formats/input-formats.js';
import type { DateOrder } from '../grammar/dates.js';
import { deniesTime, suggestsTime } from '../names.js';

/** Just after midnight, a late clock would be taken for a straggler from the day before. */
const EARLIEST = 10 * MINUTE;
const LONGEST_LINE = 256;
const MOST_WORDS = 6;
const SHORT_DATE = /\d[-/.]\d\d?[-/.]\d\d/;
const DECORATED = /^\s*[-=#*>[<~+]/;
/** These speak of another day than that of the lines below. */
export const speaksOfOtherDay = (text: string): boolean =>
  /\b(built|compiled|expir|valid|due|until|next|last|since|before|older|copyright|modified|updated)/i.test(text);

/** A date with its year, and where it stands. */
export interface FullDate {
  readonly start: number;
  readonly end: number;
  readonly wall: number;
  readonly hasClock: boolean;
  /** Its offset, if it has one that is not UTC's. */
  readonly zone: string | undefined;
}

function offsetOf({ zone, seconds }: Stamp, has: number): string | undefined {
  const { offset } = zone.periodAt(seconds);
  return (has & ZONED) === 0 || offset === 0 ? undefined : offsetText(offset);
}

/** Whether some format that the user named is a time of day alone. */
export function namesClockAlone({ settings }: InputFormats): boolean {
  const lacksDay = (fields: string[]): boolean =>
    fields.some((field) => field.startsWith('hour')) && !fields.some((field) => /day|week/i.test(field));
  return settings.named.some(({ layout }) =>
    lacksDay(flatten(layout.tokens).flatMap((token) => (token.kind === 'number' ? token.field : []))),
  );
}

/** Finds the dates that a line has in any form, whatever `--in` says. */
export class HeadingReader {
  private readonly formats: InputFormats;
  private readonly readers = new Map<DateOrder | undefined, Reader>();

  constructor({ settings }: InputFormats) {
    this.formats = new InputFormats({ ...settings, named: [], auto: true });
  }

  /** The first in a line that does not lie in the future. */
  findDate(bytes: Uint8Array, start: number, lineEnd: number): FullDate | undefined {
    const end = Math.min(lineEnd, start + LONGEST_LINE);
    const line = latin1(bytes, start, end);
    if (!showsYear(line) && !SHORT_DATE.test(line)) return undefined;
    let reader = this.readerFor(line);
    let pastFigures = false;
    for (let at = start; at < end; at++) {
      // The figures of a version say nothing of the order in a date after it.
      if (pastFigures && isBlank(bytes[at])) [reader, pastFigures] = [this.readerFor(line.slice(at - start)), false];
      pastFigures ||= isDigit(bytes[at]);
      const stop = isWordStart(bytes, at) ? reader.match(bytes, at) : -1;
      if (stop < 0) continue;
      const { stamp, fields } = reader.resolver;
      const isPast = stamp.seconds <= this.formats.settings.reference().seconds + DAY;
      if (reader.problem === '' && (fields.has & GIVES_YEAR) !== 0 && (isPast || at - start < 8))
        return {
          start: at,
          end: stop,
          wall: wallTime(stamp.zone, stamp.seconds),
          hasClock: !stamp.dateOnly,
          zone: offsetOf(stamp, fields.has),
        };
      at = stop - 1;
    }
    return undefined;
  }

  read(bytes: Uint8Array, start: number, end: number): (Heading & Pick<FullDate, 'zone'>) | undefined {
    const date = this.findDate(bytes, start, end);
    if (date === undefined) return undefined;
    const wall = Math.max(date.wall, Math.floor(date.wall / DAY) * DAY + EARLIEST);
    const rest = latin1(bytes, start, date.start) + latin1(bytes, date.end, Math.min(end, start + LONGEST_LINE));
    const words = rest.match(/[A-Za-z\x80-\xff]+/g) ?? [];
    const isShort = words.length <= MOST_WORDS && !words.some((word) => speaksOfOtherDay(word) || deniesTime(word));
    const heading = { wall, label: rest.replace(/\d+/g, ''), zone: date.zone };
    if (isShort && DECORATED.test(rest) && !/\d\.\d/.test(rest)) return { ...heading, trust: 'sure' };
    // The banners of `sar` and `iostat` have versions and counts too, but in other fields.
    const isField = bytes[date.start - 1] === TAB && /^ ?\t/.test(latin1(bytes, date.end, date.end + 2));
    const isPlain = !isBlank(bytes[start]) && (isField ? !speaksOfOtherDay(rest) : isShort && !/\d/.test(rest));
    if (isPlain && (!date.hasClock || words.length === 0 || words.some(suggestsTime)))
      return { ...heading, trust: 'likely' };
    return date.hasClock ? { ...heading, trust: 'if it agrees' } : undefined;
  }

  private readerFor(text: string): Reader {
    const order = this.formats.settings.order ?? OrderEvidence.of(text).verdict(true);
    const reader =
      this.readers.get(order) ?? this.formats.reader('text', { forms: ['numeric', 'date'], order, slots: 'unread' });
    this.readers.set(order, reader);
    return reader;
  }
}
