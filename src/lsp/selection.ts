// Which parts of a selection are stamps. Nobody has pointed at each of them, so a doubtful one needs evidence.
import { suggestsTime } from '../detect/names.js';
import { isPlausible, isWhole } from '../detect/plausibility.js';
import type { Page } from './page.js';
import type { Sighting } from './scanner.js';
import { REACH, type Span, textAfter, textBefore } from './span.js';

export interface Selected {
  /** What is a stamp by its form, its name or its place. */
  readonly certain: readonly Sighting[];
  /** Those, and the bare dates and epochs that nothing speaks for or against. */
  readonly possible: readonly Sighting[];
}

/** In prose `at` and `on` say nothing, since a telephone number may follow them. */
const WORD_BEFORE = /\b(?!(?:at|on) )([a-z_]+) +#?$/i;
const LINE_START = /^[\s"'[(<]*$/;

/** The stamps that lie wholly in a span. */
export function stampsIn(page: Page, span: Span): Selected {
  const epochs = page.conversion.input.doubtfulReader('value', { forms: ['number'], bounded: true });
  const isStamp = (sighting: Sighting): boolean | 'perhaps' => {
    const { start, end, text, form } = sighting;
    if (form === 'sure') return true;
    if (form === 'time' || (form === 'number' && !epochs.matchText(text))) return false;

    const before = textBefore(page.text, start);
    const opensLine = LINE_START.test(before);
    const name = page.syntax.nameAt(start);
    const hint = name ?? WORD_BEFORE.exec(before)?.[1] ?? '';
    // The name goes in as a plain word: as a label, any that does not suggest a time would rule a number out.
    const inContext = { form, text, place: opensLine ? 0 : 1, before: `${hint} `, after: textAfter(page.text, end) };
    if (isWhole(inContext)) return true;
    if (!isPlausible(inContext) || !page.interpreter.isTime(sighting)) return false;
    return suggestsTime(hint) || (opensLine && name === undefined) || 'perhaps';
  };
  const judged = page.scanner
    .scan(span)
    .filter(({ start, end }) => start >= span.start && end <= span.end)
    .map((sighting) => ({ sighting, verdict: isStamp(sighting) }));
  return {
    certain: judged.filter(({ verdict }) => verdict === true).map(({ sighting }) => sighting),
    possible: judged.filter(({ verdict }) => verdict !== false).map(({ sighting }) => sighting),
  };
}

/** A selection that is one value as a whole. Selecting it says that it is a time, be it `0`, `-86400` or `17:57`. */
export function selectedValue(page: Page): Sighting | undefined {
  const { focus } = page;
  if (focus.end - focus.start > REACH) return undefined;
  const selected = page.syntax.searchable(focus);
  const text = selected.trim();
  const start = focus.start + selected.indexOf(text);
  const end = start + text.length;
  const cutsNumber =
    /(\d[.e]?[-+]?|(^|\W)-)$/i.test(textBefore(page.text, start)) || /^[.e]?[-+]?\d/i.test(textAfter(page.text, end));
  if (cutsNumber || /[\r\n]/.test(text)) return undefined;
  // The order of day and month is asked about, in case it has one.
  const sighting: Sighting = { start, end, text, form: 'numeric' };
  return page.interpreter.isTime(sighting) ? sighting : undefined;
}
