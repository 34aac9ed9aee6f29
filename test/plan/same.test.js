import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { compile, convert, format, parse } from 'tsconv';
import { Habits } from '../../dist/plan/same/habits.js';
import { holds } from '../support/property.js';
import { cut, transform } from '../support/streams.js';
import { converts } from '../support/tables.js';
import { assertConverts, floorTo, instants } from '../support/values.js';

const TOKYO = { out: 'same', zone: 'Asia/Tokyo' };

const IN_KOLKATA = {
  '2024-03-05 14:30:07,250': '2024-03-05 20:00:07,250',
  '2024-03-05T14:30:07.25Z': '2024-03-05T20:00:07.25+05:30',
  '20240305T143007Z': '20240305T200007+0530',
  '2024-03-05 14:30:07+01': '2024-03-05 19:00:07+05:30',
  '05/Mar/2024:15:30:07 +0100': '05/Mar/2024:20:00:07 +0530',
  'Mar 31 18:30:07': 'Apr  1 00:00:07',
  'Tue Mar  5 14:30:07 UTC 2024': 'Tue Mar  5 20:00:07 IST 2024',
  'Sunday, March 31st, 2024 at 11:30 p.m. EST': 'Monday, April 1st, 2024 at 10:00 a.m. IST',
  'MARCH 21ST 2024 20:30': 'MARCH 22ND 2024 02:00',
  '31-MAR-24 11.30.07.250000 PM AMERICA/NEW_YORK': '01-APR-24 09.00.07.250000 AM ASIA/KOLKATA',
  'Tue Mar 05 2024 15:30:07 GMT+0100 (Central European Standard Time)':
    'Tue Mar 05 2024 20:00:07 GMT+0530 (India Standard Time)',
  '2024-03-05 14:30:07.5 -0300 -03 m=+0.001': '2024-03-05 23:00:07.5 +0530 IST m=+0.001',
  '2024-07-01T09:00:00+02:00[Europe/Berlin]': '2024-07-01T12:30:00+05:30[Asia/Kolkata]',
  '2024-07-01T09:00:00+02:00[+02:00]': '2024-07-01T12:30:00+05:30[+05:30]',
  '2024-03-05-14.30.07.250000+060': '2024-03-05-19.00.07.250000+330',
  '2024年3月31日 午後11:30': '2024年4月1日 午前5:00',
  'May 31, 2024 2pm GMT+1': 'May 31, 2024 6:30pm GMT+5:30',
  'May 31, 2024 2pm GMT+5:30': 'May 31, 2024 2pm GMT+5:30',
  '20171223-22:15:29:6': '20171224-03:45:29:6',
};

converts([
  ...Object.entries(IN_KOLKATA).map(([stamp, moved]) => [
    `${stamp} keeps its layout`,
    { out: 'same', zone: 'Asia/Kolkata', year: 2024 },
    `[${stamp}] up\n`,
    `[${moved}] up\n`,
  ]),
  [
    'padding that a stamp hides is taken from an earlier one',
    TOKYO,
    'Sun Dec 04 04:47:44 2005\nSat Dec 31 20:47:44 2005\n',
    'Sun Dec 04 13:47:44 2005\nSun Jan 01 05:47:44 2006\n',
  ],
  [
    'so is the length of a name',
    TOKYO,
    'April 3, 2024 10:00\nMay 31, 2024 20:00\n',
    'April 3, 2024 19:00\nJune 1, 2024 05:00\n',
  ],
  [
    'a zone that stays keeps its name',
    { out: 'same', zone: 'UTC' },
    '5 Mar 2024 14:30 GMT\n',
    '5 Mar 2024 14:30 GMT\n',
  ],
  [
    'a zone that is fixed text in --in becomes the new one',
    { ...TOKYO, in: '%FT%TZ' },
    '2024-03-05T14:30:07Z\n',
    '2024-03-05T23:30:07+09:00\n',
  ],
  [
    'subtitles are shifted',
    { in: '%T,%L', out: 'same', shift: '2.5s' },
    '1\n00:00:58,000 --> 00:01:02,250\n',
    '1\n00:01:00,500 --> 00:01:04,750\n',
  ],
  ['names stay in their language', { ...TOKYO, locale: 'de' }, '29. Februar 2024 20:00\n', '1. März 2024 05:00\n'],
  ['names keep their capital', { ...TOKYO, locale: 'fr' }, '14 Juin 2024 20:00\n', '15 Juin 2024 05:00\n'],
  [
    'a zone that is spelt out stays so in UTC',
    { out: 'same', zone: 'UTC' },
    '2019-07-15 12:00:00 Eastern Daylight Time\n',
    '2019-07-15 16:00:00 Coordinated Universal Time\n',
  ],
  [
    'two shapes with one hash are told apart',
    { out: 'same', shift: '1s' },
    ['Aa', 'Aa', 'BB'].map((note) => `2024-03-15T14:30:17Z[x=${note}]\n`).join(''),
    ['Aa', 'Aa', 'BB'].map((note) => `2024-03-15T14:30:18Z[x=${note}]\n`).join(''),
  ],
  [
    'JSON values keep their type and unit',
    { field: 'a,b,c', out: 'same', shift: '1s' },
    '{"a":1709649007250,"b":"1709649007","c":1709649007.50}\n',
    '{"a":1709649008250,"b":"1709649008","c":1709649008.50}\n',
  ],
  [
    'cells keep their quotes, and a date its day',
    { ...TOKYO, csv: true },
    'born,at\n1980-03-25,"Mar 25, 2024 11:30 PM"\n',
    'born,at\n1980-03-25,"Mar 26, 2024 8:30 AM"\n',
  ],
  [
    '--out keep with a zone points to same',
    { ...TOKYO, out: 'keep' },
    '2024-03-05 14:30\n',
    '2024-03-05 14:30\n',
    [/same/],
  ],
]);

