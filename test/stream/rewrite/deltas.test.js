import { converts, EPOCH, ISO, latin1, MAIL, refuses } from '../../support/tables.js';

const keep = { out: 'keep', delta: true };
const text = { ...keep, in: 'RFC3339' };
const csv = { ...keep, in: 'UnixSecs', column: 't' };
const json = { ...keep, in: 'UnixSecs', field: 't' };
const at = (clock) => `2024-03-05T${clock}Z`;

converts([
  [
    'text has a first column on every line',
    text,
    `start\n${at('10:00:00')}\n\n${at('10:00:01.5')} ${at('12:00:00')}\r\n${at('09:59:59')}`,
    `\tstart\n\t${at('10:00:00')}\n\t\n1.5\t${at('10:00:01.5')} ${at('12:00:00')}\r\n-2.5\t${at('09:59:59')}`,
  ],
  [
    'text by a regular expression',
    { ...text, deltaBy: 'user=(\\w+)' },
    `${at('10:00:00')} user=a\n${at('10:00:01')} user=b\n${at('10:00:07')} user=a\n`,
    `\t${at('10:00:00')} user=a\n\t${at('10:00:01')} user=b\n7\t${at('10:00:07')} user=a\n`,
  ],
  [
    'across a change of offset',
    { ...keep, in: 'DateTime', inZone: 'America/New_York' },
    '2024-03-10 01:59:00\n2024-03-10 03:01:00\n',
    '\t2024-03-10 01:59:00\n120\t2024-03-10 03:01:00\n',
  ],
  [
    'to the nanosecond over ten thousand years',
    { ...text, deltaFormat: 'ns' },
    '0000-01-01T00:00:00.000000002Z\n9999-12-31T23:59:59.999999999Z\n',
    // 25 cycles of 146,097 days, less 3 ns.
    `\t0000-01-01T00:00:00.000000002Z\n${25n * 146097n * 86400n * 10n ** 9n - 3n}\t9999-12-31T23:59:59.999999999Z\n`,
  ],
  ['less than a second back', csv, 't\n1.25\n1\n1\n', 't,t_delta\n1.25,\n1,-0.25\n1,0\n'],
  ['from the first', { ...csv, deltaFrom: 'first' }, 't\n10\n15\n7\n', 't,t_delta\n10,0\n15,5\n7,-3\n'],
  [
    'a series for each column',
    { ...csv, column: 'a,b' },
    'a,b\n1,\n3,10\n,15\n',
    'a,b,a_delta,b_delta\n1,,,\n3,10,2,\n,15,,5\n',
  ],
  ['by a column', { ...csv, deltaBy: 'U' }, 't,u\n1,a\n2,b\n5,"a"\n', 't,u,t_delta\n1,a,\n2,b,\n5,"a",4\n'],
  [
    'by a column, from the first',
    { ...csv, deltaBy: 2, deltaFrom: 'first' },
    't,u\n1,a\n2,b\n5,a\n9,a\n',
    't,u,t_delta\n1,a,0\n2,b,0\n5,a,4\n9,a,8\n',
  ],
  [
    'titles and empty rows gain nothing, and ragged rows line up',
    csv,
    'Title\r\nt;a\r\n1\r\n\r\n3;x;y\r\n4;z',
    'Title\r\nt;a;t_delta\r\n1;;\r\n\r\n3;x;2;y\r\n4;z;1',
  ],
  ['a column past the header', { ...csv, column: 3 }, 'a,b\nx,y,1\nx,y,3\n', 'a,b,,3_delta\nx,y,1,\nx,y,3,2\n'],
  ['no header', { ...csv, column: 1, noHeader: true }, '1,a\n3,b\n', '1,a,\n3,b,2\n'],
  ['a heading that needs quotes', { ...csv, column: 1 }, '"a,""b"""\n1\n', '"a,""b""","a,""b""_delta"\n1,\n'],
  ['a heading in a code page', { ...csv, column: 1 }, latin1('\xe9\n1\n'), latin1('\xe9,\xe9_delta\n1,\n')],
  ['a delta that needs quotes', { ...csv, deltaFormat: '%_M, %_mS' }, 't\n0\n61\n', 't,t_delta\n0,\n61,"1, 1"\n'],
  ['a bad value is passed over', { ...csv, onError: 'keep' }, 't\n1\nx\n4\n', 't,t_delta\n1,\nx,\n4,3\n'],
  [
    'a dropped record is no base',
    { ...csv, column: 'a,b', onError: 'drop' },
    'a,b\n1,1\n2,x\n4,4\n',
    'a,b,a_delta,b_delta\n1,1,,\n4,4,3,3\n',
  ],
  ['nor is one outside the range', { ...csv, since: '5' }, 't\n1\n6\n8\n', 't,t_delta\n6,\n8,2\n'],
  [
    'JSON has a key after the field',
    { ...json, field: 'a.t' },
    '{"a":{"t":1 ,"b":2}}\nnoise\n{"a":{"t":null}}\n{"a":{"t":"3.5"}}\n',
    '{"a":{"t":1,"t_delta":null ,"b":2}}\nnoise\n{"a":{"t":null}}\n{"a":{"t":"3.5","t_delta":2.5}}\n',
  ],
  [
    'JSON by a field that comes later',
    { ...json, deltaBy: 'u.id', deltaFormat: 'iso' },
    '{"t":1,"u":{"id":7}}\n{"t":2,"u":{"id":8}}\n{"t":61,"u":{"id":7}}\n',
    '{"t":1,"t_delta":null,"u":{"id":7}}\n{"t":2,"t_delta":null,"u":{"id":8}}\n{"t":61,"t_delta":"PT1M","u":{"id":7}}\n',
  ],
  [
    'an array of times that nobody selected has no delta',
    { jsonl: true, delta: true, out: 'UnixSecs' },
    `{"a":"${ISO}","b":["${ISO}"]}`,
    `{"a":${EPOCH},"a_delta":null,"b":[${EPOCH}]}`,
  ],
  ...Object.entries({
    s: '97445.006',
    ms: '97445006',
    us: '97445006000',
    ns: '97445006000000',
    human: '1d 3h 4m 5.006s',
    iso: 'P1DT3H4M5.006S',
    clock: '27:04:05.006',
    '%_Dd %_d0H:%_h0M:%_m0S': '1d 03:04:05',
  }).map(([deltaFormat, delta]) => [
    `the format ${deltaFormat} implies a delta`,
    { ...csv, delta: undefined, deltaFormat },
    't\n0\n97445.006\n',
    `t,t_delta\n0,\n97445.006,${delta}\n`,
  ]),
]);

