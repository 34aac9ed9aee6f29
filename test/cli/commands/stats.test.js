import test from 'ava';
import { tsconv } from '../../support/cli.js';

const LOG = `2024-03-05 10:00:00 a, due 2030-01-01 00:00:00
2024-03-05 10:00:01.5 b
  trace
2024-03-05 13:00:00 c
2024-03-05 09:59:00 d
`;

async function summary(t, args, options) {
  return JSON.parse((await tsconv(t, ['stats', '--json', ...args], options)).stdout);
}

test('sums up the first stamps of the lines', async (t) => {
  const { gaps, histogram, ...figures } = await summary(t, [], { input: LOG });
  t.deepEqual(figures, {
    lines: 5,
    count: 4,
    first: '2024-03-05T09:59:00Z',
    last: '2024-03-05T13:00:00Z',
    span: '3h 1m',
    spanSeconds: 10_860,
    backwards: 1,
    bucket: '10m',
  });
  t.deepEqual(
    gaps.map(({ seconds, fromLine, toLine }) => [seconds, fromLine, toLine]),
    [
      [10_798.5, 2, 4],
      [1.5, 1, 2],
    ],
  );
  t.is(histogram.length, 20);
  t.deepEqual(
    histogram.filter(({ count }) => count > 0),
    [
      { from: '2024-03-05T09:50:00Z', count: 1 },
      { from: '2024-03-05T10:00:00Z', count: 2 },
      { from: '2024-03-05T13:00:00Z', count: 1 },
    ],
  );
});

test('counts only a range, in days of the output zone', async (t) => {
  const input = ['01T00', '05T14', '05T16', '20T00'].map((hour) => `2024-03-${hour}:00:00Z a\n`).join('');
  const { count, histogram } = await summary(t, ['-z', '+09:00', '--since', '2024-03-02'], { input });
  t.is(count, 3);
  t.deepEqual(histogram.slice(0, 2), [
    { from: '2024-03-05T00:00:00+09:00', count: 1 },
    { from: '2024-03-06T00:00:00+09:00', count: 1 },
  ]);
});

test('takes no step from one file to the next', async (t) => {
  const files = { 'a.log': '2024-03-06 10:00:00 a\n', 'b.csv': 'at\n2024-03-05 10:00\n2024-03-05 11:00\n' };
  const { count, backwards, gaps } = await summary(t, ['a.log', 'b.csv'], { files });
  t.deepEqual([count, backwards], [3, 0]);
  t.like(gaps, [{ file: 'b.csv', fromLine: 2, toLine: 3, length: '1h' }]);
});

test('loses no record while its rows grow wider, and fits 80 columns', async (t) => {
  const input = Array.from({ length: 10_000 }, (_, i) => `${1_709_649_007 + i * i}.123456789 a\n`).join('');
  const { histogram, bucket } = await summary(t, [], { input });
  t.deepEqual([bucket, histogram.reduce((sum, { count }) => sum + count, 0)], ['3mo', 10_000]);

  const { stdout } = await tsconv(t, ['stats', '-z', 'Asia/Tokyo'], { input });
  t.regex(stdout, /^count +10,000 of 10,000 lines$/m);
  t.regex(stdout, /│█{30}/);
  t.true(Math.max(...stdout.split('\n').map(({ length }) => length)) < 80);
});

test('input without a stamp has only a count', async (t) => {
  const { code, stdout, stderr } = await tsconv(t, ['stats'], { input: 'a\nb\n' });
  t.deepEqual([code, stdout], [1, 'count  0 of 2 lines\n']);
  t.regex(stderr, /no timestamp found/);
});