test('values', (t) => {
  const rows = [
    ['1709649007.25', '1709649008.75'],
    ['-1.25', '0.25'],
    ['45356.5', '45356.75', { in: 'Excel', shift: '6h' }],
    ['@4000000065e72c790ee6b280', '@4000000065e72c7a0ee6b280', { in: 'TAI64N', shift: '1s' }],
    ['20240305143007', '20240305143008'],
    ['3/25/2024 9:59:59 AM', '3/25/2024 10:00:00 AM'],
    ['in 1h', '2024-03-05T01:00:01.500Z'],
  ];
  assertConverts(t, rows, { out: 'same', shift: '1.5s', now: '2024-03-05' });
});

test('habits pass from one thread to another', (t) => {
  const [learner, heir] = [new Habits(), new Habits()];
  learner.recall('day', '0');
  const { revision } = heir;
  heir.state = structuredClone(learner.state);
  t.is(heir.recall('day', undefined), '0');
  t.not(heir.revision, revision);
});

test('a saved format named same is still that format', (t) => {
  t.is(convert('1709649007', { out: 'same', formats: { same: '%R' } }), '14:30');
});

const LAYOUTS = [
  '%FT%T.%3N%:z',
  '%F %T,%3N %z',
  '%d/%b/%Y:%T %z',
  '%a %b %e %T %z %Y',
  '%A, %B %-d, %Y at %-I:%M:%S %p %:z',
  '%Y%m%dT%H%M%S%z',
  '%Y/%-m/%-d %-H:%M:%S %z',
];
const zones = fc.constantFrom('UTC', 'America/New_York', 'Asia/Kathmandu', 'Australia/Lord_Howe', '-09:30');
const logs = fc.array(fc.tuple(instants(1990, 2090), fc.constantFrom(...LAYOUTS), zones), { minLength: 1 });
const logOf = (stamps) => stamps.map(([time, out, zone]) => `<${format(time, { out, zone })}> x\n`).join('');

test('with no zone or shift, or with one that moves nothing, no byte changes', async (t) => {
  await holds(t, [logs, fc.constantFrom(undefined, '0s')], async (stamps, shift) => {
    assert.equal((await transform(logOf(stamps), { out: 'same', shift })).text, logOf(stamps));
  });
});

test('the output reads back as the right instants, however the input is cut', async (t) => {
  await holds(t, [logs, zones, fc.integer({ min: -1e7, max: 1e7 }), fc.nat(60)], async (stamps, zone, shift, size) => {
    const options = { out: 'same', zone, shift: `${shift}s` };
    const { text } = await transform(logOf(stamps), options);
    const read = [...text.matchAll(/<(.*)>/g)].map(([, stamp]) => floorTo(parse(stamp).epochNanoseconds, 10n ** 9n));
    assert.deepEqual(
      read,
      stamps.map(([time]) => floorTo(time, 10n ** 9n) + BigInt(shift) * 10n ** 9n),
    );
    assert.equal((await transform(cut(Buffer.from(logOf(stamps)), [size + 1]), options)).text, text);
  });
});

test("a zone in RFC 9557's brackets becomes the name of any other zone", (t) => {
  const stamps = ['14:30:07Z[UTC]', '15:30:07+01:00[CET]', '15:30:07+01:00[!CET]', '14:30:07[UTC]'];
  for (const zone of Intl.supportedValuesOf('timeZone').filter((_, i) => i % 10 === 0)) {
    const { convert: rewrite } = compile({ out: 'same', zone });
    for (const stamp of stamps) {
      const result = rewrite(`2024-03-05T${stamp}`);
      t.true(result.endsWith(`${stamp.includes('!') ? '[!' : '['}${zone}]`), result);
      t.is(convert(result, { out: 'UnixSecs' }), '1709649007');
    }
  }
});

converts([
  [
    'padding is learnt from stamps outside the range too',
    { ...TOKYO, since: '2024-03-31' },
    'Mar 05 2024 14:30 a\nMar 31 2024 20:30 b\n',
    'Apr 01 2024 05:30 b\n',
  ],
]);
