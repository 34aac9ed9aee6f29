import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { Sorter } from '../../../dist/stream/order/sorter.js';
import { holds } from '../../support/property.js';

const entry = fc.record({
  seconds: fc.oneof(fc.integer({ min: 0, max: 3 }), fc.integer({ min: -6e10, max: 25e10 }), fc.constant(-Infinity)),
  nanos: fc.oneof(fc.constant(0), fc.integer({ min: 0, max: 999_999_999 })),
  length: fc.constantFrom(0, 1, 7, 300),
});
const limits = fc.record({
  bytes: fc.constantFrom(1, 500, 1e6),
  entries: fc.constantFrom(3, 1e6),
  batchSize: fc.constantFrom(1, 100, 1e6),
  fanIn: fc.constantFrom(2, 5, 100),
});

test('sorts as a stable sort does, however much goes to disk', (t) =>
  holds(t, [fc.array(entry, { maxLength: 150, size: 'max' }), limits], (drawn, given) => {
    const entries = drawn.map((each, i) => ({ ...each, text: `${i},`.repeat(each.length) }));
    const sorter = new Sorter(given);
    for (const { seconds, nanos, text } of entries) {
      sorter.held.text.appendAscii(text);
      sorter.held.add(seconds, nanos, sorter.held.text.length);
      sorter.settle();
    }
    let output = '';
    for (const batch of sorter.sorted()) output += batch.text.contents();
    sorter.close();
    const expected = entries.toSorted((a, b) => a.seconds - b.seconds || a.nanos - b.nanos);
    assert.equal(output, expected.map(({ text }) => text).join(''));
  }));
