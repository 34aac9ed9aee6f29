import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { compile, parse } from 'tsconv';
import { holds } from '../support/property.js';
import { converts } from '../support/tables.js';
import { assertConverts, assertRefuses, SAMPLE } from '../support/values.js';

test('units', (t) => {
  const results = {
    '250ms': '2024-03-05T14:30:07.000000000Z',
    '1ms': '2024-03-05T14:30:07.123000000Z',
    minute: '2024-03-05T14:30:00.000000000Z',
    '7h': '2024-03-05T14:00:00.000000000Z',
    day: '2024-03-05T00:00:00.000000000Z',
    week: '2024-03-04T00:00:00.000000000Z',
    '1w': '2024-03-04T00:00:00.000000000Z',
    Month: '2024-03-01T00:00:00.000000000Z',
    quarter: '2024-01-01T00:00:00.000000000Z',
    year: '2024-01-01T00:00:00.000000000Z',
  };
  assertConverts(
    t,
    Object.entries(results).map(([truncate, result]) => [SAMPLE, result, { truncate }]),
  );
});

test("it goes by the output zone's clock, also on the days when that changes", (t) => {
  const newYork = (truncate) => ({ zone: 'America/New_York', truncate });
  assertConverts(t, [
    ['2024-03-05T14:20:07Z', '2024-03-05T19:00:00+05:30', { zone: 'Asia/Kolkata', truncate: '1h' }],
    ['2024-03-05T01:20:07+05:30', '2024-03-05T00:00:00+05:30', { truncate: 'day' }],
    ['2024-11-03T01:30:00-04:00', '2024-11-03T01:00:00-04:00', newYork('1h')],
    ['2024-11-03T01:30:00-05:00', '2024-11-03T01:00:00-05:00', newYork('1h')],
    ['2024-11-03T01:30:00-05:00', '2024-11-03T00:00:00-04:00', newYork('2h')],
    ['2024-11-03T23:30:00-05:00', '2024-11-03T00:00:00-04:00', newYork('day')],
    ['2024-03-10T03:30:00-04:00', '2024-03-10T03:00:00-04:00', newYork('2h')],
    ['2024-03-20T12:00:00-04:00', '2024-03-01T00:00:00-05:00', newYork('month')],
    ['2024-12-31T23:59:00-05:00', '2024-10-01T00:00:00-04:00', newYork('quarter')],
    ['2024-07-01T03:59:00Z', '2024-04-01T00:00:00-04:00', newYork('1q')],
    // Midnight was skipped in São Paulo, and repeated in Havana.
    ['2018-11-04T12:00:00-02:00', '2018-11-04T01:00:00-02:00', { zone: 'America/Sao_Paulo', truncate: 'day' }],
    ['2024-11-03T12:00:00-05:00', '2024-11-03T00:00:00-04:00', { zone: 'America/Havana', truncate: 'day' }],
    ['1969-12-31T23:59:59Z', '1969-12-31T23:45:00Z', { truncate: '15m' }],
  ]);
});

test('a unit that is none is refused', (t) => {
  const units = ['fortnight', '0s', '-1h', '15', '1.5s', '3 months'];
  assertRefuses(
    t,
    'USAGE',
    units.map((truncate) => [SAMPLE, /^--truncate takes/, { truncate }]),
  );
});

converts([
  [
    'ranges and deltas go by the exact times',
    { truncate: '1h', since: '2024-03-05 10:10', delta: true },
    '2024-03-05 10:05:00\n2024-03-05 10:15:00\n2024-03-05 10:16:00\n',
    '\t2024-03-05T10:00:00Z\n60\t2024-03-05T10:00:00Z\n',
  ],
]);

test('around a change of the clocks the result is never later, keeps the order, and stays as it is', async (t) => {
  const changes = fc.constantFrom(
    ['America/New_York', '2024-11-03T06:00Z'],
    ['America/New_York', '2024-03-10T07:00Z'],
    ['Australia/Lord_Howe', '2024-04-06T15:00Z'],
    ['America/Sao_Paulo', '2018-02-18T02:00Z'],
    ['Pacific/Apia', '2011-12-30T10:00Z'],
  );
  const near = fc.integer({ min: -10_000, max: 10_000 });
  const units = fc.constantFrom('15m', '1h', '2h', 'day', 'week');
  await holds(t, [changes, units, near, fc.nat(5000)], ([zone, change], truncate, from, step) => {
    const { convert } = compile({ zone, truncate, in: 'UnixSecs', out: 'UnixSecs' });
    const time = Number(parse(change).epochNanoseconds / 10n ** 9n) + from;
    const floor = Number(convert(time));
    assert(floor <= time && floor <= Number(convert(time + step)));
    assert.equal(Number(convert(floor)), floor);
  });
});
