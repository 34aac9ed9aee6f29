import fc from 'fast-check';

const SEED = Number(process.env.FUZZ_SEED ?? 20240305);
/** Multiplies every property's number of runs. A local run tries the first fifth of the cases, and CI all of them. */
const SCALE = Number(process.env.FUZZ_SCALE ?? 0.2);
const FEWEST_RUNS = 10;

/** Checks that `predicate`, which asserts with `node:assert`, holds for seeded values of the arbitraries. */
export async function holds(t, arbitraries, predicate, runs = 200) {
  const property = fc.asyncProperty(...arbitraries, async (...values) => void (await predicate(...values)));
  const numRuns = Math.max(Math.ceil(runs * SCALE), Math.min(runs, FEWEST_RUNS));
  await t.notThrowsAsync(fc.assert(property, { seed: SEED, numRuns, includeErrorInReport: true }));
}
