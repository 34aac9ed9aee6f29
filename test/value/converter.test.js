import { statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { compile, convert, createTransform, diff, format, formatDuration, inspect, now, parse } from 'tsconv';
import { folderWith, tsconv } from '../support/cli.js';
import { assertConverts, assertRefuses, SAMPLE } from '../support/values.js';

test('parse tells what the text said, and format takes it back', (t) => {
  const time = parse('2024-03-05 09:30:07.25 EST');
  t.deepEqual(time, {
    epochNanoseconds: 1709649007250000000n,
    zone: '-05:00',
    offset: -18000,
    abbreviation: 'EST',
    fractionDigits: 2,
    dateOnly: false,
  });
  t.is(format(time), '2024-03-05T09:30:07.25-05:00');
  t.is(format(time, { out: '%Z' }), 'EST');
  t.is(format(new Date(5)), '1970-01-01T00:00:00.005Z');
  t.is(format(-1n), '1969-12-31T23:59:59.999999999Z');
  t.throws(() => format(new Date(Number.NaN)), { code: 'USAGE' });
  t.throws(() => format(10n ** 30n), { code: 'BAD_VALUE' });
});

test('format keeps a parsed date on its day, unless it was read in a zone', (t) => {
  const options = { zone: 'America/New_York' };
  t.is(format(parse('2024-03-05'), options), '2024-03-05T00:00:00-05:00');
  t.is(format(parse('2024-03-05', { inZone: 'Asia/Tokyo' }), options), '2024-03-04T10:00:00-05:00');
});

test('arguments of the wrong kind are refused', (t) => {
  t.throws(() => convert('0', 'UnixSecs'), { code: 'USAGE', message: /options must be an object/ });
  t.throws(() => format(0n, { out: 'keep' }), { code: 'USAGE', message: /no text to keep/ });
  t.throws(() => formatDuration(90), { code: 'USAGE', message: /must be a bigint/ });
});

test('a missing value is called one', (t) => {
  t.throws(() => convert('NaN'), { code: 'BAD_VALUE', message: /missing value; --on-error blank/ });
});

test('each value is read afresh', (t) => {
  const converter = compile({ in: 'Syslog', out: '%Y', now: '2024-06-01' });
  t.deepEqual(['May  1 00:00:00', 'Jul  1 00:00:00'].map(converter.convert), ['2024', '2023']);
});

test('lists of formats, shift, keep and now', (t) => {
  assertConverts(t, [
    ['13/03/2024', '2024-03-13', { in: ['USDate', 'EUDate'], out: '%F' }],
    ['04/03/2024', '2024-04-03', { in: ['USDate', 'EUDate'], out: '%F' }],
    ['0', '1969-12-31T23:59:59.750Z', { shift: '-250ms' }],
    [' 5 mar 24', ' 5 mar 24', { out: 'keep' }],
  ]);
  t.is(now({ now: new Date(0), zone: '+01:00' }), '1970-01-01T01:00:00.000+01:00');
});

test('the times of a file', (t) => {
  const path = join(folderWith(t, { 'a b.txt': '' }), 'a b.txt');
  utimesSync(path, 1000, 2000.5);
  t.is(convert(`atime:${path}`, { out: 'UnixMilli' }), '1000000');
  t.is(convert(`mtime:${path}`, { out: 'UnixMilli' }), '2000500');
  const { birthtimeNs } = statSync(path, { bigint: true });
  if (birthtimeNs === 0n) t.throws(() => parse(`btime:${path}`), { message: /keeps no creation time/ });
  else t.is(parse(`btime:${path}`).epochNanoseconds, birthtimeNs);
  t.throws(() => parse(`mtime:${path}.gone`), { code: 'IO', message: /no such file/ });
});

test('options are checked', (t) => {
  assertRefuses(t, 'USAGE', [
    ['0', /did you mean inZone\?/, { inzone: 'UTC' }],
    ['0', /zone must be a string/, { zone: 5 }],
    ['0', /list of input formats is empty/, { in: [] }],
    ['0', /--dst takes/, { dst: 'never' }],
    ['0', /--year takes/, { year: 10000 }],
    ['0', /--now: .*write one like/, { now: 'teatime' }],
    ['0', /--shift: /, { shift: 'a bit' }],
    ['0', /zone must be a string/, { zone: /UTC/ }],
    ['0', /now is an invalid Date/, { now: new Date(Number.NaN) }],
    [2 ** 60, /must be a string/],
  ]);
});

test('diff', (t) => {
  t.is(diff('2024-03-05T00:00:00.000000001Z', '2024-03-05'), '-1ns');
  t.is(diff('2024-03-06', '2024-03-05', { abs: true, out: 'iso' }), 'P1D');
  t.is(diff('2019-03-31', '2019-04-01', { inZone: 'Europe/Berlin' }), '23h');
  t.is(diff('2024-03-05', undefined, { now: SAMPLE, out: 'clock' }), '14:30:07.123456789');
  t.is(diff('12/03/2024', '13/03/2024'), '1d');
});

test('inspect shows a time, a duration, or both', (t) => {
  t.like(inspect('1709649007250', { now: '2024-03-06', formats: { tokyo: { layout: '%R', zone: 'Asia/Tokyo' } } }), {
    format: 'UnixMilli',
    utc: '2024-03-05T14:30:07.250Z',
    unixNano: '1709649007250000000',
    week: '2024-W10',
    dayOfYear: 65,
    relative: '9 hours ago',
    formats: { tokyo: '23:30' },
    duration: '19787d 14h 30m 7.25s',
  });
  t.like(inspect('yesterday', { now: SAMPLE }), { format: 'words', utc: '2024-03-04T00:00:00Z' });
  t.deepEqual(inspect('90m'), { value: '90m', duration: '1h 30m' });
  t.throws(() => inspect('teatime'), { code: 'BAD_VALUE' });
});

test('under a named format, a value is read in that format alone', (t) => {
  const options = { in: 'RFC3339' };
  for (const value of [`mtime:${import.meta.filename}`, 'btime:/no/such/file', 'now', 'yesterday', '2 hours ago']) {
    for (const read of [convert, parse, inspect, (each, given) => diff(SAMPLE, each, given)])
      t.throws(() => read(value, options), { code: 'BAD_VALUE', message: /does not match RFC3339/ });
  }
  t.is(now({ ...options, now: SAMPLE, zone: 'UTC' }), SAMPLE);
  t.is(diff(SAMPLE, undefined, { ...options, now: SAMPLE }), '0s');
  t.is(convert('now', { in: ['RFC3339', 'auto'], now: SAMPLE, zone: 'UTC' }), SAMPLE);
});

test('file times can be turned off, wherever a value is taken', (t) => {
  const value = `mtime:${import.meta.filename}`;
  t.throws(() => convert(value, { fileTimes: false }), { code: 'BAD_VALUE' });
  t.throws(() => convert('now', { fileTimes: false, now: value }), { code: 'USAGE' });
  t.throws(() => createTransform({ fileTimes: false, since: value }), { code: 'USAGE' });
  t.notThrows(() => createTransform({ since: value }));
});

test('under a named format the command takes words and file times as operands, and not as input', async (t) => {
  const args = ['convert', '--in', 'RFC3339', '--now', SAMPLE, '--out', '%Y'];
  const files = { f: '' };
  const typed = await tsconv(t, [...args, 'now', 'mtime:f'], { files });
  t.regex(typed.stdout, /^2024\n\d{4}\n$/);
  t.like(await tsconv(t, args, { files, input: 'now\nmtime:f\n' }), { stdout: '', code: 1 });
});
