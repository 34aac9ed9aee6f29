import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { compile } from 'tsconv';
import { tsconv } from '../../support/cli.js';
import { holds } from '../../support/property.js';
import { converts } from '../../support/tables.js';
import { assertConverts, assertRefuses, floorTo, instants } from '../../support/values.js';

const UNITS = {
  nanoseconds: 1n,
  us: 1000n,
  msec: 10n ** 6n,
  Second: 10n ** 9n,
  mins: 60n * 10n ** 9n,
  hr: 3600n * 10n ** 9n,
  days: 86_400n * 10n ** 9n,
  weeks: 604_800n * 10n ** 9n,
};
const units = fc.constantFrom(...Object.entries(UNITS));
const origins = fc.date({ min: new Date('1583-01-01'), max: new Date('2300-01-01'), noInvalidDate: true });
const nanosOf = (date) => BigInt(date.getTime()) * 10n ** 6n;

test('a whole count is its origin plus so many units, in and out', (t) =>
  holds(t, [units, origins, instants(1700, 9000)], ([name, length], origin, near) => {
    const format = `${name} since ${origin.toISOString()}`;
    const count = floorTo(near - nanosOf(origin), length) / length;
    const { parse, format: write } = compile({ in: format, out: format });
    assert.equal(parse(`${count}`).epochNanoseconds, nanosOf(origin) + count * length);
    assert.equal(write(nanosOf(origin) + count * length), `${count}`);
  }));

test('minutes and longer units keep every millisecond', (t) =>
  holds(t, [fc.constantFrom('min', 'h', 'd', 'week'), origins, instants(1, 9999)], (name, origin, instant) => {
    const format = `${name} since ${origin.toISOString()}`;
    const { parse, format: write } = compile({ in: format, out: format });
    assert.equal(parse(write(floorTo(instant, 10n ** 6n))).epochNanoseconds, floorTo(instant, 10n ** 6n));
  }));

test('origins are read as NetCDF files spell them', (t) => {
  assertConverts(t, [
    ['1', '1800-01-01T01:00:00Z', { in: 'hours since 1800-1-1 00:00:0.0' }],
    ['0', '1992-10-08T21:15:42.5Z', { in: 'seconds since 1992-10-8 15:15:42.5 -6:00' }],
    ['0', '1999-12-31T18:30:00Z', { in: 'days since 2000-01-01 00:00 +0530' }],
    ['-1.5e0', '1969-12-31T23:59:58.5Z', { in: 'seconds since 1970-1-1 0:00:00 0:00' }],
    ['0.041666666666666664', '2006-01-02T01:00:00Z', { in: 'days since 2006-01-02 00:00:00 UTC' }],
    ['1', '1950-01-02T00:00:00Z', { in: 'DAYS SINCE 1950' }],
    ['1', '1950-03-04T23:01:00Z', { in: 'minutes after 19500304 23' }],
    ['1989-12-30T23:59:59.5Z', '-1', { out: 'seconds since 1989-12-31' }],
    ['1899-12-30T18:00:00Z', '-1.25', { out: 'days since 1900-01-01', zone: 'Asia/Tokyo' }],
  ]);
});

test('an early origin is in the calendar that it names', (t) => {
  assertConverts(t, [
    ['17067072', '1948-01-01T00:00:00Z', { in: 'hours since 1-1-1 00:00:0.0 standard' }],
    ['1', '1582-10-15T00:00:00Z', { in: 'days since 1582-10-04 standard' }],
    ['0', '1500-03-10T00:00:00Z', { in: 'days since 1500-02-29 standard' }],
    ['0', '1900-01-01T00:00:00Z', { in: 'days since 1900-01-01 standard' }],
    ['719162', '1970-01-01T00:00:00Z', { in: 'days since 0001-01-01 proleptic_gregorian' }],
  ]);
});

