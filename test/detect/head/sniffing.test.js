import assert from 'node:assert/strict';
import { once } from 'node:events';
import test from 'ava';
import fc from 'fast-check';
import { createRecordStream, createTransform } from 'tsconv';
import { tsconv } from '../../support/cli.js';
import { holds } from '../../support/property.js';
import { cut, transform } from '../../support/streams.js';
import { converts, EPOCH, ISO, MAIL, refuses } from '../../support/tables.js';

const PLAIN = '2024-03-05 14:30:07';
const mail = { out: 'RFC1123' };

const TABLES = [
  ['a result with a comma is quoted', mail, `id,t\n1,${PLAIN}\n`, `id,t\n1,"${MAIL}"\n`],
  ['each column is judged by itself', {}, `id,created\n${EPOCH},${EPOCH}\n`, `id,created\n${EPOCH},${ISO}\n`],
  ['the next cell is no fraction', {}, `time,n\n${PLAIN},250\n`, `time,n\n${ISO},250\n`],
  ['semicolons', mail, `id;t\n1;${PLAIN}\n`, `id;t\n1;${MAIL}\n`],
  ['spaces after the commas', mail, `id, time\n1, ${PLAIN}\n`, `id, time\n1," ${MAIL}"\n`],
  [
    'a stamp inside a cell',
    mail,
    `id,m\n1,5" at ${PLAIN}\n2,"a, ${PLAIN}"\n`,
    `id,m\n1,"5"" at ${MAIL}"\n2,"a, ${MAIL}"\n`,
  ],
  [
    'a stamp in a title and a footer',
    {},
    `As of ${PLAIN}\nid,t\n1,${PLAIN}\nEnd ${PLAIN}\n`,
    `As of ${ISO}\nid,t\n1,${ISO}\nEnd ${ISO}\n`,
  ],
  ['a plain date beside a stamp', {}, `born,t\n1990-01-02,${PLAIN}\n`, `born,t\n1990-01-02,${ISO}\n`],
  ['a word among stamps', {}, `id,t\n1,${PLAIN}\n2,soon\n`, `id,t\n1,${ISO}\n2,soon\n`],
  ['epochs under a name that says nothing', {}, `a,b\n1,${EPOCH}\n2,${EPOCH}\n`, `a,b\n1,${ISO}\n2,${ISO}\n`],
  [
    'a quote that is never closed',
    {},
    `t,m\n${PLAIN},a\n${PLAIN},"b\n${PLAIN},c\n`,
    `t,m\n${ISO},a\n${ISO},"b\n${ISO},c\n`,
  ],
  [
    'a column that cannot be decided',
    {},
    `t,seen\n${PLAIN},03/04/2024 10:00\n`,
    `t,seen\n${ISO},03/04/2024 10:00\n`,
    [/^input:2: .*"seen".*--date-order/],
  ],
  [
    'only the first of several plain dates',
    { out: 'UnixSecs' },
    'from,to\n2024-03-05,2024-03-06\n2024-03-05,2024-03-06\n',
    'from,to\n1709596800,2024-03-06\n1709596800,2024-03-06\n',
    [/"to" holds plain dates.*--csv/],
  ],
  ['a range keeps the header', { since: '2024-03-01' }, `id,t\n1,2020-01-01 00:00\n2,${PLAIN}\n`, `id,t\n2,${ISO}\n`],
  [
    'the delta stays in front',
    { delta: true },
    `id,t\n1,${PLAIN}\n2,${PLAIN}\n`,
    `\tid,t\n\t1,${ISO}\n0\t2,${ISO}\n`,
    [/for a column add --csv/],
  ],
  [
    'a delta by a column is a column',
    { deltaBy: 'id' },
    `id,t\n1,${PLAIN}\n1,${PLAIN}\n`,
    `id,t,t_delta\n1,${ISO},\n1,${ISO},0\n`,
  ],
  [
    'an annotation stays in brackets',
    { ...mail, annotate: true },
    `id,t\n1,${PLAIN}\n`,
    `id,t\n1,"${PLAIN} (${MAIL})"\n`,
  ],
];

