// The rules of `auto` as ordinary layouts, which compile like any other.
import { Cache, once } from '../../base/cache.js';
import { type LayoutSettings, settingsKey } from '../../layout/find.js';
import type { AnchorHint, Layout, Setting } from '../../layout/layout.js';
import { otherCalendarOf } from '../../layout/locale/intl-styles.js';
import { ENGLISH } from '../../layout/locale/locale.js';
import { ISO_DATE, XML_OFFSET } from '../../layout/standards/iso8601.js';
import { type Part, sequence } from '../../layout/tokens.js';
import { CLOCK_ANCHORS } from '../grammar/clock.js';
import type { DateOrder } from '../grammar/dates.js';
import { DOUBTFUL_RULES, type DoubtfulForm } from '../grammar/doubtful.js';
import { NO_SPLIT_NUMBER } from '../grammar/halves.js';
import { type InNames, NAME_RULES } from '../grammar/inside-name.js';
import { unmistakableRules } from '../grammar/unmistakable.js';
import { localeAnchors, localeFiguresRule, localeRule, otherCalendarRule } from './locale.js';

const cache = new Cache<string, Layout[]>(256);

export interface GrammarSettings extends LayoutSettings {
  readonly inNames?: InNames;
}

function layoutsOf(
  key: string,
  settings: GrammarSettings,
  rules: (setting: Setting) => Part[],
  own?: AnchorHint,
): Layout[] {
  const { locale, inNames = 'none' } = settings;
  const ending = [NAME_RULES[inNames], NO_SPLIT_NUMBER];
  // `Tuesday, March the 5th 2024 at PM 2`; other languages have more small words, and accents that split long ones.
  const anchors: AnchorHint = own ?? { ...CLOCK_ANCHORS, words: locale === ENGLISH ? 8 : 16, marks: " \t,./-_:@'\\" };
  return cache.get(`${key} ${inNames} ${settingsKey(settings)}`, () => {
    const parts = { text: once(() => rules('text')), value: once(() => rules('value')) };
    return parts.text().map((_, i) => ({
      name: 'auto',
      locale,
      tokens: [],
      anchors,
      reading: (setting) => sequence(parts[setting]()[i], setting === 'text' ? ending : []),
    }));
  });
}

/** The grammar has what Intl writes in American English. Any other locale's patterns are tried before it. */
function localeLayouts(key: string, settings: GrammarSettings, rule: (setting: Setting) => Part): Layout[] {
  const { locale } = settings;
  return locale === ENGLISH
    ? []
    : layoutsOf(`own ${key}`, settings, (setting) => [rule(setting)], localeAnchors(locale));
}

function otherCalendarLayouts(settings: GrammarSettings): Layout[] {
  const { locale } = settings;
  return cache.get(`calendar ${settings.inNames} ${settingsKey(settings)}`, () => {
    const calendar = locale === ENGLISH ? undefined : otherCalendarOf(locale.tag);
    const layouts = calendar
      ? localeLayouts('calendar', settings, (setting) => otherCalendarRule(locale, calendar, setting))
      : [];
    return layouts.map((layout) => ({ ...layout, decisive: true }));
  });
}

export function unmistakableLayouts(settings: GrammarSettings): Layout[] {
  const own = localeLayouts('stamp', settings, (setting) => localeRule(settings.locale, setting, 'stamp'));
  return [...otherCalendarLayouts(settings), ...own, ...layoutsOf('unmistakable', settings, unmistakableRules)];
}

export function doubtfulLayouts(form: DoubtfulForm, order: DateOrder, settings: GrammarSettings): Layout[] {
  const { epochDigits, locale } = settings;
  const key = form === 'numeric' ? order : form;
  const own = (setting: Setting): Part =>
    form === 'date' ? localeRule(locale, setting, form) : localeFiguresRule(locale, setting, order);
  return [
    ...(form === 'date' || form === 'numeric' ? localeLayouts(key, settings, own) : []),
    ...layoutsOf(key, settings, (setting) => DOUBTFUL_RULES[form]({ setting, order, epochDigits })),
  ];
}

/** `2020-07-20-05:00` as XML means it. The other layouts take that for five in the morning. */
export function offsetDateLayouts(settings: GrammarSettings): Layout[] {
  return layoutsOf('offset date', settings, () => [[ISO_DATE, XML_OFFSET]]);
}
