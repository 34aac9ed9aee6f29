// JSON with more paths than are remembered, as where objects are keyed by identifiers.
import test from 'ava';
import { transform } from '../../../support/streams.js';

const KEYS = Array.from({ length: 5000 }, (_, i) => `id${i}`);
const lines = (...values) => values.flatMap((value) => KEYS.map((key) => `{"${key}":{"t":${value}}}\n`)).join('');

test('each of thousands of keys keeps its own delta', async (t) => {
  const { text } = await transform(lines(1709649007, 1709649009), { jsonl: true, delta: true, out: 'keep' });
  t.true(text === lines('1709649007,"t_delta":null', '1709649009,"t_delta":2'));
});

test('each of thousands of keys keeps its own year', async (t) => {
  const input = lines('"Dec 31 23:59:59"', '"Jan  1 00:00:01"');
  const { text } = await transform(input, { jsonl: true, year: 2023, out: 'DateOnly' });
  t.true(text === lines('"2023-12-31"', '"2024-01-01"'));
});

test('an object keyed by identifiers is converted as the same array is', async (t) => {
  const record = (i) => ({
    phone: 1709649007,
    at: 1709649007 + i,
    n: { value: 1709649007 },
    created: { value: 1709649007 },
  });
  const records = Array.from({ length: 12_000 }, (_, i) => record(i));
  const converted = async (value) => JSON.parse((await transform(JSON.stringify(value, null, 1))).text);
  const fromObject = await converted(Object.fromEntries(records.map((each, i) => [`id${i}`, each])));
  const fromArray = await converted(records);
  t.like(fromArray.at(-1), { phone: 1709649007, n: { value: 1709649007 }, created: { value: '2024-03-05T14:30:07Z' } });
  t.true(JSON.stringify(Object.values(fromObject)) === JSON.stringify(fromArray));
});

test('a note says so when there are too many series to keep', async (t) => {
  const input = Array.from({ length: 255_000 }, (_, i) => `"${i}":"Mar 5 14:30"`).join();
  const { warnings } = await transform(`{\n${input}}`, { jsonl: true, out: 'keep' });
  t.deepEqual(
    warnings.map(({ code }) => code),
    ['TOO_MANY_FIELDS'],
  );
});
