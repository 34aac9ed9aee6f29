// What a log shows about its own dates outranks the reference time.
import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { tsconv } from '../../support/cli.js';
import { NOW, unmark } from '../../support/marked.js';
import { holds } from '../../support/property.js';
import { cut, transform } from '../../support/streams.js';

const PROXY = 'Feb 20 10:00:02 lb [20/Feb/2021:10:00:01.900] web\n';

const FIRST_DAYS = [
  ['a full stamp on the line', PROXY, {}, '2021-02-20'],
  ['a full stamp on a later line, past New Year', `Dec 31 23:00:00 a\n${PROXY}`, {}, '2020-12-31'],
  ['a full stamp in another zone', 'Dec 31 20:00:00 at 2021-01-01T04:00:00Z\n', {}, '2020-12-31'],
  ['a full stamp after a doubtful one', '02-20 10:00:02.250 at 2021-02-20 10:00:02\n', {}, '2021-02-20'],
  ['--year, before a full stamp', PROXY, { year: 2019 }, '2019-02-20'],
  ['the reference time, not a stamp of another day', 'Feb 20 10:00:02 built 2021-07-01 09:00\n', {}, '2024-02-20'],
  ['the reference time, not an expiry', 'Feb 20 10:00:02 valid until 2025-02-20 10:00:02\n', {}, '2024-02-20'],
  [
    'the reference time, not one stamp among many that is of the same day',
    `${'Feb 20 10:00:02 born 1990-07-01 09:00\n'.repeat(9)}Feb 20 10:00:02 born 1985-02-20 17:41\n`,
    {},
    '2024-02-20',
  ],
  ['the year first, where the day first lies ahead', '24/03/28 14:30:07 a\n', {}, '2024-03-28'],
  ['the day first, where the year first lies ahead', '28/03/24 14:30:07 a\n', {}, '2024-03-28'],
  ['the year first, against the custom for dots', '24.03.28 14:30:07 a\n', {}, '2024-03-28'],
  ['the custom for dots, for an appointment', '24.03.28 14:30 dentist\n', {}, '2028-03-24'],
  ['--date-order, though it lies ahead', '24/03/28 14:30:07 a\n', { dateOrder: 'dmy' }, '2028-03-24'],
];

for (const [reason, input, options, day] of FIRST_DAYS) {
  test(`the first date goes by ${reason}`, async (t) => {
    const { text, warnings } = await transform(input, { now: NOW, ...options });
    t.deepEqual([text.slice(0, 10), warnings], [day, []]);
  });
}

test('a full stamp that contradicts the year past the sample gets a note', async (t) => {
  const { warnings } = await transform('Feb 20 10:00:00 a\n'.repeat(1500) + PROXY, { now: NOW });
  t.deepEqual(
    warnings.map(({ code }) => code),
    ['ASSUMED_DATE'],
  );
  t.regex(warnings[0].message, /put in 2024, .* is of 2021; .* --year/);
});

const W3C = unmark(`#Version: 1.0
#Date: «2003-04-19 00:00:00→2003-04-19T00:00:00Z»
#Fields: time c-ip
«23:58:01→2003-04-19T23:58:01Z» a
«00:00:02→2003-04-20T00:00:02Z» b
#Version: 1.0
#Date: «12-Jan-1996 08:15:00→1996-01-12T08:15:00Z»
#Fields: time c-ip
«08:15:09→1996-01-12T08:15:09Z» c
#Date: 2007-01-01
«01:00:00→2007-01-01T01:00:00Z» d`);

test('each #Date: line dates the clocks below it, however the log is cut', async (t) => {
  await holds(
    t,
    [fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1 })],
    async (sizes) => {
      const { text, warnings } = await transform(cut(Buffer.from(W3C.input), sizes));
      assert.deepEqual({ text, warnings }, { text: W3C.output, warnings: [] });
    },
    30,
  );
});

test('a #Date: line dates clocks that --in names', async (t) => {
  const { text } = await transform('#Date: 2003-04-19\n08:15 a\n', { in: '%H:%M' });
  t.is(text, '#Date: 2003-04-19\n2003-04-19T08:15:00Z a\n');
});

test('#Date: lines hold on several threads', async (t) => {
  const entries = (day) => `«12:00:00→${day}T12:00:00Z» ${'x'.repeat(200)}\n`.repeat(12_000);
  const days = ['2003-04-19', '2003-06-01', '2001-01-01'];
  const { input, output } = unmark(days.map((day) => `#Date: ${day}\n${entries(day)}`).join(''));
  const { stdout, stderr } = await tsconv(t, ['--threads', '3', 'a.log'], { files: { 'a.log': input } });
  t.deepEqual([stdout === output, stderr], [true, '']);
});
