import test from 'ava';
import fc from 'fast-check';
import { assertSameWithoutLane, random } from '../support/lane.js';
import { holds } from '../support/property.js';

/** Each gives a record for a time in milliseconds. A `rare` one is unlike the others. */
const LOGS = [
  [{}, (time, rare) => `sent /Date(${rare ? -time : time}+0100)/ to /Data/${time % 7}`],
  [{}, (time, rare) => `{"t":"\\/Date(${time})\\/","path":"${rare ? '/Date(5)/' : '/api'}"}`],
  [{ jsonl: true }, (time, rare) => `{"ts":${time},"path":"${rare ? '/Date(5)/' : '/api'}"}`],
  [{}, (time, rare) => `{"at":{"$date":{"$numberLong":"${rare ? time % 9999 : time}"}},"n":{"$numberInt":"1"}}`],
  [{ in: 'Unix' }, (time, rare) => `a {"${rare ? '$numberLong' : 'millisLong'}":"${time}"}`],
  [{}, (time, rare) => `${rare ? '0000-00-00T00:00:00.000Z' : new Date(time).toISOString()} up`],
  [{ in: 'seconds since 1989-12-31' }, (time) => `at ${Math.floor(time / 1000)} hr 120`],
  [{ in: 'seconds since 2024-01-01' }, (time, rare) => `${rare ? 'no' : (time % 1e7) / 1000} took 12`],
];
const OUTPUTS = [
  'ISO8601',
  'UnixMilli',
  'same',
  'keep',
  'ms since 1989-12-31',
  's since 2024-03-05 14:31',
  'd since 1900',
];

test('counts, .NET dates, zero dates and Mongo numbers come out the same without the lane', (t) => {
  const choices = [fc.constantFrom(...LOGS), fc.constantFrom(...OUTPUTS), fc.integer({ min: 1, max: 1e9 })];
  return holds(
    t,
    choices,
    ([options, record], out, seed) => {
      const { below } = random(seed);
      const lines = Array.from(
        { length: 200 },
        (_, i) => `${record(1709649007000 + i * 700 + below(700), below(9) === 0)}\n`,
      );
      assertSameWithoutLane(lines.join(''), { ...options, out, shift: '1s' }, [1 + below(9000)]);
    },
    300,
  );
});
