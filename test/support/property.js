import fc from 'fast-check';

const SEED = Number(process.env.FUZZ_SEED ?? 20240305);
/** Multiplies every property's number of runs, for a long search. */
const SCALE = Number(process.env.FUZZ_SCALE ?? 1);

/** Checks that `predicate`, which asserts with `node:assert`, holds for seeded values of the arbitraries. */
export async function holds(t, arbitraries, predicate, runs = 200) {
  const property = fc.asyncProperty(...arbitraries, async (...values) => void (await predicate(...values)));
  await t.notThrowsAsync(fc.assert(property, { seed: SEED, numRuns: runs * SCALE, includeErrorInReport: true }));
}
