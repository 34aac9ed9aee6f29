// The fast lane is a cache: with it or without it, an input must come out the same. An engine that is observed has
// none, which makes it the judge here.
import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { compile } from 'tsconv';
import { Reader } from '../../dist/plan/reader.js';
import { Engine } from '../../dist/stream/engine.js';
import { Job } from '../../dist/stream/job.js';
import { tsconv } from '../support/cli.js';
import { holds } from '../support/property.js';
import { cut } from '../support/streams.js';

function run(input, options, { observer, sizes = [input.length] } = {}) {
  const engine = new Engine(new Job({ now: '2025-01-05T00:00:00Z', ...options }, { name: 'input' }), { observer });
  const out = [];
  let error;
  try {
    for (const chunk of cut(input, sizes)) for (const piece of engine.write(chunk)) out.push(Buffer.from(piece));
    for (const piece of engine.end()) out.push(Buffer.from(piece));
  } catch ({ message }) {
    error = message;
  }
  return {
    lines: Buffer.concat(out).toString('latin1').split('\n'),
    stats: engine.stats,
    warnings: engine.takeWarnings(),
    error,
  };
}

function assertSameWithoutLane(text, options, sizes) {
  const input = Buffer.from(text);
  const { lines, ...fast } = run(input, options, { sizes });
  const { lines: expected, ...plain } = run(input, options, { sizes, observer: {} });
  const differing = expected.findIndex((line, i) => line !== lines[i]);
  assert.equal(
    lines[differing],
    expected[differing],
    `line ${differing + 1}: ${lines[differing]} for ${expected[differing]}`,
  );
  assert.deepEqual({ count: lines.length, ...fast }, { count: expected.length, ...plain });
}

/** Numbers below a bound, from a seed. A whole log is too large to shrink, so only its seed is an arbitrary. */
function random(seed) {
  let state = seed;
  const below = (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
  return { below, pick: (list) => list[below(list.length)] };
}

/** Shortly before midnights, New Year, clock changes in Berlin, and a millionth second. */
const STARTS = [
  '2024-03-05T09:50Z',
  '2024-03-05T22:40Z',
  '2024-12-31T22:30Z',
  '2024-03-31T00:10Z',
  '2024-10-27T00:10Z',
  '2024-03-09T15:30Z',
  '1969-12-31T23:00Z',
];

/** Stamps of a clock that mostly runs on, a few of them with a digit spoilt. */
function stamps({ format, start, step, zone }, { below }) {
  const writer = compile({ out: format, zone });
  let time = BigInt(Date.parse(start)) * 1_000_000n;
  return () => {
    time += BigInt(below(step * 1000) - (below(50) === 0 ? step * 3000 : 0)) * 1_000_003n;
    const text = writer.format(time);
    const at = below(text.length);
    return below(40) === 0 && /\d/.test(text[at]) ? text.slice(0, at) + below(10) + text.slice(at + 1) : text;
  };
}

const FORMATS = [
  ...[
    'ANSIC',
    'UnixDate',
    'RFC3339',
    'RFC3339Nano',
    'RFC822Z',
    'RFC2822',
    'CLF',
    'Syslog',
    'StampMilli',
    'DateTime',
    'ISO8601',
  ],
  ...[
    'UnixSecs',
    'UnixMilli',
    'UnixNano',
    '%s.%3N',
    '%F %T,%3N',
    '%b %-d, %Y %-I:%M:%S %p',
    '%F %-H:%-M:%-S',
    '%y%m%d %H%M%S',
  ],
  ...[
    '%m-%d %T.%3N',
    '%F %H.%M.%S.%3N',
    '%d/%m/%Y %R',
    '%F %T %z %Z',
    '%F %T.%12N',
    '2006-01-02T15:04:05.999',
    '%Y%m%d%H%M%S',
    'TimeOnly',
    'GPS',
    'Excel',
  ],
];
const OUTPUTS = [
  ...FORMATS,
  'keep',
  'Kitchen',
  'DateOnly',
  'HTTP',
  'Relative',
  '%T %T',
  '%s %T',
  '%H"%M',
  '%A %k.%M.%1N',
  'moment:kk:mm',
];

const source = fc.record({
  format: fc.constantFrom(...FORMATS),
  start: fc.constantFrom(...STARTS),
  step: fc.constantFrom(2, 20, 400),
  zone: fc.constantFrom('UTC', 'Europe/Berlin', '+05:45'),
  seed: fc.integer({ min: 1, max: 1e9 }),
  named: fc.boolean(),
});

const rarely = (...values) => fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, fc.constantFrom(...values));
const options = fc.record({
  out: fc.constantFrom(...OUTPUTS),
  zone: rarely('Europe/Berlin', '-03:30', 'Australia/Lord_Howe'),
  inZone: rarely('Europe/Berlin', '+05:45'),
  shift: rarely('-90m', '1.5s'),
  since: rarely('2024-03-05T23:10:30.5Z'),
  until: rarely('2024-12-31T23:20:00Z'),
  onError: rarely('drop', 'blank'),
  deltaFormat: rarely('s', 'human'),
  annotate: rarely(true),
  color: rarely(true),
});
const sizes = fc.constantFrom([1 << 20], [5000, 777]);

