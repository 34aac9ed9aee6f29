import { sharedBlock } from '../bytes/block.js';
import { describeFormat } from '../detect/advice/describe.js';
import { OrderEvidence } from '../detect/date-order.js';
import { EVERY_FORM, type InputFormats } from '../detect/formats/input-formats.js';
import { DATE_ORDERS, type DateOrder } from '../detect/grammar/dates.js';
import { GIVES_YEAR, Has } from '../plan/fields.js';
import type { Reader } from '../plan/read/reader.js';
import { FOUND, type Resolver, type ResolverState } from '../plan/resolve/resolver.js';
import type { Stamp } from '../time/instant.js';
import { type FoundValue, textReader } from './scanner.js';

/** One way to read a found value: its time, or why it has none. */
export interface Interpretation {
  readonly stamp?: Stamp;
  readonly problem?: string;
  /** What read the time. It holds the match only until the next reading. */
  readonly reader?: Reader;
  /** What the text leaves out, and the reference time supplied. */
  readonly assumed?: 'year' | 'date';
}

type Readable = Pick<FoundValue, 'text' | 'form' | 'context'>;

export const ORDER_NAMES: Record<DateOrder, string> = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

const markOf = (date: string): string | undefined => /\d([-/.])/.exec(date)?.[1];

/** Reads found values, and leaves the order of day and month open unless something settles it. */
export class Interpreter {
  private readonly role = { ...FOUND };
  private readonly resolver: Resolver;
  private readonly fresh: ResolverState;
  private readonly readers: Record<DateOrder, Reader>;
  private readonly textReaders = new Map<string, Reader>();
  private readonly orderByMark = new Map<string | undefined, DateOrder | undefined>();

  /** `otherDates` gives the document's dates in figures. */
  constructor(
    private readonly formats: InputFormats,
    private readonly otherDates: () => readonly string[],
  ) {
    const reader = (order: DateOrder): Reader => formats.reader('value', { forms: EVERY_FORM, order }, this.resolver);
    this.resolver = formats.resolver(this.role);
    this.fresh = this.resolver.state;
    this.readers = { dmy: reader('dmy'), mdy: reader('mdy'), ymd: reader('ymd') };
  }

  /** The orders that a found value may be in. Several mean that it is ambiguous; where order plays no part, any will do. */
  ordersOf({ text, form }: FoundValue): DateOrder[] {
    const { order } = this.formats.settings;
    if (order || form !== 'numeric') return [order ?? 'dmy'];
    const possible = this.possibleOrders(text);
    if (possible.length < 2) return [possible[0] ?? 'dmy'];
    const mark = markOf(text);
    if (!this.orderByMark.has(mark)) this.orderByMark.set(mark, this.documentOrder(mark));
    const settled = this.orderByMark.get(mark);
    if (settled && possible.includes(settled)) return [settled];
    const times = possible.map((each) => this.read({ text, form }, each).stamp?.seconds);
    return possible.filter((_, i) => times.indexOf(times[i]) === i);
  }

  isTime(foundValue: FoundValue): boolean {
    return this.read(foundValue, this.ordersOf(foundValue)[0]).stamp !== undefined;
  }

  /** Reads a found value with no regard to those before it. */
  read(foundValue: Readable, order: DateOrder): Interpretation {
    this.resolver.state = this.fresh;
    return this.readNext(foundValue, order, true);
  }

  /** Starts a series, whose years and dates follow on until the next `read`. `leads`: it is its line's first. */
  series(): (foundValue: FoundValue, order: DateOrder, leads: boolean) => Interpretation {
    this.resolver.state = this.fresh;
    return (foundValue, order, leads) => this.readNext(foundValue, order, leads);
  }

  /** The format that a text is read in, as `--in` takes it. */
  formatOf(text: string, order: DateOrder): string | undefined {
    return describeFormat(text, this.formats, { forms: EVERY_FORM, order });
  }

  private readNext(foundValue: Readable, order: DateOrder, leads: boolean): Interpretation {
    const { resolver } = this;
    this.role.leads = leads;
    const reader = this.match(foundValue, order);
    if (!reader) return {};
    if (reader.problem) return { problem: reader.problem };
    const { has } = resolver.fields;
    const missing = (has & (Has.MONTH | Has.DAY_OF_YEAR)) === 0 ? 'date' : 'year';
    return { reader, stamp: resolver.stamp.copy(), assumed: (has & GIVES_YEAR) === 0 ? missing : undefined };
  }

  /** Reads a found value in its place, as the filter would, and returns the reader if that took it. */
  private match({ text, form, context }: Readable, order: DateOrder): Reader | undefined {
    // A bare number may be in a format of `--in`, which only the reader of values tries outside this century.
    if (!context || form === 'number') return this.readers[order].matchText(text) ? this.readers[order] : undefined;
    const key = `${form} ${order}`;
    const reader =
      this.textReaders.get(key) ?? textReader(this.formats, form, { order, inNames: 'all' }, this.resolver);
    this.textReaders.set(key, reader);
    const { bytes, start } = sharedBlock().load(Buffer.from(context.before + text + context.after));
    const at = start + Buffer.byteLength(context.before);
    return reader.match(bytes, at) === at + Buffer.byteLength(text) ? reader : undefined;
  }

  private possibleOrders(text: string): DateOrder[] {
    return DATE_ORDERS.filter((order) => this.read({ text, form: 'numeric' }, order).stamp);
  }

  /** Unlike a log, a document may have many authors. So only dates written alike are asked, and all must agree. */
  private documentOrder(mark: string | undefined): DateOrder | undefined {
    const dates = [...new Set(this.otherDates())].filter((date) => markOf(date) === mark);
    const possible = dates.map((date) => this.possibleOrders(date)).filter(({ length }) => length > 0);
    const agreed = DATE_ORDERS.filter((order) => possible.every((orders) => orders.includes(order)));
    if (agreed.length < 2) return agreed[0];
    const evidence = new OrderEvidence();
    for (const date of dates) evidence.add(date, 1);
    // Small steps show that a log's dates start with the year, but the dates in prose are no series.
    return agreed.find((order) => order === evidence.verdict(false) && order !== 'ymd');
  }
}
