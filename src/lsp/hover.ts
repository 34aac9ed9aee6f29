import type { Hover, MarkupKind } from 'vscode-languageserver/node';
import { escapeControls } from '../base/errors.js';
import { durationRows, numberRows } from './duration-rows.js';
import { ORDER_NAMES } from './interpreter.js';
import type { Page } from './page.js';
import type { FoundValue } from './scanner.js';
import { pointedAt } from './selection.js';
import type { Settings } from './setting-types.js';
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
