import test from 'ava';
import { transform } from '../../support/streams.js';

async function offsetsOf(stamps) {
  const options = { in: '%F %R', inZone: 'America/New_York', out: 'go:-07' };
  const { text, stats } = await transform(stamps.map((stamp) => `${stamp}\n`).join(''), options);
  return [text.trim().replaceAll('\n', ' '), stats.dstDecided];
}

const onFoldDay = (times) => times.split(' ').map((time) => `2019-11-03 ${time}`);

test('a repeated hour is the earlier until the clock steps back, and the later from there on', async (t) => {
  const stamps = onFoldDay('00:59 01:10 01:59 01:01 01:58 02:00');
  t.deepEqual(await offsetsOf(stamps), ['-04 -04 -04 -05 -05 -05', 4]);
});

test('a step back of five minutes is only jitter', async (t) => {
  t.deepEqual(await offsetsOf(onFoldDay('01:30 01:25')), ['-04 -04', 2]);
  t.deepEqual(await offsetsOf(onFoldDay('01:30 01:24')), ['-04 -05', 2]);
});

test('each repeated hour starts afresh', async (t) => {
  t.deepEqual(await offsetsOf([...onFoldDay('01:50 01:10'), '2020-11-01 01:05']), ['-04 -05 -04', 3]);
});
