import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { Block } from '../../../dist/bytes/block.js';
import { UTF8 } from '../../../dist/bytes/charset.js';
import { JsonLocator } from '../../../dist/locate/json/locator.js';
import { holds } from '../../support/property.js';
import { transform } from '../../support/streams.js';
import { converts, EPOCH, ISO } from '../../support/tables.js';

const block = new Block();

/** The paths and values that the locator finds on a line. */
function locate(line, paths, locator = new JsonLocator(UTF8)) {
  locator.want(paths);
  locator.load(block.load(Buffer.from(line)));
  locator.scan(block.start, block.end);
  return locator.values
    .slice(0, locator.count)
    .filter(({ kind }) => kind !== 'object')
    .map(({ path, start, end }) => [path.name, JSON.parse(block.bytes.toString('utf8', start, end))]);
}

/** The same, from a parsed value. */
function leaves(value, path = []) {
  if (Array.isArray(value)) return value.flatMap((item) => leaves(item, path));
  if (value === null || typeof value !== 'object') return [[path.join('.'), value]];
  return Object.entries(value).flatMap(([key, item]) => leaves(item, [...path, key]));
}

const space = fc.constantFrom('', '', ' ', '\t ');
const spaced = (text) => fc.tuple(space, text, space).map((parts) => parts.join(''));
const key = fc.constantFrom('"a"', '"b"', '"\\u0061"', '"a.b"', '"é"', '"\\u00e9"', '"q\\""', '"{"');
const inString = fc.constantFrom('a', 'é', '\\"', '\\\\', '\\n', '\\/', '\\u0022', '{', '}', '[', ']', ':', ',', ' ');
const scalar = fc.oneof(
  fc.string({ unit: inString }).map((text) => `"${text}"`),
  fc.constantFrom('0', '-1.50', '1E+3', '9007199254740993', 'true', 'false', 'null'),
);
const { object } = fc.letrec((tie) => ({
  value: spaced(fc.oneof({ maxDepth: 4 }, scalar, tie('array'), tie('object'))),
  array: fc.array(tie('value'), { maxLength: 3 }).map((items) => `[${items.join(',') || ' '}]`),
  object: fc
    .uniqueArray(fc.tuple(spaced(key), tie('value')), { maxLength: 4, selector: ([name]) => JSON.parse(name) })
    .map((members) => `{${members.map((member) => member.join(':')).join(',')}}`),
}));
const prefix = fc.constantFrom('', 'web | ', 'a "quote {x} ');

test('the locator finds the values that JSON.parse finds', async (t) => {
  await holds(t, [prefix, object], (before, json) => {
    assert.deepEqual(locate(before + json), leaves(JSON.parse(json)));
  });
});

test('with paths, it finds just those', async (t) => {
  const selection = fc.subarray(['a', 'b', 'é', 'a.b', 'a.a', 'b.a.b', 'q".é'], { minLength: 1 });
  await holds(t, [prefix, object, selection], (before, json, paths) => {
    const wanted = leaves(JSON.parse(json)).filter(([path]) => paths.includes(path));
    assert.deepEqual(locate(before + json, paths), wanted);
  });
});

const keyed = (count, value) => Object.fromEntries(Array.from({ length: count }, (_, i) => [`id${i}`, value]));

test('keys without end are found like any others, and few of their paths are remembered', (t) => {
  const flat = keyed(10_000, 1);
  const nested = keyed(100, keyed(100, { at: 1, more: [{ at: 2 }] }));
  for (const [record, most] of [
    [flat, 200],
    [nested, 5000],
  ]) {
    const locator = new JsonLocator(UTF8);
    // The second time, the remembered paths are found again.
    for (let round = 0; round < 2; round++) {
      t.deepEqual(locate(JSON.stringify(record), undefined, locator), leaves(record));
    }
    const remembered = locator.values.map(({ path }) => path).filter(({ number }) => number >= 0);
    const names = new Map(remembered.map(({ number, name }) => [number, name]));
    t.true(remembered.every(({ number, name }) => number < most && names.get(number) === name));
  }
});

test('stamps are converted under more paths than are remembered', async (t) => {
  const line = (time) => `${JSON.stringify(keyed(70, keyed(70, { time })))}\n`;
  const { text } = await transform(line('2024-03-05 14:30:07').repeat(2), { jsonl: true });
  t.is(text, line(ISO).repeat(2));
});

const field = { field: 't' };
const [OLD, NEW] = [`"t": ${EPOCH}`, `"t": "${ISO}"`];
const NOT_JSON = [/^input:2: this is not JSON/];

converts([
  ['braces with no colon are no record', field, `{"a" 1} {${OLD}}\n`, `{"a" 1} {${NEW}}\n`],
  ['an unknown escape is quoted as it stands', field, '{"t":"a\\x"}\n', '{"t":"a\\x"}\n', [/"a\\x"/]],
  ['a path that the encoding cannot spell', { field: 't,日', encoding: 'windows-1252' }, `{${OLD}}\n`, `{${NEW}}\n`],
  [
    'a value that the encoding cannot spell',
    { ...field, encoding: 'windows-1252' },
    '{"t":"\\u65e5"}\n',
    '{"t":"\\u65e5"}\n',
    [/not a timestamp/],
  ],
  ['a document with a key and no colon', field, `{\n"a" 1,\n${OLD}\n}`, `{\n"a" 1,\n${NEW}\n}`, NOT_JSON],
  ['a document with an open string', field, `{\n"a": "open,\n${OLD}\n}`, `{\n"a": "open,\n${NEW}\n}`, NOT_JSON],
  ['a broken element', field, `[\n{"a" 1,\n${OLD}},\n{${OLD}}\n]`, `[\n{"a" 1,\n${NEW}},\n{${NEW}}\n]`, NOT_JSON],
  ['spaces after the first bracket', field, `[  {${OLD}},\n{${OLD}}]`, `[  {${NEW}},\n{${NEW}}]`],
  ['a document that is cut off after a bracket', field, `{\n${OLD}\n}\n[ `, `{\n${NEW}\n}\n[ `],
  [
    'an object that is left out takes its line end along',
    { since: ISO, out: 'keep' },
    `{\r\n"t": 1609459200\r\n} \r\n{\r\n${OLD}\r\n}`,
    `{\r\n${OLD}\r\n}`,
  ],
]);
