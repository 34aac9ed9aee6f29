import test from 'ava';
import { transform } from '../../support/streams.js';
import { assertConverts, assertRefuses } from '../../support/values.js';

test('reading forgives what cannot change the time', (t) => {
  const spellings = [
    'Thu Sep  5 14:30:07 2024',
    'Thu Sep 05 14:30:07 2024',
    'Thu Sep 5 14:30:07 2024',
    'THU sept 5 14:30:07 2024',
    'Thursday September 5 14:30:07 2024',
    'Thu\u00a0Sep\u202f5    14:30:07 2024',
    'Mon Sep 5 14:30:07 2024',
  ];
  const rows = spellings.map((text) => [text, '2024-09-05T14:30:07Z']);
  assertConverts(t, rows, { in: 'ANSIC' });
});

test('fractions', (t) => {
  const rows = [
    ['14:30:07.25', '07.250000000', { in: '%T' }],
    ['14:30:07,25', '07.250000000', { in: '%T' }],
    ['14:30:07.4', '07.400000000', { in: '15:04:05.000' }],
    ['14:30:07', '07.000000000', { in: '15:04:05.000' }],
    ['14:30:07:250', '07.250000000', { in: '15:04:05:000' }],
    ['14:30:07:6', '07.006000000', { in: '%T:%-L' }],
    ['14:30:07.1234567899', '07.123456789', { in: '%T.%L' }],
  ];
  assertConverts(t, rows, { out: '%S.%N' });
});

test('in free text a comma starts a fraction only of 3, 6 or 9 digits', async (t) => {
  const { text } = await transform('14:30:07,250 14:30:07,25\n', { in: '%T', out: '%S.%L' });
  t.is(text, '07.250 07.000,25\n');
});

test('rolling over, short years and the ends of the calendar', (t) => {
  assertConverts(t, [
    ['2016-12-31T23:59:60Z', '2017-01-01T00:00:00Z'],
    ['2024-02-29T24:00:00Z', '2024-03-01T00:00:00Z'],
    ['1/1/69', '1969-01-01T00:00:00Z', { in: 'USDateShort' }],
    ['1/1/68', '2068-01-01T00:00:00Z', { in: 'USDateShort' }],
    ['0000-01-01T00:00:00Z', '-62167219200', { out: 'Unix' }],
    ['9999-12-31T23:59:59.999999999Z', '253402300799999999999', { out: 'UnixNano' }],
    ['12:05AM', '00:05', { in: 'Kitchen', out: '%R' }],
    ['12:05pm', '12:05', { in: 'Kitchen', out: '%R' }],
  ]);
});

test('bad values say what is wrong', (t) => {
  assertRefuses(t, 'BAD_VALUE', [
    ['2024-02-30', /no day 30 in February 2024/],
    ['1900-02-29', /no day 29/],
    ['2024-13-01', /no month 13/, { in: 'DateOnly' }],
    ['24:01:00', /no hour 24/, { in: 'TimeOnly' }],
    ['23:60:00', /no minute 60/, { in: 'TimeOnly' }],
    ['2024-03-05T14:30:07+25:00', /no such offset/, { in: 'RFC3339' }],
    ['9999-12-31T23:00:00Z', /outside the years/, { zone: '+05:00' }],
    ['2024-03-05', /does not match ANSIC; it looks like --in/, { in: 'ANSIC' }],
  ]);
});

test('an input layout that cannot give a time is a usage error', (t) => {
  const lacks = {
    '%A': /needs a date or a time/,
    '%Y %d': /a day but no month/,
    '%F %M': /minutes but no hour/,
    '%F %I:%M': /no AM or PM/,
    '%Y-%m %R': /no day/,
    '%G-%m-%d': /calendar year/,
    '%G-%m-%d %V': /calendar year/,
    '%b %W %a': /a week but no year/,
    'java:d MMMMM yyyy': /one letter/,
    Relative: /output only/,
    keep: /output only/,
  };
  const rows = Object.entries(lacks).map(([layout, message]) => ['0', message, { in: layout }]);
  assertRefuses(t, 'USAGE', rows);
});
