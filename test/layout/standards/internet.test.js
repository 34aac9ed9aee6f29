import test from 'ava';
import { transform } from '../../support/streams.js';
import { assertConverts, assertRefuses } from '../../support/values.js';

test("RFC2822 reads obsolete years by the standard's rule", (t) => {
  const years = { '00': 2000, 49: 2049, 50: 1950, 68: 1968, 99: 1999, 100: 2000, 124: 2024, '055': 1955 };
  const rows = Object.entries(years).map(([short, year]) => [`21 Nov ${short} 09:55:06 GMT`, `${year}`]);
  assertConverts(t, [...rows, ['21 Nov 55 09:55 GMT', '2055', { pivotYear: 2000 }]], { in: 'RFC2822', out: '%Y' });
});

test('RFC2822 reads comments and folds anywhere in a value', (t) => {
  const values = [
    'Tue, 5 Mar 2024 14:30:07 -0300 (-03)',
    'Tue, 5 Mar 2024 14:30:07 -0300 (heure (d\\)été)) (twice)',
    '(sent) Tue (day) , 5(th)Mar 2024 14 : 30(minutes):07(s) -0300',
    'Tue,\r\n  5\r\n\tMar 2024\t14:30:07\r\n -0300',
  ];
  assertConverts(
    t,
    values.map((value) => [value, '2024-03-05T14:30:07-03:00']),
    { in: 'RFC2822' },
  );
  assertRefuses(t, 'BAD_VALUE', [['5 Mar 2024 14:30 -0300 (open', /does not match/]], { in: 'RFC2822' });
});

test('RFC2822 reads obsolete zones', (t) => {
  const zones = { UT: '14:30', Z: '14:30', A: '14:30', EDT: '18:30', 'PST (Pacific)': '22:30', 'Asia/Tokyo': '05:30' };
  const rows = Object.entries(zones).map(([zone, utc]) => [`5 Mar 2024 14:30 ${zone}`, utc]);
  assertConverts(t, rows, { in: 'RFC2822', out: '%R', zone: 'UTC' });
});

test('in text, only a comment that names the zone goes with a mail date', async (t) => {
  const comments = ['(-03)', '(BRT)', '(GMT-03:00)', '(Brasilia Standard Time)', '(queued as 7)'];
  const input = comments.map((comment) => `Date: Tue, 5 Mar 2024 14:30:07 -0300 ${comment}\n`).join('');
  const { text } = await transform(input, { in: 'RFC2822', out: 'Unix' });
  t.is(text, `${'Date: 1709659807\n'.repeat(4)}Date: 1709659807 (queued as 7)\n`);
});

const HTTP_FORMS = [
  'Sun, 06 Nov 1994 08:49:37 GMT',
  'Sunday, 06-Nov-94 08:49:37 GMT',
  'Sun, 06-Nov-1994 08:49:37 GMT',
  'Sun Nov  6 08:49:37 1994',
];

test('HTTP reads every form as UTC, alone and in text', async (t) => {
  const options = { in: 'HTTP', out: 'Unix', inZone: 'Asia/Tokyo' };
  assertConverts(
    t,
    HTTP_FORMS.map((form) => [form, '784111777']),
    options,
  );
  const { text } = await transform(HTTP_FORMS.map((form) => `Expires: ${form}; a\n`).join(''), options);
  t.is(text, 'Expires: 784111777; a\n'.repeat(4));
});
