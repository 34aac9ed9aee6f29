import { converts, EPOCH, ISO, refuses } from '../../../support/tables.js';

const t = { field: 't' };

/** Cases in which each `@` is an epoch going in and an ISO 8601 string coming out, and nothing else changes. */
const spliced = (cases) =>
  converts(
    cases.map(([title, options, lines]) => [
      title,
      options,
      lines.replaceAll('@', EPOCH),
      lines.replaceAll('@', `"${ISO}"`),
    ]),
  );

spliced([
  ['spacing, order and numbers', t, '{ "id":9007199254740993,\t"t" : @ , "v":1.50,"1":1e3 }\r\n'],
  ['a path', { field: 'req.start' }, `{"start":${EPOCH},"req":{"start":@,"req":{"start":${EPOCH}}}}\n`],
  ['a path through an array', { field: 'spans[].at' }, '{"spans":[{"at":@},{},null,{"at":@}]}\n'],
  ['a path as jq has it', { field: '.spans[].at' }, '{"spans":[{"at":@}]}\n'],
  ['an array of times', { field: 't[]' }, '{"t":[@,null,[@]]}\n'],
  ['a key that holds dots', { field: 'a.b.c' }, '{"a.b.c":@,"a":{"b.c":@},"a.b":{"c":@}}\n'],
  ['a list', { field: ['a, b', 'c'] }, `{"a":@,"b":@,"c":@,"d":${EPOCH}}\n`],
  ['a key with escapes', { field: 'tö' }, '{"t\\u00f6":@}\n{"tö":@}\n'],
  ['a key twice', t, '{"t":@,"t":@}\n'],
  ['a record inside a string', t, `{"m":"{\\"t\\":${EPOCH}}\\\\","t":@}\n`],
  ['text before the object', t, `web-1 | ${EPOCH} {x} {"t":@}\n`],
  ['other lines', t, `starting ${EPOCH}\n\n[1]\n{"t":@}\n`],
  ['a missing, null or empty field', t, '{"a":1}\n{"t":null}\n{"t":""}\n{"t":"N/A"}\n{"t":@}'],
  ['a line that was cut off', t, '{"t":@}\n{"t":17096\n{"t":@}\n'],
  ['an array on one line', t, '[{"t":@},{"t":@}]\n'],
  ['an array with an object on each line', t, '[\n  {"t":@},\n  {"t":@}\n]\n'],
  ['a pretty-printed object', t, '{\n  "t": @\n}\n'],
  ['a pretty-printed array', t, '[\r\n  {\r\n    "t": @\r\n  }\r\n]'],
  ['no selection', { jsonl: true }, `{"id":${EPOCH},"time":@,"a":{"created_at":@}}\n`],
]);

converts([
  ['a string becomes a number', { ...t, out: 'UnixMilli' }, `{"t":"${ISO}"}`, `{"t":${EPOCH}000}`],
  ['a negative number', { ...t, out: 'UnixSecs' }, '{"t":"1969-12-31T23:59:00Z"}', '{"t":-60}'],
  ['digits that are no epoch stay a string', { ...t, out: '%m%d' }, `{"t":${EPOCH}}`, '{"t":"0305"}'],
  ['a number in a string', t, `{"t":" ${EPOCH} "}`, `{"t":" ${ISO} "}`],
  ['an exponent', { ...t, in: 'UnixSecs' }, '{"t":1.709649007e9}', `{"t":"${ISO}"}`],
  ['nanoseconds', t, `{"t":${EPOCH}123456789}`, '{"t":"2024-03-05T14:30:07.123456789Z"}'],
  ['escapes in the stamp', { ...t, in: 'CLF' }, '{"t":"05\\/Mar\\/2024:14:30:07 \\u002b0000"}', `{"t":"${ISO}"}`],
  ['escapes in the result', { ...t, out: '"%Y"%t%m' }, `{"t":${EPOCH}}`, '{"t":"\\"2024\\"\\t03"}'],
  [
    'keep leaves the type alone',
    { field: 'a,b', out: 'keep' },
    `{"a":${EPOCH},"b":"${EPOCH}"}`,
    `{"a":${EPOCH},"b":"${EPOCH}"}`,
  ],
  [
    'with no selection, only whole values',
    { jsonl: true, out: 'UnixSecs' },
    `{"x":"${ISO}","m":"at ${ISO}","${ISO}":1}`,
    `{"x":${EPOCH},"m":"at ${ISO}","${ISO}":1}`,
  ],
  [
    'bad values of every type',
    t,
    '{"t":"soon"}\n{"t":true}\n{"t":{"a":1}}\n',
    '{"t":"soon"}\n{"t":true}\n{"t":{"a":1}}\n',
    [/^input:1: field "t": "soon"/, /^input:2: .*"true"/, /^input:3: /],
  ],
  ['a field that no record has', t, `{"time":${EPOCH}}\n`, `{"time":${EPOCH}}\n`, [/no timestamp.*--field time/]],
]);

refuses([['an empty path', { field: 'a,' }, '', 'USAGE', /--field is empty/]]);