const LOGS = [
  ['an epoch beside a date', {}, `{"time":${EPOCH},"ims":"${MAIL}"}\n`, `{"time":"${ISO}","ims":"${ISO}"}\n`],
  ['escapes', {}, '{"t":"05\\/Mar\\/2024:14:30:07 +0000"}\n', `{"t":"${ISO}"}\n`],
  ['a message and a key', { out: '"%H"' }, `{"m":"at ${PLAIN}","${PLAIN}":1}\n`, '{"m":"at \\"14\\"","\\"14\\"":1}\n'],
  [
    'a date in figures inside a message',
    {},
    `{"ts":${EPOCH},"log":"03/25/2024 14:30:07 up"}\n`.repeat(2),
    `{"ts":"${ISO}","log":"2024-03-25T14:30:07Z up"}\n`.repeat(2),
  ],
  ['a plain date', {}, `{"ts":${EPOCH},"born":"1990-01-02"}\n`, `{"ts":"${ISO}","born":"1990-01-02"}\n`],
  [
    'stray and broken lines',
    {},
    `starting\n{"ts":${EPOCH}}\n${PLAIN} panic\n  at main\n{"ts":${EPOCH}}\n{"at":"${PLAIN}","m\n`,
    `starting\n{"ts":"${ISO}"}\n${ISO} panic\n  at main\n{"ts":"${ISO}"}\n{"at":"${ISO}","m\n`,
  ],
  [
    'the range goes by the field that is named like a time',
    { since: '2024-03-01', out: 'keep' },
    `{"expires":"2021-01-01 00:00","ts":${EPOCH}}\n{"expires":"2030-01-01 00:00","ts":1609459200}\n`,
    `{"expires":"2021-01-01 00:00","ts":${EPOCH}}\n`,
  ],
  [
    'an expiry is not the time of its record',
    { since: '2024-03-01', out: 'UnixSecs' },
    `{"expires":"2021-01-01 00:00","start_time":"${ISO}"}\n`,
    `{"expires":1609459200,"start_time":${EPOCH}}\n`,
  ],
  [
    'a key of the record beats a nested one',
    { since: '2024-03-01', out: 'UnixSecs' },
    `{"job":{"time":"2021-01-01 00:00"},"@timestamp":"${ISO}"}\n`,
    `{"job":{"time":1609459200},"@timestamp":${EPOCH}}\n`,
  ],
  [
    'an annotation is valid JSON',
    { annotate: true },
    `{"ts":${EPOCH},"at":"${PLAIN}"}\n`,
    `{"ts":${EPOCH},"ts_converted":"${ISO}","at":"${PLAIN} (${ISO})"}\n`,
  ],
];

const TEXTS = [
  [
    'comma fractions',
    mail,
    `starting up, please wait\n${PLAIN},250 INFO a\n`,
    `starting up, please wait\n${MAIL} INFO a\n`,
  ],
  ['sentences', mail, `Hello, world\nWe met at ${PLAIN}, briefly\n`, `Hello, world\nWe met at ${MAIL}, briefly\n`],
  ['rows with no header', mail, `1,${PLAIN}\n2,${PLAIN}\n`, `1,${MAIL}\n2,${MAIL}\n`],
  ['a layout that runs across cells', { in: '%F,%H' }, 'day,hour\n2024-03-05,14\n', 'day,hour\n2024-03-05T14:00:00Z\n'],
  ['a table under --text', { ...mail, text: true }, `id,t\n1,${PLAIN}\n`, `id,t\n1,${MAIL}\n`],
  ['a table under --first', { first: true }, `a,b\n${ISO},${PLAIN}\n`, `a,b\n${ISO},${PLAIN}\n`],
];

const titled = (prefix, cases) => cases.map(([title, ...rest]) => [`${prefix}: ${title}`, ...rest]);
converts([...titled('piped CSV', TABLES), ...titled('piped JSON', LOGS), ...titled('still text', TEXTS)]);

refuses([
  [
    'the only dates are in doubt',
    {},
    'id,seen\n1,03/04/2024 10:00\n2,03/04/2024 11:00\n',
    'AMBIGUOUS_DATE',
    /--date-order/,
  ],
]);

