import assert from 'node:assert/strict';
import { gunzipSync, gzipSync } from 'node:zlib';
import test from 'ava';
import fc from 'fast-check';
import { unpacked } from '../../../dist/files/compression/unpack.js';
import { holds } from '../../support/property.js';
import { cut } from '../../support/streams.js';

/** Unpacks bytes that arrive as a file's do, in one buffer that is used again. */
async function unpack(bytes, sizes = [1 << 16]) {
  const buffer = Buffer.alloc(Math.max(...sizes));
  async function* chunks() {
    for (const chunk of cut(bytes, sizes)) yield buffer.subarray(0, chunk.copy(buffer));
  }
  let text = '';
  try {
    for await (const piece of unpacked(chunks(), 'a.gz')) text += piece.toString('latin1');
    return { text };
  } catch (error) {
    return { text, error };
  }
}

const sizes = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1 });

test('members come out whole however they are cut', async (t) => {
  const check = async (texts, lengths) => {
    assert.deepEqual(await unpack(Buffer.concat(texts.map((text) => gzipSync(text))), lengths), {
      text: texts.join(''),
    });
  };
  await holds(t, [fc.array(fc.string(), { maxLength: 4 }), sizes], check, 50);
});

test('a member cut off anywhere is an error after a part of its text', async (t) => {
  const whole = gzipSync('some text', { level: 0 });
  const textStart = whole.indexOf('some');
  for (let length = 2; length < whole.length; length++) {
    const { text, error } = await unpack(whole.subarray(0, length));
    t.is(text, 'some text'.slice(0, Math.max(length - textStart, 0)));
    t.regex(error.message, /^a.gz: .*cut off/);
  }
});

test('a member may be far larger than its chunks', async (t) => {
  const text = 'a line\n'.repeat(200_000);
  t.true((await unpack(Buffer.concat([gzipSync(text), gzipSync(text)]))).text === text + text);
});

test('the optional parts of a header are skipped', async (t) => {
  const plain = gzipSync('text');
  const bytes = Buffer.concat([plain.subarray(0, 10), Buffer.from('\x02\0xyname\0comment\0'), plain.subarray(10)]);
  bytes[3] = 4 | 8 | 16;
  t.deepEqual(await unpack(bytes, [3]), { text: `${gunzipSync(bytes)}` });
});

test('junk after a member, or a wrong checksum or length, loses none of its text', async (t) => {
  const bytes = gzipSync('text');
  t.like(await unpack(Buffer.concat([bytes, Buffer.from('junk')])), { text: 'text', error: { code: 'BAD_INPUT' } });
  for (const at of [bytes.length - 8, bytes.length - 4]) {
    const damaged = bytes.map((byte, i) => (i === at ? byte ^ 1 : byte));
    t.like(await unpack(damaged), { text: 'text', error: { code: 'BAD_INPUT' } });
  }
});

test('a header with an unknown method or a reserved flag is an error', async (t) => {
  for (const [at, byte] of [
    [2, 7],
    [3, 0x20],
    [3, 0x80],
  ]) {
    const { text, error } = await unpack(gzipSync('text').fill(byte, at, at + 1));
    t.is(text, '');
    t.regex(error.message, /^a.gz: the gzip data is damaged/);
  }
});

test('other bytes pass, even if they start like gzip', async (t) => {
  for (const text of ['', '\x1f', '\x1fab', 'abc', 'BZh9', 'BZh91 a', '(a', 'P*M'])
    t.deepEqual(await unpack(Buffer.from(text), [1]), { text });
});
