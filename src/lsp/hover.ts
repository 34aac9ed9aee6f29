import type { Hover, MarkupKind } from 'vscode-languageserver/node';
import { escapeControls } from '../base/errors.js';
import { findDurationFormat } from '../time/format-duration.js';
import { NANOSECONDS, tryDuration } from '../time/parse-duration.js';
import { DURATION_TITLES, type Duration } from './durations.js';
import { ORDER_NAMES } from './interpreter.js';
import type { Page } from './page.js';
import type { FoundValue } from './scanner.js';
import { pointedAt } from './selection.js';
import type { Settings } from './setting-types.js';
import type { Row } from './table.js';
import { table } from './table.js';
import { timeRows } from './time-rows.js';

/** What is known of the stamp, the duration or the number under the cursor. */
export function hover(page: Page, settings: Settings, kind: MarkupKind): Hover | null {
  const { foundValue, duration } = pointedAt(page);
  const span = duration ?? foundValue;
  let text = '';
  if (duration && settings.durationHover) text = table(durationRows(duration, settings));
  if (foundValue) text = describeFoundValue(page, foundValue, settings);
  if (!span || text === '') return null;
  return { contents: { kind, value: kind === 'markdown' ? fenced(text) : text }, range: page.rangeOf(span) };
}

function describeFoundValue(page: Page, foundValue: FoundValue, settings: Settings): string {
  if (settings.timeHover && !page.isMereNumber(foundValue)) return describeStamp(page, foundValue, settings);
  return settings.durationHover && foundValue.form === 'number' ? table(numberRows(foundValue.text, settings)) : '';
}

function describeStamp(page: Page, foundValue: FoundValue, settings: Settings): string {
  const orders = page.interpreter.ordersOf(foundValue);
  const tables = orders.map((order) => table(timeRows(page, foundValue, order, settings)));
  if (orders.length === 1 || tables.join('') === '') return tables[0];
  const doubt = `${escapeControls(foundValue.text)} is ambiguous; --date-order or the dateOrder setting would settle it`;
  return [doubt, ...orders.map((order, i) => `If ${ORDER_NAMES[order]}:\n${tables[i]}`)].join('\n\n');
}

/** Nothing is markup inside a fence, and no line can close one that is longer than the backticks it starts with. */
function fenced(text: string): string {
  const longest = Math.max(2, ...(text.match(/(?<=^ *)`+/gm) ?? []).map(({ length }) => length));
  const fence = '`'.repeat(longest + 1);
  return `${fence}text\n${text}\n${fence}`;
}

/** `P1Y`, `P2M`, `3mo` and `1 year` */
const CALENDAR_UNITS = /^[-+]?P[^T]*[YM]|\d ?(mo|y)/;

function durationRows({ text, length }: Pick<Duration, 'text' | 'length'>, settings: Settings): Row[] {
  const rows = settings.durationRows.map((format): Row => {
    const { write } = findDurationFormat(format, settings.options.codeChar);
    return [DURATION_TITLES.get(format.toLowerCase()) ?? format, write(length)];
  });
  if (rows.length === 0 || !CALENDAR_UNITS.test(text)) return rows;
  return [...rows, ['assumed', 'a month is 30 days, and a year is 365']];
}

/** A bare number in the unit that the user has set. Without one it gets a single row, in the two likely units. */
function numberRows(text: string, settings: Settings): Row[] {
  const { durationUnit: unit, options } = settings;
  const length = tryDuration(text, unit === 'auto' ? 's' : unit);
  if (length === undefined || settings.durationRows.length === 0) return [];
  if (unit !== 'auto') return [['read as', DURATION_TITLES.get(unit)], ...durationRows({ text, length }, settings)];
  // Anyone can see what 42 seconds are.
  if (length < NANOSECONDS.m) return [];
  const { write } = findDurationFormat(settings.durationRows[0], options.codeChar);
  return [
    ['as a duration', `${write(length)}, if seconds`],
    ['', `${write(length / 1000n)}, if milliseconds`],
  ];
}
