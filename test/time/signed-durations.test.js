import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { Duration } from 'luxon';
import { parseDuration } from 'tsconv';
import { holds } from '../support/property.js';

test('an ISO duration may have a sign on the whole and on each part, as luxon reads it', (t) => {
  const part = fc.integer({ min: -99, max: 99 });
  const check = (sign, days, hours, minutes, seconds) => {
    const text = `${sign}P${days}DT${hours}H${minutes}M${seconds}S`;
    assert.equal(parseDuration(text), BigInt(Duration.fromISO(text).toMillis()) * 1_000_000n, text);
  };
  return holds(t, [fc.constantFrom('', '-'), part, part, part, part], check);
});

test("a fraction takes the sign of its part, as in Java's Duration", (t) => {
  t.deepEqual(
    ['PT-0.5S', 'PT-1M-1.25S', '-PT-1.25S'].map((text) => parseDuration(text)),
    [-500_000_000n, -61_250_000_000n, 1_250_000_000n],
  );
});
