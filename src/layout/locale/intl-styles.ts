// What Intl writes in a locale's four styles, as patterns to read by.
import { Cache, once } from '../../base/cache.js';

type Options = Intl.DateTimeFormatOptions;

/** A field of Intl's, or fixed text. A month in words is `monthName`, and a year of two digits `shortYear`. */
export type Piece = { readonly field: string } | { readonly text: string };

export interface IntlStyles {
  /** The longer ones first. */
  readonly patterns: readonly (readonly Piece[])[];
  /** Its own digits from 0 to 9, if those are not ASCII's. */
  readonly digits: readonly string[] | undefined;
  /** Each word for a part of the day that its clocks have: 0 for AM, 1 for PM. */
  readonly dayPeriods: ReadonlyMap<string, number>;
  /** Each month as its dates have it, and its number. */
  readonly months: () => ReadonlyMap<string, number>;
}

const DEFAULT_DATE: Options = { year: 'numeric', month: 'numeric', day: 'numeric' };
const DEFAULT_CLOCK: Options = { hour: 'numeric', minute: 'numeric' };
/** Zones that are spelt out take long to learn, and go with dates that are spelt out too. */
const STYLES: Options[] = [
  ...(['full', 'long'] as const).flatMap((dateStyle) =>
    (['full', 'long', 'medium', 'short'] as const).map((timeStyle) => ({ dateStyle, timeStyle })),
  ),
  ...(['medium', 'short'] as const).flatMap((dateStyle) =>
    (['medium', 'short'] as const).map((timeStyle) => ({ dateStyle, timeStyle })),
  ),
  { ...DEFAULT_DATE, ...DEFAULT_CLOCK, second: 'numeric' },
  { ...DEFAULT_DATE, ...DEFAULT_CLOCK },
  ...(['full', 'long', 'medium', 'short'] as const).map((dateStyle) => ({ dateStyle })),
  DEFAULT_DATE,
];
/** Some languages have other small words before one o'clock, or before a month that starts with a vowel. */
const TIMES = [Date.UTC(2001, 1, 13, 16, 5, 6), Date.UTC(2001, 9, 1, 1, 5, 6)];
const DIRECTION_MARKS = /[\u200e\u200f\u061c]/g;

function piecesOf(parts: readonly Intl.DateTimeFormatPart[]): Piece[] {
  return parts.flatMap(({ type, value }): Piece | [] => {
    const text = value.replace(DIRECTION_MARKS, '');
    if (type === 'literal' || type === 'era') return text === '' ? [] : { text };
    if (type === 'year' && [...text].length <= 2) return { field: 'shortYear' };
    return { field: type === 'month' && /\P{Nd}/u.test(text) ? 'monthName' : type };
  });
}

const learnt = new Cache<string, IntlStyles>(64);

/** With no `calendar`, those of the locale's own. */
export function intlStyles(tag: string, calendar?: 'gregory'): IntlStyles {
  return learnt.get(`${tag} ${calendar}`, () => {
    const formats = STYLES.map((style) => new Intl.DateTimeFormat(tag, { ...style, calendar, timeZone: 'UTC' }));
    const all = formats.flatMap((format) => TIMES.map((time) => piecesOf(format.formatToParts(time))));
    const { numberingSystem } = formats[0].resolvedOptions();
    const periodAt = (hour: number): [string, number][] =>
      formats[2]
        .formatToParts(Date.UTC(2001, 0, 1, hour, 30))
        .flatMap(({ type, value }) => (type === 'dayPeriod' ? [[value, hour < 12 ? 0 : 1]] : []));
    const monthsIn = (format: Intl.DateTimeFormat): [string, number][] =>
      Array.from({ length: 12 }, (_, i) => [
        format.formatToParts(Date.UTC(2001, i)).find(({ type }) => type === 'month')?.value ?? '',
        i + 1,
      ]);
    return {
      months: once(() => new Map(formats.flatMap(monthsIn).filter(([word]) => /\P{Nd}/u.test(word)))),
      patterns: [...new Map(all.map((pattern) => [JSON.stringify(pattern), pattern])).values()],
      digits:
        numberingSystem === 'latn'
          ? undefined
          : Array.from({ length: 10 }, (_, digit) => digit.toLocaleString(tag, { numberingSystem })),
      dayPeriods: new Map(Array.from({ length: 24 }, (_, hour) => periodAt(hour)).flat()),
    };
  });
}

export interface OtherCalendar {
  /** Such as `buddhist`. */
  readonly name: string;
  /** This year in it. */
  readonly year: number;
}

/** The calendar that a locale counts by, unless that is the Gregorian. */
export function otherCalendarOf(tag: string): OtherCalendar | undefined {
  const format = new Intl.DateTimeFormat(tag, { year: 'numeric', numberingSystem: 'latn' });
  const { calendar } = format.resolvedOptions();
  return calendar === 'gregory' ? undefined : { name: calendar, year: Number(/\d+/.exec(format.format(Date.now()))) };
}

/** The fields of a pattern's date, if it is all figures and does not start with a year of four digits. */
export function figuresOf(pattern: readonly Piece[]): string[] | undefined {
  const fields = pattern.flatMap((piece) =>
    'field' in piece && /^(year|shortYear|month|monthName|day)$/.test(piece.field) ? piece.field : [],
  );
  return fields.includes('monthName') || fields[0] === 'year' ? undefined : fields;
}
