// The rules that `--locale` adds to the grammar of `auto`, made from the patterns that Intl has for it.
import { Cache } from '../../base/cache.js';
import { LETTERS } from '../../bytes/ascii.js';
import type { AnchorHint, Setting } from '../../layout/layout.js';
import {
  figuresOf,
  type IntlStyles,
  intlStyles,
  type OtherCalendar,
  type Piece,
} from '../../layout/locale/intl-styles.js';
import { ENGLISH, type Locale } from '../../layout/locale/locale.js';
import { CLOCK_END, CLOCK_START, NAME_END } from '../../layout/reading/surroundings.js';
import {
  ahead,
  choice,
  digits,
  type Field,
  name,
  not,
  offset,
  optional,
  type Part,
  SPACES,
  zone,
} from '../../layout/tokens.js';
import { type Fields, Has, type Objection } from '../../plan/fields.js';
import { fieldScan, markUnread } from '../../plan/read/field-scan.js';
import { localZoneNames } from '../../time/zone/local-names.js';
import { anyFraction, CLOCK_ANCHORS, optionalMeridiem, thenClock } from '../grammar/clock.js';
import type { DateOrder } from '../grammar/dates.js';
import { dateEnd } from '../grammar/doubtful.js';
import { ANY_WORD } from '../grammar/foreign-month.js';
import { NO_DIGIT } from '../grammar/look-alikes.js';
import { NO_OTHER_CALENDAR } from '../grammar/loose-ends.js';
import { HIGH_BYTES, WordList } from '../grammar/word-list.js';
import { stampZone } from '../grammar/zone.js';

type Pattern = readonly Piece[];

const ORDERS: Record<DateOrder, readonly string[]> = {
  dmy: ['day', 'month', 'anyYear'],
  mdy: ['month', 'day', 'anyYear'],
  ymd: ['shortYear', 'month', 'day'],
};
const BITS = { year: Has.YEAR, month: Has.MONTH, day: Has.DAY, hour: Has.HOUR, minute: Has.MINUTE, second: Has.SECOND };

const hasField = (pattern: Pattern, field: string): boolean =>
  pattern.some((piece) => 'field' in piece && piece.field === field);

const notWritten: Objection = (_bytes, _start, _end, { output }) =>
  output.copiesLayout ? '--out same cannot write its digits or its words; give --out a layout' : undefined;

/** Reads one of some words, and has `take` put what it means into the fields. No token could write that again. */
function wordAmong<T>(words: () => ReadonlyMap<string, T>, take: (meaning: T, fields: Fields) => void): Part {
  const list = new WordList(() => [...words().keys()]);
  return fieldScan((bytes, at, charset, fields) => {
    const end = list.endAt(bytes, at, charset);
    if (end < 0) return -1;
    take(words().get(charset.decode(bytes.subarray(at, end))) as T, fields as Fields);
    markUnread(fields, notWritten, at, end);
    return end;
  }, `${LETTERS}[+-${HIGH_BYTES}`);
}

/** A number in the digits of another script. */
function ownDigits(own: readonly string[], field: keyof typeof BITS, counts: readonly number[]): Part {
  const list = new WordList(() => own);
  return fieldScan((bytes, start, charset, fields) => {
    let [at, value, count] = [start, 0, 0];
    for (let end = list.endAt(bytes, at, charset); end >= 0; end = list.endAt(bytes, at, charset), count++) {
      value = value * 10 + own.indexOf(charset.decode(bytes.subarray(at, end)));
      at = end;
    }
    if (!counts.includes(count)) return -1;
    const isShort = field === 'year' && count === 2;
    (fields as Fields)[field] = isShort ? value + (value < 69 ? 2000 : 1900) : value;
    fields.has |= BITS[field] | (isShort ? Has.SHORT_YEAR : 0);
    markUnread(fields, notWritten, start, at);
    return at;
  }, HIGH_BYTES);
}

/** Turns a locale's patterns into tokens, for one setting. */
class Speller {
  private readonly zone: Part;
  private readonly period: Part;
  private readonly month: Part;

