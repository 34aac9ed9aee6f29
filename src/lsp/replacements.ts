// From what was found in a document to the edits that convert it. Code actions and commands share these steps.
import type { TextEdit } from 'vscode-languageserver/node';
import { escapesIn } from '../bytes/invisible.js';
import type { DateOrder } from '../detect/grammar/dates.js';
import type { Writer } from '../plan/write/writer.js';
import type { DurationFormat } from '../time/format-duration.js';
import { Assumed, type Stamp } from '../time/instant.js';
import type { Duration } from './durations.js';
import type { Page } from './page.js';
import type { FoundValue } from './scanner.js';
import type { Excerpt } from './span.js';
import type { Replacement } from './syntax.js';

/** A converted value, and the span whose place it would take. */
export interface Result extends Replacement {
  /** Its text is a bare number. */
  readonly numeric: boolean;
}

/** The orders of day and month that the user has to choose from. There are none if nothing is ambiguous. */
export function openOrders({ interpreter }: Page, foundValues: readonly FoundValue[]): DateOrder[] {
  const open = foundValues.map((foundValue) => interpreter.ordersOf(foundValue)).filter(({ length }) => length > 1);
  return [...new Set(open.flat())];
}

/**
 * Converts found values as one series, by the filter's rules. Those that are bad, that are ambiguous with no order chosen,
 * or whose year cannot be written are left out.
 */
export function convertSeries(
  page: Page,
  foundValues: readonly FoundValue[],
  chosen: DateOrder | undefined,
  writer: Writer,
): Result[] {
  const { interpreter, document } = page;
  const orders = foundValues.map((foundValue) => {
    const open = interpreter.ordersOf(foundValue);
    return open.length === 1 ? open[0] : chosen;
  });
  const readNext = interpreter.series();
  let lastLine = -1;
  return foundValues.flatMap((foundValue, i) => {
    const { start, end } = foundValue;
    const order = orders[i];
    const { line } = document.positionAt(start);
    const { stamp, reader } = order ? readNext(foundValue, order, line !== lastLine) : {};
    lastLine = line;
    if (!stamp) return [];
    if ((stamp.assumed & Assumed.MIDNIGHT) !== 0) page.conversion.keepDay(stamp, writer.zoneFor(stamp));
    writer.follow(reader, true);
    const text = writer.text(stamp);
    if (text === undefined) return [];
    return [{ start, end, text: writer.same ? text : text + escapesOf(foundValue.text), numeric: writer.numeric }];
  });
}

/** The colour escapes inside a stamp, which go after its result so that no colour runs on. */
function escapesOf(text: string): string {
  const bytes = Buffer.from(text);
  return escapesIn(bytes, 0, bytes.length)
    .map(([start, end]) => bytes.toString('latin1', start, end))
    .join('');
}

/** A time that was not read from the document, such as the current one, for each of some places. */
export function writeAt(places: readonly Excerpt[], stamp: Stamp, writer: Writer): Result[] {
  writer.follow(undefined, false);
  const text = writer.text(stamp);
  return text === undefined ? [] : places.map(({ start, end }) => ({ start, end, text, numeric: writer.numeric }));
}

export function writeDurations(durations: readonly Duration[], { write, unit }: DurationFormat): Result[] {
  return durations.map(({ start, end, length }) => ({ start, end, text: write(length), numeric: unit !== undefined }));
}

/** The edits that put results in their places, which must be in order. One that would change nothing makes no edit. */
export function editsOf(page: Page, results: readonly Result[]): TextEdit[] {
  let editedTo = 0;
  return results.flatMap(({ start, end, text, numeric }) => {
    if (text === page.text.slice(start, end)) return [];
    const fitted = page.syntax.fit({ start, end, text }, numeric);
    // Quoting a cell rewrites all of it, and edits must not overlap.
    if (fitted.start < editedTo) return [];
    editedTo = fitted.end;
    return [{ range: page.rangeOf(fitted), newText: fitted.text }];
  });
}
