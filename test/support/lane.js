import assert from 'node:assert/strict';
import { Engine } from '../../dist/stream/engine.js';
import { Job } from '../../dist/stream/job.js';
import { RunObserver } from '../../dist/stream/observe/run-observer.js';
import { cut } from './streams.js';

/** All that an engine makes of a text, and the state that it ends in. */
export function convert(text, options, { observer, sizes }) {
  const input = Buffer.from(text);
  const engine = new Engine(new Job({ now: '2025-01-05T00:00:00Z', ...options }, { name: 'input' }), { observer });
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
  return { records, observer: withLane ? observer : plain };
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

export function assertSameWithoutLane(text, options, sizes) {
  const [fast, plain] = [true, false].map((withLane) => {
    const { records, observer } = recordLister(withLane);
    const { lines, ...rest } = convert(text, options, { observer, sizes });
    return { lines, records, rest };
  });
  assertSameLists(fast.lines, plain.lines, (i) => `line ${i + 1} (in the input: ${text.split('\n')[i]})`);
  assertSameLists(fast.records, plain.records, (i) => `record ${i + 1}`);
  assert.deepEqual(fast.rest, plain.rest);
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
