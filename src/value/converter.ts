import { quote, TsconvError, usageError } from '../base/errors.js';
import type { Note } from '../base/notes.js';
import { OUT_OF_RANGE, type Writer } from '../plan/write/writer.js';
import { Assumed, fromNanoseconds, Stamp, toNanoseconds } from '../time/instant.js';
import { findZone } from '../time/zone/find.js';
import { fixedZone } from '../time/zone/zone.js';
import { Conversion } from './conversion.js';
import { checkOptions, OPTION_TYPES, type Options } from './options.js';
import { ValueReader } from './value-reader.js';

/** A time that was read, exact to the nanosecond. */
export interface Timestamp {
  /** Nanoseconds since 1970-01-01T00:00:00Z. */
  readonly epochNanoseconds: bigint;
  /** The zone that it was read in: a name, or an offset such as `-05:00`. */
  readonly zone: string;
  /** That zone's seconds east of UTC at this time, and its abbreviation. */
  readonly offset: number;
  readonly abbreviation: string;
  /** How many fraction digits the text had. */
  readonly fractionDigits: number;
  /** The text had a date and no time of day. */
  readonly dateOnly: boolean;
}

/** A time to read: text, a number that is an epoch in the unit that its digits suggest, or a `Date`. */
export type Value = string | number | bigint | Date;

/** Options, planned once. */
export interface Converter {
  /** Reads a value and writes it again. */
  convert(value: Value): string;
  /** Reads a value: a stamp, and under `auto` also `now`, words such as `yesterday 23:30`, or `mtime:PATH` and its kin. */
  parse(value: Value): Timestamp;
  /** Writes a time. A bigint is nanoseconds since 1970. */
  format(time: Timestamp | Date | bigint): string;
  /** The notes so far: results that rest on a doubtful default. Each is given once. */
  readonly warnings: readonly Note[];
}

export function toTimestamp(stamp: Stamp): Timestamp {
  const { offset, abbreviation } = stamp.zone.periodAt(stamp.seconds);
  const { digits: fractionDigits, dateOnly } = stamp;
  return {
    epochNanoseconds: toNanoseconds(stamp),
    zone: stamp.zone.name,
    offset,
    abbreviation,
    fractionDigits,
    dateOnly,
  };
}

/** A `Timestamp` as a `Date`, rounded down to the millisecond. */
export function toDate(time: Timestamp): Date {
  const { seconds, nanos } = toStamp(time);
  return new Date(seconds * 1000 + Math.floor(nanos / 1_000_000));
}

export function textOf(value: Value): string {
  if (value instanceof Date && !Number.isNaN(value.getTime())) return value.toISOString();
  // A larger number has lost digits already.
  const exact = typeof value === 'number' && Math.abs(value) <= Number.MAX_SAFE_INTEGER;
  if (typeof value === 'string' || typeof value === 'bigint' || exact) return `${value}`;
  throw usageError('a value must be a string, a valid Date, a bigint, or a number below 2^53');
}

function toStamp(time: Timestamp | Date | bigint): Stamp {
  if (typeof time === 'bigint') return Stamp.at(fromNanoseconds(time));
  if (time instanceof Date && !Number.isNaN(time.getTime())) return Stamp.ofDate(time);
  if (time instanceof Date || typeof time?.epochNanoseconds !== 'bigint') {
    throw usageError('a time must be a Timestamp from parse(), a valid Date, or a bigint of nanoseconds');
  }
  const zone = /^([+-]|UTC$)/.test(time.zone) ? fixedZone(time.offset, time.abbreviation) : findZone(time.zone);
  const stamp = Stamp.at(fromNanoseconds(time.epochNanoseconds), zone, time.fractionDigits);
  if (time.dateOnly) Object.assign(stamp, { kind: 'date', assumed: time.zone === 'UTC' ? Assumed.MIDNIGHT : 0 });
  return stamp;
}

/** Converts single values, with the same plans as the streams. */
export class ValueConverter {
  readonly conversion: Conversion;
  readonly reader: ValueReader;
  private readonly writer: Writer | undefined;

  constructor(options: Options) {
    checkOptions(options, OPTION_TYPES);
    this.conversion = new Conversion(options);
    this.reader = new ValueReader(this.conversion.input, this.conversion.today);
    this.writer = this.conversion.writer();
  }

  /** The result is only good until the next call. See `ValueReader.read` for `typed`. */
  read(value: Value, typed = false): Stamp {
    const text = textOf(value);
    const stamp = value instanceof Date ? this.reader.readDate(value) : this.reader.read(text, typed);
    this.conversion.adjust(stamp);
    return stamp;
  }

  convert(value: Value, typed = false): string {
    const stamp = this.read(value, typed);
    const { lastReader } = this.reader;
    const writer = lastReader ? this.writer : this.standIn();
    writer?.follow(lastReader, false);
    return writer ? write(writer, stamp, textOf(value)) : textOf(value);
  }

  format(stamp: Stamp): string {
    const writer = this.standIn();
    if (!writer) throw usageError('keep has no text to keep here; give another output format');
    writer.follow(undefined, false);
    if (stamp.assumed === Assumed.MIDNIGHT) this.conversion.keepDay(stamp);
    return write(writer, stamp, `${toNanoseconds(stamp)} ns`);
  }

  /** For a time that has no layout of its own, such as `now`, `same` means ISO 8601. */
  private standIn(): Writer | undefined {
    const { conversion } = this;
    return this.writer ?? (conversion.output.same ? conversion.writerOf('ISO8601') : undefined);
  }
}

export function write(writer: Writer, stamp: Stamp, value: string): string {
  const text = writer.text(stamp);
  if (text === undefined) throw new TsconvError('BAD_VALUE', `${quote(value)}: ${OUT_OF_RANGE}`);
  return text;
}

/** Checks the options and compiles their formats, for converting many values. */
export function compile(options: Options = {}): Converter {
  const converter = new ValueConverter(options);
  const warnings: Note[] = [];
  return {
    get warnings() {
      warnings.push(...converter.conversion.notes.take());
      return warnings;
    },
    convert: (value) => converter.convert(value),
    parse: (value) => toTimestamp(converter.read(value)),
    format: (time) => converter.format(toStamp(time)),
  };
}

/** Reads a value and writes it again. */
export function convert(value: Value, options?: Options): string {
  return compile(options).convert(value);
}

/** Reads a value. */
export function parse(value: Value, options?: Options): Timestamp {
  return compile(options).parse(value);
}

/** Writes a time. A bigint is nanoseconds since 1970. */
export function format(time: Timestamp | Date | bigint, options?: Options): string {
  return compile(options).format(time);
}

/** The current time, in the local zone unless `zone` says otherwise. */
export function now(options: Options = {}): string {
  return new ValueConverter(options).convert('now', true);
}
