import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { Duration } from 'luxon';
import { parseDuration } from 'tsconv';
import { holds } from '../support/property.js';

test('an ISO duration may have a sign on the whole and on each part, as luxon reads it', (t) => {
  const part = fc.integer({ min: -99, max: 99 });
  const check = (sign, days, hours, minutes, seconds) => {
    const text = `${sign}P${days}DT${hours}H${minutes}M${seconds}.25S`;
    assert.equal(parseDuration(text), BigInt(Duration.fromISO(text).toMillis()) * 1_000_000n, text);
  };
  return holds(t, [fc.constantFrom('', '-'), part, part, part, part], check);
});
