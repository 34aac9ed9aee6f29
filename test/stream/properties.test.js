import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { holds } from '../support/property.js';
import { cut, transform } from '../support/streams.js';
import { EPOCH, ISO, latin1, utf16be, utf16le } from '../support/tables.js';

const STAMPS = [EPOCH, ISO, '2024-02-30 10:00:00', 'Mar  5 14:30:07', '25/03/2024', '2024-11-03 01:30:00.250'];
const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
const stamp = fc.constantFrom(...STAMPS);
const word = fc.constantFrom('', 'a', 'né', '😀', '12:', 'NULL');
const lineEnd = fc.constantFrom('\n', '\r\n', '\r');

const linesOf = (line, head = []) =>
  fc
    .tuple(fc.array(line), lineEnd, fc.boolean())
    .map(([lines, end, ended]) => [...head, ...lines].join(end) + (ended ? end : ''));
const either = fc.oneof(stamp, word);

/** For each kind of input: well-formed text, options to read it with, and the pieces that its syntax is made of. */
const KINDS = {
  text: {
    input: linesOf(fc.array(either, { maxLength: 4 }).map((parts) => parts.join(' '))),
    options: [{}, { in: ['UnixSecs', 'ISO8601'] }, { in: 'Syslog', first: true }, { regex: '^(\\S+)' }],
    head: '',
    syntax: [':', '-', '.', '+', 'T', 'Z', ' UTC', '\x1b[1m', '00', '9'],
  },
  CSV: {
    input: linesOf(
      fc.tuple(either, word).map(([value, note]) => `${value},"${note},""\n"`),
      ['Title', 'time,note'],
    ),
    options: [{ csv: true }, { column: 'time' }, { column: 1, noHeader: true, in: 'UnixSecs' }],
    head: 'time,note\n',
    syntax: [',', ',', ';', '\t', '"', '""', ' "', 'sep=;'],
  },
  JSON: {
    input: linesOf(fc.tuple(either, word).map(([time, a]) => `${a} ${JSON.stringify({ a: [a], time })}`)),
    options: [{ jsonl: true }, { field: 'time' }, { field: 'a.time,time', in: 'UnixSecs' }],
    head: '{}\n',
    syntax: ['{', '}', '[', ']', '{"time":', '{"a":', '"', '\\', '\\u00', ':', ',', 'null', `{"time":"${ISO}"}`],
  },
};

const STORAGE = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => utf16le(`\ufeff${text}`),
  'UTF-16BE': (text) => utf16be(`\ufeff${text}`),
};

const FIXED = { now: '2024-12-01T00:00:00Z', inZone: 'America/New_York' };
const extras = fc.constantFrom({}, { delta: true }, { annotate: true }, { onError: 'drop' }, { onError: 'blank' });

async function outcome(chunks, options) {
  const { bytes, warnings, stats, error } = await transform(chunks, { ...FIXED, ...options });
  return { output: bytes.toString('latin1'), warnings, stats, error: error?.message };
}

/** Any bytes, mixed with enough stamps and syntax to get past the first checks. */
function noise({ head, syntax }) {
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 6 }),
    fc.constantFrom(...syntax).map(latin1),
    fc.constantFrom(...syntax, ' ', '\n', '\r\n', '\r').map(latin1),
    fc.tuple(stamp, fc.nat(40)).map(([text, length]) => latin1(text.slice(0, length))),
  );
  const opening = fc.constantFrom('', head, head, head, '\xef\xbb\xbf', '\xff\xfe', '\xfe\xff').map(latin1);
  return fc
    .tuple(opening, fc.array(piece, { maxLength: 60, size: 'max' }))
    .map(([first, pieces]) => Buffer.concat([first, ...pieces]));
}

for (const [name, kind] of Object.entries(KINDS)) {
  const options = fc.constantFrom(...kind.options);

  test(`any cutting of ${name} in any encoding gives the same result`, async (t) => {
    const stores = fc.constantFrom(...Object.keys(STORAGE));
    const check = async (text, given, extra, store, lengths) => {
      const bytes = STORAGE[store](text);
      const all = { ...given, ...extra };
      assert.deepEqual(await outcome(cut(bytes, lengths), all), await outcome(bytes, all));
    };
    await holds(t, [kind.input, options, extras, stores, sizes], check, 80);
  });

  test(`with --out keep, any bytes pass through ${name} unchanged, up to an error`, async (t) => {
    const check = async (input, given, lengths) => {
      const { bytes, error } = await transform(cut(input, lengths), { ...FIXED, ...given, out: 'keep' });
      if (error) assert.equal(error.name, 'TsconvError', error.stack);
      assert.deepEqual(bytes, error ? input.subarray(0, bytes.length) : input);
    };
    await holds(t, [noise(kind), options, sizes], check, 150);
  });

  test(`any bytes as ${name} give a result or a TsconvError, however they are cut`, async (t) => {
    const check = async (input, given, extra, lengths) => {
      const all = { ...FIXED, ...given, ...extra, out: 'RFC1123', dateOrder: 'dmy' };
      const whole = await transform(input, all);
      const pieces = await transform(cut(input, lengths), all);
      if (whole.error) assert.equal(whole.error.name, 'TsconvError', whole.error.stack);
      assert.equal(pieces.error?.message, whole.error?.message);
      assert.deepEqual(pieces.bytes, whole.bytes);
    };
    await holds(t, [noise(kind), options, extras, sizes], check, 80);
  });
}
