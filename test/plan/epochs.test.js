import test from 'ava';
import { assertConverts, assertRefuses } from '../support/values.js';

test('signs, decimals and exponents are read exactly', (t) => {
  assertConverts(t, [
    ['+1709649007.5', '2024-03-05T14:30:07.5Z', { in: 'UnixSecs' }],
    ['-0.25', '1969-12-31T23:59:59.75Z', { in: 'UnixSecs' }],
    ['1.709649007E9', '2024-03-05T14:30:07Z', { in: 'UnixSecs' }],
    ['15e-1', '1970-01-01T00:00:01.5Z', { in: 'UnixSecs' }],
    ['45356,5', '2024-03-05T12:00:00Z', { in: 'Excel' }],
    ['1709649007,5', '2024-03-05T14:30:07.5Z', { in: 'UnixSecs' }],
    ['5', '1970-01-01T00:00:00.005Z', { in: 'UnixMilli' }],
    ['1709649007250.5', '2024-03-05T14:30:07.2505Z', { in: 'UnixMilli' }],
    ['1.70964900725e+12', '2024-03-05T14:30:07.250Z', { in: 'Unix' }],
    ['-1', '1969-12-31T23:59:59.999999999Z', { in: 'UnixNano' }],
  ]);
});

test('whole units are written, rounded down', (t) => {
  assertConverts(t, [
    ['1.999', '1', { out: 'UnixSecs' }],
    ['-0.001', '-1', { out: 'UnixSecs' }],
    ['-0.0005', '-1', { out: 'UnixMilli' }],
    ['-1.5', '-1500', { out: 'UnixMilli' }],
    ['0', '0', { out: 'UnixNano' }],
  ]);
});

test('Unix takes the unit from the count of digits', (t) => {
  const ofLength = (digits) => '1'.padEnd(digits, '0');
  const secondDigits = { 11: 11, 12: 9, 14: 11, 15: 9, 17: 11, 18: 9, 21: 12 };
  const rows = Object.entries(secondDigits).map(([digits, left]) => [ofLength(digits), ofLength(left)]);
  assertConverts(t, rows, { in: 'Unix', out: 'Unix' });
  assertConverts(t, [[ofLength(11), ofLength(8)]], { in: 'Unix', out: 'Unix', epochDigits: '10,13,16' });
  const bounds = ['11,14', '14,11,17', '0,1,2', '11,14,22', 'a,b,c'];
  assertRefuses(
    t,
    'USAGE',
    bounds.map((epochDigits) => ['0', /--epoch-digits/, { epochDigits }]),
  );
});

test('numbers that are no time', (t) => {
  assertRefuses(t, 'BAD_VALUE', [
    ['1709649007250', /check the unit/, { in: 'UnixSecs' }],
    ['1'.repeat(22), /0000 to 9999/, { in: 'Unix' }],
    ['1e999', /0000 to 9999/, { in: 'UnixSecs' }],
    ['1,709', /does not match/, { in: 'UnixSecs' }],
    ['60', /no time/, { in: 'Excel' }],
  ]);
});

function assertBothWays(t, format, pairs) {
  for (const [number, time] of pairs) {
    assertConverts(t, [
      [number, time, { in: format }],
      [time, number, { out: format }],
    ]);
  }
}

test('GPS counts leap seconds', (t) => {
  assertBothWays(t, 'GPS', [
    ['0', '1980-01-06T00:00:00Z'],
    ['46828799', '1981-06-30T23:59:59Z'],
    ['46828801', '1981-07-01T00:00:00Z'],
    ['630720013', '2000-01-01T00:00:00Z'],
    ['1167264016', '2016-12-31T23:59:59Z'],
    ['1167264018', '2017-01-01T00:00:00Z'],
  ]);
  assertConverts(t, [['1167264017', '2017-01-01T00:00:00Z', { in: 'GPS' }]]);
});

test('Excel is a wall clock, read to the nearest millisecond', (t) => {
  assertBothWays(t, 'Excel', [
    ['-2', '1899-12-29T00:00:00Z'],
    ['-1.25', '1899-12-29T18:00:00Z'],
    ['1', '1900-01-01T00:00:00Z'],
    ['59', '1900-02-28T00:00:00Z'],
    ['61', '1900-03-01T00:00:00Z'],
    ['25569.75', '1970-01-01T18:00:00Z'],
  ]);
  assertConverts(t, [
    ['45356.6042476852', '2024-03-05T14:30:07Z', { in: 'Excel' }],
    ['45356.5', '2024-03-05T12:00:00+09:00', { in: 'Excel', inZone: 'Asia/Tokyo' }],
    ['2024-03-05T03:00:00Z', '45356.5', { out: 'Excel', zone: 'Asia/Tokyo' }],
  ]);
});

test('FILETIME counts 100 ns since 1601', (t) => {
  assertBothWays(t, 'FILETIME', [
    ['0', '1601-01-01T00:00:00.0000000Z'],
    ['116444736000000001', '1970-01-01T00:00:00.0000001Z'],
  ]);
});
