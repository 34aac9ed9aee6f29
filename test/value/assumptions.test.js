// What is filled in when a stamp leaves it out, and the notes that say so.
import test from 'ava';
import { compile } from 'tsconv';
import { tsconv } from '../support/cli.js';
import { transform } from '../support/streams.js';
import { converts } from '../support/tables.js';
import { assertConverts } from '../support/values.js';

const now = '2024-12-01T00:00:00Z';
const STAMP = '2024-03-05 14:30:07 a\n';

test('a weekday picks the year, unless --year does', (t) => {
  const rows = [
    ['Mon Aug 7 09:00:00', '2023-08-07T09:00:00Z'],
    ['Wed Aug 7 09:00:00', '2024-08-07T09:00:00Z'],
    ['Wed Jan 1 09:00:00', '2025-01-01T09:00:00Z'],
    ['Sat Feb 29 09:00:00', '2020-02-29T09:00:00Z'],
    ['Mon Aug 7 09:00:00', '2021-08-07T09:00:00Z', { year: 2021 }],
  ];
  assertConverts(t, rows, { now });
});

test('--pivot-year is the first year of the window', (t) => {
  const rows = [
    ['4/19/29', '2029-04-19'],
    ['4/19/30', '1930-04-19'],
    ['4/19/2063', '2063-04-19'],
    ['19.04.99', '2099-04-19', { pivotYear: 2000, in: '%d.%m.%y' }],
    ['2/29/00', '2000-02-29'],
  ];
  assertConverts(t, rows, { pivotYear: 1930, out: 'DateOnly' });
});

test('a date keeps its day, unless it is given a zone', (t) => {
  const rows = [
    ['2024-03-05', '2024-03-05T00:00:00-05:00'],
    ['2024-03-05', '1709614800', { out: 'UnixSecs' }],
    ['2024-11-03', '2024-11-04T00:00:00-05:00', { shift: '1d' }],
    ['2018-11-04', '2018-11-04T01:00:00-02:00', { zone: 'America/Sao_Paulo' }],
    ['2024-03-05', '2024-03-04T10:00:00-05:00', { inZone: 'Asia/Tokyo' }],
  ];
  assertConverts(t, rows, { zone: 'America/New_York' });
});

test('a layout that says UTC in fixed text is written in UTC', (t) => {
  const stamp = '2024-03-05T14:30:07+01:00';
  assertConverts(t, [
    [stamp, '2024-03-05T13:30:07Z', { out: '%FT%TZ' }],
    [stamp, '13:30 UTC', { out: 'moment:HH:mm [UTC]' }],
    [stamp, '13:30 utc', { out: '%R utc' }],
    [stamp, '13:30 +0000', { out: '%R +0000' }],
    [stamp, '14:30 GMT+0100', { out: '%R GMT%z' }],
    [stamp, '14:30 ZOO', { out: '%R ZOO' }],
  ]);
});

converts([
  [
    'a date that was not selected keeps its day under --in-zone, and lies in a range that starts on it',
    { csv: true, inZone: 'Asia/Tokyo', zone: 'America/New_York', since: '2024-03-05' },
    'due\n2024-03-04\n2024-03-05\n',
    'due\n2024-03-05T00:00:00-05:00\n',
  ],
  [
    'a tab between date and time stays',
    { zone: '+09' },
    '2024-03-05\t21:30:07\tx\n',
    '2024-03-06\t06:30:07+09:00\tx\n',
  ],
  ['so do quotes', { out: 'DateTime', zone: '+09' }, '"2024-03-05" "21:30:07"\n', '"2024-03-06" "06:30:07"\n'],
  ['a result with no halves goes first', { out: 'UnixSecs' }, '2024-03-05\t14:30:07\tx\n', '1709649007\t\tx\n'],
]);

const NOTES = [
  ['ASSUMED_DATE', /--now/, {}, '14:30:07 a\n14:30:09 b\n'],
  ['ASSUMED_CENTURY', /2063.*--pivot-year 1960/, { csv: true, now }, 'born\n4/19/63\n4/20/64\n'],
  ['ASSUMED_EPOCH', /4707-11-29.*--in UnixMilli/, { column: 'born' }, 'born\n631152000000\n86400000000\n'],
  [
    'ASSUMED_COLUMN',
    /"dob".*--column created_at/,
    { csv: true, until: now },
    `dob,created_at\n1985-02-03,${STAMP.slice(0, -3)}\n`,
  ],
  ['ASSUMED_ZONE', /CST .*--in-zone Asia\/Shanghai/, { zone: 'Asia/Shanghai' }, '2024-03-05 14:30:07 CST a\n'],
  ['ODD_LAYOUT', /minutes but no hour/, { out: '%Y-%M-%d' }, STAMP],
  ['ODD_LAYOUT', /no seconds/, { out: 'YYYY-MM-DD HH:mm:SS' }, STAMP],
  ['ODD_LAYOUT', /no AM or PM/, { out: 'yyyy-MM-dd hh:mm:ss' }, STAMP],
  ['LITERAL_ZONE', /GMT.*--zone is Asia\/Tokyo/, { out: '%T GMT', zone: 'Asia/Tokyo' }, STAMP],
  ['LITERAL_ZONE', /Z.*--in-zone is Asia\/Tokyo/, { in: '%FT%TZ', inZone: 'Asia/Tokyo' }, '2024-03-05T14:30:07Z\n'],
  ['OUTPUT_KEPT', /--truncate.*--out same/, { out: 'keep', truncate: '1h' }, STAMP],
  ['EMPTY_RANGE', /2024-03-05T14:30:07Z to 2024-03-06T00:00:00Z/, { since: now }, `2024-03-06 00:00:00\n${STAMP}`],
];

