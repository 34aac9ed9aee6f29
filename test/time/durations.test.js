import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { duration, formatDuration, parseDuration } from 'tsconv';
import { holds } from '../support/property.js';
import { unlessRefused } from '../support/values.js';

test('every way to write a duration is read', (t) => {
  const seconds = {
    90: '90',
    '-1.5': '-1.5',
    '1e3': '1000',
    '1h30m': '5400',
    '-1h 30m': '-5400',
    '1.5 hours': '5400',
    '2 days, 3 minutes': '172980',
    '7µs': '0.000007',
    '1:30:00': '5400',
    '27:04:05.006': '97445.006',
    PT1H30M: '5400',
    'PT0,5S': '0.5',
    P1Y: '31536000',
    P1M: '2592000',
    '-P2W': '-1209600',
    '9007199254740993.000000001': '9007199254740993.000000001',
  };
  for (const [text, expected] of Object.entries(seconds)) t.is(duration(text, { out: 's' }), expected, text);
});

test('in gives the unit of a bare number only', (t) => {
  t.is(parseDuration('1.5', { in: 'ms' }), 1_500_000n);
  t.is(parseDuration('1s', { in: 'ms' }), 1_000_000_000n);
});

test('what is no duration', (t) => {
  for (const text of ['', '-', 'P', 'P1DT', '1:30', '1:60:00', '1h30', '5 parsecs', '1,000', '--1']) {
    t.throws(() => parseDuration(text), { code: 'BAD_VALUE' }, text);
  }
});

test('a duration may have 256 characters and no more', (t) => {
  t.is(parseDuration('1'.padStart(256, '0')), 1_000_000_000n);
  t.throws(() => parseDuration('1'.padStart(257, '0')), { code: 'BAD_VALUE' });
});

function assertWrites(t, rows) {
  for (const [seconds, out, expected] of rows) t.is(duration(seconds, { out }), expected, `${seconds} as ${out}`);
}

test('the named formats', (t) => {
  assertWrites(t, [
    ['97445.006', 'ms', '97445006'],
    ['97445.006', 'human', '1d 3h 4m 5.006s'],
    ['97445.006', 'ISO', 'P1DT3H4M5.006S'],
    ['97445.006', 'clock', '27:04:05.006'],
    ['86405', 'human', '1d 5s'],
    ['0.25', 'human', '250ms'],
    ['0.000007234', 'human', '7.234us'],
    ['-0.000000234', 'human', '-234ns'],
    ['0', 'human', '0s'],
    ['0', 'iso', 'PT0S'],
    ['-86400', 'iso', '-P1D'],
    ['-0.5', 'clock', '-00:00:00.5'],
  ]);
});

test('%_ codes', (t) => {
  assertWrites(t, [
    ['97445.006', '%_Dd %_d0H:%_h0M:%_m0S', '1d 03:04:05'],
    ['-97445', 'took %_H:%_h0M', 'took -27:04'],
    ['119', '%_M', '1'],
    ['119', '%_M.0', '2'],
    ['90', '%_M. %_H. %_D.', '1.50 0.0250 0.00104'],
    ['31556952', '%_T. %_Y.', '1.00000000 1.00066438'],
    ['P1Y5D', '%_y0D %_d0S', '005 00000'],
    ['1234567.891', "%_'.,S.2", '1.234.567,89'],
    ['1234567.891', "%_'0,S.1", '1234567,9'],
    ['59.96', '%_M:%_m0S.1', '1:00.0'],
    ['5', '%_S%%\\t', '5%\t'],
  ]);
  t.is(duration('120', { out: '$_M is 100%', codeChar: '$' }), '2 is 100%');
});

test('formats that cannot be used', (t) => {
  const faults = [{ out: '' }, { out: 'humn' }, { out: '%H' }, { out: '%_mH' }, { out: '%%' }, { in: 'w' }];
  for (const options of [...faults, { out: '_S', codeChar: '' }]) {
    t.throws(() => duration('1', options), { code: 'USAGE' }, JSON.stringify(options));
  }
});

test('a duration layout may have 1 KiB and no more', (t) => {
  t.is(duration('1', { out: '%_S'.padEnd(1024, '!') }).length, 1022);
  t.throws(() => duration('1', { out: '%_S'.padEnd(1025, '!') }), { code: 'LIMIT' });
});

test('every named format reads back exactly', (t) => {
  const formats = fc.constantFrom('s', 'ms', 'us', 'ns', 'human', 'iso', 'clock');
  return holds(t, [fc.bigInt(-(10n ** 21n), 10n ** 21n), formats], (length, out) => {
    assert.equal(parseDuration(formatDuration(length, { out }), { in: out.length < 3 ? out : 's' }), length);
  });
});

test('any text and any codes are refused or give digits', (t) => {
  const words = (alphabet) => fc.string({ unit: fc.constantFrom(...alphabet), maxLength: 8 });
  const codes = words(['%_', '%_', '%_S', "'", ',', ...'%0.9ytdhmYTDHMS']);
  const check = (text, out) => {
    for (const call of [() => duration(text), () => duration('-97445.5', { out })]) {
      assert.match(unlessRefused(call) ?? '0', /\d/);
    }
  };
  return holds(t, [words('0159.,:-ePTDhms '), codes], check, 500);
});
