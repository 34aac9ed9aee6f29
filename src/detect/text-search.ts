import type { TextSearch } from '../locate/text.js';
import type { Reader } from '../plan/reader.js';
import type { Resolver } from '../plan/resolver.js';
import { DoubtfulForms } from './doubtful-forms.js';
import type { Finding, InputFormats } from './formats.js';

/** What to look for on each line of a log, given what its sample showed. */
export function textSearch(
  formats: InputFormats,
  finding: Finding | undefined,
  resolver: Resolver,
): TextSearch<Reader> {
  const steady = finding?.text?.steady ?? [];
  const refusal = finding?.refusal;
  const anywhere = formats.reader('text', { forms: [], bounded: true, inNames: finding?.inNames }, resolver);
  const loneNumbers = finding?.forms.includes('number') === true && steady[0]?.place === 0;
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
    doubtful: formats.settings.auto ? new DoubtfulForms(formats, finding, anywhere) : undefined,
  };
}
