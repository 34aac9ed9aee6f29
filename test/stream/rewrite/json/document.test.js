import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { tsconv } from '../../../support/cli.js';
import { holds } from '../../../support/property.js';
import { cut, transform } from '../../../support/streams.js';
import { converts, EPOCH, ISO, refuses } from '../../../support/tables.js';

const ts = { field: 'ts' };
const range = { since: ISO, out: 'keep' };
const EARLY = '1609459200';

converts([
  ['a comment above it', {}, `// saved\n[\n{\n"ts": ${EPOCH}\n}\n]`, `// saved\n[\n{\n"ts": "${ISO}"\n}\n]`],
  ['an array of epochs', {}, `[${EPOCH}, ${EPOCH}]`, `["${ISO}", "${ISO}"]`],
  [
    'a path into a document',
    { field: 'a[].ts' },
    `{\n"ts": ${EPOCH},\n"a": [{"ts":\n${EPOCH}}]}`,
    `{\n"ts": ${EPOCH},\n"a": [{"ts":\n"${ISO}"}]}`,
  ],
  [
    'a range leaves out the first element',
    range,
    `[\n {"ts": ${EARLY}},\n {"ts": ${EPOCH}}\n]\n`,
    `[\n {"ts": ${EPOCH}}\n]\n`,
  ],
  ['a range leaves out the last element', range, `[{"ts":${EPOCH}},{"ts":${EARLY}}]`, `[{"ts":${EPOCH}}]`],
  ['a range keeps nothing', range, `[{"ts":${EARLY}}]\n`, '[]\n', [/nothing was kept/]],
  ['a range over objects', range, `{\n"ts": ${EARLY}\n}\n{\n"ts": ${EPOCH}\n}\n`, `{\n"ts": ${EPOCH}\n}\n`],
  ['a bad element is dropped', { ...ts, onError: 'drop' }, `[{"ts":"x"},{"ts":${EPOCH}}]`, `[{"ts":"${ISO}"}]`],
  [
    'deltas in an array',
    { delta: true, out: 'keep' },
    `[{"ts":${EPOCH}},{"ts":1709649009}]`,
    `[{"ts":${EPOCH},"ts_delta":null},{"ts":1709649009,"ts_delta":2}]`,
  ],
  [
    'a bad value is reported on its own line',
    ts,
    `[\n{\n"ts": ${EPOCH}\n},\n{\n"ts": "soon"\n}\n]`,
    `[\n{\n"ts": "${ISO}"\n},\n{\n"ts": "soon"\n}\n]`,
    [/^input:6: field "ts": "soon"/],
  ],
  [
    'a comment',
    ts,
    `{\n// made by hand\n"ts": ${EPOCH}\n}`,
    `{\n// made by hand\n"ts": "${ISO}"\n}`,
    [/^input:2: .*not JSON/],
  ],
  [
    'a number that was cut off stays',
    ts,
    `[\n{"ts": ${EPOCH}},\n{"ts": 17096`,
    `[\n{"ts": "${ISO}"},\n{"ts": 17096`,
    [/^input:3: .*not JSON/],
  ],
]);

refuses([
  ['a range over one object', range, `{\n"a": [{"ts": ${EPOCH}}]\n}`, 'USAGE', /--since needs records/],
  ['a range over one object on a line', range, `{"a":[{"ts":${EPOCH}}]}\n`, 'USAGE', /--since needs records/],
  [
    'dropping from one object',
    { ...ts, onError: 'drop' },
    '{\n"ts": "x"\n}',
    'USAGE',
    /--on-error drop needs records/,
    '{\n',
  ],
  ['a delta for bare elements', { delta: true }, `["${ISO}","${ISO}"]`, 'USAGE', /--delta adds a key/, '['],
]);

const indents = fc.constantFrom(0, 1, '\t');
const sizes = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1 });
const filler = fc.oneof(
  fc.string({ unit: fc.constantFrom(...'a{}[],:"\\\né') }),
  fc.nat(99),
  fc.boolean(),
  fc.constant(null),
);
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    filler,
    fc.array(tie('tree'), { maxLength: 3 }),
    fc.record({ 'a"]': tie('tree'), ts: fc.constant(Number(EPOCH)), b: tie('tree') }, { requiredKeys: [] }),
  ),
}));

test('only the stamps of a document change, however it is laid out and cut', async (t) => {
  await holds(
    t,
    [tree, indents, sizes, fc.boolean()],
    async (inner, indent, each, inArray) => {
      const record = { inner, ts: Number(EPOCH) };
      const input = JSON.stringify(inArray ? [record, record] : record, null, indent);
      const { text } = await transform(cut(Buffer.from(input), each));
      assert.equal(text, input.replaceAll(EPOCH, `"${ISO}"`));
    },
    100,
  );
});

test('a range over an array is valid JSON with just the records in the range', async (t) => {
  const record = fc.record({ other: filler, ts: fc.constantFrom(Number(EARLY), Number(EPOCH)) });
  await holds(
    t,
    [fc.array(record, { minLength: 1 }), indents, sizes],
    async (records, indent, each) => {
      const { text } = await transform(cut(Buffer.from(JSON.stringify(records, null, indent)), each), range);
      const kept = records.filter((each) => each.ts === Number(EPOCH));
      assert.equal(JSON.stringify(JSON.parse(text)), JSON.stringify(kept));
    },
    100,
  );
});

test('a line far longer than --max-record is converted piece by piece', async (t) => {
  const items = Array.from({ length: 15_000 }, (_, id) => ({ id, ts: Number(EPOCH), note: 'x'.repeat(80) }));
  const input = JSON.stringify({ page: { ts: Number(EPOCH), items }, rest: { items }, ts: Number(EPOCH) });
  const { text, error } = await transform(cut(Buffer.from(input), [70_001]), { maxRecord: '1MiB' });
  t.is(error, undefined);
  t.true(text === input.replaceAll(EPOCH, `"${ISO}"`));
});

test('a file named .json stays JSON under --delta, and stats counts the elements inside it', async (t) => {
  const files = {
    'one.json': `{"ts":${EPOCH}}\n`,
    'list.json': `{\n"items": [{"ts":${EPOCH}}, {"ts":1709649009}]\n}\n`,
  };
  t.is((await tsconv(t, ['--delta', 'one.json'], { files })).stdout, `{"ts":"${ISO}","ts_delta":null}\n`);
  t.like(JSON.parse((await tsconv(t, ['stats', '--json', 'list.json'], { files })).stdout), { count: 2, lines: 3 });
});

const DATES = '{\n"from":"2024-03-05","to":"2024-03-06",\n"stops":[{"day":"2024-03-07"}]';

converts([
  [
    'every plain date of a document that has no other stamp',
    { out: '%d.' },
    `${DATES}}`,
    `${DATES.replace(/2024-03-(..)/g, '$1.')}}`,
  ],
  ['no plain date of one that has', { out: 'UnixSecs' }, `${DATES},"at":"${ISO}"}`, `${DATES},"at":${EPOCH}}`],
]);
