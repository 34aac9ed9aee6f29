import test from 'ava';
import { convert } from 'tsconv';
import { transform } from '../../support/streams.js';
import { converts, latin1 } from '../../support/tables.js';
import { assertConverts, assertRefuses } from '../../support/values.js';

test('the zone that a stamp names', (t) => {
  const offsets = {
    Z: '+0000',
    GMT: '+0000',
    EST: '-0500',
    CST: '-0600',
    pst: '-0800',
    CEST: '+0200',
    JST: '+0900',
    'UTC-4': '-0400',
    '+530': '+0530',
    'GMT+5:30': '+0530',
    '-00:30': '-0030',
    '\u221205:00': '-0500',
    'Asia/Tokyo': '+0900',
  };
  const rows = Object.entries(offsets).map(([zone, offset]) => [`2024-03-05 12:00 ${zone}`, `12:00${offset}`]);
  assertConverts(t, rows, { in: '%F %R %Z', out: '%R%z', inZone: 'Europe/Lisbon' });
});

test('an unknown or ambiguous abbreviation is never taken for UTC', (t) => {
  const rows = ['IST', 'XYZT'].map((zone) => [`2024-03-05 12:00 ${zone}`, /--in-zone/]);
  assertRefuses(t, 'BAD_VALUE', rows, { in: '%F %R %Z' });
});

test('a zone that the database lacks is refused', (t) => {
  assertRefuses(t, 'BAD_VALUE', [['2024-03-05 12:00 Europe/Atlantis', /Europe\/Atlantis is not in the tz database/]]);
});

test('zones that are spelt out are read in free text', async (t) => {
  const rows = [
    ['Eastern Daylight Time', '16:00'],
    ['Pacific Time', '19:00'],
    ['Coordinated Universal Time', '12:00'],
    ['China Standard Time', '04:00'],
    ['EST5EDT', '16:00'],
    ['ChST', '02:00'],
    ['utc+3', '09:00'],
    ['GMT-0300 (Brasilia Standard Time)', '15:00'],
    ['Total Time', '12:00 Total Time'],
    ['Starting Network Time Service', '12:00 Starting Network Time Service'],
  ];
  const input = rows.map(([zone]) => `2019-07-15 12:00:00 ${zone} ok\n`).join('');
  const { text } = await transform(input, { out: '%R', zone: 'UTC' });
  t.is(text, rows.map(([, expected]) => `${expected} ok\n`).join(''));
});

test('a spelt-out zone that is not listed needs the input zone', (t) => {
  const value = '2019-07-15 12:00:00 Brasilia Standard Time';
  assertRefuses(t, 'BAD_VALUE', [[value, /--in-zone/]]);
  assertConverts(t, [[value, '2019-07-15T12:00:00-03:00', { inZone: 'America/Sao_Paulo' }]]);
});

test('which zone wins', (t) => {
  const rows = [
    ['2024-03-05 12:00', '2024-03-05T12:00:00+09:00'],
    ['2024-03-05 12:00', '2024-03-05T03:00:00Z', { zone: 'UTC' }],
    ['2024-03-05 12:00 -0500', '2024-03-05T12:00:00-05:00'],
    ['2024-03-05 12:00 EST', '12:00 EST', { out: '%R %Z' }],
    ['0', '1970-01-01T00:00:00Z'],
  ];
  assertConverts(t, rows, { inZone: 'Asia/Tokyo' });
});

test('a date written as a date is never shifted', (t) => {
  const rows = [
    ['2024-03-05', '05/03/2024', { out: 'EUDate' }],
    ['2024-03-05', '2024-03-05 00:00', { out: '%F %R' }],
    ['2024-03-05T00:00Z', '04/03/2024', { out: 'EUDate' }],
  ];
  assertConverts(t, rows, { zone: '-05:00' });
});

test('an offset with seconds is cut to minutes, and the instant kept', (t) => {
  assertConverts(t, [['0', '1970-01-01T00:53:00+00:53', { zone: '+00:53:28' }]]);
});

test('free text leaves no part of a zone unread', async (t) => {
  const rows = [
    ['2024-03-05T14:30:07,25+01:00', '2024-03-05T13:30:07.25Z'],
    ['2024-03-05T14:30:07,2500000-0100', '2024-03-05T15:30:07.2500000Z'],
    ['2024-03-05T14:30:07,5Z', '2024-03-05T14:30:07.5Z'],
    ['2024-03-05 14:30:07,25-3,Zed', '2024-03-05T14:30:07Z,25-3,Zed'],
    ['2024-03-05T09:00:00+05:30:00', '2024-03-05T03:30:00Z'],
    ['1880-01-01T00:00:00-04:56:02', '1880-01-01T04:56:02Z'],
    ['2024-03-05T09:00:00+01:00:42:text', '2024-03-05T08:00:00Z:42:text'],
    ['2024-03-05 09:00:00-10:15:42', '2024-03-05T09:00:00Z-10:15:42'],
    ['2024-07-05 14:30:07 CEDT', '2024-07-05T12:30:07Z'],
    ['Tue Mar  5 14:30:07 cet 2024', '2024-03-05T13:30:07Z'],
  ];
  const { text } = await transform(rows.map(([stamp]) => `x ${stamp} y\n`).join(''), { zone: 'UTC' });
  t.deepEqual(
    text.split('\n').slice(0, -1),
    rows.map(([, expected]) => `x ${expected} y`),
  );
});

test('a critical suffix is held to the instant, however the date is spelt', (t) => {
  t.is(convert('2024-W10-2T14:30+01:00[!Europe/Paris]', { zone: 'UTC' }), '2024-03-05T13:30:00Z');
  t.throws(() => convert('2024-200T14:30+01:00[!Europe/Paris]'), { code: 'BAD_VALUE', message: /must be obeyed/ });
});

test('a critical suffix may be an offset', (t) => {
  assertConverts(t, [['2024-03-05T14:30+01:00[!+01:00]', '2024-03-05T13:30:00Z']], { zone: 'UTC' });
  assertRefuses(t, 'BAD_VALUE', [['2024-03-05T14:30+01:00[!+02:00]', /must be obeyed/]]);
});

converts([
  [
    'the en dash of Windows-1252 is a minus',
    { zone: 'UTC' },
    latin1('x 2024-03-05T09:30:07\x9605:00 y\n'),
    'x 2024-03-05T14:30:07Z y\n',
  ],
  [
    'a critical suffix past the end of --in counts where the instant does',
    { in: '%FT%T', out: '%d.%m.%Y %T', since: '2024-01-01' },
    '2024-03-05T14:30:07 a\n2024-03-05T14:30:07+01:00[!Asia/Tokyo] b\n',
    '05.03.2024 14:30:07 a\n2024-03-05T14:30:07+01:00[!Asia/Tokyo] b\n',
    [/must be obeyed/],
  ],
]);