test('what is sniffed does not depend on how the input is cut', async (t) => {
  const sizes = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 });
  const check = async ([, options, input, output], each) => {
    assert.equal((await transform(cut(Buffer.from(input), each), options)).text, output);
  };
  await holds(t, [fc.constantFrom(...TABLES, ...LOGS, ...TEXTS), sizes], check, 100);
});

const LOGGER = [
  ['Mast,March\n', 'Mast,March\n'],
  ['n,Time (UTC+1)\n', 'n,Time (UTC+1)\n'],
  ['RN,TS\n', 'RN,TS\n'],
  ['1,2024-03-05 15:30:07\n', `1,"${MAIL}"\n`],
];

/** Each case has options, and then steps: a line, and the output that is due before any more is written. */
const LIVE = {
  "a logger's head": [{}, ...LOGGER],
  "a logger's head under --csv": [{ csv: true }, ...LOGGER],
  'a row of units under --column': [{ column: 2 }, ...LOGGER.slice(1)],
  'a header that comes alone': [{}, ['id,t\n', 'id,t\n'], [`1,${PLAIN}\n`, `1,"${MAIL}"\n`]],
  'a banner before JSON': [{}, ['starting\n', 'starting\n'], [`{"id":1,"ts":${EPOCH}}\n`, `{"id":1,"ts":"${MAIL}"}\n`]],
  'an array that is still open': [{}, ['[\n', '[\n'], [`{"ts":${EPOCH}},\n`, `{"ts":"${MAIL}"},\n`]],
};

for (const [what, [options, ...steps]] of Object.entries(LIVE)) {
  test(`a live stream is not held back by ${what}`, async (t) => {
    const stream = createTransform({ ...mail, zone: 'UTC', ...options });
    stream.on('warning', ({ message }) => t.fail(message));
    for (const [line, expected] of steps) {
      stream.write(line);
      let text = '';
      while (text.length < expected.length) text += (await once(stream, 'data'))[0];
      t.is(text, expected);
    }
    stream.end();
  });
}

test('stats and merge go by the time of a JSON record', async (t) => {
  const record = (expires, ts) => `{"expires":"${expires}-01-01T00:00:00Z","ts":${ts}}\n`;
  const files = { 'a.log': record(2021, 1709649009), 'b.log': record(2030, EPOCH) };
  const merged = await tsconv(t, ['merge', '--out', 'keep', 'a.log', 'b.log'], { files });
  t.is(merged.stdout, files['b.log'] + files['a.log']);
  const stats = await tsconv(t, ['stats', '--json', 'b.log'], { files });
  t.is(JSON.parse(stats.stdout).first, ISO);
});

test('a stream of lines keeps the header of a table, and the order of the stamps on a line', async (t) => {
  const read = (options, input) => createRecordStream(options).end(input).toArray();
  t.deepEqual(
    (await read({}, `id,t\n1,${ISO}\n`)).map(({ line }) => line),
    ['id,t', `1,${ISO}`],
  );
  const [{ line, stamps }] = await read({ jsonl: true }, `{"é":"${ISO}","ts":${EPOCH}}\n`);
  t.deepEqual(
    stamps.map(({ start, end }) => line.slice(start, end)),
    [ISO, EPOCH],
  );
});

converts([
  [
    'a table whose stamps stand only inside its cells is text',
    { delta: true },
    'id,note\n1,seen 20240305 143007 ok\n2,seen 20240305 143009 ok\n',
    '\tid,note\n\t1,seen 2024-03-05T14:30:07Z ok\n2\t2,seen 2024-03-05T14:30:09Z ok\n',
  ],
  [
    'JSON whose stamps stand only inside its strings is text',
    {},
    '{"n":1,"msg":"at 25/03/2024 14:30:07 up"}\n{"n":2,"msg":"at 26/03/2024 14:30:07 up"}\n',
    '{"n":1,"msg":"at 2024-03-25T14:30:07Z up"}\n{"n":2,"msg":"at 2024-03-26T14:30:07Z up"}\n',
  ],
  [
    'no stamp runs from one string into the next',
    {},
    '{"ts":1709649007,"a":["on 2024-03-05","14:30:07 y"]}\n',
    '{"ts":"2024-03-05T14:30:07Z","a":["on 2024-03-05","14:30:07 y"]}\n',
  ],
]);
