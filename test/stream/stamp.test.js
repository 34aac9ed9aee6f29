import assert from 'node:assert/strict';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import test from 'ava';
import fc from 'fast-check';
import { createTransform } from 'tsconv';
import { start, tsconv } from '../support/cli.js';
import { holds } from '../support/property.js';
import { cut, transform } from '../support/streams.js';
import { refuses } from '../support/tables.js';

const now = '2024-03-05T14:30:07Z';
const FIXED = { stamp: true, now, out: '%H', zone: 'UTC' };

const STAMPS = [
  [[], '2024-03-06T04:15:07.000+13:45 '],
  [['-z', 'UTC', '-o', '%b %d %T'], 'Mar 05 14:30:07 '],
  [['-z', 'UTC', '--shift', '1h', '--truncate', '1h'], '2024-03-05T15:00:00.000Z '],
  [['-o', 'UnixSecs', '--color', 'always'], '\x1b[36m1709649007\x1b[39m '],
  [['-o', 'keep', '--delta-from', 'first'], '0\t'],
];

for (const [args, prefix] of STAMPS) {
  test(`--stamp ${args.join(' ')} leaves the lines as they are`, async (t) => {
    const lines = ['2024-02-30 10:00:00,"a\r\n', '\n', '10%\r20%'];
    const result = await tsconv(t, ['--stamp', '--now', now, ...args, 'a.csv'], { files: { 'a.csv': lines.join('') } });
    t.like(result, { code: 0, stderr: '', stdout: lines.map((line) => prefix + line).join('') });
  });
}

test('stamps each line once, for any chunks', (t) =>
  holds(
    t,
    [
      fc.string({ unit: fc.constantFrom('a', 'é', '\n', '\r'), minLength: 1 }),
      fc.constantFrom(['', 'utf8'], ['\ufeff', 'utf8'], ['\ufeff', 'utf16le']),
      fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 }),
    ],
    async (text, [mark, encoding], sizes) => {
      const { bytes } = await transform(cut(Buffer.from(mark + text, encoding), sizes), FIXED);
      assert.equal(bytes.toString(encoding), mark + text.replace(/[^\n]*\n|[^\n]+/g, '14 $&'));
    },
  ));

test('holds nothing back, not even the first byte of an unfinished line', async (t) => {
  const child = start(t, ['--stamp', '--now', now, '-z', 'UTC', '-o', '%H']);
  for (const [input, output] of [
    ['a', '14 a'],
    ['...', '...'],
    ['\n03/04/2024 10:00\nb', '\n14 03/04/2024 10:00\n14 b'],
  ]) {
    child.stdin.write(input);
    t.is(`${(await once(child.stdout, 'data'))[0]}`, output);
  }
});

test('the stopwatch runs on while the wall clock stands still', async (t) => {
  const stream = createTransform({ ...FIXED, deltaFormat: 'ms' });
  stream.write('a\n');
  await sleep(30);
  stream.end('b\nc\n');
  const [, waited] = /^\t14 a\n(\d+)\t14 b\n0\t14 c\n$/.exec((await stream.toArray()).join('')) ?? [];
  t.true(Number(waited) > 0);
  t.is(stream.stats.lines, 3);
});

for (const args of [
  ['--sort'],
  ['--since', '1h'],
  ['--delta-by', 'a'],
  ['--csv'],
  ['--annotate'],
  ['--in-place'],
  ['--out', 'keep'],
]) {
  test(`--stamp refuses ${args[0]}`, async (t) => {
    const { code, stdout, stderr } = await tsconv(t, ['--stamp', ...args, 'a'], { files: { a: 'a\n' } });
    t.deepEqual([code, stdout], [2, '']);
    t.regex(stderr, new RegExp(`--stamp.*${args[0]}`));
  });
}

test('a stream refuses the options that need a file', (t) => {
  t.throws(() => createTransform({ last: '10m' }), { code: 'USAGE', message: /last needs a file/ });
  t.throws(() => createTransform({ sorted: true }), { code: 'USAGE', message: /sorted needs a file/ });
});

refuses([
  ['a shift past the year 9999', { stamp: true, shift: '9000y' }, 'a\n', 'USAGE', /^--shift: the result is outside/],
]);
