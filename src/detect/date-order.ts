import { quote, TsconvError } from '../base/errors.js';
import { daysFromCivil, daysInMonth } from '../time/calendar.js';
import { DATE_ORDERS, type DateOrder } from './dates.js';

const FIGURES = /^\D*(\d{1,2})([-/.]) *(\d{1,2})(?:\2 *(\d{4}|\d{1,2})(?![\d:]))?/;
const LOGCAT = /^\d\d-\d\d \d\d:\d\d:\d\d\.\d{3}/;
/** No log steps this many days from one line to the next, as one read with day and year swapped does. */
const LEAP = 300;

export const ORDER_REMEDY = 'say which with --date-order dmy, mdy or ymd';

/** Gathers what a series of dates such as `03/04/2024` shows about the order of its parts. */
export class OrderEvidence {
  /** The orders in which every date so far exists. */
  private possible: readonly DateOrder[] = DATE_ORDERS;
  /** For each order, the day of the last date, and whether any two neighbours lay a leap apart. */
  private readonly lastDay = new Map<DateOrder, number>();
  private readonly leaping = new Set<DateOrder>();
  private lastFigures = '';
  /** The order that this way of writing has, unless the data rules it out. */
  private custom: DateOrder | undefined;
  /** The first date that means different days in different orders. */
  private doubt: { text: string; line: number } | undefined;

  /** Whether there was any date. */
  get seen(): boolean {
    return this.lastDay.size > 0;
  }

  /** The one order that the dates leave, if they leave just one. */
  get settled(): DateOrder | undefined {
    const yearFirstLeaps = this.leaping.has('ymd');
    const calm = this.possible.filter((order) => !this.leaping.has(order));
    // The steps can tell whether the year comes first. They never choose between day and month.
    let left = this.possible;
    if (left.includes('ymd') && yearFirstLeaps && calm.length > 0) left = left.filter((order) => order !== 'ymd');
    else if (calm.length === 1 && calm[0] === 'ymd') left = calm;
    return left.length === 1 ? left[0] : undefined;
  }

  /** Whether a text has other figures than the last date. Most lines of a log do not. */
  isNews(text: string): boolean {
    return FIGURES.exec(text)?.[0] !== this.lastFigures;
  }

  add(text: string, line: number): void {
    const match = FIGURES.exec(text);
    if (!match || match[0] === this.lastFigures || this.settled) return;
    const [figures, first, mark, second, third] = match;
    this.lastFigures = figures;
    const days = new Map(
      this.possible.flatMap((order) => dayIn(order, first, second, third).map((day) => [order, day] as const)),
    );
    // A date that exists in no order is a bad value, and proves nothing.
    if (days.size === 0) return;

    if (!this.seen) this.custom = mark === '.' ? 'dmy' : LOGCAT.test(text) ? 'mdy' : undefined;
    this.possible = [...days.keys()];
    if (new Set(days.values()).size > 1) this.doubt ??= { text, line };
    for (const [order, day] of days) {
      if (third !== undefined && Math.abs(day - (this.lastDay.get(order) ?? day)) > LEAP) this.leaping.add(order);
      this.lastDay.set(order, day);
    }
  }

  /** The order to go by, if any. With `complete` no more dates will come, so `03/03/2024` leaves no doubt. */
  verdict(complete: boolean, ofOthers?: DateOrder): DateOrder | undefined {
    const likely = [ofOthers, this.custom, complete && !this.doubt ? this.possible[0] : undefined];
    return this.settled ?? likely.find((order) => order && this.possible.includes(order));
  }

  /** The error for dates that have no verdict. `source` is the input's name, if it has lines. */
  refusal(source?: string): TsconvError {
    const { text, line } = this.doubt ?? { text: this.lastFigures, line: 1 };
    const orders = this.possible.map((order) => ({ dmy: 'the day', mdy: 'the month', ymd: 'the year' })[order]);
    return new TsconvError(
      'AMBIGUOUS_DATE',
      `${source ? `${source}:${line}: ` : ''}${quote(text)} may start with ${orders.join(' or ')}; ${ORDER_REMEDY}`,
    );
  }
}

/** The day that three figures name in an order, if there is one. Without a year, any leap year will do. */
function dayIn(order: DateOrder, first: string, second: string, third: string | undefined): number[] {
  if (order === 'ymd' ? first.length !== 2 || third === undefined || third.length > 2 : third?.length === 1) return [];
  const [year = '2000', month, day] = {
    dmy: [third, second, first],
    mdy: [third, first, second],
    ymd: [first, second, third],
  }[order];
  const fullYear = Number(year) + (year.length > 2 ? 0 : Number(year) < 69 ? 2000 : 1900);
  const [m, d] = [Number(month), Number(day)];
  return m >= 1 && m <= 12 && d >= 1 && d <= daysInMonth(fullYear, m) ? [daysFromCivil(fullYear, m, d)] : [];
}

/** The order that several series agree on, for those among them that cannot tell. */
export function commonOrder(series: readonly OrderEvidence[]): DateOrder | undefined {
  const orders = new Set(series.flatMap(({ settled }) => settled ?? []));
  return orders.size === 1 ? [...orders][0] : undefined;
}
