import { execFileSync } from 'node:child_process';
import test from 'ava';
import fc from 'fast-check';
import { compile } from 'tsconv';
import { findZone } from '../../dist/time/zone/find.js';
import { periodsBetween } from '../../dist/time/zone/zone.js';
import { instants } from '../support/values.js';

/** Has GNU date write each time, given as decimal seconds. */
function gnuDate(times, layout, zone) {
  const input = times.map((time) => `@${time}\n`).join('');
  const options = { input, encoding: 'utf8', env: { ...process.env, TZ: zone, LC_ALL: 'C' }, maxBuffer: 2 ** 26 };
  return execFileSync('date', ['-f', '-', `+${layout}`], options)
    .split('\n')
    .slice(0, -1);
}

function sampleTimes(fromYear, untilYear, numRuns) {
  const decimal = (nanos) => `${nanos}`.replace(/\d{9}$/, '.$&');
  return fc.sample(instants(fromYear, untilYear), { seed: 1, numRuns }).map(decimal);
}

const withFlags = (codes, flags) => codes.split(' ').flatMap((code) => flags.map((flag) => `%${flag}${code}`));
const FLAGS = ['', '-', '_', '0', '+', '^', '#', '3', '12', '-12', '_12', '012', '+12', '^12', '#12'];
const NUMBERS = 'C d e g G H I j k l m M q S u U V w W y Y';
/** Where tsconv differs on purpose. */
const DIFFERENT = [
  // timeprint's meanings
  new RegExp(`^%#\\d*[cx${NUMBERS.replaceAll(' ', '')}]$`),
  /^%\D?\d+a$/,
  // `_` pads neither a fraction nor the shortest offset
  /^%_(\d*N|:::z)$/,
  // GNU puts zeros before the sign of an abbreviation such as +0545, which makes it unreadable
  /^%[0+]12Z$/,
];
const CODES = withFlags(`${NUMBERS} a A b B h p P Z c D F r R s t T x X z :z ::z :::z N`, FLAGS).filter(
  (code) => !DIFFERENT.some((pattern) => pattern.test(code)),
);

for (const zone of ['UTC', 'America/St_Johns', 'Asia/Kathmandu']) {
  test(`codes and flags in ${zone}`, (t) => {
    const times = [...sampleTimes(1973, 2040, 200), ...sampleTimes(2040, 9999, 50)];
    // GNU gives no hour at all for an unpadded offset of zero.
    const codes = CODES.filter((code) => zone !== 'UTC' || !/^%([-_]12|[-_3])z$/.test(code));
    const rows = gnuDate(times, codes.join('|'), zone).map((line) => line.split('|'));
    const mismatches = codes.flatMap((code, i) => {
      const ours = times.map(compile({ in: 'UnixSecs', out: `%Y${code}`, zone }).convert).map((text) => text.slice(4));
      const row = ours.findIndex((text, row) => text !== rows[row][i]);
      return row < 0 ? [] : [`${code} gives "${ours[row]}", not "${rows[row][i]}"`];
    });
    t.deepEqual(mismatches, []);
  });
}

test('what GNU date writes is read', (t) => {
  const times = sampleTimes(1973, 2068, 300);
  const zone = 'America/New_York';
  for (const layout of ['%F %T.%N %z', '%c %Z', '%G-W%V-%u %r %:z', '%Y %U %w %T%:::z', '%y%j%H%M%S%z', '%s.%N']) {
    const { convert } = compile({ in: layout, out: 'UnixSecs' });
    t.deepEqual(gnuDate(times, layout, zone).map(convert), gnuDate(times, '%s', zone), layout);
  }
});

test('weekdays as values', (t) => {
  const names =
    'sunday mon monday tue tues tuesday wed wednes wednesday thu thur thurs thursday fri friday sat saturday sun.';
  const values = ['last', 'this', 'next'].flatMap((word) =>
    names.split(' ').flatMap((name) => [`${word} ${name}`, `${word} ${name} 09:30`]),
  );
  // GNU date's clock cannot be set, but these zones are always on different days.
  for (const zone of ['Pacific/Kiritimati', 'Pacific/Pago_Pago']) {
    const options = { input: ['now', ...values].join('\n'), encoding: 'utf8', env: { ...process.env, TZ: zone } };
    const [now, ...expected] = execFileSync('date', ['-f', '-', '+%s'], options).trimEnd().split('\n');
    t.deepEqual(values.map(compile({ now, inZone: zone, out: 'UnixSecs' }).convert), expected, zone);
  }
});

const RULES = ['CET-1CEST,M3.5.0,M10.5.0/3', '<-03>3<-02>,M10.3.0/0,M2.3.0/-1', 'AAA-5:45BBB-7,J60,300/26'];

test('every zone, at random and on both sides of each change', (t) => {
  const layout = '%F %T %::z %Z';
  for (const zone of [...Intl.supportedValuesOf('timeZone'), ...RULES]) {
    // glibc applies a bare rule only from 1970 on.
    const fromYear = RULES.includes(zone) ? 1971 : 1850;
    const periods = periodsBetween(findZone(zone), Date.UTC(fromYear) / 1000, Date.UTC(2045) / 1000);
    const changes = periods.slice(1).flatMap(({ from }) => [`${from - 1}`, `${from}`]);
    const times = [...changes, ...sampleTimes(fromYear, 2200, 100)];
    const { convert } = compile({ in: 'UnixSecs', out: layout, zone });
    // GNU writes the offset of an uninhabited place as -00:00:00.
    const expected = gnuDate(times, layout, zone).map((line) => line.replace('-00:00:00', '+00:00:00'));
    t.deepEqual(times.map(convert), expected, zone);
  }
});
