import test from 'ava';
import { cut, transform } from '../support/streams.js';
import { converts, EPOCH, ISO, refuses } from '../support/tables.js';

const KINDS = {
  text: [{ in: 'UnixSecs' }, '', (stamp, filler) => `${stamp} ${filler}`],
  CSV: [{ column: 't' }, 't,a\n', (stamp, filler) => `${stamp},"\n${filler}"`],
  JSON: [{ field: 't' }, '', (stamp, filler) => `{"t":"${stamp}","a":"${filler}"}`],
};

for (const [kind, [given, head, record]] of Object.entries(KINDS)) {
  const options = { ...given, maxRecord: 100 };
  const filler = 'x'.repeat(100 - record(EPOCH, '').length);
  const tooLong = new RegExp(`^input:${head ? 4 : 2}: .*100 bytes.*--max-record`);
  for (const end of ['\n', '\r\n', '']) {
    const lines = (stamp, last) => `${head}${record(stamp, '')}\n${last}`;
    const bytes = (fill) => cut(Buffer.from(lines(EPOCH, record(EPOCH, fill) + end)), [1]);
    const title = `${kind} that ends in ${JSON.stringify(end)}`;
    converts([[`${title}, at the limit`, options, bytes(filler), lines(ISO, record(ISO, filler) + end)]]);
    refuses([[`${title}, past it`, options, bytes(`${filler}x`), 'LIMIT', tooLong, lines(ISO, '')]]);
  }
}

const nested = (depth, stamp) => `{"t":"${stamp}","a":${'['.repeat(depth - 1)}${']'.repeat(depth - 1)}}\n`;

converts([
  ['JSON 1,000 deep', { field: 't' }, nested(1000, EPOCH), nested(1000, ISO)],
  ['a size with a unit', { maxRecord: '1KiB' }, ISO.padEnd(1024), ISO.padEnd(1024)],
  ['the greatest size', { maxRecord: '256MiB' }, ISO, ISO],
]);

refuses([
  [
    'JSON 1,001 deep',
    { field: 't' },
    nested(2, EPOCH) + nested(1001, EPOCH),
    'LIMIT',
    /^input:2: .*1,000/,
    nested(2, ISO),
  ],
  ['past a size with a unit', { maxRecord: '1KiB' }, ISO.padEnd(1025), 'LIMIT', /1024 bytes/],
  ['past the greatest size', { maxRecord: '257MiB' }, '', 'USAGE', /--max-record/],
  ['a size of nothing', { maxRecord: 0 }, '', 'USAGE', /--max-record/],
  [
    'a quote that is still open at the limit',
    { column: 't', maxRecord: 50 },
    `t\n${EPOCH}\n"${'x\n'.repeat(50)}`,
    'LIMIT',
    /^input:3: a quote.*--max-record/,
    `t\n${ISO}\n`,
  ],
]);

test.serial('a line may have 64 MiB and no more', async (t) => {
  const line = Buffer.alloc(64 << 20, 'x').fill(`${ISO} `, 0, ISO.length + 1);
  const fits = await transform([line, '\n'], { in: 'RFC3339' });
  t.is(fits.error, undefined);
  t.is(fits.bytes.length, line.length + 1);
  const { error } = await transform([line, 'x\n'], { in: 'RFC3339' });
  t.is(error.code, 'LIMIT');
  t.regex(error.message, /64 MiB/);
});

test.serial('--delta-by may have a million keys and no more', async (t) => {
  const rows = Array.from({ length: 1_000_000 }, (_, key) => `0,${key}\n`).join('');
  const options = { column: 't', in: 'UnixSecs', out: 'keep', deltaBy: 'k' };
  const { text, error } = await transform(['t,k\n', rows, '5,0\n', '5,new\n'], options);
  t.true(text.endsWith('0,999999,\n5,0,5\n'));
  t.is(error.code, 'LIMIT');
  t.regex(error.message, /^input:1000003: .*1,000,000/);
});