  constructor(
    tag: string,
    private readonly styles: IntlStyles,
    private readonly setting: Setting,
  ) {
    const named = wordAmong(
      () => localZoneNames(tag),
      (meaning, fields) =>
        Object.assign(fields, meaning, { has: fields.has | ('zone' in meaning ? Has.ZONE : Has.OFFSET) }),
    );
    const common = [choice(offset('minutes'), zone('abbreviation', { words: 'known' })), CLOCK_END, NAME_END];
    this.zone = choice(
      [ahead(choice('GMT+', 'GMT-', 'UTC+', 'UTC-'), digits('hour', 1)), common],
      [named, CLOCK_END],
      common,
    );
    const period = wordAmong(
      () => styles.dayPeriods,
      (meridiem, fields) => Object.assign(fields, { meridiem, has: fields.has | Has.MERIDIEM }),
    );
    this.month = wordAmong(styles.months, (month, fields) =>
      Object.assign(fields, { month, has: fields.has | Has.MONTH }),
    );
    this.period = choice(name('meridiem'), period);
  }

  /** With `inOwnDigits`, its numbers are in the locale's script. */
  spell(pattern: Pattern, inOwnDigits: boolean): Part {
    const { setting } = this;
    const parts = pattern.map((piece) => ('text' in piece ? textOf(piece.text) : this.field(piece.field, inOwnDigits)));
    if (!hasField(pattern, 'hour')) return [CLOCK_START, parts, NO_DIGIT, not(thenClock(setting)), dateEnd(setting)];
    const marked = hasField(pattern, 'dayPeriod') ? [] : optionalMeridiem(setting);
    return [CLOCK_START, parts, CLOCK_END, marked, hasField(pattern, 'timeZoneName') ? [] : stampZone(setting)];
  }

  private field(field: string, inOwnDigits: boolean): Part {
    const number = (of: keyof typeof BITS, least: number, most: number, as: Field = of): Part =>
      inOwnDigits ? ownDigits(this.styles.digits ?? [], of, [least, most]) : [digits(as, least, most), NO_DIGIT];
    switch (field) {
      case 'year':
        return [number('year', 4, 4), NO_OTHER_CALENDAR];
      case 'shortYear':
        return number('year', 2, 2, 'shortYear');
      case 'anyYear':
        return choice(number('year', 4, 4), number('year', 2, 2, 'shortYear'));
      // Dzongkha has ASCII digits for December alone.
      case 'month':
        return inOwnDigits ? choice(number('month', 1, 2), digits('month', 2)) : number('month', 1, 2);
      case 'monthName':
        return choice(name('month'), this.month);
      case 'anyWord':
        return ANY_WORD;
      case 'weekday':
        return name('weekday');
      case 'dayPeriod':
        return this.period;
      case 'timeZoneName':
        return this.zone;
      case 'second':
        return [number('second', 1, 2), anyFraction(this.setting)];
      default:
        return number(field as keyof typeof BITS, 1, 2);
    }
  }
}

/** A dot may have been read as part of the name before it. */
function textOf(text: string): Part {
  return text
    .split(/(\s+)/)
    .map((part, i) => (i % 2 === 1 ? SPACES : part.startsWith('.') ? [optional('.'), part.slice(1)] : part));
}

/** One rule for the dates of a locale's own calendar, which are bad values. Their year can only be of that calendar. */
export function otherCalendarRule({ tag }: Locale, calendar: OtherCalendar, setting: Setting): Part {
  const objection: Objection = () => `its date is in the ${calendar.name} calendar, which tsconv does not read`;
  const isOwnYear = fieldScan((_bytes, at, _charset, fields) => {
    const apart =
      (fields.has & Has.SHORT_YEAR) === 0
        ? fields.year - calendar.year
        : ((fields.year - calendar.year + 5050) % 100) - 50;
    if (apart > 10 || apart < ((fields.has & Has.SHORT_YEAR) === 0 ? -150 : -30)) return -1;
    fields.has &= ~Has.UNREAD;
    markUnread(fields, objection, fields.start, at);
    return at;
  });
  const styles = intlStyles(tag);
  const speller = new Speller(tag, styles, setting);
  const anyMonth = (piece: Piece): Piece =>
    'field' in piece && piece.field === 'monthName' ? { field: 'anyWord' } : piece;
  const patterns = styles.patterns.filter((pattern) => setting === 'value' || hasField(pattern, 'hour'));
  const scripts = styles.digits ? [true, false] : [false];
  return choice(
    ...scripts.flatMap((own) => patterns.map((pattern) => [speller.spell(pattern.map(anyMonth), own), isOwnYear])),
  );
}