for (const [code, message, options, input] of NOTES) {
  test(`${code} is given once for ${JSON.stringify(options)}, and not under quiet`, async (t) => {
    const { warnings } = await transform(input, options);
    t.deepEqual(
      warnings.map((warning) => warning.code),
      [code],
    );
    t.regex(warnings[0].message, message);
    t.deepEqual((await transform(input, { ...options, quiet: true })).warnings, []);
  });
}

for (const [options, input] of [
  [{ now }, '14:30:07 a\n14:30:09 b\n'],
  [{ out: 'Kitchen' }, '14:30:07 a\n14:30:09 b\n'],
  [{}, 'Mar  5 14:30:07 a\n'],
  [{ csv: true, now }, 'expires\n4/19/31\n'],
  [{ out: '%I:%M' }, STAMP],
  [{ column: 'n', in: 'UnixSecs' }, 'n\n86400000000\n'],
  [{ out: '%T JST', zone: 'Asia/Tokyo' }, STAMP],
  [{ out: 'keep', zone: 'Asia/Tokyo', until: now }, STAMP],
]) {
  test(`${JSON.stringify([options, input])} gets no note`, async (t) => {
    t.deepEqual((await transform(input, options)).warnings, []);
  });
}

test('a converter keeps its notes', (t) => {
  const converter = compile();
  t.is(converter.convert('2018'), '1970-01-01T00:33:38Z');
  t.like(converter.warnings, [{ code: 'ASSUMED_EPOCH' }]);
});

for (const [args, TZ, noted, input = STAMP] of [
  ['-z local', 'America/New_York', true],
  ['--since 100y', 'America/New_York', true],
  ['--until today', 'America/New_York', true, '2024-03-05T14:30:07Z\n'],
  ['convert -z local', 'America/New_York', true, '2024-03-05 14:30\n'],
  ['-z local', 'UTC', false],
  ['convert today', 'UTC', false],
  ['-z local -q', 'America/New_York', false],
  ['-z local --in-zone UTC', 'America/New_York', false],
  ['-z local', 'America/Chicago', false, '2024-03-05T14:30:07Z\n1709649007\n'],
]) {
  test(`${args} on a machine in ${TZ} ${noted ? 'names' : 'does not name'} --in-zone local`, async (t) => {
    const { code, stderr } = await tsconv(t, args.split(' '), { input, env: { TZ } });
    t.is(code, 0);
    t.regex(stderr, noted ? /^[^\n]*--in-zone local[^\n]*\n$/ : /^$/);
  });
}

test('of several inputs, a range must miss them all to get a note', async (t) => {
  const files = { a: STAMP, b: '2024-03-07 10:00:00\n' };
  t.is((await tsconv(t, ['--since', '2024-03-06', 'a', 'b'], { files })).stderr, '');
  t.regex((await tsconv(t, ['--since', '2024-03-08', 'a', 'b'], { files })).stderr, /a: nothing.*\n.*b: nothing/);
});

test('a date keeps its day in every zone, also under local mean time', (t) => {
  for (const zone of Intl.supportedValuesOf('timeZone')) {
    t.regex(compile({ zone }).convert('1879-03-14'), /^1879-03-14T00:00:00/, zone);
    t.regex(compile({ inZone: zone, truncate: 'day' }).convert('1879-03-14 10:00'), /^1879-03-14T00:00:00/, zone);
  }
});

test('a single value that may be a range is read with its offset, and a note', (t) => {
  const converter = compile();
  t.is(converter.convert('2024-03-05 09:00-10:00'), '2024-03-05T09:00:00-10:00');
  t.like(converter.warnings, [{ code: 'ASSUMED_ZONE' }]);
});

converts([
  [
    'dates in eight digits are not doubted as epochs',
    { out: 'DateOnly' },
    '19810405 a\n19810406 b\n',
    '1981-04-05 a\n1981-04-06 b\n',
  ],
]);
