import test from 'ava';
import { transform } from '../../support/streams.js';
import { assertConverts, assertRefuses, SAMPLE } from '../../support/values.js';

test('an optional section is always written', (t) => {
  assertConverts(t, [
    [SAMPLE, '2024-03-05T14:30:07.123Z', { out: "java:yyyy-MM-dd'T'HH:mm[:ss[.SSS]]XXX" }],
    [SAMPLE, '2024-03-05 14:30', { out: 'yyyy-MM-dd[ HH:mm' }],
    [SAMPLE, '[14:30]', { out: "java:'['HH:mm']'[]" }],
  ]);
});

/** For each layout, stamps and what they are in UTC. */
const READ = {
  "yyyy-MM-dd['T'HH:mm[:ss[.SSS]][XXX]]": {
    '2024-03-05': '03-05 00:00:00.000',
    '2024-03-05T14:30': '03-05 14:30:00.000',
    '2024-03-05T14:30+01:00': '03-05 13:30:00.000',
    '2024-03-05T14:30:07.250Z': '03-05 14:30:07.250',
  },
  '[yyyy-MM-dd][dd/MM/yyyy][MMM d, yyyy]': {
    '2024-03-05': '03-05 00:00:00.000',
    '06/03/2024': '03-06 00:00:00.000',
    'Mar 7, 2024': '03-07 00:00:00.000',
  },
  '[EEE, ]d MMM yyyy HH:mm': {
    'Tue, 5 Mar 2024 14:30': '03-05 14:30:00.000',
    '5 Mar 2024 14:30': '03-05 14:30:00.000',
  },
  'yyyy-MM-dd[ HH:mm:ss][ HH:mm]': {
    '2024-03-05 14:30:07': '03-05 14:30:07.000',
    '2024-03-05 14:30': '03-05 14:30:00.000',
  },
  '[EEE] yyyy-MM-dd [HH:mm]': { 'Tue 2024-03-05 14:30': '03-05 14:30:00.000', '2024-03-05': '03-05 00:00:00.000' },
  'yyyyMMdd[HHmm[ss]]': { 20240305: '03-05 00:00:00.000', 202403051430: '03-05 14:30:00.000' },
};

for (const [layout, stamps] of Object.entries(READ)) {
  test(`${layout} is read, alone and in text`, async (t) => {
    const options = { in: `java:${layout}`, out: '%m-%d %T.%L', zone: 'UTC' };
    assertConverts(t, Object.entries(stamps), options);
    const lines = (texts) => texts.map((text) => `job 7: ${text} 12 items\n`).join('');
    t.is((await transform(lines(Object.keys(stamps)), options)).text, lines(Object.values(stamps)));
  });
}

test('sections that cannot work are refused', (t) => {
  assertRefuses(t, 'USAGE', [
    [SAMPLE, /a \] closes no optional section/, { out: 'java:HH:mm]' }],
    [SAMPLE, /nest more than 8 deep/, { out: `java:${'['.repeat(9)}HH` }],
    [SAMPLE, /cannot give a time/, { in: 'java:[yyyy-MM-dd ][hh:mm]' }],
  ]);
  assertRefuses(t, 'BAD_VALUE', [['', /does not match/, { in: 'java:[yyyy-MM-dd][dd/MM/yyyy]' }]]);
});

test("c and W are Java's, unless the layout shows that it was written for luxon", (t) => {
  assertConverts(t, [
    [SAMPLE, '3 2', { out: 'java:c W' }],
    [SAMPLE, '2 2', { out: 'java:c W', locale: 'de', shift: '7d' }],
    [SAMPLE, '2024-W10-2', { out: "java:kkkk-'W'WW-c" }],
    [SAMPLE, '2024-W10', { out: "yyyy-'W'W" }],
  ]);
});
