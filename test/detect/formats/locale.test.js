// Intl writes the stamps, in its four styles, and so knows their times.
import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { convert } from 'tsconv';
import { holds } from '../../support/property.js';
import { transform } from '../../support/streams.js';
import { assertConverts, assertRefuses } from '../../support/values.js';

const oneOf = (...values) => fc.constantFrom(...values);
const OUT = '<%s>';

const locale = oneOf(
  ...`af am ar ar-EG bg bn ca cs da de de-CH el en-AU en-CA en-GB en-IN en-US es es-MX et eu fi fil fr fr-CA gu he hi hr hu id
  is it ja kk ko lt lv mr ms my nb ne nl pl pt-BR pt-PT ro ru sk sl sr sv sw ta te tr uk ur vi zh zh-TW`.split(/\s+/),
);
const style = oneOf('full', 'long', 'medium', 'short');
const zone = oneOf('UTC', 'America/New_York', 'Europe/Berlin', 'Asia/Kolkata', 'Australia/Sydney');
const times = fc.array(fc.noBias(fc.integer({ min: 27_000_000, max: 29_000_000 })), { minLength: 3, maxLength: 3 });

/** A log of whole minutes. Only the longer styles write a zone. */
function logOf(tag, dateStyle, timeZone, minutes) {
  const options = { dateStyle, timeStyle: dateStyle, timeZone: /full|long/.test(dateStyle) ? timeZone : 'UTC' };
  const stamps = minutes.map((minute) => new Intl.DateTimeFormat(tag, options).format(minute * 60_000));
  return {
    stamps,
    input: stamps.map((stamp) => `${stamp} up\n`).join(''),
    due: minutes.map((minute) => `<${minute * 60}>`),
  };
}

test('--locale reads what Intl writes, in text and as values', async (t) => {
  const check = async (tag, ...rest) => {
    const { stamps, input, due } = logOf(tag, ...rest);
    const { text, warnings } = await transform(input, { locale: tag, out: OUT, text: true });
    assert.deepEqual([input, text.replace(/[\u200e\u200f]/g, ''), warnings], [input, `${due.join(' up\n')} up\n`, []]);
    assert.deepEqual(
      stamps.map((stamp) => convert(stamp, { locale: tag, out: OUT })),
      due,
    );
  };
  await holds(t, [locale, style, zone, times], check, 60);
});

test('with no flag, what Intl writes is read right or reported', async (t) => {
  const check = async (tag, ...rest) => {
    const { input, due } = logOf(tag, ...rest);
    const { text, warnings, error } = await transform(input, { out: OUT, text: true });
    if (warnings.length === 0 && !error) assert.deepEqual([input, text.match(/<\d+>/g)], [input, due]);
  };
  await holds(t, [fc.oneof(locale, oneOf('th', 'fa')), style, zone, times], check, 300);
});

for (const tag of ['th', 'fa']) {
  test(`the calendar of ${tag} is reported`, async (t) => {
    for (const each of ['full', 'long', 'medium', 'short']) {
      const { input } = logOf(tag, each, 'UTC', [28_500_000]);
      const { text, warnings } = await transform(input, { locale: tag, text: true });
      t.is(text, input);
      t.regex(warnings[0].message, /calendar/);
    }
  });
}

test("a locale's order holds for dates with its own marks, unless they rule it out", (t) => {
  const rows = [
    ['03/04/2024', '2024-04-03', { locale: 'en-GB' }],
    ['03/04/2024', '2024-03-04', { locale: 'en-US' }],
    ['03/25/2024', '2024-03-25', { locale: 'fr' }],
    ['03.04.2024', '2024-04-03', { locale: 'en-US' }],
  ];
  assertConverts(t, rows, { out: '%F' });
  assertRefuses(t, 'AMBIGUOUS_DATE', [['03/04/2024', /--date-order/, { locale: 'de' }]]);
});

test('--out same refuses digits that it cannot write', (t) => {
  const { stamps } = logOf('ar-EG', 'medium', 'UTC', [28_500_000]);
  assertRefuses(t, 'BAD_VALUE', [[stamps[0], /--out same cannot/, { locale: 'ar-EG', out: 'same', shift: '1h' }]]);
});
