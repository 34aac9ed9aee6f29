import assert from 'node:assert/strict';
import { Budget } from '../../dist/lane/budget.js';
import { Engine } from '../../dist/stream/engine.js';
import { Job } from '../../dist/stream/job.js';
import { RunObserver } from '../../dist/stream/observe/run-observer.js';
import { cut } from './streams.js';

/** A budget with which the lane runs from the first record on, never rests, and cuts stencils whatever they cost. */
const lavish = () => Object.assign(new Budget(), { resting: 0, credit: Number.POSITIVE_INFINITY, ran() {} });

/** All that an engine makes of a text, and the state that it ends in. */
export function convert(text, options, { observer, sizes, budget }) {
  const input = Buffer.from(text);
  const job = new Job({ ...options, now: options.now ?? '2025-01-05T00:00:00Z' }, { name: 'input' });
  const engine = new Engine(job, { observer, budget });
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
  return { lines, stats: engine.stats, warnings: engine.takeWarnings(), state: engine.pass?.state, error };
}

/** An observer that lists the time and the length of every record. One that cannot follow runs turns the lane off. */
function recordLister(withLane) {
  const records = [];
  const observer = new RunObserver({
    add({ count, seconds, nanos, lengths }, { line }) {
      for (let i = 0; i < count; i++)
        records.push(`${line + i}: ${seconds[i]} ${Number.isNaN(seconds[i]) ? '' : nanos[i]}, ${lengths[i]} bytes`);
    },
  });
  const { stamp, outside, record } = observer;
  const plain = { stamp: stamp.bind(observer), outside: outside.bind(observer), record: record.bind(observer) };
  const lister = { records, byLane: 0, observer: plain };
  const run = (editor, records) => {
    lister.byLane += records.count;
    observer.run(editor, records);
  };
  return Object.assign(lister, withLane && { observer: { ...plain, run } });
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
  const [fast, plain] = [true, false].map((withLane) => {
    const lister = recordLister(withLane);
    const { lines, ...rest } = convert(text, options, { observer: lister.observer, sizes, budget: lavish });
    return { ...lister, lines, rest };
  });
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
