import test from 'ava';
import { compile, convert } from 'tsconv';
import { transform } from '../../support/streams.js';
import { converts } from '../../support/tables.js';

/** A number, the format that is named for it, and its time in that format. */
const RIVALS = [
  ['133541226070000000', 'FILETIME', '2024-03-05T14:30:07Z'],
  ['13354122607000000', 'WebKit', '2024-03-05T14:30:07Z'],
  ['638452458070000000', 'Ticks', '2024-03-05T14:30:07Z'],
  ['2024030514', '%Y%m%d%H', '2024-03-05T14:00:00Z'],
  ['2403051430', '%y%m%d%H%M', '2024-03-05T14:30:00Z'],
  ['240305143007', '%y%m%d%H%M%S', '2024-03-05T14:30:07Z'],
  ['240305', '%y%m%d', '2024-03-05T00:00:00Z'],
  ['250399', '%d%m%y', '1999-03-25T00:00:00Z'],
  ['202403', '%Y%m', '2024-03-01T00:00:00Z'],
  ['2024065', '%Y%j', '2024-03-05T00:00:00Z'],
  ['25032024', '%d%m%Y', '2024-03-25T00:00:00Z'],
  ['03252024', '%m%d%Y', '2024-03-25T00:00:00Z'],
];

for (const [number, format, time] of RIVALS) {
  const named = new RegExp(`--in '?${format}'?[, ]`);

  test(`${number} is reported as ${format}, which reads it`, async (t) => {
    const inputs = [
      [`n\n${number}\n`, { column: 'n' }],
      [`created_at\n${number}\n`, { csv: true }],
      [`{"ts":${number}}\n`, { jsonl: true }],
      ...(number.length >= 10 ? [[`${number}\n`, {}]] : []),
      ...(number.length >= 17 ? [[`a ts=${number} b\n`, {}]] : []),
    ];
    for (const [input, options] of inputs) {
      const { text, warnings } = await transform(input, options);
      t.is(text, input);
      t.regex(warnings[0].message, named);
    }
    t.is(convert(number, { in: format, out: 'RFC3339' }), time);
  });

  test(`${number} as a single value is reported as ${format}`, (t) => {
    const asEpoch = convert(number, { in: 'Unix' });
    const converter = compile();
    if (asEpoch.startsWith('20')) {
      t.is(converter.convert(number), asEpoch);
      t.regex(converter.warnings[0].message, named);
    } else {
      t.throws(() => converter.convert(number), { code: 'BAD_VALUE', message: named });
    }
  });
}

test('--in Unix still reads any number', (t) => {
  t.is(convert('240305', { in: 'Unix' }), '1970-01-03T18:45:05Z');
});

test('one epoch that happens to spell a date does not decide for its column', async (t) => {
  const { text, warnings } = await transform('ts\n2024030514\n2024030599\n', { csv: true, out: 'DateOnly' });
  t.deepEqual([text, warnings], ['ts\n2034-02-20\n2034-02-20\n', []]);
});

test('the values for "never" do not hide a column of FILETIMEs', async (t) => {
  const input = 'expires\n0\n9223372036854775807\n133541226070000000\n';
  const { text, warnings } = await transform(input, { column: 'expires' });
  t.is(text, input);
  t.regex(warnings[0].message, /--in FILETIME/);
});

test('a FILETIME among epochs is a bad value', async (t) => {
  const { text, warnings } = await transform('ts\n1709649007\n133541226070000000\n', { column: 'ts' });
  t.deepEqual([text, warnings.length], ['ts\n2024-03-05T14:30:07Z\n133541226070000000\n', 1]);
});

test('small numbers under a name that may be a length of time stay in silence', async (t) => {
  const { text, warnings } = await transform('at,time\n2024-03-05 14:30:07,120101\n', { csv: true });
  t.deepEqual([text, warnings], ['at,time\n2024-03-05T14:30:07Z,120101\n', []]);
});

converts([
  [
    'a count that another format reads is pointed to it',
    { in: 'RFC3339', column: 't' },
    't\n133541226070000000\n',
    't\n133541226070000000\n',
    [/it looks like --in FILETIME/],
  ],
]);
