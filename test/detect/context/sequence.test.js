// A missing year or date comes from the nearest fuller stamp.
import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import { unmark } from '../../support/marked.js';
import { holds } from '../../support/property.js';
import { cut, transform } from '../../support/streams.js';

const NOW = '2026-12-21T00:00:00Z';
const sizes = fc.constantFrom([1 << 16], [37], [500, 3]);
const iso = (time) => time.toISO({ suppressMilliseconds: true });
const marked = (time, format) => `«${time.toFormat(format)}→${iso(time)}»`;

async function assertConverts(sample, chunks = [1 << 16], options = {}) {
  const { input, output } = unmark(sample);
  const { text, warnings } = await transform(cut(Buffer.from(input), chunks), { now: NOW, ...options });
  assert.deepEqual({ text, warnings }, { text: output, warnings: [] });
}

/** Days of work, some weeks or years apart. Each has a few lines, of which at least one has its year. */
const days = fc.array(
  fc.record({
    pause: fc.oneof(
      fc.integer({ min: 3, max: 60 }),
      fc.integer({ min: 190, max: 350 }),
      fc.integer({ min: 380, max: 700 }),
    ),
    full: fc.array(fc.boolean(), { minLength: 1, maxLength: 5 }).filter((each) => each.includes(true)),
  }),
  { minLength: 1, maxLength: 5 },
);

test('a log that mixes syslog and ISO lines over several years', async (t) => {
  const check = (each, chunks, prefix) => {
    let time = DateTime.utc(2015, 1, 1, 10);
    const lines = each.flatMap(({ pause, full }) => {
      time = time.plus({ days: pause });
      return full.map((hasYear, seconds) => {
        const format = hasYear ? "yyyy-MM-dd'T'HH:mm:ss" : 'MMM dd HH:mm:ss';
        return `${prefix}${marked(time.plus({ seconds }), format)} box up`;
      });
    });
    return assertConverts(lines.join('\n'), chunks);
  };
  await holds(t, [days, sizes, fc.constantFrom('', '[', 'web-1 | ')], check, 200);
});

test('clocks take the date of the heading above them', async (t) => {
  const heading = fc.constantFrom(
    (time) => `>>> Section start ${marked(time, 'yyyy/MM/dd HH:mm:ss')}`,
    (time) => `--- Log opened ${marked(time, 'EEE MMM dd HH:mm:ss yyyy')}`,
    (time) => `MyApp 2.1 on box, pid 7, began its run at ${marked(time, 'yyyy-MM-dd HH:mm:ss')}`,
    (time) => `===== ${time.toFormat('yyyy-MM-dd')} =====`,
    (time) => `--- Day changed ${time.toFormat('EEE MMM dd yyyy')}`,
    (time) => `Linux 5.15.0-91-generic (web1) \t${time.toFormat('yyyy-MM-dd')} \t_x86_64_\t(8 CPU)`,
    (time) => `Log for ${time.toFormat('d MMMM yyyy')}`,
  );
  const check = (each, head, hour, chunks) => {
    let time = DateTime.utc(2015, 1, 1, hour, 59, 50);
    const lines = each.flatMap(({ pause }) => {
      time = time.plus({ days: pause });
      return [head(time), ...[1, 8, 15].map((seconds) => `${marked(time.plus({ seconds }), 'HH:mm:ss')} step done`)];
    });
    return assertConverts(lines.join('\n'), chunks);
  };
  await holds(t, [days, heading, fc.integer({ min: 1, max: 23 }), sizes], check, 200);
});

const SYSLOG = (day, year) =>
  `«${day} 10:00:00→${iso(DateTime.fromFormat(`${day} ${year} 10`, 'MMM dd yyyy HH', { zone: 'UTC' }))}» a`;
const ISO = (day) => `«${day} 10:00:00→${day}T10:00:00Z»`;

