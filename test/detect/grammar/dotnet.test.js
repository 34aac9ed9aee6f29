import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { tsconv } from '../../support/cli.js';
import { holds } from '../../support/property.js';
import { transform } from '../../support/streams.js';
import { converts } from '../../support/tables.js';
import { dates } from '../../support/values.js';

const { raw } = String;

test("a .NET date is the instant that JavaScript's Date makes of its number, wherever it stands", (t) => {
  const frames = fc.constantFrom('sent #, ok', 'id,x\n1,#', '{"x":"#"}', '{"x":"sent # ok"}');
  const parts = [dates, fc.constantFrom('', '+0000', '-0800', '+0545'), fc.constantFrom('/', '\\/'), frames];
  return holds(t, parts, async (date, offset, slash, frame) => {
    const stamp = `${slash}Date(${date.getTime()}${offset})${slash}`;
    const { text, warnings } = await transform(`${frame.replace('#', stamp)}\n`, { zone: 'UTC' });
    assert.deepEqual([text, warnings], [`${frame.replace('#', date.toISOString())}\n`, []]);
  });
});

converts([
  ['its offset is its zone', {}, '/Date(1709649007250+0100)/ up', '2024-03-05T15:30:07.250+01:00 up'],
  ['DateTime.MinValue gets no note', {}, '/Date(-62135596800000)/', '0001-01-01T00:00:00.000Z'],
  [
    'a path, or half an escape, is no .NET date',
    {},
    raw`/Date(0)/ /api/Date(5)/ \/Date(5)/ /Date(1.5)/`,
    raw`1970-01-01T00:00:00.000Z /api/Date(5)/ \/Date(5)/ /Date(1.5)/`,
  ],
  [
    'the same layout keeps the escapes in JSON',
    { out: 'same', zone: '+09:00', shift: '1s' },
    raw`{"a":"\/Date(0-0100)\/","b":"/Date(-5)/","c":"at \/Date(0)\/"}`,
    raw`{"a":"\/Date(1000+0900)\/","b":"/Date(995)/","c":"at \/Date(1000)\/"}`,
  ],
]);

test('detect gives a layout that reads it', async (t) => {
  const { stdout } = await tsconv(t, ['detect'], { input: 'a /Date(5+0100)/\n' });
  t.true(stdout.includes("To pin it: --in '/Date(%s%3N%z)/'"), stdout);
});
