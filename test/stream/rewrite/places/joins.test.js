import { Readable } from 'node:stream';
import test from 'ava';
import { createRowTransform } from 'tsconv';
import { transform } from '../../../support/streams.js';
import { converts, refuses } from '../../../support/tables.js';

const tokyo = { csv: true, zone: 'Asia/Tokyo' };
const BEFORE = '2024-03-05,21:30:07';
const AFTER = '2024-03-06,06:30:07+09:00';
const WHOLE = '2024-03-06T06:30:07+09:00';

/** Cases of a header and one row. */
const rows = (cases) =>
  converts(
    cases.map(([title, options, header, row, result, notes]) => [
      title,
      options,
      `${header}\n${row}\n`,
      `${header}\n${result}\n`,
      notes,
    ]),
  );

rows([
  ['a pair by position', tokyo, 'due,at', BEFORE, AFTER],
  ['a pair by name, apart', tokyo, 'Datum,x,Uhrzeit', '25.03.2024,1,21:30', '2024-03-26,1,06:30:00+09:00'],
  ['the time first', tokyo, 'time,date', '9:30:07 PM,2024-03-05', '06:30:07+09:00,2024-03-06'],
  [
    'two pairs, crossed',
    tokyo,
    'startDate,endDate,startTime,endTime',
    '2024-03-05,2024-03-07,21:30,10:00',
    '2024-03-06,2024-03-07,06:30:00+09:00,19:00:00+09:00',
  ],
  ['packed figures', tokyo, 'date,time', '20240305,213007', AFTER],
  ['a layout for both', { ...tokyo, in: '%d.%m.%y %T' }, 'date,time', '05.03.24,21:30:07', AFTER],
  ['a half that needs quotes', { ...tokyo, out: 'RFC1123' }, 'date,time', BEFORE, '"Wed, 06 Mar 2024",06:30:07 JST'],
  [
    'a result with no halves',
    { csv: true, out: 'UnixSecs' },
    'date,time',
    '"2024-03-05","21:30:07"',
    '"1709674207",""',
  ],
  ['keep empties nothing', { csv: true, out: 'keep' }, 'date,time', BEFORE, BEFORE],
  ['a number is no date', { ...tokyo, out: 'TimeOnly' }, 'id,time,value', '240305,21:30:07,7.5', '240305,06:30:07,7.5'],
  ['a length of time is no half', tokyo, 'date,duration', BEFORE, '2024-03-05T00:00:00+09:00,21:30:07'],
  [
    'a date that is selected alone',
    { ...tokyo, column: 'date' },
    'date,time',
    BEFORE,
    '2024-03-05T00:00:00+09:00,21:30:07',
  ],
  ['a time that is selected alone', { ...tokyo, column: 'time' }, 'date,time', BEFORE, `2024-03-05,${WHOLE}`],
  ['a join by numbers', { ...tokyo, column: '1+3' }, 'a,b,c', '2024-03-05,x,21:30:07', '2024-03-06,x,06:30:07+09:00'],
  [
    'a heading with a plus',
    { ...tokyo, column: 'a+b' },
    'a,b,a+b',
    `${BEFORE},2024-03-05 21:30:07`,
    `${BEFORE},${WHOLE}`,
  ],
  ['one date for two times', { ...tokyo, column: ['d+a', 'd+b'] }, 'd,a,b', `${BEFORE},21:30:07`, `${AFTER},${WHOLE}`],
  [
    'three parts as they were read',
    { ...tokyo, column: 'M+D+T', year: 2024, out: 'same' },
    'M,D,T',
    'Apr,30,18:15:01',
    'May,1,03:15:01',
  ],
  [
    'different events',
    tokyo,
    'birth_date,login_time',
    BEFORE,
    '2024-03-05T00:00:00+09:00,21:30:07',
    [/"login_time".*--column/],
  ],
  [
    'a clock beside parts of a date',
    tokyo,
    'Month,Day,Time',
    'Apr,9,08:15:01',
    'Apr,9,08:15:01',
    [/--column Month\+Day\+Time$/],
  ],
  ['a clock that needs no date', { csv: true, out: '%I:%M %p' }, 'Month,Day,Time', 'Apr,9,20:15:01', 'Apr,9,08:15 PM'],
]);

