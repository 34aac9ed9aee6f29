import test from 'ava';
import { assertConverts } from '../support/values.js';

test('the greatest unit that fits, rounded towards zero', (t) => {
  const rows = [
    ['2024-03-05T14:30:07.9Z', 'now'],
    ['2024-03-05T14:30:06Z', '1 second ago'],
    ['2024-03-05T13:30:08Z', '59 minutes ago'],
    ['2024-03-05T12:00:00Z', '2 hours ago'],
    ['2024-03-05T12:00:00Z', '2h ago', { out: 'RelativeShort' }],
    ['2024-03-05T12:00:00Z', 'vor 2 Stunden', { locale: 'de' }],
    ['2024-03-09T00:00:00Z', 'in 3 days'],
    ['2024-02-05T14:30:08Z', '28 days ago'],
    ['2024-02-05T14:30:07Z', '1 month ago'],
    ['2023-03-06T00:00:00Z', '11 months ago'],
    ['2034-03-06T00:00:00Z', 'in 10 years'],
  ];
  assertConverts(t, rows, { out: 'Relative', now: '2024-03-05T14:30:07Z' });
});
