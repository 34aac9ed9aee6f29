import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { Block } from '../../dist/bytes/block.js';
import { UTF8 } from '../../dist/bytes/charset.js';
import { JsonLocator } from '../../dist/locate/json.js';
import { holds } from '../support/property.js';

const block = new Block();

/** The paths and values that the locator finds on a line. */
function locate(line, paths) {
  const locator = new JsonLocator(paths, UTF8);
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
