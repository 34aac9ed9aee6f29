// What `stats --json` says of generated logs, against what their records plainly come to.
import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { tsconv } from '../../support/cli.js';
import { holds } from '../../support/property.js';

const START = Date.UTC(2024, 2, 5, 23, 50);
const iso = (ms) => new Date(ms).toISOString();
const cell = (text = '') => (/[,"]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);
const object = ({ ms, level, id }) => JSON.stringify({ time: iso(ms), log: { level }, id });
const lines = (rows) => rows.map((row) => `${row}\n`).join('');
const csv = (records) => lines(['time,level,id', ...records.map((r) => `${iso(r.ms)},${cell(r.level)},${r.id ?? ''}`)]);
const text = (records) => lines(records.map((r) => `${iso(r.ms)} [${r.level ?? ''}] req=${r.id ?? ''}`));

/** An extension, the two keys, the lines above the first record, and the content. */
const KINDS = [
  ['log', '\\[(.*)\\]', 'req=(\\d+)', 0, text],
  ['csv', 'level', '3', 1, csv],
  ['txt', 'Level', 'id', 1, csv],
  ['jsonl', 'log.level', 'id', 0, (records) => lines(records.map(object))],
  ['out', 'field:log.level', 'field:id', 0, (records) => lines(records.map(object))],
  ['json', 'log.level', 'id', 1, (records) => `[\n${records.map(object).join(',\n')}\n]\n`],
  ['json', 'data.log.level', 'data.id', 1, (records) => `{"data": [\n${records.map(object).join(',\n')}\n]}\n`],
];

const LEVELS = [undefined, 'INFO', 'a,"b"', '<&>', 'é', '日本', ...'pqrstuvw'];
const steps = fc.array(
  fc.record({
    step: fc.oneof(fc.integer({ min: 0, max: 300 }), fc.constantFrom(0, 1100, 1099, 60_000, 7_200_000, -700)),
    level: fc.constantFrom(...LEVELS),
    id: fc.option(fc.nat(6), { nil: undefined }),
  }),
  { minLength: 3, maxLength: 400, size: 'max' },
);
const choices = fc.record({
  kind: fc.constantFrom(...KINDS),
  from: fc.constantFrom('previous', 'first'),
  interval: fc.constantFrom([], ['--interval', '7m', '-z', 'Asia/Kolkata']),
  ranged: fc.boolean(),
});

const percentile = (sorted, share) => sorted.find((_, i) => (i + 1) * 100 >= share * sorted.length) ?? null;
const between = (from, to) => [(to.ms - from.ms) / 1000, from.line, to.line];
const placed = ({ seconds, fromLine, toLine }) => [seconds, fromLine, toLine];

test('rows by key, gaps and percentiles are those of the records', (t) =>
  holds(
    t,
    [steps, choices],
    async (given, { kind: [extension, by, deltaBy, above, write], from, interval, ranged }) => {
      let ms = START;
      const all = given.map(({ step, ...rest }, i) => {
        ms += step;
        return { ...rest, ms, line: above + i + 1 };
      });
      const since = ranged && !by.startsWith('data') ? all[all.length >> 1].ms : undefined;
      const records = all.filter((record) => since === undefined || record.ms >= since);
      const range = since === undefined ? [] : ['--since', iso(since)];
      const flags = ['--by', by, '--delta-by', deltaBy, '--delta-from', from, '--gaps', '1.1s', ...interval, ...range];
      const files = { [`a.${extension}`]: write(all) };
      const { stdout, stderr } = await tsconv(t, ['stats', '-q', '--json', ...flags, `a.${extension}`], { files });
      assert.equal(stderr, '');
      const summary = JSON.parse(stdout);

      const starts = summary.histogram.map((row) => Date.parse(row.from));
      const rowsOf = (wanted) => {
        const counts = starts.map(() => 0);
        for (const record of records.filter(wanted)) counts[starts.findLastIndex((start) => start <= record.ms)]++;
        return counts;
      };
      const { values, other, withoutKey, distinct } = summary.by;
      const counts = LEVELS.slice(1).map((level) => records.filter((record) => record.level === level).length);
      const ranking = counts.filter((count) => count > 0).sort((a, b) => b - a);
      assert.deepEqual([distinct, values.map(({ count }) => count)], [ranking.length, ranking.slice(0, 10)]);
      for (const { value, histogram } of values)
        assert.deepEqual(
          histogram,
          rowsOf(({ level }) => level === value),
        );
      assert.deepEqual(
        withoutKey.histogram,
        rowsOf(({ level }) => !level),
      );
      assert.deepEqual(
        other.histogram,
        rowsOf(({ level }) => level && values.every(({ value }) => value !== level)),
      );

      const pairs = records.slice(1).map((record, i) => [records[i], record]);
      const gaps = pairs.filter(([a, b]) => b.ms - a.ms >= 1100).sort(([a], [b]) => a.ms - b.ms);
      assert.deepEqual(
        summary.gaps.map(placed),
        gaps.map(([a, b]) => between(a, b)),
      );

      const deltas = records.flatMap((record, i) => {
        const earlier = records.slice(0, i).filter(({ id }) => id !== undefined && id === record.id);
        return earlier.length === 0
          ? []
          : [[...between(earlier.at(from === 'first' ? 0 : -1), record), `${record.id}`]];
      });
      const sorted = deltas.map(([seconds]) => seconds).sort((a, b) => a - b);
      const [{ count, negative, p50, p95, p99, slowest }] = summary.deltas;
      assert.deepEqual(
        [count, negative, ...[p50, p95, p99].map((each) => each?.seconds ?? null)],
        [sorted.length, sorted.filter((each) => each < 0).length, ...[50, 95, 99].map((n) => percentile(sorted, n))],
      );
      assert.deepEqual(
        slowest.map(({ seconds }) => seconds),
        sorted.slice(-5).reverse(),
      );
      for (const each of slowest) assert.ok(deltas.map(String).includes(`${[...placed(each), each.key]}`));
    },
  ));

for (const [extension, by, deltaBy, above, write] of KINDS.slice(0, 5)) {
  test(`the fast lane leaves each record of a long .${extension} its own key`, async (t) => {
    const all = Array.from({ length: 20_000 }, (_, i) => ({
      ms: START + i * 50,
      level: LEVELS[1 + (i % 3)],
      id: i % 7,
    }));
    const files = { [`a.${extension}`]: write(all).replaceAll('\n', '\r\n') };
    const flags = ['--by', by, '--delta-by', deltaBy, '--since', iso(all[5001].ms), `a.${extension}`];
    t.like(JSON.parse((await tsconv(t, ['stats', '--json', ...flags], { files })).stdout), {
      by: { distinct: 3, values: [{ count: 5000 }, { count: 5000 }, { value: '<&>', count: 4999 }] },
      deltas: [
        { count: 14_992, p50: { seconds: 0.35 }, slowest: [{ key: '3', length: '350ms', fromLine: above + 5002 }] },
      ],
    });
  });
}
