import type { Hover, MarkupKind } from 'vscode-languageserver/node';
import { escapeControls } from '../base/errors.js';
import type { DateOrder } from '../detect/grammar/dates.js';
import { findDurationFormat } from '../time/format-duration.js';
import { toNanoseconds } from '../time/instant.js';
import { NANOSECONDS, tryDuration } from '../time/parse-duration.js';
import { ORDER_NAMES } from './interpreter.js';
import type { Page } from './page.js';
import type { Sighting } from './scanner.js';
import type { Target } from './targets.js';

type Row = [label: string | undefined, value: string | undefined];

/** What is known of the stamp or the number under the cursor. */
export function hover(page: Page, targets: readonly Target[], kind: MarkupKind): Hover | null {
  const sighting = page.sightingInFocus();
  if (!sighting) return null;
  const text = page.isMereNumber(sighting) ? describeNumber(sighting.text) : describeStamp(page, sighting, targets);
  if (text === '') return null;
  // Nothing is markup inside a fence, and no line can close it, since each starts with a label or a stamp.
  const value = kind === 'markdown' ? `\`\`\`text\n${text}\n\`\`\`` : text;
  return { contents: { kind, value }, range: page.rangeOf(sighting) };
}

function describeNumber(text: string): string {
  const length = tryDuration(text) ?? 0n;
  // Anyone can see what 42 seconds are.
  if (length < NANOSECONDS.m) return '';
  return table([
    ['as a duration', `${human(length)}, if seconds`],
    ['', `${human(length / 1000n)}, if milliseconds`],
  ]);
}

function describeStamp(page: Page, sighting: Sighting, targets: readonly Target[]): string {
  const orders = page.interpreter.ordersOf(sighting);
  const tables = orders.map((order) => table(rowsOf(page, sighting, order, targets)));
  if (orders.length === 1) return tables[0];
  const doubt = `${escapeControls(sighting.text)} is ambiguous; --date-order would settle it`;
  return [doubt, ...orders.map((order, i) => `If ${ORDER_NAMES[order]}:\n${tables[i]}`)].join('\n\n');
}

function rowsOf(page: Page, { text, form }: Sighting, order: DateOrder, targets: readonly Target[]): Row[] {
  const { stamp, problem, assumed } = page.interpreter.read(text, order);
  if (!stamp) {
    // Without a time of day, what is no date is more likely a part number than a mistake.
    const meantAsStamp = form === 'sure' || (form !== 'time' && text.includes(':'));
    return meantAsStamp ? [['not a time', problem]] : [];
  }
  const format = page.interpreter.formatOf(text, order);
  // A Unix epoch has shown its unit, and is the duration since 1970.
  const length = format?.startsWith('Unix') ? toNanoseconds(stamp) : tryDuration(text);
  const isNumber = /^[\d.]+$/.test(text) && form !== 'numeric';
  return [
    ['read as', `${format}, in ${stamp.zone.name}${assumed ? `; the ${assumed} is assumed` : ''}`],
    ...targets.map(({ label, writer }): Row => [label, writer.text(stamp)]),
    ['relative', page.conversion.writerOf('Relative', undefined).text(stamp)],
    ['as a duration', isNumber && length !== undefined ? human(length) : undefined],
  ];
}

const human = (length: bigint): string => findDurationFormat('human').write(length);

/** Aligns the rows that have both parts, and shows each once. */
function table(rows: readonly Row[]): string {
  const filled = rows.filter((row): row is [string, string] => !row.includes(undefined));
  const width = Math.max(...filled.map(([label]) => label.length));
  return [...new Set(filled.map(([label, value]) => escapeControls(`${label.padEnd(width)}  ${value}`)))].join('\n');
}
