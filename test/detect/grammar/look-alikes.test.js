import test from 'ava';
import { NOW } from '../../support/marked.js';
import { transform } from '../../support/streams.js';

const TEXT = {
  addresses: [
    '10.11.12.13 GET /a',
    '192.168.1.12:8080 up',
    '00:11:22:33:44:55 up',
    'dec 12 10:20:30:40:50:60',
    'Mar 5 10.11.12.13 x',
    'fe80::12:34:56 up',
    '2001:db8:10:20:30::1 up',
    '2001:10:20:12:30:45::1 up',
    '/var/log/2024/03/05/10:30 x',
  ],
  versions: ['version 10.11.12', 'tsconv 10.11.12 is out', 'v1.2.3 2024.1.15 build', 'build 20240305', '1-2-3 go'],
  identifiers: [
    '550e8400-e29b-41d4-a716-446655440000 a',
    'blk_1709649007250 a',
    'id=1709649007 a',
    'commit 1709649007abcdef',
    'backup_20240305_143007.tar',
    'order 1500000000 shipped\norder 1500000001 shipped',
    '2025550143 Ann\n3125550188 Bo\n2125550111 Cy',
    'Ann 2025550143\nBo 3125550188\nCy 4055550111',
    '123456 123456 a',
  ],
  amounts: ['1500000000 bytes', 'size 1500000000', 'sent=1500000000', '1\n2\n3', '10/0/30/69/109 a', '$1500000000'],
  durations: ['took 00:01:12', 'done in 00:01:12', '00:01:12 elapsed', '[   12.345678] usb'],
  words: ['you may 10 times', 'march 5 miles', 'sun 12 mon 13'],
  'halves of a stamp': ['date=2024-03-05 time=14:30:07 a', '2024-03-05 14h30 a'],
};

const COLUMNS = [
  'build\n12.10.13',
  'client\n10.11.12',
  'part\n4711-20-33',
  'sort\n44-55-66',
  'phone\n2025550143',
  'amount\n1500000000',
  'order_id\n20240305',
  'elapsed_time\n1500000000',
  'on_hand\n1500000000',
  'start_pos\n1500000000',
  'time\n12',
  'time\n123456789',
  'ts\n0',
  'lap\n00:01:12',
  'score\n2-1',
  'year\n2024',
  'name\nMay',
];

const FIELDS = [
  '{"size":1500000000}',
  '{"version":"2012-10-17"}',
  '{"monotonic_time":1500000000}',
  '{"a":[1709649007]}',
];

const cases = [
  ...Object.entries(TEXT).flatMap(([kind, lines]) => lines.map((line) => [kind, line, {}])),
  ...COLUMNS.map((table) => ['a column', table, { csv: true }]),
  ...FIELDS.map((line) => ['a field', line, { jsonl: true }]),
];

for (const [kind, input, options] of cases) {
  test(`${kind}: ${JSON.stringify(input)} holds no stamp`, async (t) => {
    const { text, warnings } = await transform(`${input}\n`, { ...options, now: NOW });
    t.deepEqual([text, warnings.map(({ code }) => code)], [`${input}\n`, ['NO_STAMP']]);
  });
}

test('doubtful stamps do not count where most lines have an unmistakable one', async (t) => {
  const { text } = await transform('2024-03-05 14:30:07 a\n2024-03-05 14:30:08 b\n1709649007 c 25/03/2024\n');
  t.is(text, '2024-03-05T14:30:07Z a\n2024-03-05T14:30:08Z b\n1709649007 c 25/03/2024\n');
});

test('a word that may be a zone, but not which, is reported', async (t) => {
  const { text, warnings } = await transform('2024-03-05 14:30:07 IST a\n');
  t.is(text, '2024-03-05 14:30:07 IST a\n');
  t.regex(warnings[0].message, /--in-zone/);
});

test("a selected column of a spreadsheet's serials is not read as hours of 1970", async (t) => {
  const input = 'created\n45376.604\n45377\n';
  const { text, warnings } = await transform(input, { column: 'created' });
  t.deepEqual([text, warnings.length], [input, 2]);
  t.regex(warnings[0].message, /--in Excel or --in UnixSecs/);
  const mixed = await transform('created\n45377\n86400\n', { column: 'created' });
  t.is(mixed.text, 'created\n1970-01-01T12:36:17Z\n1970-01-02T00:00:00Z\n');
});
