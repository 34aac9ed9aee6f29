import test from 'ava';
import { KeyBases } from '../../../dist/stream/observe/key-bases.js';
import { Percentiles } from '../../../dist/stream/observe/percentiles.js';

const SHARES = [1, 50, 95, 99];

for (const [count, relativeError] of [
  [100_000, 0],
  [150_001, 0.0005],
]) {
  test(`percentiles of ${count} different durations are within ${relativeError}`, (t) => {
    const durations = Array.from({ length: count }, (_, i) => BigInt(i - 20_000) ** 3n * 1001n);
    const percentiles = new Percentiles();
    for (const each of durations.toReversed()) percentiles.add(Number(each / 10n ** 9n), Number(each % 10n ** 9n));
    t.like(percentiles, { count, relativeError, negative: 20_000 });
    for (const [i, found] of percentiles.at(SHARES).entries()) {
      const wanted = durations[Math.ceil((SHARES[i] * count) / 100) - 1];
      t.true(Math.abs(Number(found - wanted) / Number(wanted)) <= relativeError);
    }
  });
}

test('past a million keys, those that were idle longest are forgotten', (t) => {
  const bases = new KeyBases(true);
  const advance = (key, line) => bases.advance(`${key}`, { seconds: Math.floor(line / 300), nanos: 0, input: 0, line });
  for (let line = 0; line <= 1_000_010; line++) advance(line % 100_000 === 7 ? 'busy' : line, line);
  t.like(bases, { forgotten: 500_000, leastIdle: 1666 });
  const lines = ['busy', 400_000, 600_000, 1_000_010].map((key) => advance(key, 1_000_011)?.line);
  t.deepEqual(lines, [7, undefined, 600_000, 1_000_010]);
});