const settings = ({ format, named }, given) => ({
  ...given,
  in: named ? format : 'auto',
  annotate: given.annotate && given.out !== 'keep',
  dateOrder: format.startsWith('%d') ? 'dmy' : 'mdy',
});

const BEFORE = [
  '',
  '[',
  'INFO ',
  'Tue ',
  'x',
  '7',
  '-',
  'web-',
  '12 ',
  '2024 ',
  'a long prefix ',
  'Wednesday, ',
  '\x1b[32m',
  '10.20.30.40:80 "',
  '14:30 ',
];
const AFTER = [
  ...[
    '',
    ']',
    '] up',
    ' INFO up',
    ' up',
    ' 1702  2395 D',
    ' CET',
    ' CET up',
    ' CETUS',
    ' PM',
    ' pm-utils',
    ' +0100',
    ' -12 dB',
    'Z',
  ],
  ...[
    '.250',
    ',250 up',
    ',2500',
    ':250',
    '5',
    'x',
    ' 2023',
    ' 2023-01',
    ' XYZT 2023',
    ' XYZT 20x',
    ' Europe/Berlin',
    ' Europe/x',
  ],
  ...[
    ' China Standard Time',
    ' China Shop',
    '\tCET',
    '\tup',
    '_UTC',
    ' utc+3',
    ' [CET]',
    ' (a b)',
    ':78:9a:bc',
    ':78:9a:bcd',
  ],
  ...[
    ' Australia/Perth',
    ' Australian',
    '        UTC',
    '        up',
    ' (CEST)',
    ' to 2024-03-05 14:30:07',
    ' 1709649007',
    '\r',
    '.log',
    ' ',
  ],
];

test('text comes out the same with the fast lane', (t) =>
  holds(
    t,
    [source, options, sizes, fc.constantFrom(...BEFORE), fc.constantFrom(...AFTER), rarely(true)],
    (from, given, cuts, before, after, first) => {
      const dice = random(from.seed);
      const next = stamps(from, dice);
      const mostly = (usual, others) => (dice.below(8) === 0 ? dice.pick(others) : usual);
      const line = () =>
        mostly(mostly(before, BEFORE) + next() + mostly(after, AFTER), ['', '  at trace', '42', next()]);
      assertSameWithoutLane(Array.from({ length: 600 }, line).join('\n'), { ...settings(from, given), first }, cuts);
    },
    250,
  ));

const CELLS = [
  '',
  'a',
  '12.5',
  '"b,c"',
  '"d ""e"""',
  '"f\ng"',
  ' "h,i"',
  'j"k',
  '"l"m',
  'é'.repeat(20),
  '2024-03-05 14:30:07',
  'n,o',
  '\r',
];

test('CSV comes out the same with the fast lane', (t) =>
  holds(
    t,
    [source, options, sizes, fc.constantFrom('\n', '\r\n'), fc.boolean(), rarely('from', 'from,to')],
    (from, given, cuts, lineEnd, quoted, column) => {
      const dice = random(from.seed);
      const next = stamps(from, dice);
      const cell = () => dice.pick(dice.below(10) === 0 ? CELLS : CELLS.slice(0, 4));
      const stamp = (text = next()) =>
        dice.below(30) === 0 ? dice.pick(['', 'NULL', ` ${text}`]) : quoted || text.includes(',') ? `"${text}"` : text;
      const rows = Array.from({ length: 600 }, () => [cell(), stamp(), cell(), stamp(), cell()].join());
      assertSameWithoutLane(
        ['a,from,b,to,c', ...rows].join(lineEnd),
        { ...settings(from, given), csv: true, column },
        cuts,
      );
    },
    100,
  ));

const VALUES = [
  '1',
  '"a"',
  'null',
  '"GET /"',
  '"b\\"c"',
  '{"t":1}',
  '[1]',
  '"Mar 5 14:30:07"',
  '" 2024-03-05 14:30"',
  '1709649007',
  '',
  '"x',
  '1 2',
];

test('JSON Lines come out the same with the fast lane', (t) =>
  holds(
    t,
    [source, options, sizes, fc.constantFrom('', 'web | ', '{x} '), rarely('t', 't,in.at')],
    (from, given, cuts, prefix, field) => {
      const dice = random(from.seed);
      const next = stamps(from, dice);
      const value = () => dice.pick(dice.below(15) === 0 ? VALUES : VALUES.slice(0, 4));
      const stamp = (text = next()) =>
        dice.below(30) === 0 ? value() : /^[\d.]+$/.test(text) ? text : JSON.stringify(text);
      const line = () =>
        `${prefix}{"a":${value()},"t":${stamp()}, "a rather long key":${value()},"in":{"at":${stamp()},"b":[${value()}]}}`;
      assertSameWithoutLane(
        Array.from({ length: 600 }, line).join('\n'),
        { ...settings(from, given), jsonl: true, field },
        cuts,
      );
    },
    100,
  ));