converts([
  [
    'a date with no time keeps its day though it is selected',
    { column: 'date,time', inZone: 'Asia/Tokyo', zone: 'UTC' },
    `date,time\n${BEFORE}\n2024-03-05,\n`,
    'date,time\n2024-03-05,12:30:07Z\n2024-03-05,\n',
  ],
  [
    'a whole stamp in one half stays whole',
    { zone: 'Asia/Tokyo' },
    `${'{"date":"2024-03-05","time":"21:30:07"}\n'.repeat(2)}{"time":1709674207}\n{"date":"2024-03-05 21:30:07","time":null}\n`,
    `${'{"date":"2024-03-06","time":"06:30:07+09:00"}\n'.repeat(2)}{"time":"${WHOLE}"}\n{"date":"${WHOLE}","time":null}\n`,
  ],
  [
    'a half that is blank',
    tokyo,
    `date,time\n${BEFORE}\n2024-03-05,\n,21:30:07\nNULL,NULL\n`,
    `date,time\n${AFTER}\n2024-03-05,\n,21:30:07\nNULL,NULL\n`,
    [/^input:4: .*"21:30:07" has no date/],
  ],
  [
    'a bad pair is named and emptied whole',
    { ...tokyo, onError: 'blank' },
    `date,time\n${BEFORE}\n2024-02-30,10:00\n`,
    `date,time\n${AFTER}\n,\n`,
  ],
  [
    'a bad pair is reported whole',
    tokyo,
    `date,time\n${BEFORE}\n2024-03-05,25:00\n`,
    `date,time\n${AFTER}\n2024-03-05,25:00\n`,
    [/^input:3: column "date\+time": "2024-03-05 25:00"/],
  ],
  [
    'a range and a delta see the time',
    { csv: true, since: '2024-03-05 21:00', delta: true, out: 'keep' },
    `date,time\n2024-03-05,20:00:00\n${BEFORE}\n2024-03-05,21:30:09\n`,
    `date,time,date_delta\n${BEFORE},\n2024-03-05,21:30:09,2\n`,
  ],
  [
    'an annotation is one column',
    { ...tokyo, annotate: true },
    `date,time\n${BEFORE}\n`,
    `date,time,date_converted\n${BEFORE},${WHOLE}\n`,
  ],
  [
    'keys pair up within each object',
    { zone: 'Asia/Tokyo' },
    '{"a":[{"date":"2024-03-05","time":"21:30:07"},{"time":"01:00:00","date":"2024-01-01"}]}\n',
    '{"a":[{"date":"2024-03-06","time":"06:30:07+09:00"},{"time":"10:00:00+09:00","date":"2024-01-01"}]}\n',
  ],
  [
    'keys joined by hand, unless one has the plus',
    { field: 'd+t', out: 'UnixSecs' },
    '{"d":"2024-03-05","t":"21:30:07"}\n{"d":"x","d+t":"2024-03-05 21:30:07"}\n',
    '{"d":1709674207,"t":""}\n{"d":"x","d+t":1709674207}\n',
  ],
  [
    'an annotation of keys follows the first',
    { field: 'd+t', annotate: true, zone: 'Asia/Tokyo' },
    '{"t":"21:30:07","d":"2024-03-05"}\n',
    `{"t":"21:30:07","d":"2024-03-05","d_converted":"${WHOLE}"}\n`,
  ],
]);

refuses([['a part that is not there', { column: 'date+hour' }, `date,time\n${BEFORE}\n`, 'USAGE', /no column "hour"/]]);

test('rows as objects have their pairs and zones too', async (t) => {
  const row = { id: 1, date: '2024-03-05', time: '21:30:07', tz: 'Asia/Tokyo' };
  const result = await Readable.from([row])
    .pipe(createRowTransform({ inZone: 'column:tz', zone: 'UTC' }))
    .toArray();
  t.deepEqual(result, [{ ...row, time: '12:30:07Z' }]);
});

const table = (names, cells) => `${names}\n${cells}\n`;
const MIDNIGHT = 'T00:00:00+09:00';

converts([
  ...['Buchungstag;Valutadatum', 'date;created', 'Datum;Datum2', 'start;end'].map((names) => [
    `two columns of dotted dates, ${names}, are no date and time`,
    tokyo,
    table(names, '22.02.18;23.02.18'),
    table(names, `2018-02-22${MIDNIGHT};2018-02-23${MIDNIGHT}`),
  ]),
  [
    'figures that may be a date are a clock under a name that says so',
    tokyo,
    table('Datum;Uhrzeit', '22.02.2018;23.02.18'),
    table('Datum;Uhrzeit', '2018-02-23;08:02:18+09:00'),
  ],
  [
    'a version is not the date that a selected time lacks',
    { column: 'expires', now: '2024-12-01T12:00Z' },
    table('version,expires', '15.5.20,04:16:42'),
    table('version,expires', '15.5.20,2024-12-01T04:16:42Z'),
  ],
  [
    'figures that are no date are a clock under any name about time',
    tokyo,
    table('date;start', '22.02.2018;23.45.18'),
    table('date;start', '2018-02-23;08:45:18+09:00'),
  ],
]);

test('a table with thousands of pairs has each of them joined', async (t) => {
  const repeat = (make) => Array.from({ length: 2500 }, (_, i) => make(i)).join();
  const names = `${repeat((i) => `date${i}`)},${repeat((i) => `time${i}`)}`;
  const row = (cells) =>
    cells
      .split(',')
      .map((cell) => repeat(() => cell))
      .join();
  const { text } = await transform(`${names}\n${row(BEFORE)}\n`, tokyo);
  t.true(text === `${names}\n${row(AFTER)}\n`);
});

converts([
  [
    'a bad pair of fields is blanked whole',
    { field: 'd+t', onError: 'blank' },
    '{"d":"2024-02-30","t":"14:30:07"}',
    '{"d":null,"t":null}',
  ],
  [
    'a pair of blank fields stays',
    { field: 'd+t', onError: 'blank' },
    '{"d":"","t":null}',
    '{"d":"","t":null}',
    [/no timestamp found/],
  ],
  [
    'a number that gets no share becomes null',
    { field: 'd+t', out: 'UnixSecs' },
    '{"d":20240305,"t":143007}',
    '{"d":1709649007,"t":null}',
  ],
  [
    'a half may have escapes',
    { field: 'd+t' },
    '{"d":"2024\\/03\\/05","t":"14:30:07"}',
    '{"d":"2024-03-05","t":"14:30:07Z"}',
  ],
  [
    'of a key that stands twice, the first is the half',
    { field: 'd+t' },
    '{"d":"2024-03-05","t":"14:30:07","t":"15:00:00"}',
    '{"d":"2024-03-05","t":"14:30:07Z","t":"15:00:00"}',
  ],
  [
    'in a sniffed table, a pair that is no time gets a note',
    {},
    'date,time,n\n2024-03-05,14:30:07,1\n2024-03-06,14:30:07,1\n2024-03-07,soon,1\n',
    'date,time,n\n2024-03-05,14:30:07Z,1\n2024-03-06,14:30:07Z,1\n2024-03-07,soon,1\n',
    [/^input:4: .* "2024-03-07 soon" is no date and time/],
  ],
]);
