import test from 'ava';
import { transform } from './streams.js';

/** One time in three spellings, for tables. */
export const EPOCH = '1709649007';
export const ISO = '2024-03-05T14:30:07Z';
export const MAIL = 'Tue, 05 Mar 2024 14:30:07 UTC';

/**
 * A test for each of `[title, options, input, output, warnings]`, run through `createTransform`.
 * The last is a pattern for each warning, and by default there must be none.
 */
export function converts(cases) {
  for (const [title, options, input, output, expected = []] of cases) {
    test(title, async (t) => {
      const { bytes, text, warnings, error } = await transform(input, options);
      t.is(error, undefined);
      if (typeof output === 'string') t.is(text, output);
      else t.deepEqual(bytes, output);
      t.is(warnings.length, expected.length, JSON.stringify(warnings));
      for (const [i, pattern] of expected.entries()) t.regex(warnings[i].message, pattern);
    });
  }
}

/** A test for each of `[title, options, input, code, message, output]`, where the output is what precedes the error. */
export function refuses(cases) {
  for (const [title, options, input, code, message, output = ''] of cases) {
    test(title, async (t) => {
      const { text = '', error } = await transform(input, options).catch((thrown) => ({ error: thrown }));
      t.like(error, { name: 'TsconvError', code });
      t.regex(error.message, message);
      t.is(text, output);
    });
  }
}

export const latin1 = (text) => Buffer.from(text, 'latin1');
export const utf16le = (text) => Buffer.from(text, 'utf16le');
export const utf16be = (text) => utf16le(text).swap16();
