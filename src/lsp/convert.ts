// The work behind the editor's commands: converts the selections, or else a given value.
import { usageError } from '../base/errors.js';
import { textDocument } from '../base/libraries.js';
import { oneOf } from '../base/suggest.js';
import { Page, START } from './page.js';
import type { ConvertParams, Outcome } from './protocol.js';
import type { Settings } from './setting-types.js';
import type { Excerpt } from './span.js';
import { SpanConverter } from './span-converter.js';

/** Whether a request has anything to convert but its `value`. */
export function hasSelection({ ranges = [] }: ConvertParams): boolean {
  return ranges.some(({ start, end }) => start.line !== end.line || start.character !== end.character);
}

/** `open` is the document that the request names. Throws if the request itself is at fault. */
export function convert(params: ConvertParams, open: Page | undefined, settings: Settings): Outcome {
  const what = oneOf('what', params.what ?? 'time', ['time', 'duration', 'now']);
  const inDocument = what === 'now' ? (params.ranges?.length ?? 0) > 0 : hasSelection(params);
  if (inDocument && !open) throw usageError('the document is not open, or is too large for the editor to share');
  const page = inDocument && open ? open : pageOf(params.value ?? '', settings);
  const spans = inDocument ? (params.ranges ?? []).map((range) => page.spanOf(range)) : linesOf(page.text);
  const converter = new SpanConverter(page, params, settings, inDocument);
  if (what === 'now') converter.insertNow(inDocument ? spans : [page.focus]);
  else converter.convertEach(what, spans);
  return converter.outcome(inDocument && (what === 'now' || settings.replaceSelection));
}

/** A typed or pasted value is read as a document of its own, with each line selected. */
function pageOf(value: string, { options }: Settings): Page {
  return new Page(textDocument().TextDocument.create('untitled:value', 'plaintext', 0, value), START, options);
}

function linesOf(text: string): Excerpt[] {
  return [...text.matchAll(/\S.*/g)].map(({ 0: line, index }) => ({ start: index, end: index + line.length }));
}
