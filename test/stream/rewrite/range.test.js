import test from 'ava';
import { createTransform } from 'tsconv';
import { transform } from '../../support/streams.js';

const LOG = `banner
2024-03-05 10:00:00 a
2024-03-05 11:00:00 b, due 2024-03-09 09:00:00
  trace
2024-03-05 12:00:00 c
2024-03-05 11:30:00 late
`;
const NOW = '2024-03-05T12:10:00Z';

const RANGES = [
  [{ since: '2024-03-05T11:00:00Z' }, 'b trace c late'],
  [{ since: '2024-03-05T11:00:00.000000001Z' }, 'c late'],
  [{ until: '2024-03-05T11:00:00Z' }, 'banner a'],
  [{ since: '2024-03-05 11:00', until: '2024-03-05 12:00' }, 'b trace late'],
  [{ since: '2024-03-06' }, ''],
  [{ since: 'March 5th, 2024 at 11:30am' }, 'c late'],
  [{ since: '1709640000' }, 'c'],
  [{ since: '11:30' }, 'c late'],
  [{ since: '30m' }, 'c'],
  [{ since: '1h10m ago' }, 'b trace c late'],
  [{ until: 'PT2H' }, 'banner a'],
  [{ since: '2024-03-05 12:30', zone: 'Europe/Berlin' }, 'c late'],
  [{ since: '2024-03-05 11:30', inZone: 'Asia/Tokyo' }, 'c late'],
  [{ since: '2024-03-05 02:30', inZone: 'Asia/Tokyo', zone: 'UTC' }, 'c late'],
  [{ since: '2024-03-05 12:30', shift: '1h' }, 'c late'],
  [{ since: '2024-03-05T11:30:00Z', in: 'DateTime' }, 'c late'],
];

for (const [options, expected] of RANGES) {
  test(`${JSON.stringify(options)} keeps "${expected}"`, async (t) => {
    const { text, warnings } = await transform(LOG, { now: NOW, out: 'keep', ...options });
    const lines = LOG.split(/(?<=\n)/);
    const kept = lines.filter((line) => expected.split(' ').includes(/[a-z]+/.exec(line)[0]));
    t.is(text, kept.join(''));
    t.deepEqual(
      warnings.map(({ code }) => code),
      kept.length === 0 ? ['EMPTY_RANGE'] : [],
    );
  });
}

test('a table keeps its header, and a row without a time follows the one above', async (t) => {
  const input = 'at,n\n2024-03-05 10:00,1\n,2\n2024-03-05 12:00,"3\n3"\n,4\n';
  const { text } = await transform(input, { csv: true, out: 'keep', since: '2024-03-05 11:00' });
  t.is(text, 'at,n\n2024-03-05 12:00,"3\n3"\n,4\n');
});

test('JSON Lines go by the selected field', async (t) => {
  const input = '{"due":"2025-01-01","ts":1709632800}\n{"due":"2020-01-01","ts":1709640000}\n';
  const { text } = await transform(input, { field: 'ts', out: 'keep', since: '2024-03-05 11:00' });
  t.is(text, '{"due":"2020-01-01","ts":1709640000}\n');
});

for (const [options, message] of [
  [{ since: '2024-03-06', until: '2024-03-05' }, /--since is after --until/],
  [{ since: 'teatime' }, /--since/],
  [{ until: '03/04/2024' }, /--date-order/],
]) {
  test(`${JSON.stringify(options)} is refused`, (t) => void t.throws(() => createTransform(options), { message }));
}

test('a bare year is refused, since it would be read as an epoch', (t) => {
  t.throws(() => createTransform({ until: '2024' }), { code: 'USAGE', message: /--until 2024 .*2024-01-01/ });
});

const [OLD, NEW] = ['2020-01-01T00:00:00Z', '2024-03-05T12:00:00Z'];

test('a range goes by the field that is named first, wherever it stands', async (t) => {
  for (const input of [
    `{"created_at":"${OLD}","updated":"${NEW}"}\n`,
    `{"updated":"${NEW}","created_at":"${OLD}"}\n`,
  ]) {
    const keeps = async (field) => (await transform(input, { field, since: '2024-01-01' })).text === input;
    t.deepEqual([await keeps('updated,created_at'), await keeps(['created_at', 'updated'])], [true, false]);
  }
});

test('a range goes by the leftmost column, and says so if another is named first', async (t) => {
  const input = `a,b\n${NEW},${OLD}\n${OLD},${NEW}\n`;
  const [inOrder, reversed] = await Promise.all(
    ['a,b', 'b,a'].map((column) => transform(input, { column, since: '2024-01-01' })),
  );
  for (const { text } of [inOrder, reversed]) t.is(text, `a,b\n${NEW},${OLD}\n`);
  t.deepEqual(inOrder.warnings, []);
  t.like(reversed.warnings, [{ code: 'ASSUMED_COLUMN' }]);
  t.regex(reversed.warnings[0].message, /first column of stamps, "a"; to go by another, use --column b alone$/);
});

test('a record without the field that is named first goes by the next', async (t) => {
  const input = `{"b":"${NEW}"}\n{"b":"${OLD}"}\n`;
  t.is((await transform(input, { field: 'a,b', since: '2024-01-01' })).text, `{"b":"${NEW}"}\n`);
});
