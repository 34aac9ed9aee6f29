// The fast lane is a cache: with it or without it, an input must come out the same.
import test from 'ava';
import fc from 'fast-check';
import { compile } from 'tsconv';
import { assertSameWithoutLane, random } from '../support/lane.js';
import { holds } from '../support/property.js';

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
  'same',
  'same',
  'same',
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
  step: fc.constantFrom(2, 20, 400, 9000),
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
  truncate: rarely('25s', '1m', '15m', 'day', '250ms', '1ms'),
  annotate: rarely(true),
  color: rarely(true),
});
const sizes = fc.constantFrom([1 << 20], [5000, 777]);

const settings = ({ format, named }, given) => ({
  ...given,
  in: named ? format : 'auto',
  annotate: given.annotate && !['keep', 'same'].includes(given.out),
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
  '4711 node-7,',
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
    [
      source,
      options,
      sizes,
      fc.constantFrom(...BEFORE),
      fc.constantFrom(...AFTER),
      rarely({ first: true }, { regex: '<(.*?)>' }),
    ],
    (from, given, cuts, before, after, search) => {
      const dice = random(from.seed);
      const next = stamps(from, dice);
      const mostly = (usual, others) => (dice.below(8) === 0 ? dice.pick(others) : usual);
      const stamp = () => (search?.regex ? `<${next()}>` : next());
      const second = () => (from.seed % 3 === 0 ? ` until [${stamp()}]` : '');
      const line = () =>
        mostly(mostly(before, BEFORE) + stamp() + mostly(after, AFTER) + second(), ['', '  at trace', '42', next()]);
      assertSameWithoutLane(
        Array.from({ length: 600 }, line).join('\n'),
        { ...settings(from, given), ...search },
        cuts,
      );
    },
    250,
  ));

test('stamps without a year move the day as they do without the lane', (t) =>
  holds(
    t,
    [fc.integer({ min: 1, max: 1e9 }), sizes],
    (seed, cuts) => {
      const dice = random(seed);
      const days = Array.from({ length: 4 }, () =>
        dice.pick(['Jan  1', 'Jan  2', 'Feb 29', 'Jun 30', 'Jul  4', 'Dec 31']),
      );
      const stamp = () => `${dice.pick(days)} 1${dice.below(10)}:30:07`;
      const tail = () =>
        dice.pick(['up', 'up', `was ${stamp()}`, `at [Tue ${stamp()} 2023]`, 'at 2024-02-30 14:30:07']);
      assertSameWithoutLane(Array.from({ length: 600 }, () => `${stamp()} host ${tail()}`).join('\n'), {}, cuts);
    },
    20,
  ));

/** What follows a stamp inside a message. */
const MESSAGE_ENDS = [
  ' INFO up\n',
  ' INFO up\n',
  ' INFO up',
  ' INFO',
  '\n',
  ' CET',
  ',250 up',
  ' "x"',
  ' to 2024-03-05 14:30:07',
];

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
  'up since 2024-03-05 14:30:07',
  '"at ""Mar 5 14:30:07"", or so"',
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
      const message = (text = next() + dice.pick(MESSAGE_ENDS).trimEnd()) =>
        /[",]/.test(text) || dice.below(2) === 0 ? `"${text.replaceAll('"', '""')}"` : text;
      const cell = () =>
        from.seed % 2 === 0 && dice.below(4) === 0
          ? message()
          : dice.pick(dice.below(10) === 0 ? CELLS : CELLS.slice(0, 4));
      const stamp = (text = next()) =>
        dice.below(30) === 0 ? dice.pick(['', 'NULL', ` ${text}`]) : quoted || text.includes(',') ? `"${text}"` : text;
      const rows = Array.from({ length: 600 }, () => [cell(), stamp(), cell(), stamp(), cell()].join());
      assertSameWithoutLane(
        ['a,from,b,to,c', ...rows].join(lineEnd),
        { ...settings(from, given), csv: from.seed % 3 > 0 || undefined, column },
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
  '"2024-03-05 14:30:07,250 INFO up\\n"',
  '"at\\t2024-03-05T14:30:07Z"',
  '"2024-03-05 14:30:07\\n"',
  '"2024\\/03\\/05 14:30:07"',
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
      const value = () =>
        from.seed % 2 === 0 && dice.below(3) === 0
          ? JSON.stringify(`${dice.pick(['', '', 'INFO '])}${next()}${dice.pick(MESSAGE_ENDS)}`)
          : dice.pick(dice.below(15) === 0 ? VALUES : VALUES.slice(0, 4));
      const stamp = (text = next()) =>
        dice.below(30) === 0 ? value() : /^[\d.]+$/.test(text) ? text : JSON.stringify(text);
      const line = () =>
        `${prefix}{"a":${value()},"t":${stamp()}, "a rather long key":${value()},"in":{"at":${stamp()},"b":[${value()}]}}`;
      assertSameWithoutLane(
        Array.from({ length: 600 }, line).join('\n'),
        { ...settings(from, given), jsonl: from.seed % 3 > 0 || undefined, field },
        cuts,
      );
    },
    100,
  ));
