import type { Hover, MarkupKind } from 'vscode-languageserver/node';
import { escapeControls } from '../base/errors.js';
import { durationRows, numberRows } from './duration-rows.js';
import { ORDER_NAMES } from './interpreter.js';
import type { Page } from './page.js';
import type { Sighting } from './scanner.js';
import { pointedAt } from './selection.js';
import type { Settings } from './setting-types.js';
import { table } from './table.js';
import { timeRows } from './time-rows.js';

/** What is known of the stamp, the duration or the number under the cursor. */
export function hover(page: Page, settings: Settings, kind: MarkupKind): Hover | null {
  const { sighting, duration } = pointedAt(page);
  const span = duration ?? sighting;
  let text = '';
  if (duration && settings.durationHover) text = table(durationRows(duration, settings));
  if (sighting) text = describeSighting(page, sighting, settings);
  if (!span || text === '') return null;
  return { contents: { kind, value: kind === 'markdown' ? fenced(text) : text }, range: page.rangeOf(span) };
}

function describeSighting(page: Page, sighting: Sighting, settings: Settings): string {
  if (settings.timeHover && !page.isMereNumber(sighting)) return describeStamp(page, sighting, settings);
  return settings.durationHover && sighting.form === 'number' ? table(numberRows(sighting.text, settings)) : '';
}

function describeStamp(page: Page, sighting: Sighting, settings: Settings): string {
  const orders = page.interpreter.ordersOf(sighting);
  const tables = orders.map((order) => table(timeRows(page, sighting, order, settings)));
  if (orders.length === 1 || tables.join('') === '') return tables[0];
  const doubt = `${escapeControls(sighting.text)} is ambiguous; --date-order or the dateOrder setting would settle it`;
  return [doubt, ...orders.map((order, i) => `If ${ORDER_NAMES[order]}:\n${tables[i]}`)].join('\n\n');
}

/** Nothing is markup inside a fence, and no line can close one that is longer than the backticks it starts with. */
function fenced(text: string): string {
  const longest = Math.max(2, ...(text.match(/(?<=^ *)`+/gm) ?? []).map(({ length }) => length));
  const fence = '`'.repeat(longest + 1);
  return `${fence}text\n${text}\n${fence}`;
}
