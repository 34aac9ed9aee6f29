// A log may give each entry a time of day alone, and the date in a line above them, as W3C's `#Date:` does.
import { isBlank, latin1 } from '../../bytes/ascii.js';
import { isWordStart } from '../../layout/surroundings.js';
import { flatten } from '../../layout/tokens.js';
import { GIVES_YEAR } from '../../plan/fields.js';
import type { Heading } from '../../plan/missing-parts.js';
import type { Reader } from '../../plan/reader.js';
import { DAY, MINUTE } from '../../time/calendar.js';
import { wallTime } from '../../time/zone/zone.js';
import { OrderEvidence } from '../date-order.js';
import { InputFormats } from '../formats.js';
import type { DateOrder } from '../grammar/dates.js';
import { deniesTime, suggestsTime } from '../names.js';

/** Just after midnight, a late clock would be taken for a straggler from the day before. */
const EARLIEST = 10 * MINUTE;
const LONGEST_LINE = 256;
const MOST_WORDS = 6;
const MAY_HAVE_DATE = /(?<!\d)(?:19|20)\d\d(?!\d)|\d[-/.]\d\d?[-/.]\d\d/;
const DECORATED = /^\s*[-=#*>[<~+]/;
/** These speak of another day than that of the lines below. */
const OTHER_DAY = /^(built|compiled|expir|valid|due|until|next|last|since|copyright|modified|updated)/i;

/** A date with its year, and where it stands. */
export interface FullDate {
  readonly start: number;
  readonly end: number;
  readonly wall: number;
  readonly hasClock: boolean;
}

/** Whether some format that the user named is a time of day alone. */
export function namesClockAlone({ settings }: InputFormats): boolean {
  const isClockAlone = (fields: string[]): boolean =>
    fields.some((field) => field.startsWith('hour')) && !fields.some((field) => /day|week/i.test(field));
  return settings.named.some(({ layout }) =>
    isClockAlone(flatten(layout.tokens).flatMap((token) => (token.kind === 'number' ? token.field : []))),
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
    if (!MAY_HAVE_DATE.test(line)) return undefined;
    const reader = this.readerFor(line);
    for (let at = start; at < end; at++) {
      const stop = isWordStart(bytes, at) ? reader.match(bytes, at) : -1;
      if (stop < 0) continue;
      const { stamp, fields } = reader.resolver;
      const isPast = stamp.seconds <= this.formats.settings.reference().seconds + DAY;
      if (reader.problem === '' && (fields.has & GIVES_YEAR) !== 0 && (isPast || at - start < 8))
        return { start: at, end: stop, wall: wallTime(stamp.zone, stamp.seconds), hasClock: !stamp.dateOnly };
      at = stop - 1;
    }
    return undefined;
  }

  read(bytes: Uint8Array, start: number, end: number): Heading | undefined {
    const date = this.findDate(bytes, start, end);
    if (date === undefined) return undefined;
    const wall = Math.max(date.wall, Math.floor(date.wall / DAY) * DAY + EARLIEST);
    const rest = latin1(bytes, start, date.start) + latin1(bytes, date.end, Math.min(end, start + LONGEST_LINE));
    const words = rest.match(/[A-Za-z\x80-\xff]+/g) ?? [];
    const isShort = words.length <= MOST_WORDS && !words.some((word) => OTHER_DAY.test(word) || deniesTime(word));
    const isBare = words.length === 0 || suggestsTime(words[0] ?? '') || DECORATED.test(rest);
    if (isShort && isBare && !/\d\.\d/.test(rest)) return { wall, trust: 'sure' };
    if (date.hasClock) return { wall, trust: 'if it agrees' };
    return isShort && !isBlank(bytes[start]) && !/\d/.test(rest) ? { wall, trust: 'likely' } : undefined;
  }

  private readerFor(line: string): Reader {
    const evidence = new OrderEvidence();
    evidence.add(line, 1);
    const order = this.formats.settings.order ?? evidence.verdict(true);
    const reader =
      this.readers.get(order) ?? this.formats.reader('text', { forms: ['numeric', 'date'], order, slots: 'unread' });
    this.readers.set(order, reader);
    return reader;
  }
}
