import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { compile, convert, diff, duration, inspect, now } from 'tsconv';
import { tsconv } from '../support/cli.js';
import { holds } from '../support/property.js';
import { transform } from '../support/streams.js';
import { converts } from '../support/tables.js';
import { assertConverts, assertRefuses, instants, SAMPLE } from '../support/values.js';

const berlin = (add) => ({ inZone: 'Europe/Berlin', add });

test('--add', (t) => {
  assertConverts(t, [
    ['2024-01-31T10:00Z', '2024-02-29T10:00:00Z', { add: '1mo' }],
    ['2024-03-31T10:00Z', '2024-02-29T10:00:00Z', { add: '-P1M' }],
    ['2024-02-29T10:00Z', '2025-02-28T10:00:00Z', { add: '1 year' }],
    ['2024-01-31T10:00Z', '2025-04-10T14:00:00.500Z', { add: '1y2mo1w3d4h0.5s' }],
    ['2024-03-30 12:00', '2024-03-31T12:00:00+02:00', berlin('1d')],
    ['2024-03-30 12:00', '2024-03-31T13:00:00+02:00', berlin('24h')],
    ['2024-03-30 02:30', '2024-03-31T03:30:00+02:00', { ...berlin('1d'), dst: 'reject' }],
    ['2024-10-28 02:30', '2024-10-27T02:30:00+02:00', berlin('-1d')],
    // The calendar is the stamp's own, and an offset never changes.
    ['2024-03-30T12:00+01:00', '2024-03-31T12:00:00+01:00', berlin('1d')],
    ['2024-01-30T23:30Z', '2024-03-01T08:30:00+09:00', { add: '1mo', zone: 'Asia/Tokyo' }],
    // --shift comes before it, and --truncate after.
    ['2024-01-30T23:30Z', '2024-02-29T00:30:00Z', { add: '1mo', shift: '1h' }],
    ['2024-03-31T10:00Z', '2024-04-01T00:00:00Z', { add: '1mo', truncate: 'quarter' }],
    // Dates, one of them on a day with no midnight, and a clock.
    ['2024-01-31', '2024-02-29T00:00:00-05:00', { add: '1mo', zone: 'America/New_York' }],
    ['2018-11-04', '2018-11-05T00:00:00-02:00', { add: '1d', inZone: 'America/Sao_Paulo' }],
    ['2024-01-31', '2024-02-29T06:00:00Z', { add: '1mo', shift: '6h' }],
    ['12:00', '2024-03-31T12:00:00+02:00', { ...berlin('1d'), now: '2024-03-30T08:00Z' }],
  ]);
  t.is(now({ now: '2024-03-30T11:00Z', zone: 'Europe/Berlin', add: '1d' }), '2024-03-31T12:00:00+02:00');
  t.is(inspect('2024-01-31', { add: '1mo' }).utc, '2024-02-29T00:00:00Z');
});

test('what --add cannot do is refused', (t) => {
  assertRefuses(t, 'USAGE', [
    [SAMPLE, /^--add: "soon" is not a duration/, { add: 'soon' }],
    [SAMPLE, /^--add: "1.5mo" has a fraction/, { add: '1.5mo' }],
    [SAMPLE, /^--add: "P0.5D" has a fraction/, { add: 'P0.5D' }],
    [SAMPLE, /^--add: "P1M-1D" has parts with different signs/, { add: 'P1M-1D' }],
    [SAMPLE, /more than 10,000 years/, { add: '4294967296y' }],
  ]);
  assertRefuses(t, 'BAD_VALUE', [
    ['9999-12-15', /outside the years/, { add: '1mo' }],
    [SAMPLE, /outside the years/, { add: '-3000y', zone: 'Europe/Berlin' }],
    [SAMPLE, /outside the years/, { add: '1d', shift: '1e30' }],
  ]);
});