/** One rule for a locale's stamps that cannot be mistaken, or for its plain dates whose order is their own to tell. */
export function localeRule({ tag }: Locale, setting: Setting, kind: 'stamp' | 'date'): Part {
  const styles = intlStyles(tag, 'gregory');
  const speller = new Speller(tag, styles, setting);
  const patterns = styles.patterns.filter((pattern) => hasField(pattern, 'hour') === (kind === 'stamp'));
  return choice(
    ...patterns.filter((pattern) => !figuresOf(pattern)).map((pattern) => speller.spell(pattern, false)),
    ...(styles.digits ? patterns.map((pattern) => speller.spell(pattern, true)) : []),
  );
}

/** One rule for its patterns that have a date in figures, read in some order. */
export function localeFiguresRule({ tag }: Locale, setting: Setting, order: DateOrder): Part {
  const styles = intlStyles(tag, 'gregory');
  const speller = new Speller(tag, styles, setting);
  const reordered = (pattern: Pattern): Pattern => {
    const fields = [...ORDERS[order]];
    const isFigure = (piece: Piece): boolean => 'field' in piece && /^(year|shortYear|month|day)$/.test(piece.field);
    return pattern.map((piece) => (isFigure(piece) ? { field: fields.shift() as string } : piece));
  };
  return choice(...styles.patterns.filter(figuresOf).map((pattern) => speller.spell(reordered(pattern), false)));
}

/** The order in which a locale writes a date in figures, for each mark that it parts them with. */
export function usualOrders(locale: Locale): ReadonlyMap<string, DateOrder> {
  if (locale === ENGLISH) return new Map([['/', 'mdy']]);
  const entries = intlStyles(locale.tag, 'gregory').patterns.flatMap((pattern): [string, DateOrder][] => {
    const [first] = figuresOf(pattern) ?? [];
    const mark = pattern[pattern.findIndex((piece) => 'field' in piece && piece.field === first) + 1];
    return first && 'text' in mark ? [[mark.text[0], first === 'day' ? 'dmy' : first === 'month' ? 'mdy' : 'ymd']] : [];
  });
  // Maltese has the day first in one style, and the month in another.
  return new Map(entries.filter(([mark, order]) => entries.every((other) => other[0] !== mark || other[1] === order)));
}

const anchors = new Cache<string, AnchorHint>(64);

/** How to find a locale's stamps: by the mark after the hour. */
export function localeAnchors({ tag }: Locale): AnchorHint {
  return anchors.get(tag, () => {
    const { patterns, digits: own } = intlStyles(tag, 'gregory');
    const texts = patterns.flat().flatMap((piece) => ('text' in piece ? piece.text : []));
    const afterHour = patterns.flatMap(
      (pattern) => pattern[pattern.findIndex((piece) => 'field' in piece && piece.field === 'hour') + 1 || -1] ?? [],
    );
    const marks = new Set(
      afterHour.map((piece) => ('text' in piece ? piece.text : '').replace(/[^ -~].*/, '^').slice(0, 3)),
    );
    const shapes = [...marks].flatMap((mark) => {
      const end = mark.length === 1 && mark !== '^';
      return [
        ...(mark === ':' || mark === '^' ? [] : [`0${mark}${end ? '00' : ''}`]),
        ...(own ? [`^${mark}${end ? '^' : ''}`] : []),
      ];
    });
    const hint = { words: 32, marks: ` \t,./-_:@'+${texts.join('').replace(/[^ -~]/g, '')}` };
    return shapes.length === 0 ? { ...CLOCK_ANCHORS, ...hint } : { ...hint, shapes: ['0:0', '0^', ...shapes] };
  });
}
