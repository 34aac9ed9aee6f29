import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { compile, listFormats, TsconvError } from 'tsconv';
import { holds } from '../support/property.js';
import { transform } from '../support/streams.js';
import { instants, SAMPLE, unlessRefused } from '../support/values.js';

/** Separators, each dialect's quoting, and what would end a string or a comment in generated code. */
const NOISE = [...' -:.,/T0_%[]\'"`\\\n\0é😀\ud800', '*/', '\u2028'];

const layouts = fc.oneof(
  ...['go', 'strftime', 'moment', 'java', 'luxon', 'custom', 'v'].map((dialect) => {
    const tokens = fc.constantFrom(...listFormats(dialect).map(({ name }) => name));
    const body = fc.string({ unit: fc.oneof(tokens, fc.constantFrom(...NOISE)), minLength: 1, maxLength: 10 });
    return fc.tuple(fc.constantFrom(`${dialect}:`, ''), body).map((parts) => parts.join(''));
  }),
  fc.stringMatching(/^(%[-_0^#+]{0,2}\d{0,2}:{0,2}[a-zA-Z] ?){1,4}$/),
  fc.string({ unit: 'binary' }),
);
const settings = fc.record({
  locale: fc.constantFrom('en', 'fr', 'ja'),
  zone: fc.constantFrom('UTC', 'Europe/Amsterdam', '-00:30'),
});

test('any layout is refused, or writes and reads without a crash', (t) => {
  const check = async (layout, options, instant, cut) => {
    const text = unlessRefused(() => compile({ ...options, out: layout }).format(instant));
    if (text === undefined) return;
    assert.doesNotMatch(text, /undefined|NaN/);

    const reading = { ...options, in: layout, now: SAMPLE };
    const converter = unlessRefused(() => compile(reading));
    if (!converter) return;
    for (const value of [text, text.slice(0, cut), text.slice(cut)]) unlessRefused(() => converter.convert(value));

    const input = Buffer.from(`${text} ${text.slice(0, cut)}\n${text}`);
    const { bytes, error } = await transform(input, { ...reading, out: 'keep', onError: 'keep' });
    if (error) assert.ok(error instanceof TsconvError, error);
    else assert.deepEqual(bytes, input);
  };
  return holds(t, [layouts, settings, instants(0, 10000), fc.nat(20)], check, 400);
});
