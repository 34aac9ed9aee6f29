import type { LocaleOptions } from 'luxon';
import { Cache } from '../../base/cache.js';
import { quote, usageError } from '../../base/errors.js';
import { luxon } from '../../base/libraries.js';
import type { WeekRule } from '../../time/calendar.js';
import { type Field, type NameToken, name, type Part, padded, plain, sequence, type Token, zone } from '../tokens.js';
import { LOCALE_MARKS } from './marks.js';

type Styles = Record<NameToken['style'], readonly string[]>;
/** Months from January, weekdays from Sunday, AM and PM, BC and AD. */
type Names = Record<NameToken['of'], Styles>;

/** A locale's own ways to write a date or a time. */
type Pattern = 'time' | 'timeWithSeconds' | 'numericDate' | 'longDate' | 'fullDate';

export interface Locale {
  readonly tag: string;
  /** Names as they stand in a date. Many languages inflect the month there. */
  readonly names: Names;
  readonly standaloneNames: Names;
  readonly weeks: WeekRule;
  ordinalSuffix(value: number, field: Field): string;
  pattern(pattern: Pattern): Token[];
}

function englishStyles(words: string): Styles {
  const long = words.split(' ');
  return { long, short: long.map((word) => word.slice(0, 3)) };
}

const ENGLISH_NAMES: Names = {
  month: englishStyles('January February March April May June July August September October November December'),
  weekday: englishStyles('Sunday Monday Tuesday Wednesday Thursday Friday Saturday'),
  meridiem: englishStyles('AM PM'),
  era: { long: ['Before Christ', 'Anno Domini'], short: ['BC', 'AD'] },
};

const ENGLISH_DATE = [name('month', 'long'), ' ', plain('day'), ', ', padded('year', 4)];
const ENGLISH_PATTERNS: Record<Pattern, Part> = {
  time: [plain('hour12'), ':', padded('minute'), ' ', name('meridiem')],
  timeWithSeconds: [plain('hour12'), ':', padded('minute'), ':', padded('second'), ' ', name('meridiem')],
  numericDate: [padded('month'), '/', padded('day'), '/', padded('year', 4)],
  longDate: ENGLISH_DATE,
  fullDate: [name('weekday', 'long'), ', ', ENGLISH_DATE],
};

export const ENGLISH: Locale = {
  tag: 'en',
  names: ENGLISH_NAMES,
  standaloneNames: ENGLISH_NAMES,
  weeks: { firstDay: 0, minimumDays: 1 },
  ordinalSuffix: (value) => (Math.floor(value / 10) % 10 === 1 ? 'th' : (['th', 'st', 'nd', 'rd'][value % 10] ?? 'th')),
  pattern: (pattern) => sequence(ENGLISH_PATTERNS[pattern]),
};

/** Intl has no ordinals. A language that is not listed writes the bare number. */
const ORDINALS: [RegExp, Locale['ordinalSuffix']][] = [
  [/^en\b/, ENGLISH.ordinalSuffix],
  [/^fr\b/, (value, field) => (value === 1 ? 'er' : field === 'day' ? '' : 'e')],
  [/^(es|it|pt|gl)\b/, () => 'º'],
  [/^nl\b/, () => 'e'],
  [/^(de|da|nb|nn|no|fi|is|cs|sk|sl|hr|sr|pl|hu|et|lv|tr)\b/, () => '.'],
];

const locales = new Cache<string, Locale>(64);

