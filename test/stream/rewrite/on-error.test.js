import { converts, EPOCH, ISO, refuses } from '../../support/tables.js';

const BAD = '2024-02-30T10:00:00Z';

/** For each kind of input: its options, its head, a record around a value, and what a blanked value comes to. */
const KINDS = {
  text: [{ in: 'RFC3339' }, '', (value) => `a ${value} b\n`, 'a  b\n'],
  regex: [{ regex: '<(.*)>' }, '', (value) => `<${value}>\r\n`, '<>\r\n'],
  CSV: [{ column: 't' }, 'a,t\n', (value) => `x,"${value}"\n`, 'x,""\n'],
  JSON: [{ field: 't' }, '', (value) => `{"t":${value === EPOCH ? value : `"${value}"`}}\n`, '{"t":null}\n'],
};

for (const [kind, [given, head, record, blanked]] of Object.entries(KINDS)) {
  const input = head + record(ISO) + record(BAD) + record(ISO);
  const around = (middle) => head + record(EPOCH) + middle + record(EPOCH);
  const policy = (onError) => ({ ...given, out: 'UnixSecs', onError });
  const message = new RegExp(`^input:${head ? 3 : 2}: .*"${BAD}": .`);
  converts([
    [`warn in ${kind}`, policy(undefined), input, around(record(BAD)), [message]],
    [`keep in ${kind}`, policy('keep'), input, around(record(BAD))],
    [`blank in ${kind}`, policy('blank'), input, around(blanked)],
    [`drop in ${kind}`, policy('drop'), input, around('')],
  ]);
  refuses([[`fail in ${kind}`, policy('fail'), input, 'BAD_VALUE', message, head + record(EPOCH)]]);
}

converts([
  ['drop omits all the lines of a row', { column: 't', onError: 'drop' }, `t,a\nx,"1\n2"\n${EPOCH},3`, `t,a\n${ISO},3`],
  ['drop undoes the stamps before the bad one', { onError: 'drop' }, `${ISO} ${BAD}\n${ISO}\n`, `${ISO}\n`],
  ['control characters are escaped', { column: 't' }, 't\n\x1b[2J\x07\n', 't\n\x1b[2J\x07\n', [/"\\x1b\[2J\\x07"/]],
  ['no stamp suggests a format', { in: 'ANSIC' }, `${ISO}\n`, `${ISO}\n`, [/no ANSIC timestamp.*--in \w+/]],
  ['no stamp is silent under keep', { onError: 'keep' }, 'hello\n', 'hello\n'],
  ['an empty input is no fault', {}, '', ''],
]);

refuses([
  ['fail writes nothing of its record', { onError: 'fail' }, `a\n${ISO} ${BAD}\n`, 'BAD_VALUE', /^input:2/, 'a\n'],
  ['an unknown policy', { onError: 'skip' }, '', 'USAGE', /--on-error.*warn/],
]);
