import { Readable } from 'node:stream';
import test from 'ava';
import { createRecordStream } from 'tsconv';
import { cut } from '../../support/streams.js';
import { EPOCH, ISO, latin1, utf16le } from '../../support/tables.js';

const run = (input, options) =>
  Readable.from(cut(Buffer.from(input), [3]))
    .pipe(createRecordStream({ in: 'UnixSecs', ...options }))
    .toArray();

test('a record has its line, its number and its stamps', async (t) => {
  const [first, second] = await run(`none\n😀 ${EPOCH}.5 é ${EPOCH}\n`, { zone: '+01:00' });
  t.deepEqual(first, { line: 'none', lineNumber: 1, stamps: [] });
  t.like(second, {
    lineNumber: 2,
    stamps: [
      { text: `${EPOCH}.5`, start: 3, end: 15, epochNanoseconds: 1709649007500000000n },
      { text: EPOCH, start: 18, end: 28, converted: '2024-03-05T15:30:07+01:00' },
    ],
  });
});

const LINES = {
  'CRLF and no last line end': [`a\r\n\r\n${EPOCH}`, ['a', '', EPOCH]],
  'a lone CR in a line': [`a\rb\r\r\n${EPOCH}\n`, ['a\rb\r', EPOCH]],
  'CR alone': [`a\r${EPOCH}\r`, ['a', EPOCH]],
  'a byte-order mark': [`\ufeff${EPOCH}\n`, [EPOCH]],
  'UTF-16': [utf16le(`\ufeffé ${EPOCH}\nb`), [`é ${EPOCH}`, 'b']],
  'bytes that are no UTF-8': [latin1(`\xe9 \xff ${EPOCH}\n`), [`\ufffd \ufffd ${EPOCH}`]],
};

for (const [title, [input, lines]] of Object.entries(LINES)) {
  test(`lines with ${title}`, async (t) => {
    const records = await run(input);
    const found = records.flatMap(({ line, stamps }) => stamps.map(({ start, end }) => line.slice(start, end)));
    t.deepEqual({ lines: records.map(({ line }) => line), found }, { lines, found: [EPOCH] });
  });
}

test('lines that are left out keep the others their numbers', async (t) => {
  t.like(await run(`1609649007\n  trace\n${EPOCH}\n`, { since: '2024-01-01' }), [{ lineNumber: 3 }]);
});

test('JSON Lines', async (t) => {
  const [{ stamps }] = await run(`{"a":${EPOCH},"t":${EPOCH}}\n`, { field: 't' });
  t.like(stamps, [{ start: 20, text: EPOCH, converted: ISO }]);
});

test('a line that never ends is refused at the limit', async (t) => {
  const endless = function* () {
    for (;;) yield 'x'.repeat(10);
  };
  const records = Readable.from(endless()).pipe(createRecordStream({ maxRecord: 100 }));
  await t.throwsAsync(records.toArray(), { code: 'LIMIT' });
});

test('pretty-printed JSON is refused, and so is a column', async (t) => {
  await t.throwsAsync(run(`{\n  "t": ${EPOCH},\n  "n": 1\n}\n`, { jsonl: true }), { message: /pretty-printed.*jq -c/ });
  t.throws(() => createRecordStream({ inZone: 'column:tz' }), { message: /use createRowTransform/ });
});