const LOGS = {
  'a full stamp before it on the line': [`${ISO('2019-06-23')} ${SYSLOG('Jun 23', 2019)}`],
  'the same past the sample': [
    `${`${ISO('2019-06-23')} a\n`.repeat(1100)}${ISO('2021-02-03')} ${SYSLOG('Feb 03', 2021)}`,
  ],
  'syslog lines after a sample of full stamps': [`${`${ISO('2019-06-23')} a\n`.repeat(1100)}${SYSLOG('Jun 24', 2019)}`],
  'a full stamp that --in does not name': [`${SYSLOG('Jan 07', 2023)}\n2023-01-07T10:05:01Z b`, { in: 'Syslog' }],
  'old dates that interrupt a day': [`${SYSLOG('Mar 05', 2026)}\n${ISO('2011-09-01')} row\n${SYSLOG('Mar 05', 2026)}`],
  'a log that would end in the future': [
    [SYSLOG('Oct 06', 2025), SYSLOG('Dec 20', 2025), SYSLOG('Apr 12', 2026)].join('\n'),
  ],
  'a clock with a full stamp of the same moment': [
    `«10:00:01→2022-09-14T10:00:01Z» began at ${ISO('2022-09-14')}\n«10:00:02→2022-09-14T10:00:02Z» b`,
  ],
  'a version before the date of a heading': [
    'Linux 5.15.0 (web1) \t03/25/2024 \t(8 CPU)\n«10:00:01→2024-03-25T10:00:01Z» a\n«10:00:02→2024-03-25T10:00:02Z» b',
  ],
  'a banner above clocks': ['Built 2019-05-01\n«10:00:01→2026-12-21T10:00:01Z» a\n«10:00:02→2026-12-21T10:00:02Z» b'],
  'clocks that open lines with epochs': [
    '«10:50:20→2026-12-21T10:50:20Z» add x «1680124250→2023-03-29T21:10:50Z»\n'.repeat(2).trim(),
  ],
  'epochs that open lines with stamps': [`«1709632800→2024-03-05T10:00:00Z» job due ${ISO('2024-03-09')}`],
  'dates in the messages between clocks': [
    `«10:00:01→2026-12-21T10:00:01Z» next run ${ISO('2026-12-22')}\n  start: 2019-01-01\n2019-01-01\n«10:00:02→2026-12-21T10:00:02Z» b\n«10:00:03→2026-12-21T10:00:03Z» c`,
  ],
  'durations that outnumber the stamps': [
    `created ${ISO('2024-03-05')}\nframe=0 time=00:00:00.50\nframe=1 time=00:00:01.50`,
  ],
  'a duration that is later than its clock': [
    '«2024-03-05 00:10:00→2024-03-05T09:10:00+09:00» - 05:10:30 - loss 1.5',
    { zone: 'Asia/Tokyo' },
  ],
  'the time since a start': [`00:00:05 job due ${ISO('2024-03-09')}\n00:00:09 job due ${ISO('2024-03-09')}`],
  'the ends of logins': [
    'ann «Fri Feb 16 2024 21:56→2024-02-17T06:56:00+09:00» - «23:07→2024-02-17T08:07:00+09:00»  (01:11)\n' +
      'bob «Fri Feb 16 2024 21:56→2024-02-17T06:56:00+09:00» - «01:07→2024-02-19T10:07:00+09:00» (2+03:11)',
    { zone: 'Asia/Tokyo' },
  ],
  'the end of a login that is still true': ['ann «Fri Feb 16 2024 21:56→2024-02-16T21:56:00Z» - 23:07  (01:11)'],
  'a duration after a dash': [
    '«2024-03-05 14:30:07→2024-03-05T23:30:07+09:00» - 0:00:05 - loss 1.5',
    { zone: 'Asia/Tokyo' },
  ],
};

for (const [what, [sample, options]] of Object.entries(LOGS)) {
  test(what, (t) => t.notThrowsAsync(assertConverts(sample, undefined, options)));
}

const NOTED = {
  'a log that runs past the reference time': ['Oct 06 10:00:00 a\nDec 30 10:00:00 b\n', /run on to 2026-12-30/],
  'a full stamp of the same day past the sample': [
    `${'Mar 05 10:00:00 a\n'.repeat(1100)}2019-03-05 10:00:01 b\n`,
    /put in 2026, .* of 2019/,
  ],
  'syslog lines long after a sample of full stamps': [
    `${'2019-03-05 10:00:01 a\n'.repeat(1100)}Sep 05 10:00:00 b\n`,
    /put in 2026, .* of 2019/,
  ],
};

for (const [what, [input, note]] of Object.entries(NOTED)) {
  test(`${what} gets a note`, async (t) => {
    const { warnings } = await transform(input, { now: NOW });
    t.is(warnings.length, 1);
    t.regex(warnings[0].message, note);
    t.deepEqual((await transform(input, { now: NOW, year: 2019 })).warnings, []);
  });
}
