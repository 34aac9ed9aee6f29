import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { encodeUtf16, Utf16Decoder } from '../../dist/bytes/utf16.js';
import { holds } from '../support/property.js';
import { cut } from '../support/streams.js';
import { utf16be, utf16le } from '../support/tables.js';

// In UTF-8, 한 starts with the same byte as a surrogate.
const texts = fc.string({ unit: fc.constantFrom('a', 'é', '한', '😀', '\ud83d', '\ude00') });

test('UTF-16 comes back as it was, lone surrogates too, however it is cut', async (t) => {
  await holds(t, [texts, fc.constantFrom('le', 'be'), fc.integer({ min: 1, max: 9 })], (text, order, size) => {
    const stored = order === 'le' ? utf16le(text) : utf16be(text);
    const decoder = new Utf16Decoder(order);
    const utf8 = Buffer.concat([...cut(stored, [size]).map((chunk) => decoder.decode(chunk)), decoder.end().text]);
    if (text.isWellFormed()) assert.equal(utf8.toString(), text);
    assert.deepEqual(encodeUtf16(utf8, order), stored);
  });
});
