import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import { compile, listFormats } from 'tsconv';
import { holds } from '../../support/property.js';
import { assertConverts, assertRefuses, dates, offsets, SAMPLE } from '../../support/values.js';

const TOKENS = listFormats('luxon').map(({ name }) => name);
/** These have a zone's short name, where tsconv writes the tz database's and luxon often `GMT+1`. */
const ABBREVIATED = /^(ZZZZ|ttt|TTT|fff|FFF)$/;
const NAMING_A_ZONE = /^(z|Z{4,5}|[tTfF]{3,4})$/;

const recent = fc.date({ min: new Date('1980-01-01'), max: new Date('2024-12-31'), noInvalidDate: true });

/**
 * From Node 24 on, Intl does not say how many days a year's first week must have, and luxon then takes four in every
 * locale. That is right for the others here, but in the United States one will do. An older Intl is left to judge.
 */
const american = new Intl.Locale('en-US');
const WEEKS = { 'en-US': { minimalDays: 1, ...(american.getWeekInfo?.() ?? american.weekInfo) } };

const inLuxon = (date, zone, locale = 'en-US') =>
  DateTime.fromJSDate(date, {
    zone: /^[+-]/.test(zone) ? `UTC${zone}` : zone,
    locale,
    numberingSystem: 'latn',
    weekSettings: WEEKS[locale],
  });

function assertWritesAsLuxon(tokens, date, zone, locale) {
  const layout = tokens.map((token) => `'${token}='${token}`).join(';');
  // Whether Intl writes a narrow space or a plain one depends on how it is asked.
  const split = (text) => text.replaceAll('\u202f', ' ').split(';');
  const ours = compile({ out: `luxon:${layout}`, zone, locale }).format(date);
  assert.deepEqual(split(ours), split(inLuxon(date, zone, locale).toFormat(layout)));
}

test('every token writes what luxon writes, at any offset', (t) => {
  // Far from 1970, luxon's own `x` has rounding errors.
  const tokens = TOKENS.filter((token) => !NAMING_A_ZONE.test(token) && token !== 'x');
  return holds(t, [dates, offsets], (date, zone) => assertWritesAsLuxon(tokens, date, zone), 100);
});

test('and in a named zone', (t) => {
  const zones = fc.constantFrom('America/New_York', 'America/Los_Angeles');
  return holds(t, [recent, zones], (date, zone) => assertWritesAsLuxon(TOKENS, date, zone), 50);
});

for (const locale of ['de', 'en-GB', 'fr', 'es', 'ru', 'pl']) {
  test(`and in ${locale}`, (t) => {
    // A locale's own initials are not always its names' first letters.
    const tokens = TOKENS.filter((token) => !ABBREVIATED.test(token) && !/^[GMLEc]{5}$/.test(token));
    return holds(t, [recent], (date) => assertWritesAsLuxon(tokens, date, 'Europe/Berlin', locale), 30);
  });
}

test('no token of luxon is missing', (t) => {
  const runs = [...'abcdefghijklmnopqrstuvwxyz'].flatMap((letter) =>
    [1, 2, 3, 4, 5, 6].flatMap((count) => [letter.repeat(count), letter.toUpperCase().repeat(count)]),
  );
  const time = inLuxon(new Date(SAMPLE), 'Asia/Tokyo');
  t.deepEqual(runs.filter((run) => time.toFormat(run) !== run).sort(), TOKENS.toSorted());
});

test('quotes are as in luxon', (t) => {
  for (const layout of ["h 'o''clock'", "''yy", "'[at]' [HH]"]) {
    t.is(compile({ out: `luxon:${layout}` }).convert(SAMPLE), inLuxon(new Date(SAMPLE), 'UTC').toFormat(layout));
  }
});

test("letters that luxon lacks have Java's meaning, or are refused", (t) => {
  assertConverts(t, [[SAMPLE, '07.123456Z', { out: 'luxon:ss.SSSSSSXXX' }]]);
  assertRefuses(t, 'USAGE', [
    [SAMPLE, /unknown token "b"/, { out: 'luxon:yyyy b' }],
    [SAMPLE, /quote is left open/, { out: "luxon:yyyy 'b" }],
  ]);
});

test('what luxon writes is read as luxon reads it', (t) => {
  const layouts = fc.constantFrom(
    "yyyy-MM-dd'T'HH:mm:ss.SSSZZ",
    'EEEE, MMMM d, yyyy h:mm:ss a',
    "kkkk-'W'WW-E HH:mm ZZZ",
    'y-o H:m:s.S Z',
    'yyyyLLdd HH:mm:ss.u',
    'yyyy q',
    'D tt',
    'DD T',
    'DDDD',
    'FF',
  );
  return holds(t, [dates, offsets, layouts], (date, zone, layout) => {
    const text = inLuxon(date, zone).toFormat(layout);
    const expected = DateTime.fromFormat(text, layout, { zone: 'UTC', locale: 'en-US' });
    assert.equal(compile({ in: `luxon:${layout}`, out: 'luxon:x' }).convert(text), `${+expected}`);
  });
});
