// What one value of a record says about another: its zone, and the start of its delta. And the heads of data loggers.
import { converts, EPOCH, ISO, refuses } from '../../../support/tables.js';

const PLAIN = '2024-03-05 14:30:07';
const zoned = { inZone: 'column:tz', zone: 'UTC' };
const since = { deltaFrom: 'column:start', out: 'keep' };
const at = (hour) => `2024-03-05T${hour}:30:07Z`;

converts([
  [
    'a zone in each way of writing one',
    zoned,
    `t,tz\n${PLAIN},Asia/Tokyo\n${PLAIN},-05:00\n${PLAIN},UTC+2\n${PLAIN},PST\n${PLAIN},Z\n`,
    `t,tz\n${at('05')},Asia/Tokyo\n${at(19)},-05:00\n${at(12)},UTC+2\n${at(22)},PST\n${ISO},Z\n`,
  ],
  [
    'a stamp that needs a zone and has none is bad',
    zoned,
    `t,tz\n${PLAIN},\n${PLAIN},Mars\n${ISO},Mars\n`,
    `t,tz\n${PLAIN},\n${PLAIN},Mars\n${ISO},Mars\n`,
    [/^input:2: .*"tz" gives none/, /^input:3: .*unknown zone "Mars"/],
  ],
  [
    'a field gives the zone of the nearest stamps',
    { inZone: 'field:a.tz', field: 'a.b.t', zone: 'UTC' },
    `{"a":[{"b":[{"t":"${PLAIN}"}],"tz":"+01:00"},{"tz":"+02:00","b":[{"t":"${PLAIN}"}]}]}\n`,
    `{"a":[{"b":[{"t":"${at(13)}"}],"tz":"+01:00"},{"tz":"+02:00","b":[{"t":"${at(12)}"}]}]}\n`,
  ],
  [
    'a zone column gets a note',
    { column: 't' },
    `t,Time Zone\n${PLAIN},+01:00\n`,
    `t,Time Zone\n${ISO},+01:00\n`,
    [/--in-zone 'column:Time Zone'/],
  ],
  [
    'a zone field gets a note',
    {},
    `{"t":"${PLAIN}","where":"Asia/Tokyo"}\n`,
    `{"t":"${ISO}","where":"Asia/Tokyo"}\n`,
    [/--in-zone field:where/],
  ],
  ['stamps with a zone need no note', { csv: true }, `t,tz\n${ISO},Asia/Tokyo\n`, `t,tz\n${ISO},Asia/Tokyo\n`],
  ['a column of other zones is no time zone', { csv: true }, `t,zone\n${PLAIN},north\n`, `t,zone\n${ISO},north\n`],
  [
    'an offset in the header',
    { zone: 'UTC' },
    `n,"Time, GMT-05:00",t\n1,${PLAIN},${PLAIN}\n`,
    `n,"Time, GMT-05:00",t\n1,${at(19)},${ISO}\n`,
  ],
  ['--in-zone outranks the header', { inZone: 'UTC' }, `n,Time (UTC+1)\n1,${PLAIN}\n`, `n,Time (UTC+1)\n1,${ISO}\n`],

  [
    'a delta from another column',
    since,
    `start,end\n${PLAIN},2024-03-05 14:31:37\n,${PLAIN}\n${PLAIN},\n`,
    `start,end,end_delta\n${PLAIN},2024-03-05 14:31:37,90\n,${PLAIN},\n${PLAIN},,\n`,
  ],
  [
    'a start that is not selected is shifted but not written',
    { ...since, column: 'end', out: 'UnixSecs', shift: '1s' },
    `start,end\n25/03/2024 00:00,2024-03-25 00:01\nsoon,${PLAIN}\n`,
    'start,end,end_delta\n25/03/2024 00:00,1711324861,60\nsoon,1709649008,\n',
    [/^input:3: column "start": "soon"/],
  ],
  [
    'a delta between two pairs',
    { ...since, deltaFrom: 'column:in_date' },
    'in_date,in_time,out_date,out_time\n2024-03-05,10:00,2024-03-06,11:00\n',
    'in_date,in_time,out_date,out_time,out_date_delta\n2024-03-05,10:00,2024-03-06,11:00,90000\n',
  ],
  [
    'a delta from another field',
    { deltaFrom: 'field:start', field: 'end', deltaFormat: 'human', out: 'keep' },
    `{"end":1709649097,"start":${EPOCH}}\n{"end":${EPOCH}}\n`,
    `{"end":1709649097,"end_delta":"1m 30s","start":${EPOCH}}\n{"end":${EPOCH},"end_delta":null}\n`,
  ],

  [
    'a title with a comma',
    { csv: true },
    `Station 4, March\ntime,temp\n${EPOCH},1\n`,
    `Station 4, March\ntime,temp\n${ISO},1\n`,
  ],
  [
    'rows of units',
    { csv: true, annotate: true },
    `TOA5,Mast,CR1000,1234\nTIMESTAMP,BattV\nTS,Volts\n,Min\n${PLAIN},12.5\n`,
    `TOA5,Mast,CR1000,1234\nTIMESTAMP,BattV,TIMESTAMP_converted\nTS,Volts,\n,Min,\n${PLAIN},12.5,${ISO}\n`,
  ],
  [
    'a bad first row is no row of units',
    { column: 't' },
    `t,n\nsoon,x\n${EPOCH},1\n`,
    `t,n\nsoon,x\n${ISO},1\n`,
    [/^input:2: .*"soon"/],
  ],
  [
    'units with any word for the time',
    { csv: true },
    `Zeit;Temp\nOrtszeit;°C\n${PLAIN};1,5\n`,
    `Zeit;Temp\nOrtszeit;°C\n${ISO};1,5\n`,
  ],
  ['infinities', { column: 't' }, `t\n${EPOCH}\ninfinity\n-Infinity\n`, `t\n${ISO}\ninfinity\n-Infinity\n`],
]);

