import test from 'ava';
import { transform } from '../support/streams.js';
import { EPOCH, ISO } from '../support/tables.js';

const ZERO_DATES = ['0000-00-00', '0000-00-00 00:00:00', '0000-00-00 00:00:00.000000', '0000-00-00T00:00:00Z'];
const INPUTS = [
  [`id,created\n1,#\n2,#\n3,${EPOCH}\n`, {}, { csv: true }, { column: 'created', onError: 'blank' }],
  [`{"ts":"#"}\n{"ts":"#"}\n{"ts":"${ISO}"}\n`, {}, { field: 'ts', annotate: true }, { jsonl: true, in: 'RFC3339' }],
  ['# a\n2024-03-05 14:30:07 b # c\n', {}, { in: 'DateTime' }, { in: 'DateOnly', out: '%D' }],
];

test("MySQL's zero date is treated as NULL is", async (t) => {
  for (const [input, ...optionSets] of INPUTS) {
    for (const options of optionSets) {
      const { text } = await transform(input.replaceAll('#', 'NULL'), options);
      for (const zero of ZERO_DATES) {
        const expected = { text: text.replaceAll('NULL', zero), stats: { converted: 1, bad: 0 } };
        const actual = await transform(input.replaceAll('#', zero), options);
        t.like(actual, expected, JSON.stringify([zero, options]));
        t.deepEqual(actual.warnings, []);
      }
    }
  }
});

test('--regex passes a zero date by', async (t) => {
  const { text, warnings } = await transform(`t=0000-00-00 t=${EPOCH}\n`, { regex: 't=(\\S+)' });
  t.deepEqual([text, warnings], [`t=0000-00-00 t=${ISO}\n`, []]);
});

test('a date that is only partly zero is a bad value', async (t) => {
  const { stats } = await transform('t\n0000-00-00 10:00:00\n2024-00-00\n', { column: 't' });
  t.is(stats.bad, 2);
});
