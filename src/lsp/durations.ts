// Finds the durations in a document. The patterns only mark out candidates: `tryDuration` decides, as it does in the command.
import { type NumberUnit, tryDuration } from '../time/parse-duration.js';
import type { Page } from './page.js';
import { type Excerpt, holds, touches, widen } from './span.js';

export interface Duration extends Excerpt {
  readonly text: string;
  /** In nanoseconds. */
  readonly length: bigint;
}

/** What the duration formats are called in hovers and menus. */
export const DURATION_TITLES: ReadonlyMap<string, string> = new Map([
  ['human', 'human form'],
  ['iso', 'ISO 8601'],
  ['clock', 'clock'],
  ['d', 'days'],
  ['h', 'hours'],
  ['m', 'minutes'],
  ['s', 'seconds'],
  ['ms', 'milliseconds'],
  ['us', 'microseconds'],
  ['ns', 'nanoseconds'],
]);

const ISO = String.raw`P(?:[\dYMWDTHS]|[.,](?=\d))+`;
/** More hours than a day has. A smaller clock is a time of day first. */
const CLOCK = String.raw`(?:2[4-9]|[3-9]\d|\d{3,}):\d\d:\d\d(?:\.\d+)?`;
/** Units are in lower case, since `100M` is a size. One letter must touch its number, since `5 m` is a distance. */
const AMOUNT = String.raw`\d+(?:\.\d+)?(?:[a-zµμ]+| (?:[a-zµμ]{2,}|s))`;
/** A candidate is no part of a name, a number, a path, a colour or a `%5d`. */
const CANDIDATE = new RegExp(
  String.raw`(?<![\w.%#$\\-]|\d[:,]|/(?=\d))-?(?:${ISO}|${CLOCK}|${AMOUNT}(?:,? ?${AMOUNT}){0,9})(?![\w-]|[.:]\d)`,
  'g',
);
const LAST_WORD = /,? \S+$/;

/** The durations with units that lie in a span or touch it, in order. */
function durationsAt(page: Page, span: Excerpt): Duration[] {
  const window = widen(page.text, span);
  const searched = page.syntax.searchable(window);
  const found: Duration[] = [];
  const candidates = new RegExp(CANDIDATE);
  for (let match = candidates.exec(searched); match; match = candidates.exec(searched)) {
    // In `5s, 3 retries` only the start is a duration, and in `3 retries, 5s` only the end.
    let [text] = match;
    while (lengthWithUnits(text) === undefined && LAST_WORD.test(text)) text = text.replace(LAST_WORD, '');
    candidates.lastIndex = match.index + text.length;
    const length = lengthWithUnits(text);
    const start = window.start + match.index;
    if (length !== undefined) found.push({ start, end: start + text.length, text, length });
  }
  return found.filter((duration) => touches(duration, span));
}

const lengthWithUnits = (text: string): bigint | undefined =>
  /[^\d.]$/.test(text) || text.includes(':') ? tryDuration(text) : undefined;

/** The duration with units that the cursor or the selection is in. */
export function durationInFocus(page: Page): Duration | undefined {
  const { start, end } = page.focus;
  return durationsAt(page, { start, end: start }).findLast((duration) => end <= duration.end);
}

/** Each selected line that is a duration as a whole, be it a bare number of `unit`s, and the durations in the others. */
export function selectedDurations(page: Page, span: Excerpt, unit: NumberUnit | undefined): Duration[] {
  return [...page.syntax.searchable(span).matchAll(/\S(?:.*\S)?/g)].flatMap(({ 0: text, index }) => {
    const line = { start: span.start + index, end: span.start + index + text.length };
    const touched = durationsAt(page, line);
    // Selecting the `30` of `1h 30m` selects that duration.
    const around = touched.find((duration) => holds(duration, line));
    if (around) return [around];
    const length = page.cutsNumber(line) ? undefined : tryDuration(text, unit);
    if (length !== undefined) return [{ ...line, text, length }];
    return touched.filter((duration) => holds(line, duration));
  });
}
