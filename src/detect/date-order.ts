import { quote, TsconvError } from '../base/errors.js';
import { visible } from '../bytes/invisible.js';
import { daysFromCivil, daysInMonth } from '../time/calendar.js';
import { DATE_ORDERS, type DateOrder } from './grammar/dates.js';

/** The two or three figures of a date, after any weekday or time of day. */
const FIGURES = /(?<![\d:]|\d[.,])(\d{1,2})([-/.]) *(\d{1,2})(?![\d:])(?:\2 *(\d{4}|\d{1,2})(?![\d:]))?/;
const LOGCAT = /^\d\d-\d\d \d\d:\d\d:\d\d\.\d{3}/;
/** No log steps this many days from one line to the next, as one read with day and year swapped does. */
const LEAP = 300;
/** A time of day that a log would have. With a dotted date, one without seconds is as likely an appointment. */
const LOG_CLOCK = /^[^.]*\d:\d\d|\d:\d\d:\d\d/;
const FIRST_PARTS = { dmy: 'the day', mdy: 'the month', ymd: 'the year' };

/** The order that the user's locale has, for each mark that it parts a date's figures with. */
export type UsualOrders = ReadonlyMap<string, DateOrder>;

export const ORDER_REMEDY = 'say which with --date-order dmy, mdy or ymd';

/** Gathers what a series of dates such as `03/04/2024` shows about the order of its parts. */
export class OrderEvidence {
  /** The one order that the dates leave, if they leave just one. */
  settled: DateOrder | undefined;
  /** The orders in which every date so far exists. */
  private possible: readonly DateOrder[] = DATE_ORDERS;
  /** For each order, the day of the last date. */
  private readonly lastDay = new Map<DateOrder, number>();
  /** The orders in which some two neighbours lie a leap apart. */
  private readonly leaping = new Set<DateOrder>();
  /** Some day had several times, as in a log and unlike a yearly report. */
  private dense = false;
  private last = { figures: '', text: '' };
  /** The order that this way of writing has, unless the data rules it out. */
  private custom: DateOrder | undefined;
  private mark = '';
  /** The first date that means different days in different orders. */
  private doubt: { text: string; line: number } | undefined;

  /** The first date's day in each order that it exists in. */
  private firstDays = new Map<DateOrder, number>();
  /** The orders in which a log's date would lie in the future. */
  private readonly future = new Set<DateOrder>();
  private readonly today: (() => number) | undefined;

  /** Give `today`, as days since 1970, for the dates of a log, which cannot lie ahead. */
  constructor(today?: () => number) {
    this.today = today;
  }

  /** What one date shows by itself. */
  static of(text: string): OrderEvidence {
    const evidence = new OrderEvidence();
    evidence.add(text, 1);
    return evidence;
  }

  /** Whether there was any date. */
  get seen(): boolean {
    return this.lastDay.size > 0;
  }

  /** Whether a text has other figures than the last date. Most lines of a log do not. */
  isNews(text: string): boolean {
    return FIGURES.exec(visible(text))?.[0] !== this.last.figures;
  }

  add(written: string, line: number): void {
    if (this.settled) return;
    const text = visible(written);
    const match = FIGURES.exec(text);
    if (!match) return;
    if (match[0] !== this.last.figures) this.addDate(match, text, line);
    else if (text !== this.last.text) this.dense = true;
    const left = this.plausible();
    if (left.length === 1) this.settled = left[0];
  }

  /** The order to go by, if any. With `complete` no more dates will come, so `03/03/2024` leaves no doubt. */
  verdict(complete: boolean, ofOthers?: DateOrder, usual?: UsualOrders): DateOrder | undefined {
    const own = usual?.get(this.mark);
    if (own && this.possible.includes(own))
      return !this.settled && ofOthers && this.possible.includes(ofOthers) ? ofOthers : own;
    const likely = [this.past(), ofOthers, this.custom, complete && !this.doubt ? this.possible[0] : undefined];
    return this.settled ?? likely.find((order) => order && this.possible.includes(order));
  }

