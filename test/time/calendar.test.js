import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { CivilDate, daysFromCivil } from '../../dist/time/calendar.js';
import { holds } from '../support/property.js';

test('days of the years 0000 to 9999 agree with Date', (t) => {
  const check = (days) => {
    const date = new Date(days * 86_400_000);
    const { year, month, day, weekday } = new CivilDate().set(days);
    assert.deepEqual(
      [year, month, day, weekday],
      [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate(), date.getUTCDay()],
    );
    assert.equal(daysFromCivil(year, month, day), days);
  };
  return holds(t, [fc.integer({ min: -719_528, max: 2_932_896 })], check, 3000);
});
