import { once } from 'node:events';
import { setImmediate } from 'node:timers/promises';
import test from 'ava';
import { createRecordStream, createRowTransform, createTransform } from 'tsconv';
import { ISO } from '../../support/tables.js';

const BAD = '2024-02-30T10:00:00Z';
const OPTIONS = { in: 'RFC3339', onError: 'fail' };

/** How to make each stream, and its chunk for a stamp. */
const STREAMS = {
  createTransform: [() => createTransform(OPTIONS), (stamp) => `${stamp}\n`],
  createRecordStream: [() => createRecordStream(OPTIONS), (stamp) => `${stamp}\n`],
  createRowTransform: [() => createRowTransform({ ...OPTIONS, column: 't' }), (t) => ({ t })],
};
const READERS = {
  nobody: () => {},
  'a flowing reader': (stream) => stream.resume(),
  'a paused reader': (stream) => stream.pause(),
};

/** Resolves to the code of the error that a call's callback gets. */
const answerTo = (stream, method, ...args) =>
  new Promise((resolve) => stream[method](...args, (error) => resolve(error?.code)));

for (const [name, [create, chunkOf]] of Object.entries(STREAMS)) {
  for (const [reader, attach] of Object.entries(READERS)) {
    test(`${name} answers a failing write, and the calls after it, with ${reader}`, async (t) => {
      const stream = create().on('error', () => {});
      attach(stream);
      // Until its first record is out, a stream may hold input back to look at it.
      stream.write(chunkOf(ISO));
      while (stream.stats.converted === 0) await setImmediate();
      const writes = [ISO, BAD, ISO].map((stamp) => answerTo(stream, 'write', chunkOf(stamp)));
      t.deepEqual(await Promise.all(writes), [undefined, 'BAD_VALUE', 'BAD_VALUE']);
      t.truthy(await answerTo(stream, 'end'));
    });
  }
}

test('a failure at the very end reaches the callback of end(), once, and the output before it is kept', async (t) => {
  const stream = createTransform(OPTIONS).pause();
  const [codes, output] = [[], []];
  stream.end(`${ISO}\n${BAD}`, (error) => codes.push(error.code));
  await setImmediate();
  t.deepEqual(codes, ['BAD_VALUE']);
  await once(stream.on('data', (chunk) => output.push(chunk)).resume(), 'error');
  await setImmediate();
  t.deepEqual([codes, output.join('')], [['BAD_VALUE'], `${ISO}\n`]);
});
