import { quote, TsconvError, usageError } from '../base/errors.js';
import { OUT_OF_RANGE, type Writer } from '../plan/writer.js';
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

/** Options, planned once. */
export interface Converter {
  /** Reads a value and writes it again. */
  convert(value: string): string;
  /** Reads a value: a stamp, `now`, `mtime:PATH`, `atime:PATH` or `btime:PATH`. */
  parse(value: string): Timestamp;
  /** Writes a time. A bigint is nanoseconds since 1970. */
  format(time: Timestamp | Date | bigint): string;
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
    this.reader = new ValueReader(this.conversion.input, this.conversion.now);
    this.writer = this.conversion.writer();
  }

  /** The result is only good until the next call. */
  read(value: string): Stamp {
    // A number may have lost digits already, so only a safe one is taken for its text.
    if (typeof value !== 'string' && typeof value !== 'bigint' && !Number.isSafeInteger(value)) {
      throw usageError('a value must be a string');
    }
    const stamp = this.reader.read(`${value}`);
    this.conversion.adjust(stamp);
    return stamp;
  }

  convert(value: string): string {
    const stamp = this.read(value);
    return this.writer ? write(this.writer, stamp, `${value}`) : `${value}`;
  }

  format(stamp: Stamp): string {
    if (!this.writer) throw usageError('keep has no text to keep here; give another output format');
    if (stamp.assumed === Assumed.MIDNIGHT) this.conversion.keepDay(stamp);
    return write(this.writer, stamp, `${toNanoseconds(stamp)} ns`);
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
  return {
    convert: (value) => converter.convert(value),
    parse: (value) => toTimestamp(converter.read(value)),
    format: (time) => converter.format(toStamp(time)),
  };
}

/** Reads a value and writes it again. The value `now` gives the current time. */
export function convert(value: string, options?: Options): string {
  return compile(options).convert(value);
}

/** Reads a value. */
export function parse(value: string, options?: Options): Timestamp {
  return compile(options).parse(value);
}

/** Writes a time. A bigint is nanoseconds since 1970. */
export function format(time: Timestamp | Date | bigint, options?: Options): string {
  return compile(options).format(time);
}

/** The current time, in the local zone unless `zone` says otherwise. */
export function now(options?: Options): string {
  return convert('now', options);
}