/** The locale with a tag such as `fr`, `pt-BR` or `de_DE.UTF-8`; `system` is the environment's. */
export function findLocale(wanted = 'en'): Locale {
  const { LC_ALL, LC_TIME, LANG } = process.env;
  const system = wanted.toLowerCase() === 'system';
  const setting = system ? LC_ALL || LC_TIME || LANG || new Intl.DateTimeFormat().resolvedOptions().locale : wanted;
  const tag = setting.replace(/[.@].*/, '').replaceAll('_', '-');
  if (/^(en|en-US|C|POSIX)$/i.test(tag)) return ENGLISH;
  return locales.get(tag, () => {
    try {
      const [supported] = Intl.DateTimeFormat.supportedLocalesOf(tag);
      if (supported) return loadLocale(new Intl.Locale(supported).baseName);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
    throw usageError(`unknown locale ${quote(setting)}; use a language tag such as fr, de or pt-BR`);
  });
}

const luxonOptions = (tag: string): LocaleOptions => ({
  locale: tag,
  numberingSystem: 'latn',
  outputCalendar: 'gregory',
});

function loadLocale(tag: string): Locale {
  const { Info } = luxon();
  const options = luxonOptions(tag);
  const styles = (list: (style: 'long' | 'short') => string[]): Styles => ({
    long: list('long'),
    short: list('short'),
  });
  const fromSunday = (days: string[]): string[] => [days[6], ...days.slice(0, 6)];
  const standaloneNames: Names = {
    month: styles((style) => Info.months(style, options)),
    weekday: styles((style) => fromSunday(Info.weekdays(style, options))),
    meridiem: styles(() => Info.meridiems(options)),
    era: styles((style) => Info.eras(style, options)),
  };
  // Where a date has its month as a number, as in Japanese or short Czech, luxon gives that number for a name.
  const inDate = (style: 'long' | 'short'): string[] =>
    Info.monthsFormat(style, options).map((word, i) =>
      /^[\d.]+$/.test(word) ? standaloneNames.month[style][i] : word,
    );
  const patterns = new Cache<Pattern, Token[]>(8);
  return {
    tag,
    standaloneNames,
    names: {
      ...standaloneNames,
      month: styles(inDate),
      weekday: styles((style) => fromSunday(Info.weekdaysFormat(style, options))),
    },
    weeks: loadWeeks(tag),
    ordinalSuffix: ORDINALS.find(([languages]) => languages.test(tag))?.[1] ?? (() => ''),
    pattern: (pattern) => patterns.get(pattern, () => learnPattern(tag, PATTERN_FORMATS[pattern])),
  };
}

/** The regions in which a year's first week must have four of its days, as ISO 8601's does. Elsewhere one will do. */
const FOUR_DAY_REGIONS =
  'AD AT AX BE BG CH CZ DE DK EE ES FI FJ FO FR GB GF GG GI GP GR HU IE IM IS IT JE LI LT LU MC MQ NL NO PL PT RE RU SE SJ SK SM VA';

/** Intl knows the first day of a locale's week, but from Node 24 on no longer which week is the first. */
function loadWeeks(tag: string): WeekRule {
  const { region = '' } = new Intl.Locale(tag).maximize();
  const minimumDays = FOUR_DAY_REGIONS.split(' ').includes(region) ? 4 : 1;
  return { firstDay: luxon().Info.getStartOfWeek({ locale: tag }) % 7, minimumDays };
}

const PATTERN_FORMATS: Record<Pattern, Intl.DateTimeFormatOptions> = {
  time: { timeStyle: 'short' },
  timeWithSeconds: { timeStyle: 'medium' },
  numericDate: { year: 'numeric', month: '2-digit', day: '2-digit' },
  longDate: { year: 'numeric', month: 'long', day: 'numeric' },
  fullDate: { year: 'numeric', month: 'long', day: 'numeric', weekday: 'long' },
};

/** A locale's pattern for some of Intl's options, learnt from a date whose every part shows whether it is padded. */
export function learnPattern(tag: string, format: Intl.DateTimeFormatOptions): Token[] {
  const parts = luxon().DateTime.utc(2001, 2, 3, 4, 5, 6, luxonOptions(tag)).toLocaleParts(format);
  const twelveHour = parts.some(({ type }) => type === 'dayPeriod');
  return sequence(
    parts.map(({ type, value }): Part => {
      if (type === 'weekday') return name('weekday', 'long');
      if (type === 'dayPeriod') return name('meridiem');
      if (type === 'timeZoneName') return zone(format.timeZoneName === 'long' ? 'long' : 'abbreviation');
      if (type === 'month' && !/^\d+$/.test(value)) return name('month', format.month === 'short' ? 'short' : 'long');
      if (!/^(year|month|day|hour|minute|second)$/.test(type)) return value.replaceAll('\u202f', ' ');
      const field = type === 'hour' && twelveHour ? 'hour12' : (type as Field);
      return value.length > 1 ? padded(field, value.length) : plain(field);
    }),
  );
}

/** The words that a name token writes, in the order of its values. */
export function namesToWrite(token: NameToken, locale: Locale, besideDay: boolean): string[] {
  const inDate = token.form === undefined ? besideDay : token.form === 'inDate';
  return (inDate ? locale.names : locale.standaloneNames)[token.of][token.style].map((word) => {
    const cut = [...word].slice(0, token.letters).join('');
    const cased = token.letterCase ? cut[token.letterCase === 'upper' ? 'toUpperCase' : 'toLowerCase']() : cut;
    return cased.padStart(token.width ?? 0);
  });
}

/** Spellings that are read in every locale and never written, with their values. */
const ALSO_READ: Record<NameToken['of'], Record<string, number>> = {
  month: { Sept: 8 },
  weekday: { Tues: 2, Thur: 4, Thurs: 4 },
  meridiem: { 'a.m.': 0, 'p.m.': 1, 'a. m.': 0, 'p. m.': 1, 上午: 0, 下午: 1, 午前: 0, 午後: 1, 오전: 0, 오후: 1 },
  era: {},
};

/** Every word that a name token reads, with its value: all the locale's forms, and English where that is no conflict. */
export function namesToRead(token: NameToken, locale: Locale): [word: string, value: number][] {
  const lists = [locale.names, locale.standaloneNames, ENGLISH_NAMES].flatMap((names) =>
    Object.values(names[token.of]),
  );
  if (token.of === 'meridiem') lists.push([...(LOCALE_MARKS[locale.tag.split('-')[0]] ?? [])]);
  if (token.letters) lists.push(namesToWrite({ ...token, width: 0 }, locale, true));
  const words = [...new Set(lists)].flatMap((list) => list.map((word, value): [string, number] => [word, value]));
  const respelt = locale === ENGLISH ? [] : words.flatMap(otherSpellings);
  if (token.of === 'month' && locale !== ENGLISH) respelt.push(...cutShort(words));
  // Windows and Java abbreviate März their own way.
  if (token.of === 'month' && /^de\b/.test(locale.tag)) respelt.push(['Mrz', 2]);
  return [...words, ...Object.entries(ALSO_READ[token.of]), ...respelt];
}

/** The C library cuts months to three letters, such as `фев`. One that would fit two months is left out. */
function cutShort(words: [string, number][]): [string, number][] {
  const cuts = words.map(([word, value]): [string, number] => [word.slice(0, 3).toLowerCase(), value]);
  const isClear = (cut: string, value: number): boolean =>
    cuts.every((other) => other[0] !== cut || other[1] === value);
  return cuts.filter(([cut, value]) => /[^\0-\x7f]/.test(cut) && isClear(cut, value));
}

/** A word with its accents apart, as macOS stores them; without them; and in capitals, which may take more letters. */
function otherSpellings([word, value]: [string, number]): [string, number][] {
  const decomposed = word.normalize('NFD');
  const spellings = [decomposed, decomposed.replace(/[\u0300-\u036f]/g, ''), word.toUpperCase()];
  return spellings.map((spelling) => [spelling, value]);
}
