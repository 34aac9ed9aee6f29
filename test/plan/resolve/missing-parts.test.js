import { utimesSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { folderWith, tsconv } from '../../support/cli.js';
import { transform } from '../../support/streams.js';
import { assertConverts, assertRefuses } from '../../support/values.js';

test('a first stamp takes the latest year that is valid and at most a day ahead', (t) => {
  const rows = [
    ['Mar  6 12:00:00', '2023'],
    ['Mar  6 12:00:01', '2022'],
    ['Feb 29 12:00:00', '2020'],
    ['Feb 29 12:00:00', '2096', { now: '2103-06-01' }],
    ['Jan  1 00:00:00', '2024', { now: '2023-12-31T12:00:00Z' }],
    ['Mar  6 20:00:00', '2023', { inZone: 'Asia/Tokyo' }],
    ['Dec 31 00:00:00', '1999', { year: 1999 }],
  ];
  const shared = { in: 'Syslog', out: '%Y', now: '2023-03-05T12:00:00Z' };
  assertConverts(t, rows, shared);
  assertRefuses(t, 'BAD_VALUE', [['Feb 29 12:00:00', /--year/, { year: 2023 }]], shared);
  assertRefuses(t, 'BAD_VALUE', [['Feb 30 12:00:00', /no day 30 in February 2023/]], shared);
});

async function followOn(stamps, options) {
  const { text } = await transform(`${stamps.join('\n')}\n`, options);
  return text.trim().replaceAll('\n', ' ');
}

test('later stamps follow on from year to year', async (t) => {
  const years = (...dates) => followOn(dates, { in: '%b %d', out: '%y', year: 2023 });
  t.is(await years('Dec 31', 'Jan 01', 'Dec 31', 'Jan 01', 'Feb 29'), '23 24 23 24 24');
  t.is(await years('Dec 30', 'Jan 20', 'Dec 02', 'Jan 21'), '23 24 23 24');
  t.is(await years('Jan 01', 'Jun 01', 'May 20', 'Dec 01', 'Feb 01'), '23 23 23 23 24');
});

test('a log with its newest line first does not run into the future', async (t) => {
  t.is(await followOn(['Mar 06', 'Nov 20', 'Oct 01'], { in: '%b %d', out: '%y', now: '2024-03-07' }), '24 23 23');
});

test('a step back of more than twelve hours starts the next day', async (t) => {
  const days = (...times) => followOn(times, { in: '%R', out: '%d', now: '2024-03-05T01:00:00Z' });
  t.is(await days('23:00', '11:00'), '05 05');
  t.is(await days('23:00', '10:59', '23:00', '00:00'), '05 06 06 07');
  t.is(await days('23:59', '00:01', '23:59', '00:02'), '05 06 05 06');
});

test("a missing date is the reference's, on the stamp's own clock", (t) => {
  const rows = [
    ['10:00', '2024-03-05'],
    ['10:00', '2024-03-06', { inZone: 'Asia/Tokyo' }],
    ['10:00+09:00', '2024-03-06'],
  ];
  assertConverts(t, rows, { now: '2024-03-05T20:00:00Z', out: '%F' });
});

test('missing smaller units are zero', (t) => {
  assertConverts(t, [
    ['2024', '2024-01-01T00:00:00Z', { in: '%Y' }],
    ['2024-03-05 14', '2024-03-05T14:00:00Z', { in: '%F %H' }],
  ]);
});

test("the reference is --now, else the file's time", async (t) => {
  const cwd = folderWith(t, { 'old.log': 'Dec 31 23:59:59\n' });
  utimesSync(join(cwd, 'old.log'), new Date('2011-01-02'), new Date('2011-01-02'));
  const args = ['-i', 'Syslog', '-o', '%Y', 'old.log'];
  t.like(await tsconv(t, args, { cwd }), { stdout: '2010\n' });
  t.like(await tsconv(t, [...args, '--now', '2005-06-01'], { cwd }), { stdout: '2004\n' });
});
