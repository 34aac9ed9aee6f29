import { quote, shellWord, TsconvError } from '../base/errors.js';
import { OrderEvidence } from '../detect/date-order.js';
import { describeFormat } from '../detect/describe.js';
import { EVERY_FORM, type Finding, InputFormats } from '../detect/formats.js';
import type { DateOrder } from '../detect/grammar/dates.js';
import type { Reader } from '../plan/reader.js';
import type { Resolver, ResolverState } from '../plan/resolver.js';
import type { Stamp } from '../time/instant.js';
import { localZone } from '../time/zone/find.js';
import { readFileTime } from './file-time.js';

/** Reads single values, each afresh: a stamp, `now`, or a file's time. */
export class ValueReader {
  /** How many of the values read lay in a skipped or repeated hour that `--dst auto` decided. */
  dstDecided = 0;
  private readonly resolver: Resolver;
  private readonly formats: InputFormats;
  private readonly now: () => Stamp;
  private readonly mismatch: typeof mismatchOf;
  private readonly fresh: ResolverState;
  private readonly readers = new Map<DateOrder | undefined, Reader>();
  /** What the values given to `lookAhead` show about the order of day and month. */
  private readonly evidence = new OrderEvidence();

  /** `mismatch` words a value that has no format's shape. */
  constructor(formats: InputFormats, now: () => Stamp, mismatch = mismatchOf) {
    this.mismatch = mismatch;
    this.formats = formats;
    this.now = now;
    this.resolver = formats.resolver();
    this.resolver.selected = true;
    this.fresh = this.resolver.state;
  }

  /** Lets values that come together settle the order of day and month for each other. */
  lookAhead(values: readonly string[]): void {
    for (const value of values) if (this.needsOrder(value.trim())) this.evidence.add(value, 1);
  }

  /** The result is only good until the next call. */
  read(value: string): Stamp {
    const text = value.trim();
    if (/^now$/i.test(text))
      return Object.assign(this.now().copy(), { zone: localZone(), kind: 'instant', assumed: 0 });
    const fileTime = readFileTime(value);
    if (fileTime) return fileTime;

    const reader = this.reader(this.orderFor(text));
    const { resolver } = this;
    resolver.state = this.fresh;
    resolver.wallClock.decided = 0;
    const matched = reader.matchText(text);
    if (matched && !reader.problem) {
      this.dstDecided += resolver.wallClock.decided;
      return resolver.stamp;
    }
    throw new TsconvError(
      'BAD_VALUE',
      `${quote(value)}: ${matched ? reader.problem : this.mismatch(text, this.formats)}`,
    );
  }

  /** The format that a value is read in. */
  describe(value: string): string {
    const text = value.trim();
    return (
      describeFormat(text, this.formats, this.finding(this.orderFor(text))) ?? text.replace(/:.*/s, '').toLowerCase()
    );
  }

  private finding(order: DateOrder | undefined): Finding {
    return { forms: EVERY_FORM, order };
  }

  private reader(order: DateOrder | undefined): Reader {
    const reader = this.readers.get(order) ?? this.formats.reader('value', this.finding(order), this.resolver);
    this.readers.set(order, reader);
    return reader;
  }

  private needsOrder(text: string): boolean {
    const { auto, order } = this.formats.settings;
    if (!auto || order) return false;
    const reader = this.reader(undefined);
    return reader.matchText(text) && reader.formats[reader.matched].refusal !== undefined;
  }

  private orderFor(text: string): DateOrder | undefined {
    if (!this.needsOrder(text)) return undefined;
    const own = new OrderEvidence();
    own.add(text, 1);
    // A date that exists in no order is bad in any.
    const order = this.evidence.settled ?? (own.seen ? own.verdict(true) : 'dmy');
    if (!order) throw own.refusal();
    return order;
  }
}

/** Why a selected value has the shape of no input format, and what would read it. */
export function mismatchOf(text: string, formats: InputFormats): string {
  const { named, auto } = formats.settings;
  if (auto) return 'not a timestamp that tsconv recognises; give its layout with --in';
  const other = describeFormat(text, new InputFormats({ ...formats.settings, named: [], auto: true }));
  const remedy = other ? `it looks like --in ${shellWord(other)}` : 'check --in';
  return `it does not match ${named.map(({ layout }) => layout.name).join(' or ')}; ${remedy}`;
}
