import { gzipSync } from 'node:zlib';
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

test('takes no step back from one file to the next', async (t) => {
  const files = { 'a.log': '2024-03-06 10:00:00 a\n', 'b.csv': 'at\n2024-03-05 10:00\n2024-03-05 11:00\n' };
  const { count, backwards, gaps } = await summary(t, ['a.log', 'b.csv'], { files });
  t.deepEqual([count, backwards], [3, 0]);
  t.like(gaps, [
    { file: 'b.csv', toFile: 'a.log', fromLine: 3, toLine: 1, length: '23h' },
    { file: 'b.csv', toFile: undefined, fromLine: 2, toLine: 3, length: '1h' },
  ]);
});

const hours = (...list) => list.map((hour) => `2024-03-05 ${hour}:00:00 a\n`).join('');
const ROTATED = { 'app.log': hours(20, 21), 'app.log.1.gz': gzipSync(hours(13, 14)), 'app.log.2': hours(10, 11) };

test('sees the gaps between rotated files, in whatever order they are named', async (t) => {
  const names = Object.keys(ROTATED);
  for (const args of [names, names.toReversed(), [names[1], names[0], names[2]], ['.']]) {
    const { gaps, backwards } = await summary(t, args, { files: ROTATED });
    t.deepEqual([backwards, ...gaps.map(({ length }) => length)], [0, '6h', '2h', '1h', '1h', '1h']);
  }
  const { stdout } = await tsconv(t, ['stats', ...names], { files: ROTATED });
  t.regex(stdout, /6h +after 2024-03-05T14:00:00Z +app\.log\.1\.gz:2 to app\.log:1\n/);
});

test('sees no gap between two files where a third covers it', async (t) => {
  const files = { a: hours(10, 11), b: hours(13, 14), all: hours(10, 11, 12, 13, 14) };
  const { gaps } = await summary(t, Object.keys(files), { files });
  t.deepEqual(new Set(gaps.map(({ length }) => length)), new Set(['1h']));
});

test('--last counts back from the latest stamp of all the files', async (t) => {
  t.like(await summary(t, ['--last', '7h', ...Object.keys(ROTATED)], { files: ROTATED }), { count: 3, lines: 6 });
});

const INTERVALS = [
  [
    ['1h'],
    hours(10, 10, 13),
    '1h',
    ['03-05T10:00:00Z 2', '03-05T11:00:00Z 0', '03-05T12:00:00Z 0', '03-05T13:00:00Z 1'],
  ],
  [['90m', '-z', 'Asia/Kolkata'], hours(11, 10), '1h 30m', ['03-05T15:00:00+05:30 1', '03-05T16:30:00+05:30 1']],
  [
    ['day', '-z', 'Europe/Berlin'],
    '2024-03-30T12:00:00Z\n2024-03-31T22:30:00Z\n',
    '1d',
    ['03-30T00:00:00+01:00 1', '03-31T00:00:00+01:00 0', '04-01T00:00:00+02:00 1'],
  ],
  [
    ['1h', '-z', 'Europe/Berlin'],
    '2024-10-26T23:30:00Z\n2024-10-27T01:30:00Z\n',
    '1h',
    ['10-27T01:00:00+02:00 1', '10-27T02:00:00+02:00 0', '10-27T02:00:00+01:00 1'],
  ],
  [
    ['month'],
    '2024-01-31T00:00:00Z\n2024-03-01T00:00:00Z\n',
    '1mo',
    ['01-01T00:00:00Z 1', '02-01T00:00:00Z 0', '03-01T00:00:00Z 1'],
  ],
];

for (const [args, input, width, rows] of INTERVALS) {
  test(`--interval ${args.join(' ')} sets the rows`, async (t) => {
    const { stdout, stderr } = await tsconv(t, ['stats', '--json', '--interval', ...args], { input });
    const { bucket, histogram } = JSON.parse(stdout);
    t.deepEqual([stderr, bucket, histogram.map(({ from, count }) => `${from.slice(5)} ${count}`)], ['', width, rows]);
  });
}

for (const interval of ['0s', '-1h', '60', '250ms', 'often', '1s']) {
  test(`--interval ${interval} is refused for a span of years`, async (t) => {
    const input = '2020-01-01T00:00:00Z\n2024-01-01T00:00:00Z\n';
    const { code, stderr } = await tsconv(t, ['stats', '--interval', interval], { input });
    t.is(code, 2);
    t.regex(stderr, interval === '1s' ? /--interval 1s makes more than 100,000 rows/ : /--interval takes/);
  });
}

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