refuses([
  ['a zone column that is not there', zoned, `t\n${PLAIN}\n`, 'USAGE', /no column "tz"/],
  ['a column for JSON', { ...zoned, jsonl: true }, '', 'USAGE', /--in-zone column: is for CSV and --jsonl/],
  ['a field for text', { deltaFrom: 'field:a', text: true }, '', 'USAGE', /--text is for text and --delta-from field:/],
]);

converts([
  [
    'no delta counts from a time whose date is blank',
    { column: 'end', deltaFrom: 'column:d+t' },
    'd,t,end\n,14:30:07,2024-03-05T14:30:09Z\n',
    'd,t,end,end_delta\n,14:30:07,2024-03-05T14:30:09Z,\n',
  ],
  [
    'the start of a delta and the elements of an array get none',
    { deltaFrom: 'field:a' },
    '{"a":"2024-03-05T14:30:07Z","b":"2024-03-05T14:30:09Z","c":["2024-03-05T14:30:09Z"]}',
    '{"a":"2024-03-05T14:30:07Z","b":"2024-03-05T14:30:09Z","b_delta":2,"c":["2024-03-05T14:30:09Z"]}',
  ],
  [
    'a plain date needs no zone from its row',
    { inZone: 'column:tz' },
    'day,tz\n2024-03-05,\n',
    'day,tz\n2024-03-05T00:00:00Z,\n',
  ],
  [
    'the zones of a row are pointed out for a pair too',
    { csv: true },
    'date,time,tz\n2024-03-05,14:30:07,Asia/Tokyo\n',
    'date,time,tz\n2024-03-05,14:30:07Z,Asia/Tokyo\n',
    [/add --in-zone column:tz/],
  ],
]);

refuses([['column: with no name', { inZone: 'column:' }, 'a\n', 'USAGE', /names no column/]]);
