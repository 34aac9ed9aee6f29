import test from 'ava';
import { diff } from 'tsconv';
import { transform } from '../support/streams.js';
import { assertConverts, assertRefuses } from '../support/values.js';

const now = '2024-03-09T22:00:00Z';

test('words', (t) => {
  const rows = [
    ['today', '2024-03-09T00:00:00Z'],
    ['Yesterday', '2024-03-08T00:00:00Z'],
    ['midnight', '2024-03-09T00:00:00Z'],
    ['noon', '2024-03-09T12:00:00Z'],
    ['yesterday 23:30', '2024-03-08T23:30:00Z'],
    ['tomorrow 9am', '2024-03-10T09:00:00Z'],
    ['tomorrow at noon', '2024-03-10T12:00:00Z'],
    ['9:15 pm yesterday', '2024-03-08T21:15:00Z'],
    ['today 14:00 CET', '2024-03-09T14:00:00+01:00'],
    ['2 hours ago', '2024-03-09T20:00:00Z'],
    ['an hour ago', '2024-03-09T21:00:00Z'],
    ['1 hour and 30 minutes ago', '2024-03-09T20:30:00Z'],
    ['in 3 days', '2024-03-12T22:00:00Z'],
    ['10m from now', '2024-03-09T22:10:00Z'],
    ['yesterday', '2024-03-08T00:00:00Z', { in: ['CLF', 'auto'] }],
    ['today', '2024-03-10T00:00:00+09:00', { inZone: 'Asia/Tokyo' }],
    ['today', '2024-03-10T00:00:00+09:00', { zone: 'Asia/Tokyo' }],
    ['today', '2024-03-09T15:00:00Z', { inZone: 'Asia/Tokyo', zone: 'UTC' }],
    ['tomorrow 9am', '2024-03-10T09:00:00-04:00', { inZone: 'America/New_York' }],
  ];
  assertConverts(t, rows, { now });
  t.is(diff('yesterday noon', 'today', { now }), '12h');
});

test('weekdays, on a Saturday', (t) => {
  const rows = [
    ['last monday', '2024-03-04T00:00:00Z'],
    ['Next Friday', '2024-03-15T00:00:00Z'],
    ['last sat', '2024-03-02T00:00:00Z'],
    ['this saturday', '2024-03-09T00:00:00Z'],
    ['next sat.', '2024-03-16T00:00:00Z'],
    ['this tues', '2024-03-12T00:00:00Z'],
    ['last monday 09:00', '2024-03-04T09:00:00Z'],
    ['noon next thurs', '2024-03-14T12:00:00Z'],
    ['next sunday at 9am', '2024-03-10T09:00:00-04:00', { inZone: 'America/New_York' }],
    ['next sunday', '2024-03-17T00:00:00+09:00', { inZone: 'Asia/Tokyo' }],
    ['next Mon 2020-01-06', '2020-01-06T00:00:00Z', { in: ['next %a %F', 'auto'] }],
  ];
  assertConverts(t, rows, { now });
});

test('what only looks like them is a bad value', (t) => {
  const rows = [
    ['yesterday teatime', /time of day cannot be read/],
    ['today 25:00', /no hour 25/],
    ['in 3 days ago', /not a timestamp/],
    ['last month', /not a timestamp/],
    ['monday', /put last, this or next before it/],
    ['Fri 9am', /put last, this or next before it/],
    ['5 ago', /not a timestamp/],
  ];
  assertRefuses(t, 'BAD_VALUE', rows, { now });
});

test('they bound a range, and are never looked for in a log', async (t) => {
  const log = '2024-03-08 11:00:00 a\n2024-03-08 13:00:00 due tomorrow 9am\n2024-03-09 01:00:00 c\n';
  const { text } = await transform(log, { now, since: 'yesterday noon', until: 'today' });
  t.is(text, '2024-03-08T13:00:00Z due tomorrow 9am\n');
  t.is((await transform(log, { now, since: 'last friday noon', until: 'this sat' })).text, text);
});
