import test from 'ava';
import { convert } from 'tsconv';
import { transform } from '../../support/streams.js';
import { assertConverts, assertRefuses, SAMPLE } from '../../support/values.js';

const zone = 'America/Los_Angeles';

/** How each layout writes the sample in Los Angeles, where it is 06:30:07. */
const WRITTEN = {
  go: {
    '2006 06 January Jan 01 1': '2024 24 March Mar 03 3',
    'Monday Mon 02 _2 2 002 __2': 'Tuesday Tue 05  5 5 065  65',
    '15 03 3 04 4 05 5 PM pm': '06 06 6 30 30 07 7 AM am',
    '05.000 05,000000 05.999999999 05:000': '07.123 07,123456 07.123456789 07:123',
    'MST -07 -0700 -07:00 Z070000 Z07:00:00': 'PST -08 -0800 -08:00 -080000 -08:00:00',
    'Month Janet _2006': 'Month Janet _2024',
  },
  strftime: {
    '%C %y %q %j %U %W %V %G %g %u %w': '20 24 1 065 09 10 10 2024 24 2 2',
    '%D %r %R|%c': '03/05/24 06:30:07 AM 06:30|Tue Mar  5 06:30:07 2024',
    '%s %N %3N %f %L %s%3N': '1709649007 123456789 123 123456 123 1709649007123',
    '%z %:z %::z %:::z %-z %Z %#Z': '-0800 -08:00 -08:00:00 -08 -800 PST pst',
    '%-d|%_d|%0e|%k|%^a|%^B|%P|%6Y|%10B': '5| 5|05| 6|TUE|MARCH|am|002024|     March',
    '%5Z|%12s|%_z|%6:z|%05b|%10T|%12F': '  PST|001709649007| -800|-08:00|00Mar|  06:30:07|002024-03-05',
    '%i %#d %#H %#j %4a %#z': '2024-03-05T06:30:07-0800 5 6 65 Tues -0800',
    '%+6Y|%+3C|%+4Y|%+5j': '+02024|+20|2024|00065',
    '%#c|%#x': 'Tuesday, March 5, 2024 06:30:07|Tuesday, March 5, 2024',
    '%d\\n\\t\\r\\b\\a%n%t%%': '05\n\t\r\b\x07\n\t%',
  },
  custom: {
    'yy yyyy m mm mmm mmmm': '24 2024 3 03 Mar March',
    'd dd ddd dddd': '5 05 Tue Tuesday',
    'h hh hhh n nn s ss am pm': '6 06 06 30 30 7 07 am am',
    'zzz zzzzzz zzzzzzzzz': '123 123456 123456789',
    'thh thhmm thh%mm thhmmss zthh%mm%ss': '-08 -0800 -08:00 -080000 -08:00:00',
  },
  v: { 'QQ c N NN': '01 2 AD Anno Domini', 'Z ZZ ZZZ': '-8 -0800 -08:00' },
  moment: { '[Today is] dddd, \\Y z': 'Today is Tuesday, Y PST' },
  java: {
    "h 'o''clock' ''yy": "6 o'clock '24",
    'X XX XXX z VV D': `-08 -0800 -08:00 PST ${zone} 65`,
    'ppppMMM|pppdd|ppd|pHH': ' Mar| 05| 5|06',
  },
};

for (const [dialect, layouts] of Object.entries(WRITTEN)) {
  test(`${dialect} is written`, (t) => {
    const rows = Object.entries(layouts).map(([layout, text]) => [SAMPLE, text, { out: `${dialect}:${layout}` }]);
    assertConverts(t, rows, { zone });
  });
}

test('UTC is Z only where the token says so', (t) => {
  assertConverts(t, [
    [SAMPLE, 'Z +00:00', { out: 'go:Z07:00 -07:00' }],
    [SAMPLE, 'Z +00:00', { out: 'custom:zthh%mm thh%mm' }],
    [SAMPLE, 'Z +00:00', { out: 'java:XXX xxx' }],
  ]);
});

test("Java's p pads only a name or a number", (t) => {
  const rows = ['ppXXX', 'ppppQQQ', 'pp'].map((token) => [SAMPLE, /unknown token/, { out: `java:${token}` }]);
  assertRefuses(t, 'USAGE', rows);
});

test('a zone that has no long name is written as its abbreviation', (t) => {
  const rows = [
    [SAMPLE, '+0530', { zone: '+05:30' }],
    [SAMPLE, 'AAA', { zone: 'AAA-3' }],
  ];
  assertConverts(t, rows, { out: 'java:zzzz' });
});

/** Ways to say 2024-03-05T14:30:07Z. */
const READ = {
  '2006.002 3:04:05pm Z07': '2024.065 3:30:07pm +01',
  20060102150405: '20240305143007',
  '%G-W%V-%u %T': '2024-W10-2 14:30:07',
  '%Y %U %a %T': '2024 09 Tue 14:30:07',
  '%C%y/%m/%e %r %Z': '2024/03/ 5 09:30:07 AM EST',
  '%i': '2024-03-05T06:30:07-0800',
  '%#c': 'Tuesday, March 5, 2024 14:30:07',
  '@%s': '@1709649007',
  'MMMM Do YYYY [at] LTS Z': 'March 5th 2024 at 8:00:07 PM +05:30',
  'dd YYYY-MM-DD HH:mm:ss': 'Tu 2024-03-05 14:30:07',
  'gggg-ww-e kk:mm:ss': '2024-10-2 14:30:07',
  "EEE, d MMM yy K:mm:ss a VV'!'": 'Tue, 5 Mar 24 11:30:07 PM Asia/Tokyo!',
  'custom:d mmm yyyy hhh:nn:ss zthh%mm': '5 Mar 2024 14:30:07 Z',
  'v:YYYY-MM-DD NN HH:mm:ss Z': '2024-03-05 Anno Domini 07:30:07 -7',
};

for (const [layout, text] of Object.entries(READ)) {
  test(`${layout} is read, alone and in text`, async (t) => {
    const options = { in: layout, out: 'UnixMilli' };
    t.is(convert(text, options), '1709649007000');
    t.is((await transform(`at ${text} ok\n`, options)).text, 'at 1709649007000 ok\n');
  });
}

test('another code character', (t) => {
  t.is(convert('24%', { in: '$y%', out: '$Y: 5$$, 100%', codeChar: '$' }), '2024: 5$, 100%');
  for (const codeChar of ['', 'a', '$$']) t.throws(() => convert('0', { codeChar }), { code: 'USAGE' });
});
