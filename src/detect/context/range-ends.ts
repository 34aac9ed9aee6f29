// A clock that a dash joins to a stamp may end a range, as in `21:56 - 23:07`, or be a duration.
import { byteSet, isDigitAt, latin1, SPACE } from '../../bytes/ascii.js';
import { shapeText } from '../../bytes/watched.js';
import { Has } from '../../plan/fields.js';
import { DAY, HOUR, MINUTE } from '../../time/calendar.js';
import type { ClockParts } from '../neighbours/slot-tally.js';

const MARK = String.raw` ?(?:-|\xe2\x80[\x93\x94]| to | until ) ?`;
/** After it comes no zone, no further field and no word for a length of time. */
const END = new RegExp(
  String.raw`^${MARK}(\d\d?):([0-5]\d)(:[0-5]\d)?( ?[AaPp][Mm])?(?![\w:.]| [A-Z]{2,4}T\b| [-|] | (?:elapsed|remaining|left|ago)\b)`,
);
const BEFORE_END = new RegExp(`0:00(?: ?[ap]m)?${MARK}$`, 'i');
const LENGTH = /(\d\d?):([0-5]\d)/g;

export const followsRangeMark = (bytes: Uint8Array, at: number): boolean =>
  isDigitAt(bytes, at) && !isDigitAt(bytes, at - 1) && BEFORE_END.test(shapeText(bytes, at - 14, at));

const MARK_STARTS = byteSet('-\xe2tu');

/** A quick test that most stamps which end at a position fail. */
export function mayEndRange(bytes: Uint8Array, end: number): boolean {
  return MARK_STARTS[bytes[bytes[end] === SPACE ? end + 1 : end]] === 1 && END.test(latin1(bytes, end, end + 24));
}

/** Counts the clocks after a log's stamps that are borne out as the ends of ranges, less those that are not. */
export class RangeEvidence {
  private support = 0;
  seen = false;

  get found(): boolean {
    return this.support > 0;
  }

  /** Takes a stamp with a date that ends at a position. */
  add(bytes: Uint8Array, end: number, lineEnd: number, { has, hour, minute, meridiem }: ClockParts): void {
    if (!mayEndRange(bytes, end)) return;
    const after = latin1(bytes, end, Math.min(lineEnd, end + 48));
    const [text, hours, minutes, seconds, mark] = END.exec(after) ?? [];
    if (text === undefined || (has & Has.FRACTION) !== 0) return;
    this.seen = true;
    const clock = (h: number, m: number, afternoon?: boolean): number =>
      (afternoon === undefined ? h : (h % 12) + (afternoon ? 12 : 0)) * HOUR + m * MINUTE;
    const start = clock(hour, minute, (has & Has.MERIDIEM) === 0 ? undefined : meridiem === 1);
    const length = clock(Number(hours), Number(minutes), mark ? /p/i.test(mark) : undefined) - start;
    const stated = Array.from(after.slice(text.length).matchAll(LENGTH), ([, h, m]) => clock(Number(h), Number(m)));
    const isStated = stated.some((each) => Math.abs(each - ((length + DAY) % DAY)) <= MINUTE);
    const isAlike = (seconds !== undefined) === ((has & Has.SECOND) !== 0);
    this.support += isAlike && (isStated || (length >= 0 && Number(hours) > 0)) ? 1 : -1;
  }
}