test('a count that cannot be right is refused, and is not taken for a layout', (t) => {
  const rows = [
    ['months since 2000-01-01', /no fixed length/],
    ['fortnights since 2006-05-01', /no known unit/],
    ['10 minutes since 2000-01-01', /no known unit/],
    ['days since', /no origin/],
    ['days since 01/02/2006', /no origin/],
    ['days since 2000-01-01 25:00', /no origin/],
    ['days since 2000-01-01 noleap', /no origin/],
    ['days since 2023-02-29', /does not exist/],
    ['days since 2023-13-01', /does not exist/],
    ['days since 1582-10-10 standard', /does not exist/],
    ['days since 0001-01-01', /name of its calendar/],
  ];
  const asOutput = rows.map(([out, message]) => ['0', message, { out }]);
  assertRefuses(t, 'USAGE', asOutput);
});

test('a layout may still have the word', (t) => {
  assertConverts(t, [
    ['0', 'up since 1970-01-01', { out: 'up since 2006-01-02' }],
    ['0', 'days since 1970', { out: 'days since %Y' }],
    ['0', 'days since 1970', { out: 'go:days since 2006' }],
  ]);
});

const GARMIN = { in: 'seconds since 1989-12-31', out: '%F %R' };
const NEAR = { in: 'hours since 2024-01-01', out: '%F %R' };

converts([
  ['a count is found in text', GARMIN, '7 at 1087035600 hr 120\n', '7 at 2024-06-11 10:20 hr 120\n'],
  [
    'a small number is no count beside a better one',
    GARMIN,
    'timestamp,stance_time\n1087035600,250\n',
    'timestamp,stance_time\n2024-06-11 10:20,250\n',
  ],
  [
    'a field that is named as a time may lie in any century',
    { in: 'days since 1850-01-01', out: '%F' },
    '{"n":1,"time":0}\n{"n":2,"time":31}\n',
    '{"n":1,"time":"1850-01-01"}\n{"n":2,"time":"1850-02-01"}\n',
  ],
  [
    'from a near origin, only a column that is named as a time counts',
    NEAR,
    'id,time,pressure\n1,0,101325\n2,1.5,101300\n',
    'id,time,pressure\n1,2024-01-01 00:00,101325\n2,2024-01-01 01:30,101300\n',
  ],
  [
    'and so does a field that the sample lacks',
    NEAR,
    `${'{"time":0}\n'.repeat(1001)}{"n":2,"end":3}\n`,
    `${'{"time":"2024-01-01 00:00"}\n'.repeat(1001)}{"n":2,"end":"2024-01-01 03:00"}\n`,
  ],
  [
    'and in text, only the number that opens a line',
    NEAR,
    '-1 took 5\n[12.5] pid 12345\n',
    '2023-12-31 23:00 took 5\n[2024-01-01 12:30] pid 12345\n',
  ],
  ['the same layout adds the decimals that a shift needs', { ...NEAR, out: 'same', shift: '15m' }, '1.5\n', '1.75\n'],
  ['--in-zone does not move an origin', { ...NEAR, inZone: '+09:00' }, '1\n', '2024-01-01 01:00\n', [/read as UTC/]],
  ...['Z', ' -0', ' 0:00 0:00', 'T00:00:00.0-00:00'].map((zone) => [
    `and is not doubted beside an origin that ends in ${zone}`,
    { ...NEAR, in: NEAR.in + zone, inZone: '+09:00' },
    '1\n',
    '2024-01-01 01:00\n',
  ]),
  ['a count is a number in JSON', { out: GARMIN.in }, '{"t":"2024-06-11T10:20:00Z"}\n', '{"t":1087035600}\n'],
]);

test('formats lists counts, and detect names them', async (t) => {
  t.regex((await tsconv(t, ['formats'])).stdout, /^seconds since 1989-12-31 +\d{10}$/m);
  const { stdout } = await tsconv(t, ['detect', '-i', NEAR.in], { input: 'id,time\n1,0\n2,1\n' });
  t.regex(stdout, /--column time --in 'hours since 2024-01-01'/);
});
