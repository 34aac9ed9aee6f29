import test from 'ava';
import { tsconv } from '../../support/cli.js';
import { converts, EPOCH, ISO, MAIL, refuses } from '../../support/tables.js';

converts([
  ['--mask is text, and no layout', { mask: '%F 2006' }, `${ISO} a (${MAIL})\n`, '%F 2006 a (%F 2006)\n'],
  ['--mask takes a whole stamp', { mask: 'T' }, 'at 2024-03-05 02:30:07.25 PM +0100 up\n', 'at T up\n'],
  ['--mask needs no order of day and month', { mask: 'T' }, '03/04/2024 10:00:00 a\n', 'T a\n'],
  [
    'an empty --mask takes one blank after a stamp that opens its line',
    { mask: '' },
    `${ISO}   a ${ISO} b\r\n${ISO}\tc\n${ISO}\r\n ${ISO} d\n[${ISO}] e\n`,
    '  a  b\r\nc\n\r\n  d\n[] e\n',
  ],
  ['an empty --mask leaves a delimiter', { mask: '' }, `at\tn\n${ISO}\t1\n${ISO}\t2\n`, 'at\tn\n\t1\n\t2\n'],
  ['--mask is quoted in CSV', { mask: 'a,"b', csv: true }, `at,n\n${ISO},1\n`, 'at,n\n"a,""b",1\n'],
  ['--mask is a string in JSON', { mask: '"0', field: 't' }, `{"t":${EPOCH}}\n`, '{"t":"\\"0"}\n'],
  ['an empty --mask leaves JSON whole', { mask: '' }, `{"time":${EPOCH}}\n`, '{"time":""}\n'],
  [
    'ranges, deltas and sorting go by the times behind a --mask',
    { mask: '', since: '2024-03-05T10:00Z', delta: true, sort: true },
    '2024-03-05T10:00:09Z c\n2024-03-05T09:00:00Z a\n2024-03-05T10:00:02Z b\n',
    '\tb\n7\tc\n',
  ],
]);

refuses([
  ['--mask with --out', { mask: '', out: 'keep' }, '', 'USAGE', /--mask .* --out/],
  ['--mask with --annotate', { mask: 'T', annotate: true }, '', 'USAGE', /--mask .* --annotate/],
  ['--mask with --stamp', { mask: 'T', stamp: true }, '', 'USAGE', /--mask .* --stamp/],
  [
    '--mask with a range and an open order of day and month',
    { mask: 'T', since: '2024-01-01' },
    '03/04/2024 10:00:00 a\n',
    'AMBIGUOUS_DATE',
    /--date-order/,
  ],
]);

test('--mask goes before a saved output format', async (t) => {
  const { cwd } = await tsconv(t, ['config', 'set', '--out', 'UnixSecs']);
  t.like(await tsconv(t, [], { cwd, input: `${ISO} a\n` }), { stdout: `${EPOCH} a\n` });
  t.like(await tsconv(t, ['--mask', ''], { cwd, input: `${ISO} a\n` }), { stdout: 'a\n', stderr: '' });
});
