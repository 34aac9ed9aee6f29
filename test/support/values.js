import fc from 'fast-check';
import { convert, TsconvError } from 'tsconv';

/** A Tuesday afternoon in which every part differs from the others. */
export const SAMPLE = '2024-03-05T14:30:07.123456789Z';

/** Instants in nanoseconds, from the start of one year to the start of another. */
export function instants(fromYear, untilYear) {
  const start = (year) => new Date(0).setUTCFullYear(year) / 1000;
  const seconds = fc.noBias(fc.bigInt(BigInt(start(fromYear)), BigInt(start(untilYear) - 1)));
  return fc.tuple(seconds, fc.bigInt(0n, 999_999_999n)).map(([whole, nanos]) => whole * 1_000_000_000n + nanos);
}

/** Dates and offsets for comparing a dialect with the library that it comes from. */
export const dates = fc.date({ min: new Date('1000-01-02'), max: new Date('9999-12-30'), noInvalidDate: true });
export const offsets = fc.constantFrom('+00:00', '-08:00', '+05:45', '+14:00');

export const floorTo = (nanoseconds, unit) => nanoseconds - (((nanoseconds % unit) + unit) % unit);

/** Checks rows of `[value, expected, options]`. A row's options go over the shared ones. */
export function assertConverts(t, rows, shared = {}) {
  for (const [value, expected, options] of rows) {
    t.is(convert(value, { ...shared, ...options }), expected, `${value} ${JSON.stringify(options ?? {})}`);
  }
}

/** Checks rows of `[value, message, options]` that must each fail with `code`. */
export function assertRefuses(t, code, rows, shared = {}) {
  for (const [value, message, options] of rows) {
    const expected = { instanceOf: TsconvError, code, message };
    t.throws(() => convert(value, { ...shared, ...options }), expected, `${value} ${JSON.stringify(options ?? {})}`);
  }
}

/** What `call` returns, or nothing if it fails on purpose. Any other error is thrown. */
export function unlessRefused(call) {
  try {
    return call();
  } catch (error) {
    // By name, since the modules in dist/ and the bundle each have the class.
    if (error.name === 'TsconvError') return undefined;
    throw error;
  }
}