const JOBS = [
  ['a named format', 'ANSIC', (stamp) => `[${stamp}] up`, { in: 'ANSIC', out: 'RFC3339' }],
  ['auto', 'RFC3339Nano', (stamp, i) => `${stamp} ${i % 3 ? 'INFO' : 'ERROR'} up`, {}],
  ['auto after an address', 'CLF', (stamp, i) => `10.20.${i % 99}.40:5000 - - [${stamp}] "GET /"`, {}],
  ['a stamp after a word', 'DateTime', (stamp, i) => `job${i} ${stamp} ${i}`, { in: 'DateTime', out: 'UnixMilli' }],
  ['epochs among other numbers', 'UnixSecs', (stamp, i) => `${stamp} items/${10000 + i} 200 ok`, { in: 'UnixSecs' }],
  [
    'a dotted date beside addresses',
    '%d.%m.%Y %T',
    (stamp, i) => `[${stamp}] 192.0.2.${i % 256}:5000`,
    { in: '%d.%m.%Y %T' },
  ],
  ['epochs at a steady place', 'UnixMilli', (stamp) => `${stamp} up`, { zone: 'Asia/Tokyo' }],
  [
    'CSV',
    'DateTime',
    (stamp, i) => `${i},${stamp},${i % 3 ? 'a' : '"b,c"'}`,
    { column: 2, noHeader: true, out: 'HTTP' },
  ],
  [
    'a JSON field',
    'UnixMilli',
    (stamp, i) => `{"id":${i},"t":${stamp},"m":${i % 3 ? `"Mar ${i}"` : null}}`,
    { field: 't', in: 'UnixMilli' },
  ],
  ['auto in JSON', 'RFC3339', (stamp, i) => `{"id":${i},"t":"${stamp}","m":"user ${i}"}`, { jsonl: true }],
  ['deltas', 'Syslog', (stamp) => `${stamp} host up`, { delta: true }],
];

for (const [name, format, line, given] of JOBS) {
  test.serial(`the plans read few of the lines with ${name}`, (t) => {
    const writer = compile({ out: format });
    const lines = Array.from({ length: 20_000 }, (_, i) => line(writer.format(new Date(1709649007000 + i * 4321)), i));
    const { match } = Reader.prototype;
    let stampsRead = 0;
    Reader.prototype.match = function (...args) {
      const end = match.apply(this, args);
      stampsRead += end < 0 ? 0 : 1;
      return end;
    };
    t.teardown(() => Object.assign(Reader.prototype, { match }));
    t.is(run(Buffer.from(lines.join('\n')), given).stats.converted, 20_000);
    // The survey alone reads the first thousand.
    t.true(stampsRead < 2500, `${stampsRead} were read`);
  });
}

const LOOK_ALIKES = [
  ['job 2023 at 14:30:07 2024-03-05] x', 'March 5, 2023 at 14:30:07 2024-03-05] x'],
  ['\x1b[38;5;123m2024-03-05T14:30:07Z x', 'a[38;5;123m2024-03-05T14:30:07Z x'],
  ['2024-03-05 14:30:07 China Shop', '2024-03-05 14:30:07 China Standard Time'],
  ['Tue Mar  5 14:30:07 cet 202x', 'Tue Mar  5 14:30:07 cet 2023'],
  ['Tue Mar  5 14:30:07 cest 20x', 'Tue Mar  5 14:30:07 cest 2023'],
  ['2024-03-05T14:30:07,25+01:0x', '2024-03-05T14:30:07,25+01:00'],
  ['2024-03-05 10.11.12.345 x', '2024-03-05 10.11.12.145 x'],
];

for (const [usual, odd] of LOOK_ALIKES) {
  test(`the fast lane does not take ${JSON.stringify(odd)} for ${JSON.stringify(usual)}`, (t) => {
    t.notThrows(() => assertSameWithoutLane(`${`${usual}\n`.repeat(300)}${odd}\n`, { out: 'UnixMilli' }));
  });
}

test('a record with millions of values is converted in little memory', async (t) => {
  const inputs = [
    [`t,b\n${'1709649007,b\n'.repeat(128)}1709649007${','.repeat(3e6)}\n`, ['-c', 't']],
    [`${'{"t":1709649007}\n'.repeat(128)}{"t":1709649007,"a":[${'1,'.repeat(3e6)}1]}\n`, ['--jsonl']],
  ];
  for (const [input, args] of inputs) {
    const { stdout, code } = await tsconv(t, [...args, '-o', 'UnixMilli'], {
      input,
      node: ['--max-old-space-size=64'],
    });
    t.true(code === 0 && stdout === input.replaceAll('1709649007', '1709649007000'));
  }
});
