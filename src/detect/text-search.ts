import type { TextSearch } from '../locate/text.js';
import type { Reader } from '../plan/reader.js';
import type { Resolver } from '../plan/resolver.js';
import { DoubtfulForms } from './doubtful-forms.js';
import type { Finding, InputFormats } from './formats.js';
import type { LogContext } from './text-finding.js';

/** What to look for on each line of a log, given what its sample showed. */
export function textSearch(
  formats: InputFormats,
  found: Finding | undefined,
  resolver: Resolver,
  context?: LogContext,
): TextSearch<Reader> {
  const finding: Finding = { forms: [], ...found, slots: context?.slots };
  // Beside a result on the same clock, the end of a range is still true.
  const rangeEnds = context?.rangeEnds === true && formats.settings.output?.keepsClock === false;
  const steady = finding.text?.steady ?? [];
  const refusal = finding.refusal;
  const anywhere = formats.reader(
    'text',
    { forms: [], bounded: true, inNames: finding.inNames, slots: finding.slots },
    resolver,
  );
  const loneNumbers = finding.forms.includes('number') && steady[0]?.place === 0;
  const places = steady.map(({ place, form }) => ({
    place,
    matcher: formats.doubtfulReader('text', { ...finding, forms: [form] }, resolver),
  }));
  return {
    anywhere,
    wholeLine:
      anywhere.readsNumbers || loneNumbers
        ? formats.reader('value', { forms: loneNumbers ? ['number'] : [], refusal }, resolver)
        : undefined,
    steady: places.length > 0 ? places : undefined,
    doubtful: formats.settings.auto ? new DoubtfulForms(formats, finding, anywhere, rangeEnds) : undefined,
  };
}