  /** The days of the first and the last date, if their order is clear. */
  get days(): number[] {
    const order = this.verdict(false);
    return order ? [this.firstDays, this.lastDay].flatMap((days) => days.get(order) ?? []) : [];
  }

  /** The orders that put the first date among some other days. */
  ordersNear(isNear: (day: number) => boolean): DateOrder[] {
    return this.possible.filter((order) => isNear(this.firstDays.get(order) ?? Number.NaN));
  }

  /** The error for dates that have no verdict. `source` is the input's name, if it has lines. */
  refusal(source?: string): TsconvError {
    const { text, line } = this.doubt ?? { text: this.last.text, line: 1 };
    const parts = this.plausible().map((order) => FIRST_PARTS[order]);
    const where = source ? `${source}:${line}: ` : '';
    const message = `${where}${quote(text)} may start with ${parts.join(' or ')}; ${ORDER_REMEDY}`;
    return new TsconvError('AMBIGUOUS_DATE', message);
  }

  private addDate([figures, first, mark, second, third]: RegExpExecArray, text: string, line: number): void {
    this.last = { figures, text };
    const days = new Map<DateOrder, number>();
    for (const order of this.possible) {
      const day = dayIn(order, first, second, third);
      if (day !== undefined) days.set(order, day);
    }
    // A date that exists in no order is a bad value, and proves nothing.
    if (days.size === 0) return;

    if (!this.seen) {
      this.custom = customOrder(text, mark);
      this.mark = mark;
      this.firstDays = days;
    }
    const tomorrow = this.today && third?.length === 2 && LOG_CLOCK.test(text) ? this.today() + 1 : Infinity;
    this.possible = [...days.keys()];
    if (new Set(days.values()).size > 1) this.doubt ??= { text, line };
    for (const [order, day] of days) {
      if (third !== undefined && Math.abs(day - (this.lastDay.get(order) ?? day)) > LEAP) this.leaping.add(order);
      if (day > tomorrow) this.future.add(order);
      this.lastDay.set(order, day);
    }
  }

  /** `24/03/28` has its year at one end or the other. If one of those lies in the future, the other is meant. */
  private past(): DateOrder | undefined {
    const past = this.possible.filter((order) => !this.future.has(order));
    return this.possible.length === 2 && this.possible.includes('ymd') && past.length === 1 ? past[0] : undefined;
  }

  /** The steps between dates can tell whether the year comes first. They never choose between day and month. */
  private plausible(): readonly DateOrder[] {
    const calm = this.possible.filter((order) => !this.leaping.has(order));
    if (this.leaping.has('ymd') && calm.length > 0) return this.possible.filter((order) => order !== 'ymd');
    return this.dense && calm.length === 1 && calm[0] === 'ymd' ? calm : this.possible;
  }
}

function customOrder(text: string, mark: string): DateOrder | undefined {
  if (mark === '.') return 'dmy';
  return LOGCAT.test(text) ? 'mdy' : undefined;
}

/** The day that three figures name in an order, if there is one. Without a year, any leap year will do. */
function dayIn(order: DateOrder, first: string, second: string, third: string | undefined): number | undefined {
  const parts = {
    dmy: [third ?? '2000', second, first],
    mdy: [third ?? '2000', first, second],
    ymd: [first, second, third],
  };
  const [yearText = '', monthText, dayText = ''] = parts[order];
  if (yearText.length < 2 || dayText.length > 2) return undefined;
  const century = Number(yearText) < 69 ? 2000 : 1900;
  const year = Number(yearText) + (yearText.length === 2 ? century : 0);
  const [month, day] = [Number(monthText), Number(dayText)];
  const exists = month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
  return exists ? daysFromCivil(year, month, day) : undefined;
}

/** The order that several series agree on, for those among them that cannot tell. */
export function commonOrder(series: readonly OrderEvidence[]): DateOrder | undefined {
  const orders = new Set(series.flatMap(({ settled }) => settled ?? []));
  return orders.size === 1 ? [...orders][0] : undefined;
}
