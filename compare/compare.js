// Runs every case with both builds, and sorts the cases into the same, the different, and those that REF cannot run.
import { availableParallelism } from 'node:os';
import { differenceOf } from './difference.js';
import { execute } from './execute.js';
import { shrink, sizeOf } from './shrink.js';

/** The groups share these. Each runs both builds. */
const SHRINKING_TRIES = 200;

/** The workers share one iterator, so a case is made only when it is about to run. */
async function onAllCores(items, work) {
  const iterator = items[Symbol.iterator]();
  let index = 0;
  const worker = async () => {
    for (const item of iterator) await work(item, index++);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, worker));
}

/** The same command line, with nothing to convert. */
const emptied = (testCase) =>
  testCase.inputs.length > 0
    ? { ...testCase, inputs: testCase.inputs.map(({ name }) => ({ name, text: '' })) }
    : { ...testCase, operands: testCase.operands.map(() => '0') };

const countIn = (counts, key) => counts.set(key, (counts.get(key) ?? 0) + 1);

/**
 * Resolves to the `groups` of differences, largest first; counts of what REF is `lacking`, by its message; and counts
 * of the tree's `exits` in the cases that were compared.
 */
export async function compare(cases, { ref, tree, withStderr, seconds, onProgress }) {
  async function attempt(testCase) {
    const before = await execute(ref, testCase, seconds);
    const after = await execute(tree, testCase, seconds);
    return { testCase, before, after, difference: differenceOf(testCase, before, after, withStderr) };
  }

  /** A refusal that comes in the same words with no input is about the command line. */
  const refusesUsage = async (build, testCase, { exit, stderr }) =>
    exit === 2 && (await execute(build, emptied(testCase), seconds)).stderr === stderr;

  const isNewUsage = async ({ testCase, before, after }) =>
    typeof after.exit === 'number' &&
    (await refusesUsage(ref, testCase, before)) &&
    !(await refusesUsage(tree, testCase, after));

  const [byShape, lacking, exits] = [new Map(), new Map(), new Map()];
  await onAllCores(cases, async (testCase, index) => {
    onProgress?.(`case ${index + 1}`);
    const example = await attempt(testCase);
    const isApart = example.difference && (await isNewUsage(example));
    if (isApart) return countIn(lacking, example.before.stderr.split(/[;\n]/)[0]);
    countIn(exits, example.after.exit);
    if (!example.difference) return;
    const { shape } = example.difference;
    const own = { example, size: sizeOf(testCase), index };
    const group = byShape.get(shape) ?? { shape, count: 0, ...own };
    const isSmaller = (own.size - group.size || own.index - group.index) < 0;
    byShape.set(shape, { ...group, ...(isSmaller && own), count: group.count + 1 });
  });

  const groups = [...byShape.values()].sort((a, b) => b.count - a.count || a.index - b.index);
  await onAllCores(groups, async (group, index) => {
    onProgress?.(`example ${index + 1} of ${groups.length}`);
    group.example = await shrink(group.example, attempt, Math.max(SHRINKING_TRIES / groups.length, 2));
  });
  return { groups, lacking, exits };
}
