import assert from 'node:assert/strict';
import test from 'ava';
import { compile, listFormats } from 'tsconv';
import { tsconv } from '../../support/cli.js';
import { holds } from '../../support/property.js';
import { converts } from '../../support/tables.js';
import { assertConverts, assertRefuses, instants } from '../../support/values.js';

test('each count starts at its own origin', (t) => {
  assertConverts(t, [
    ['0', '1601-01-01T00:00:00.000000Z', { in: 'WebKit' }],
    ['0', '0001-01-01T00:00:00.0000000Z', { in: 'Ticks' }],
    ['3155378975999999999', '9999-12-31T23:59:59.9999999Z', { in: 'Ticks' }],
    ['-0.25', '2000-12-31T23:59:59.75Z', { in: 'Cocoa' }],
    ['@400000000000000A00000001', '1970-01-01T00:00:00.000000001Z', { in: 'TAI64N' }],
    ['1969-12-31T23:59:49Z', '@3fffffffffffffff00000000', { out: 'TAI64N' }],
  ]);
});

test('a TAI64N label has 24 digits and less than a second of nanoseconds', (t) => {
  const rows = [
    ['@4000000065e72c790ee6b28', /does not match/],
    ['@deadbeef65e72c790ee6b280', /does not match/],
    ['@4000000065e72c793b9aca00', /4000000065e72c793b9aca00/],
  ];
  assertRefuses(t, 'BAD_VALUE', rows, { in: 'TAI64N' });
});

const UPTIME = { in: 'Uptime', boot: '2024-03-05T14:30:00Z', out: '%T.%6N' };

converts([
  [
    'Uptime keeps the brackets and drops the padding',
    UPTIME,
    '[   12.345678] usb 1.10\n',
    '[14:30:12.345678] usb 1.10\n',
  ],
  ['Uptime can be written as it came', { ...UPTIME, out: 'same', shift: '1s' }, '[12.345] a', '[13.345] a'],
  ['Uptime needs no padding', UPTIME, '[123456.000001] a\r\n[0.5] b', '[00:47:36.000001] a\r\n[14:30:00.500000] b'],
  [
    'Uptime may follow a prefix',
    UPTIME,
    '<6>[ 1.000000] a\nkernel[7]: [ 2.000000] b\n',
    '<6>[14:30:01.000000] a\nkernel[7]: [14:30:02.000000] b\n',
  ],
  [
    'Uptime leaves the numbers of the message',
    UPTIME,
    '[ 1.000000] at [ 2.000000]\n gain [1.5] 3.000000\n',
    '[14:30:01.000000] at [ 2.000000]\n gain [1.5] 3.000000\n',
  ],
  ['Uptime leaves the delta of dmesg -d', UPTIME, '[ 1.000000 <  0.500000>] a\n', '[14:30:01.000000 <  0.500000>] a\n'],
  [
    'in a cell Uptime needs no brackets',
    { ...UPTIME, column: 'up' },
    'up\n12.5\n[ 13.5]\n',
    'up\n14:30:12.500000\n14:30:13.500000\n',
  ],
]);

test('Uptime is exact for any boot, before it and after', (t) =>
  holds(t, [instants(1971, 2100), instants(1971, 2100)], (bootTime, other) => {
    const instant = other - ((other - bootTime) % 1000n);
    const { format, parse } = compile({
      in: 'Uptime',
      out: 'Uptime',
      boot: compile({ out: 'RFC3339Nano' }).format(bootTime),
    });
    assert.equal(parse(format(instant)).epochNanoseconds, instant);
  }));

test('Uptime without --boot is a usage error that names the flag', async (t) => {
  for (const flag of ['--in', '--out']) {
    const { code, stdout, stderr } = await tsconv(t, [flag, 'uptime'], { input: '[ 1.000000] a\n' });
    t.deepEqual([code, stdout], [2, '']);
    t.regex(stderr, /give that with --boot/);
  }
});

test("a user's own format goes before a later built-in one of its name", (t) => {
  assertConverts(t, [['0', '1970', { out: 'uptime', formats: { Uptime: '%Y' } }]]);
  const listed = listFormats(undefined, { now: '2024-03-05', formats: { uptime: '%Y' } });
  t.deepEqual(
    listed.filter(({ name }) => /uptime/i.test(name)),
    [{ name: 'uptime', example: '2024' }],
  );
});
