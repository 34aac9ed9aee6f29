import test from 'ava';
import { transform } from '../../support/streams.js';
import { assertConverts } from '../../support/values.js';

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

test('each line of a long log gets its own phrase', async (t) => {
  const now = Date.parse('2024-03-05T14:30:07Z');
  const ages = Array.from({ length: 3000 }, (_, i) => 3300 - i);
  const input = ages.map((age) => `${new Date(now - age * 1000).toISOString()} up\n`).join('');
  const { text } = await transform(input, { out: 'Relative', now: new Date(now) });
  t.is(text, ages.map((age) => `${Math.floor(age / 60)} minutes ago up\n`).join(''));
});