const annotate = { annotate: true };

converts([
  ['annotate in text', { ...annotate, in: 'UnixSecs' }, `a ${EPOCH} b\n`, `a ${EPOCH} (${ISO}) b\n`],
  [
    'annotate in CSV',
    { ...annotate, column: 't', out: 'RFC1123' },
    `t,a\n${EPOCH},x\n,y\n`,
    `t,a,t_converted\n${EPOCH},x,"${MAIL}"\n,y,\n`,
  ],
  [
    'annotate and delta in CSV, with no selection',
    { ...annotate, csv: true, delta: true },
    `id,time\n1,${EPOCH}\n`,
    `id,time,time_converted,time_delta\n1,${EPOCH},${ISO},\n`,
  ],
  [
    'annotate and delta in JSON',
    { ...annotate, field: 't', delta: true },
    `{"t":${EPOCH},"a":1}`,
    `{"t":${EPOCH},"t_converted":"${ISO}","t_delta":null,"a":1}`,
  ],
  [
    'annotate with a number, beside an array',
    { ...annotate, jsonl: true, out: 'UnixSecs' },
    `{"a":"${ISO}","b":["${ISO}"]}`,
    `{"a":"${ISO}","a_converted":${EPOCH},"b":["${ISO}"]}`,
  ],
  [
    'annotate keeps even a blanked value',
    { ...annotate, column: 't', onError: 'blank' },
    't\nx\n',
    't,t_converted\nx,\n',
  ],
  ['shift back', { shift: '-1h30m' }, `${ISO}\n`, '2024-03-05T13:00:07Z\n'],
  ['shift over a leap day', { shift: 'P1D', column: 't' }, 't\n2024-02-28 23:00:00\n', 't\n2024-02-29T23:00:00Z\n'],
  ['shift by a fraction', { shift: '0.25', field: 't', out: 'UnixMilli' }, `{"t":${EPOCH}}`, `{"t":${EPOCH}250}`],
  ['shift shows its fraction', { shift: '250ms' }, `${ISO}\n`, '2024-03-05T14:30:07.250Z\n'],
  [
    'shift is elapsed time',
    { shift: '1h', inZone: 'America/New_York' },
    '2024-03-10 01:30:00\n',
    '2024-03-10T03:30:00-04:00\n',
  ],
  ['shift past the last year', { shift: '1s' }, '9999-12-31T23:59:59Z\n', '9999-12-31T23:59:59Z\n', [/9999/]],
]);

