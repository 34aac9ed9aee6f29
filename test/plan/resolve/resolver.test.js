import test from 'ava';
import { converts } from '../../support/tables.js';
import { assertConverts, assertRefuses } from '../../support/values.js';

test('1 BC is the year 0, and no year lies before it', (t) => {
  const options = { in: 'java:yyyy-MM-dd G', out: '%F' };
  assertConverts(t, [['0001-03-05 BC', '0000-03-05']], options);
  assertRefuses(t, 'BAD_VALUE', [['0044-03-15 BC', /no year -43 in the range 0000 to 9999/]], options);
});

test('a week has seven days', (t) => {
  const rows = ['2024-W10-0', '2024-W10-8'].map((value) => [value, /no such day of the week/]);
  assertRefuses(t, 'BAD_VALUE', rows, { in: '%G-W%V-%u' });
});

converts([
  [
    'the end of a range stays if its start is no time',
    { zone: '+01:00', out: '%d %R' },
    '2024-03-05 21:56 - 23:07 a\n2024-03-06 10:00 - 11:07 b\n2024-02-30 21:56 - 23:07 c\n',
    '05 22:56 - 06 00:07 a\n06 11:00 - 06 12:07 b\n2024-02-30 21:56 - 23:07 c\n',
    [/no day 30/, /"23:07": the start of its range was not read/],
  ],
]);
