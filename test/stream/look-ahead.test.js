import assert from 'node:assert/strict';
import { once } from 'node:events';
import test from 'ava';
import fc from 'fast-check';
import { createTransform } from 'tsconv';
import { Engine } from '../../dist/stream/engine.js';
import { Job } from '../../dist/stream/job.js';
import { surveyAll } from '../../dist/stream/look-ahead.js';
import { finished, start } from '../support/cli.js';
import { NOW, unmark } from '../support/marked.js';
import { JSON_LINES, LOGS, TABLES } from '../support/producers.js';
import { holds } from '../support/property.js';
import { cut, transform } from '../support/streams.js';

/** Converts chunks as a regular file is converted: surveyed first, and then read again. */
async function convertAsFile(chunks, options) {
  const job = new Job(options, { name: 'input' });
  const engine = new Engine(job, { findings: await surveyAll(job, chunks) });
  const copy = (output) => Array.from(output, (piece) => Buffer.from(piece));
  return Buffer.concat([...chunks.flatMap((chunk) => copy(engine.write(chunk))), ...copy(engine.end())]).toString();
}

const samples = Object.entries({ text: LOGS, csv: TABLES, jsonl: JSON_LINES }).flatMap(([kind, producers]) =>
  Object.values(producers).map((sample) => ({ kind, ...unmark(sample) })),
);

test('a file comes out the same however it is cut', async (t) => {
  const sizes = fc.array(fc.integer({ min: 1, max: 90 }), { minLength: 1 });
  await holds(t, [fc.constantFrom(...samples), sizes], async ({ kind, input, output }, each) => {
    assert.equal(await convertAsFile(cut(Buffer.from(input), each), { [kind]: true, now: NOW }), output);
  });
});

test('the sample ends at the same line however a file is cut', async (t) => {
  // The first thousand lines favour the second field by a narrow majority, and the rest favour the first.
  const logOf = (second) =>
    [`a ${second} b\n`.repeat(501), 'c\n'.repeat(499), '1709649007 d\n'.repeat(2000), `a ${second} b\n`].join('');
  const sizes = fc.array(fc.integer({ min: 100, max: 40_000 }), { minLength: 1 });
  const check = async (each) => {
    assert.equal(await convertAsFile(cut(Buffer.from(logOf('1709649007')), each), {}), logOf('2024-03-05T14:30:07Z'));
  };
  await holds(t, [sizes], check, 15);
});

test('a stream that comes without a pause is not decided before it has to be', async (t) => {
  const { text } = await transform(cut(Buffer.from('\n1709649007\n12:\n1709649007'), [1]));
  t.is(text, '\n2024-03-05T14:30:07Z\n12:\n2024-03-05T14:30:07Z');
});

/** Each step is a line, and the output that is due before any more is written. */
const LIVE = {
  'unmistakable stamps': [{}, ['2024-03-05 14:30:07 a\n', '2024-03-05T14:30:07Z a\n']],
  'a banner, then epochs': [
    {},
    ['starting\n', 'starting\n'],
    ['1709649007 a\n'.repeat(2), '2024-03-05T14:30:07Z a\n'.repeat(2)],
  ],
  'an order that stays settled': [
    {},
    ['25/04/2024 09:00 a\n', '2024-04-25T09:00:00Z a\n'],
    ['01/05/2024 09:00 b\n', '2024-05-01T09:00:00Z b\n'],
  ],
  'an order by custom': [{}, ['03.04.2024 09:00 a\n', '2024-04-03T09:00:00Z a\n']],
  'a table': [{ csv: true }, ['id,created_at\n1,1709649007\n', 'id,created_at\n1,2024-03-05T14:30:07Z\n']],
  'a field that comes late': [
    { jsonl: true },
    ['{"a":1}\n', '{"a":1}\n'],
    ['{"ts":1709649007}\n', '{"ts":"2024-03-05T14:30:07Z"}\n'],
  ],
};

async function converse(t, input, output, steps) {
  for (const [line, expected] of steps) {
    input.write(line);
    let text = '';
    while (text.length < expected.length) text += (await once(output, 'data'))[0];
    t.is(text, expected);
  }
  input.end();
}

for (const [what, [options, ...steps]] of Object.entries(LIVE)) {
  test(`a live pipe is not held back by ${what}`, async (t) => {
    const child = start(
      t,
      Object.keys(options).map((kind) => `--${kind}`),
    );
    const ended = finished(child);
    await converse(t, child.stdin, child.stdout, steps);
    t.is((await ended).code, 0);
  });

  test(`a live stream is not held back by ${what}`, async (t) => {
    const stream = createTransform(options);
    await converse(t, stream, stream, steps);
  });
}

test('a live pipe that leaves the order open is refused without waiting for its end', async (t) => {
  const child = start(t, []);
  child.stdin.write('03/04/2024 09:00 a\n');
  const { code, stdout, stderr } = await finished(child);
  t.deepEqual([code, stdout], [2, '']);
  t.regex(stderr, /--date-order/);
});
