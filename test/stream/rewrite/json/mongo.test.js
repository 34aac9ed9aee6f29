import { converts, EPOCH, ISO, refuses } from '../../../support/tables.js';

const date = (millis) => `{"$date":{"$numberLong":"${millis}"}}`;
const TEXT = '"2024-03-05T14:30:07.250Z"';
const CREATED = `{"created":${date(1709649007250)}}\n`;
const RELAXED = `{"created":{"$date":${TEXT}}}\n`;
const OPLOG = `{"ts":{"$timestamp":{"t":${EPOCH},"i":1}}}\n`;
const LONG = `{"time":{"$numberLong":"${EPOCH}"}}\n`;
const INT = `{"time":{"$numberInt":"${EPOCH}"}}\n`;
const beside = (record, member) => record.replace(/}\n/, `,${member}}\n`);

converts([
  ...[{}, { jsonl: true }, { in: 'Unix' }, { field: 'created' }, { field: 'created.$date.$numberLong' }].map(
    (options) => [`a Mongo date becomes text with ${JSON.stringify(options)}`, options, CREATED, RELAXED],
  ),
  [
    'it is in milliseconds however small, in a document too',
    {},
    '[\n{"a\\"": { "$date" : {\n"$numberLong" : "-5000"\n} }}\n]\n',
    '[\n{"a\\"": { "$date" : "1969-12-31T23:59:55.000Z" }}\n]\n',
  ],
  ['milliseconds stay in their quotes', { out: 'UnixMilli', shift: '1s' }, CREATED, CREATED.replace('07250', '08250')],
  ['seconds do not pass for milliseconds', { out: 'UnixSecs' }, CREATED, CREATED, [/only --out ISO8601 or UnixMilli/]],
  ['other text is not put in', { out: 'DateTime' }, CREATED, CREATED, [/"created.\$date.\$numberLong" is left/]],
  ['a mask stands for the date', { mask: 'T"' }, CREATED, '{"created":{"$date":"T\\""}}\n'],
  ['a range goes by a Mongo date', { out: 'keep', since: '2024-01-01' }, `{"created":${date(5)}}\n${CREATED}`, CREATED],
  ['a plain wrapped number becomes a date', {}, LONG, `{"time":{"$date":"${ISO}"}}\n`],
  ['or another number', { out: 'UnixMilli' }, LONG, LONG.replace(EPOCH, `${EPOCH}000`)],
  ['that fits its type', { field: 'time.$numberInt', out: 'UnixMilli' }, INT, INT, [/a number that fits/]],
  ['a timestamp takes no text', {}, OPLOG, OPLOG, [/only --out UnixSecs/]],
  ['but takes seconds', { out: 'UnixSecs', shift: '1s' }, OPLOG, OPLOG.replace(EPOCH, '1709649008')],
  ['an annotation goes outside', { annotate: true }, CREATED, beside(CREATED, `"created_converted":${TEXT}`)],
  ['of a timestamp too', { annotate: true }, OPLOG, beside(OPLOG, `"ts_converted":"${ISO}"`)],
  ['and so does a delta', { jsonl: true, delta: true }, CREATED, beside(RELAXED, '"created_delta":null')],
  ['a bad one is blanked whole', { field: 'a', onError: 'blank' }, `{"a":${date('x')}}\n`, '{"a":null}\n'],
  [
    'a search as text passes wrapped numbers by',
    { in: 'Unix' },
    `${EPOCH} ${OPLOG.trim()} ${JSON.stringify(LONG)} { "$numberLong" : "${EPOCH}" }\n`,
    `${ISO} ${OPLOG.trim()} ${JSON.stringify(LONG)} { "$numberLong" : "${EPOCH}" }\n`,
  ],
]);

refuses([['a wrapped number is not joined', { field: 'time.$numberInt+b' }, INT, 'USAGE', /cannot be joined/]]);
