// A date that is converted alone becomes midnight, which is wrong if the figures beside it are its time of day.
import { isLink } from '../../layout/links.js';
import { visible } from '../visible.js';

const NEAR = 64;
const ENOUGH_LINES = 64;
/** Hours and minutes, and perhaps seconds, with anything short or nothing between them. */
const FIGURES =
  /(?<![\d:$]|\d[-/.,])([01]?\d|2[0-3])( h |[:h._ -]|[\x80-\xff]{2,6} ?|)([0-5]\d|(?<=:)\d)(?:(?:\2|m| min |[\x80-\xff]{2,6} ?)([0-5]\d|(?<=:)\d))?(?![\d%]|[.:/-]\d\d?(?!\d))/;
/** Chinese has its zone between the date and the clock. */
const OFFSET = /(?:GMT|UTC)[+-][\d:]+/;
const WORDS = /[A-Za-z\x80-\xff][\w\x80-\xff.]*/g;
const BEFORE_LENGTH = /^(in|after|for|took|elapsed|duration)$/i;

interface Clock {
  readonly date: string;
  readonly text: string;
  readonly second: number;
  /** Little else looks like it: `14:30`, `11.32.09`. Prices and identifiers look like `11.32` and `1430`. */
  readonly evident: boolean;
  readonly packed: boolean;
  /** No word stands between it and the date, or only one that links the two. */
  readonly next: boolean;
}

/** The figures in Latin-1 text, given what parts them from the date. */
function clockIn(date: string, match: RegExpExecArray | null, between: string): Clock | undefined {
  const [text, hour, mark, minute, second] = match ?? [];
  const words = between.match(WORDS) ?? [];
  if (text === undefined || /\d/.test(between) || words.length > 3 || BEFORE_LENGTH.test(words.at(-1) ?? ''))
    return undefined;
  const next = words.every((word) => /[\x80-\xff]/.test(word) || isLink(word));
  const isLinked = next && words.length > 0 && mark === '.';
  const evident = isLinked || (mark !== '' && (second !== undefined || !/^[._ -]$/.test(mark)));
  if (!evident && (!next || (mark === '' ? hour.length < 2 : mark !== '.'))) return undefined;
  return {
    date,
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
  private lines = 0;

  /** Takes a date, and its line on either side, in Latin-1. */
  add(before: string, date: string, after: string): void {
    if (this.lines >= ENOUGH_LINES) return;
    this.lines++;
    const [left, right] = [visible(before).slice(-NEAR), visible(after).slice(0, NEAR).replace(OFFSET, 'at')];
    const [earlier, later] = [FIGURES.exec(left), FIGURES.exec(right)];
    const first = clockIn(date, earlier, left.slice((earlier?.index ?? 0) + (earlier?.[0].length ?? 0)));
    const clock = clockIn(date, later, right.slice(0, later?.index)) ?? (first?.packed ? undefined : first);
    if (clock) this.clocks.push(clock);
  }

  /** The first of the figures, if they seem to be times of day. */
  get example(): string | undefined {
    const { clocks, lines } = this;
    const [first] = clocks;
    if (clocks.length < 0.9 * lines || clocks.every(({ second }) => second < 3600)) return undefined;
    if (clocks.every(({ evident, next }) => evident && next)) return first.text;
    if (clocks.every(({ text }) => text === first.text))
      return lines === 1 && !first.packed && first.next ? first.text : undefined;
    if (!first.packed || clocks.some(({ text }) => text.startsWith('0'))) return first.text;
    // Within a day, times go on, and not one by one as identifiers do.
    const steps = clocks.flatMap((clock, i) =>
      clocks[i - 1]?.date === clock.date ? clock.second - clocks[i - 1].second : [],
    );
    const counts = clocks.every(({ text }, i) => Number(text) === Number(first.text) + i);
    return steps.length > 0 && steps.every((step) => step >= 0) && !counts ? first.text : undefined;
  }
}