refuses([
  ['an unknown base', { deltaFrom: 'last' }, '', 'USAGE', /--delta-from/],
  ['an unknown duration format', { deltaFormat: 'weeks' }, '', 'USAGE', /weeks/],
  ['a key that is no regular expression', { deltaBy: '(' }, '', 'USAGE', /--delta-by/],
  ['a key column that is missing', { ...csv, deltaBy: 'u' }, 't,a\n1,2\n', 'USAGE', /no column "u"/],
  ['a key of two columns', { ...csv, deltaBy: 'a,b' }, 't,a,b\n1,2,3\n', 'USAGE', /--delta-by takes one column/],
  ['a delta inside a selected array', json, '{"t":[1,2]}\n', 'USAGE', /--delta.*array/],
  ['a column that is there already', csv, 't,t_delta\n1,\n', 'USAGE', /"t_delta" is there already/],
  ['a key that is there already', json, '{"t":1,"t_delta":null}\n', 'USAGE', /"t_delta" is there already/],
  ['annotate with keep', { ...annotate, out: 'keep' }, '', 'USAGE', /--annotate.*--out keep/],
  ['a shift that is no duration', { shift: 'soon' }, '', 'USAGE', /--shift/],
]);

const FIRST = `{"t":${EPOCH}}\n`;
const FIRST_DONE = `{"t":${EPOCH},"t_delta":null}\n`;
const TAKEN = /:2: the field "t_delta" is there already/;

refuses([
  ...['"t_delta":5', '"t_delta" : {}', '"t\\u005fdelta":[]'].flatMap((member) => [
    [
      `${member} after the field in a later record`,
      json,
      `${FIRST}{"t":${EPOCH},${member}}\n`,
      'USAGE',
      TAKEN,
      FIRST_DONE,
    ],
    [
      `${member} before the field in a later record`,
      json,
      `${FIRST}{${member},"t":${EPOCH}}\n`,
      'USAGE',
      TAKEN,
      FIRST_DONE,
    ],
  ]),
  [
    'a key that is there already, in another piece of a document',
    { jsonl: true, annotate: true },
    `{\n"t_converted":1,"list":[1],\n"t":"${ISO}"}`,
    'USAGE',
    /"t_converted" is there already/,
    '{\n"t_converted":1,"list":[1],\n',
  ],
]);

converts([
  [
    "the same key in another object, or as a value, is in nobody's way",
    json,
    `{"t":${EPOCH},"in":{"t_delta":1},"m":"\\"t_delta\\":"}\n`,
    `{"t":${EPOCH},"t_delta":null,"in":{"t_delta":1},"m":"\\"t_delta\\":"}\n`,
  ],
]);