converts([
  ['--add in a table', { add: '1mo', out: 'same', column: 'due' }, 'due,n\n2024-01-31,1\n', 'due,n\n2024-02-29,1\n'],
  ['--add in JSON', { add: '-1y', out: 'same' }, '{"ts":1709164800}\n', '{"ts":1677542400}\n'],
  [
    '--add with --out same renames the weekday and the zone',
    { add: '1mo', out: 'same' },
    'Fri Mar 15 14:30:00 2024 a\n2024-03-15T14:30:00+01:00[Europe/Berlin] b\n',
    'Mon Apr 15 14:30:00 2024 a\n2024-04-15T14:30:00+02:00[Europe/Berlin] b\n',
  ],
  [
    'ranges and deltas go by the times after --add',
    { ...berlin('1d'), since: '2024-03-30', delta: true, out: 'keep' },
    '2024-03-28 12:00 a\n2024-03-29 12:00 b\n2024-03-30 12:00 c\n',
    '\t2024-03-29 12:00 b\n82800\t2024-03-30 12:00 c\n',
  ],
  [
    'a log with no year runs on from its own dates, whatever is added',
    { add: '8mo', year: 2023 },
    'Dec 31 23:59:00 a\nJan  1 00:01:00 b\n',
    '2024-08-31T23:59:00Z a\n2024-09-01T00:01:00Z b\n',
  ],
  [
    '--add with --stamp',
    { stamp: true, now: '2024-03-30T11:00Z', zone: 'Europe/Berlin', add: '1d' },
    'up\n',
    '2024-03-31T12:00:00.000+02:00 up\n',
  ],
]);

test('--shift has a note for months and years, and for nothing else', async (t) => {
  const notesOf = (options) => compile(options).warnings.map(({ code }) => code);
  for (const shift of ['1mo', '-2 years', 'P1M', '1y2d']) t.deepEqual(notesOf({ shift }), ['FIXED_LENGTH'], shift);
  for (const shift of ['30d', '1m', 'PT1M', 'P0Y0M1D']) t.deepEqual(notesOf({ shift }), [], shift);
  t.deepEqual(notesOf({ add: '1mo' }), []);
  const { stdout, stderr, code } = await tsconv(t, ['--shift', '1mo'], { input: '2024-01-15T10:00:00Z\n' });
  t.deepEqual([stdout, code], ['2024-02-14T10:00:00Z\n', 0]);
  t.regex(stderr, /^[^\n]*30 days[^\n]*--add[^\n]*\n$/);
});

test('a difference on the calendar', async (t) => {
  const rows = [
    ['2024-01-31', '2025-03-02', '1y 1mo 2d'],
    ['2024-01-31', '2024-02-29', '29d'],
    ['2025-03-02', '2024-01-31', '-1y 1mo 2d'],
    ['2024-03-31', '2024-02-29', '1mo', { abs: true }],
    ['2024-01-01 10:00', '2024-02-01 09:00:00.25', '30d 23h 250ms'],
    ['2024-01-01', '2024-01-01', '0s'],
    ['2024-03-30 12:00', '2024-03-31 12:00', '1d', { inZone: 'Europe/Berlin' }],
    ['2024-10-26 12:00', '2024-10-27 11:30', '24h 30m', { inZone: 'Europe/Berlin' }],
    ['2018-11-04', '2018-12-04', '1mo', { inZone: 'America/Sao_Paulo' }],
    ['2018-12-04', '2018-11-04', '-1mo', { inZone: 'America/Sao_Paulo' }],
    ['2023-03-05', undefined, '1y 6h', { now: '2024-03-05T06:00Z' }],
  ];
  for (const [a, b, expected, options] of rows) t.is(diff(a, b, { out: 'calendar', ...options }), expected);
  t.is((await tsconv(t, ['diff', '2025-03-02', '2024-01-31', '-o', 'calendar', '--abs'])).stdout, '1y 1mo 2d\n');
});

