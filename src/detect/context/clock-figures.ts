// A date that is converted alone becomes midnight, which is wrong if the figures beside it are its time of day.

import { visible } from '../../bytes/invisible.js';
import { isLink } from '../../layout/locale/links.js';

const NEAR = 64;
const ENOUGH_LINES = 64;
/** Hours and minutes, and perhaps seconds, with anything short or nothing between them. */
const FIGURES =
  /(?<![\d$a-zA-SU-Z]|\d[-/.,:])([01]?\d|2[0-3])( h |: |[:h._ -]|[\x80-\xff]{2,6} ?|)([0-5]\d|(?<=: ?)\d)(?:(?:\2|:|m| min |[\x80-\xff]{2,6} ?)([0-5]\d|(?<=:)\d))?(?![\d%]|[.:/-]\d\d?(?!\d))(Z\b)?/;
/** Chinese has its zone between the date and the clock. */
const OFFSET = /(?:GMT|UTC)[+-][\d:]+/;
const LABELLED = /\btime[=:] ?"?(\d\d?:\d\d(?::\d\d)?)/i;
const HOUR_ALONE = /^[ T_:-]([01]\d|2[0-3])(?![\w%]|[.,:/-]\d)/;
const WORDS = /[A-Za-z\x80-\xff][\w\x80-\xff.]*/g;
const BEFORE_LENGTH = /^(in|after|for|took|elapsed|duration)$/i;

interface Clock {
  readonly text: string;
  readonly second: number;
  /** Little else looks like it: `14:30`, `11.32.09`, `1430Z`. Prices and identifiers look like `11.32` and `1430`. */
  readonly evident: boolean;
  readonly packed: boolean;
  /** No word stands between it and the date, or only one that links the two. */
  readonly next: boolean;
}

function isCurrency(after: string): boolean {
  const code = /^ ?([A-Z]{3}\b|\$|\xe2\x82\xac|\xc2\xa3)/.exec(after)?.[1];
  return code !== undefined && (!/^\w/.test(code) || Intl.supportedValuesOf('currency').includes(code));
}

/** The figures in Latin-1 text, given what parts them from the date. */
function clockIn(match: RegExpExecArray | null, between: string): Clock | undefined {
  const [text, hour, mark, minute, second, zulu] = match ?? [];
  const words = between.match(WORDS) ?? [];
  if (text === undefined || /\d/.test(between) || words.length > 3 || BEFORE_LENGTH.test(words.at(-1) ?? ''))
    return undefined;
  const next = words.every((word) => /[\x80-\xff]/.test(word) || isLink(word));
  // With words before it, `2:1` is a score.
  if (minute.length < 2 && second === undefined && words.length > 0) return undefined;
  const isLinked = next && words.length > 0 && mark === '.';
  const evident = isLinked || zulu !== undefined || (mark !== '' && (second !== undefined || !/^[._ -]$/.test(mark)));
  if (!evident && (!next || (mark !== '.' && (hour.length < 2 || !/^-?$/.test(mark))))) return undefined;
  return {
    text,
    evident,
    next,
    packed: mark === '',
    second: Number(hour) * 3600 + Number(minute) * 60 + Number(second ?? 0),
  };
}

/** Looks at what stands beside the dates at one place of a log. */
export class ClockFigures {
  private readonly clocks: Clock[] = [];
  /** For each line, its day, and the two digits straight after its date if those may be an hour. */
  private readonly days: number[] = [];
  private readonly hours: (string | undefined)[] = [];

  /** Takes the line on either side of a date, in Latin-1, and that date's day of the month. */
  add(before: string, after: string, day: number): void {
    if (this.days.length >= ENOUGH_LINES) return;
    this.days.push(day);
    this.hours.push(HOUR_ALONE.exec(after)?.[1]);
    const [left, right] = [visible(before).slice(-NEAR), visible(after).slice(0, NEAR).replace(OFFSET, 'at')];
    const [earlier, later] = [FIGURES.exec(left), FIGURES.exec(right)];
    const first = clockIn(earlier, left.slice((earlier?.index ?? 0) + (earlier?.[0].length ?? 0)));
    const labelled = LABELLED.exec(right)?.[1];
    const isPrice = isCurrency(right.slice((later?.index ?? 0) + (later?.[0].length ?? 0)));
    const second = labelled
      ? clockIn(FIGURES.exec(labelled), '')
      : isPrice
        ? undefined
        : clockIn(later, right.slice(0, later?.index));
    // Before a date, `1.12.10` is a version.
    const clock = second ?? (/:|^\d\d\.\d\d\.\d\d$/.test(first?.text ?? '') ? first : undefined);
    if (clock) this.clocks.push(clock);
  }

  /** The first of the figures, if they seem to be times of day. */
  get example(): string | undefined {
    return this.firstClock() ?? this.firstHour();
  }

  /** Two digits are hours if a day has several lines, and they never fall within one. */
  private firstHour(): string | undefined {
    const { days, hours } = this;
    const steps = days.flatMap((day, i) => (day === days[i - 1] ? Number(hours[i]) - Number(hours[i - 1]) : []));
    const rises = steps.every((step) => step >= 0) && steps.filter((step) => step > 0).length >= 2;
    return rises && !hours.includes(undefined) ? hours[0] : undefined;
  }

  private firstClock(): string | undefined {
    const { clocks, days } = this;
    const lines = days.length;
    const [first] = clocks;
    if (clocks.length < 0.9 * lines || clocks.every(({ second }) => second < 3600)) return undefined;
    if (clocks.every(({ evident, next }) => evident && next)) return first.text;
    if (clocks.every(({ text }) => text === first.text))
      return lines === 1 && !first.packed && first.next ? first.text : undefined;
    if (!first.packed || clocks.some(({ text }) => text.startsWith('0'))) return first.text;
    // Amounts are round. Identifiers go up one by one as minutes may, but from a round start or from day to day.
    const start = Number(first.text);
    const isCount =
      (start % 100 <= 1 || days.some((day) => day !== days[0])) &&
      clocks.every(({ text }, i) => Number(text) === start + i);
    return isCount || clocks.every(({ text }) => Number(text) % 50 === 0) ? undefined : first.text;
  }
}
