import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { compile } from 'tsconv';
import { tsconv } from '../../support/cli.js';
import { holds } from '../../support/property.js';
import { assertConverts, assertRefuses, instants, unlessRefused } from '../../support/values.js';

const [WINTER, SUMMER] = ['2024-01-15T12:00:00Z', '2024-07-15T12:00:00Z'];
const inZones = (rows) => rows.map(([zone, time, expected]) => [time, expected, { zone }]);

test('UTC and offsets', (t) => {
  const rows = [
    ['utc', WINTER, '12:00 UTC'],
    ['+00:00', WINTER, '12:00 UTC'],
    ['UTC+0', WINTER, '12:00 UTC'],
    ['GMT', WINTER, '12:00 GMT'],
    ['+0530', WINTER, '17:30 +0530'],
    ['-05:00', WINTER, '07:00 -0500'],
    ['-5', WINTER, '07:00 -0500'],
    ['-00:30', WINTER, '11:30 -0030'],
  ];
  assertConverts(t, inZones(rows), { out: '%R %Z' });
});

test('POSIX rules', (t) => {
  const rows = [
    ['PST8PDT', SUMMER, '05:00 PDT'],
    ['NST+03:30', SUMMER, '08:30 NST'],
    ['GST-1GDT', WINTER, '13:00 GST'],
    ['GST-1GDT', '2024-03-10T00:59:59Z', '01:59 GST'],
    ['GST-1GDT', '2024-03-10T01:00:00Z', '03:00 GDT'],
    ['CET-1CEST,M3.5.0,M10.5.0/3', '2024-10-27T00:59:59Z', '02:59 CEST'],
    ['CET-1CEST,M3.5.0,M10.5.0/3', '2024-10-27T01:00:00Z', '02:00 CET'],
    ['AEST-10AEDT,M10.1.0,M4.1.0/3', WINTER, '23:00 AEDT'],
    ['<+0545>-5:45', WINTER, '17:45 +0545'],
    ['AAA0BBB,J60/0,J300', '2024-02-29T12:00:00Z', '12:00 AAA'],
    ['AAA0BBB,59/0,300', '2024-02-29T12:00:00Z', '13:00 BBB'],
    ['EST5EDT,0/0,J365/25', WINTER, '08:00 EDT'],
  ];
  assertConverts(t, inZones(rows), { out: '%R %Z' });
});

test('zones that are refused', (t) => {
  const rows = [
    ['UTC-4', WINTER, /-04:00 .* \+04:00/],
    ['gmt+5:30', WINTER, /\+05:30 .* -05:30/],
    ['+24:00', WINTER, /unknown zone/],
    ['+05:60', WINTER, /unknown zone/],
    ['AAA0BBB,M13.1.0,M1.1.0', WINTER, /unknown zone/],
  ];
  assertRefuses(t, 'USAGE', inZones(rows));
});

test('any POSIX rule is refused, or gives each instant a clock that reads back', (t) => {
  const time = fc.stringMatching(/^-?(1?\d|2[0-5])(:[0-5]\d)?$/);
  const change = fc.stringMatching(/^(J?[1-3]?\d?\d|M(1[0-2]|[1-9])\.[1-5]\.[0-6])(\/-?1?\d?\d)?$/);
  const check = (standard, summer, start, end, instant) => {
    const zone = `AAA${standard}BBB${summer},${start},${end}`;
    const converter = unlessRefused(() => compile({ zone, inZone: zone, in: '%F %T.%N', out: '%F %T.%N' }));
    const clock = converter?.format(instant);
    assert.equal(converter?.convert(clock), clock);
  };
  return holds(t, [time, time, change, change, instants(1, 9999)], check);
});

test('TZ counts only where local is asked for', async (t) => {
  const run = async (TZ, ...args) => {
    const { stdout, stderr } = await tsconv(t, ['convert', '2024-01-15 12:00', '--quiet', ...args], { env: { TZ } });
    return stdout + stderr;
  };
  t.is(await run('Nowhere/Land'), '2024-01-15T12:00:00Z\n');
  t.is(await run(':Asia/Tokyo', '-z', 'local'), '2024-01-15T21:00:00+09:00\n');
  t.is(await run('UTC-4', '--in-zone', 'local'), '2024-01-15T12:00:00+04:00\n');
  t.regex(await run('Nowhere/Land', '-z', 'local'), /TZ holds the unknown zone/);
  t.regex(await run('/no/such/file', '-z', 'local'), /TZ holds the unknown zone/);
});
