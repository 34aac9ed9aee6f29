import assert from 'node:assert/strict';
import { Budget } from '../../dist/lane/budget.js';
import { Engine } from '../../dist/stream/engine.js';
import { Job } from '../../dist/stream/job.js';
import { surveyFor } from '../../dist/stream/look-ahead.js';
import { RunObserver } from '../../dist/stream/observe/run-observer.js';
import { cut } from './streams.js';
import { unlessRefused } from './values.js';

/** A budget with which the lane runs from the first record on, never rests, and cuts stencils whatever they cost. */
const lavish = () => Object.assign(new Budget(), { resting: 0, credit: Number.POSITIVE_INFINITY, ran() {} });
const none = () => ({ resting: Number.POSITIVE_INFINITY, start() {} });

const jobOf = (options) => new Job({ ...options, now: options.now ?? '2025-01-05T00:00:00Z' }, { name: 'input' });

/** All that an engine makes of a text, and the state that it ends in. */
export function convert(text, options, { sizes, ...more }) {
  const input = Buffer.from(text);
  const engine = new Engine(jobOf(options), more);
  const out = [];
  let error;
  try {
    for (const chunk of cut(input, sizes ?? [input.length]))
      for (const piece of engine.write(chunk)) out.push(Buffer.from(piece));
    for (const piece of engine.end()) out.push(Buffer.from(piece));
  } catch ({ message }) {
    error = message;
  }
  const lines = Buffer.concat(out).toString('latin1').split('\n');
  return { lines, stats: engine.stats, warnings: engine.takeWarnings(), state: engine.checkpoints?.state, error };
}

/** An observer that lists the time and the length of every record, and counts those that the plans convert. */
class RecordLister extends RunObserver {
  byPlans = 0;

  constructor(records) {
    super({
      add({ count, seconds, nanos, lengths }, { ledger: { line } }) {
        for (let i = 0; i < count; i++)
          records.push(`${line + i}: ${seconds[i]} ${Number.isNaN(seconds[i]) ? '' : nanos[i]}, ${lengths[i]} bytes`);
      },
    });
  }

  record(...given) {
    this.byPlans++;
    super.record(...given);
  }
}

/** The findings for a whole text, as a file has them. Nothing if it is refused, as each engine will then find. */
function findingsOf(text, options) {
  return unlessRefused(() => {
    const survey = surveyFor(jobOf(options));
    survey.add(Buffer.from(text));
    return survey.conclude(true);
  });
}

function assertSameLists(actual, expected, describe) {
  const index = expected.findIndex((each, i) => each !== actual[i]);
  assert.equal(
    actual[index],
    expected[index],
    `${describe(index)} gave\n${actual[index]}\nand not\n${expected[index]}`,
  );
  assert.equal(actual.length, expected.length);
}

/** Returns the share of the records that the lane converted. */
export function assertSameWithoutLane(text, options, sizes) {
  const findings = findingsOf(text, options);
  const [fast, plain] = [lavish, none].map((budget) => {
    const records = [];
    const observer = new RecordLister(records);
    const { lines, ...rest } = convert(text, options, { observer, sizes, budget, findings });
    return { lines, records, rest, byLane: records.length - observer.byPlans };
  });
  assert.equal(plain.byLane, 0);
  const describe = (what) => (i) => `with ${JSON.stringify(options)}, ${what} ${i + 1} (${text.split('\n')[i]})`;
  assertSameLists(fast.lines, plain.lines, describe('line'));
  assertSameLists(fast.records, plain.records, describe('record'));
  assert.deepEqual(fast.rest, plain.rest);
  return fast.byLane / Math.max(fast.records.length, 1);
}

/** Numbers below a bound, from a seed. A whole log is too large to shrink, so only its seed is an arbitrary. */
export function random(seed) {
  let state = seed;
  const below = (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
  return { below, pick: (list) => list[below(list.length)] };
}
