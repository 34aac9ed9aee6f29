// Makes an example smaller, as long as its difference keeps its shape.
import { linesOf, sourceOf } from './difference.js';

export const sizeOf = ({ inputs, options, operands }) =>
  inputs.reduce((sum, { text }) => sum + text.length, 0) + 40 * (options.length + operands.length);

function* withLessInput({ testCase, difference }) {
  for (const input of testCase.inputs.length > 1 ? testCase.inputs : []) {
    yield { ...testCase, inputs: [input], operands: testCase.operands.filter((word) => word.startsWith(input.name)) };
  }
  if (testCase.inputs.length !== 1) return;
  const [input] = testCase.inputs;
  const lines = linesOf(input.text);
  const [at, half] = [sourceOf(difference, lines), Math.ceil(lines.length / 2)];
  // The first line may be a header.
  for (const kept of [[lines[at]], [lines[0], lines[at]], lines.slice(0, half), [lines[0], ...lines.slice(half)]]) {
    if (kept.length < lines.length) yield { ...testCase, inputs: [{ ...input, text: kept.join('') }] };
  }
}

/** An example has a `testCase` and its `difference`. `attempt` resolves to the example for another case. */
export async function shrink(example, attempt, mostTries) {
  let [best, tries] = [example, 0];
  const improveWith = async (candidates) => {
    for (const candidate of candidates) {
      if (tries++ >= mostTries) break;
      const tried = await attempt(candidate);
      if (tried.difference?.shape !== example.difference.shape) continue;
      best = tried;
      return true;
    }
    return false;
  };

  if (example.difference.hangs) return example;
  let inputShrinks = await improveWith(withLessInput(best));
  for (const option of example.testCase.options) {
    await improveWith([{ ...best.testCase, options: best.testCase.options.filter((each) => each !== option) }]);
  }
  while (inputShrinks) inputShrinks = await improveWith(withLessInput(best));
  return best;
}