test('calendar is refused where there are no two dates', async (t) => {
  const refusal = { code: 'USAGE', message: /only for `diff --out`/ };
  t.throws(() => duration('400d', { out: 'calendar' }), refusal);
  await t.throwsAsync(transform('', { deltaFormat: 'calendar' }), refusal);
  t.regex((await tsconv(t, ['config', 'set', '--duration-format', 'calendar'])).stderr, refusal.message);
  t.throws(() => diff(SAMPLE, SAMPLE, { out: 'calender' }), { message: /did you mean "?calendar/ });
});

// Between them these skip midnight, repeat it, change by half an hour, and skip a whole day.
const ZONES = ['Europe/Berlin', 'America/Sao_Paulo', 'America/Havana', 'Australia/Lord_Howe', 'Pacific/Apia', '+05:45'];
const upTo = (most) => fc.oneof(fc.constant(0), fc.nat(most));
const around = (most) => fc.noBias(fc.integer({ min: -most, max: most }));

/** Times at random, close to a change of the clocks, and at the end of a month. */
const times = fc
  .tuple(fc.constantFrom(...ZONES), instants(2005, 2020), fc.nat(3), around(12))
  .map(([zone, nanoseconds, kind, steps]) => {
    const time = new Temporal.ZonedDateTime(nanoseconds, zone);
    const near = (time.getTimeZoneTransition('next') ?? time).add({ minutes: 10 * steps });
    return [time, near, near, time.with({ day: 31 - (Math.abs(steps) % 4) })][kind];
  });

const durations = fc
  .tuple(
    fc.record({
      years: upTo(3),
      months: upTo(14),
      weeks: upTo(2),
      days: upTo(40),
      hours: upTo(30),
      nanoseconds: upTo(2e9),
    }),
    fc.boolean(),
  )
  .map(([parts, back]) => (back ? Temporal.Duration.from(parts).negated() : Temporal.Duration.from(parts)));

/** Where to start for a duration's months and days to land on a time. */
const startFor = (time, span) => time.subtract(span.with({ hours: 0, nanoseconds: 0 }));

test("--add gives what Temporal's add does", (t) =>
  holds(
    t,
    [times, durations, fc.boolean(), around(2)],
    (time, span, lands, hours) => {
      const start = (lands ? startFor(time, span) : time).add({ hours });
      const result = convert(`${start}`, { add: `${span}`, out: 'UnixNano' });
      assert.equal(result, `${start.add(span).epochNanoseconds}`, `${start} + ${span}`);
    },
    1000,
  ));

test("a difference on the calendar is Temporal's until, and --add leads back to its end", (t) =>
  holds(
    t,
    [times, durations, fc.boolean(), around(12)],
    (time, span, lands, steps) => {
      const other = startFor(time, span).add({ minutes: 10 * steps });
      const [start, end] = lands ? [other, time] : [time, other];
      const text = diff(`${start}`, `${end}`, { out: 'calendar' });
      const message = `${start} to ${end} gave ${text}`;
      assert.equal(convert(`${start}`, { add: text, out: 'UnixNano' }), `${end.epochNanoseconds}`, message);
      const { years, months, days } = start.until(end, { largestUnit: 'year' }).abs();
      const countOf = (unit) => Number(new RegExp(`(\\d+)${unit}\\b`).exec(text)?.[1] ?? 0);
      assert.deepEqual(['y', 'mo', 'd'].map(countOf), [years, months, days], message);
    },
    1000,
  ));

test('--sorted loses no record that --add has put out of order', async (t) => {
  const minutes = Array.from({ length: 5 * 1440 }, (_, i) => new Date(Date.UTC(2024, 0, 28, 0, i)).toISOString());
  const args = ['--add', '1mo', '--sorted', '--since', '2024-02-29T10:00Z', '--until', '+1h', 'a'];
  const { stdout } = await tsconv(t, args, { files: { a: `${minutes.join(' up\n')}\n` } });
  t.is(stdout.match(/\n/g).length, 3 * 60);
});
