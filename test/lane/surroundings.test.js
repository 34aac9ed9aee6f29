// What a match depends on is found by watching the parsers, so these tests know nothing of how far the grammar looks.
import test from 'ava';
import fc from 'fast-check';
import { assertSameWithoutLane, convert, random } from '../support/lane.js';
import { LOGS } from '../support/producers.js';
import { holds } from '../support/property.js';

const PIECES = [
  ...'0123456789 :.,-+/_[]()"=;TZaMx\t',
  ...['PM', ' CET', ' 2023', 'Mon ', 'Mar ', '+0100', '.log', '/var/', 'é', '\x1b[32m', ' Standard Time', '12:34'],
];

/** A producer's own text, without the marks around its stamps. */
const unmarked = (log) => log.replace(/«(.*?)→.*?»/g, '$1');

/** The same text with a few bytes changed, added or taken out, anywhere. */
function mutate(text, { below, pick }) {
  const at = below(text.length + 1);
  if (/\d/.test(text[at]) && below(2) === 0) return text.slice(0, at) + below(10) + text.slice(at + 1);
  return text.slice(0, at) + (below(5) === 0 ? '' : pick(PIECES)) + text.slice(at + below(2));
}

test('a change to any byte around a stamp has the effect that it has without the lane', (t) =>
  holds(
    t,
    [
      fc.constantFrom(...Object.values(LOGS)),
      fc.integer({ min: 1, max: 1e9 }),
      fc.constantFrom({}, { out: 'UnixNano' }, { out: 'same', zone: 'Asia/Tokyo' }, { since: '2024-03-05T14:30:05Z' }),
    ],
    (log, seed, options) => {
      const dice = random(seed);
      const usual = unmarked(log);
      // The lane cuts stencils from these as well, and each is then changed further.
      const variants = [usual, usual, mutate(usual, dice), mutate(usual, dice)];
      const line = (_, i) => {
        const variant = dice.pick(variants);
        return i > 140 && dice.below(2) === 0 ? mutate(variant, dice) : variant;
      };
      assertSameWithoutLane(Array.from({ length: 700 }, line).join('\n'), options);
    },
    150,
  ));

test('the fast lane takes no hour past 23, though the result would be the same', (t) => {
  const text = '2024-12-31 23:10:00\n2024-12-31 23:20:00\n2024-12-31 26:00:00\n';
  t.notThrows(() => assertSameWithoutLane(text, { zone: 'Europe/Paris', truncate: '7h' }));
});

test('what is found on a line does not depend on where the last stamp stood', (t) => {
  const [usual, odd] = ['2024-03-05T14:30:07Z a', '2024-03-05T14-30:07.123456Z b'];
  const lastLineAfter = (...lines) =>
    convert([...lines, '2024-03-05T14(30:07.123456Z c'].join('\n'), {}, {}).lines.at(-1);
  t.is(lastLineAfter(usual, usual, odd), lastLineAfter(usual, odd, usual));
});

test('an epoch that opens a line is converted though its message has a clock', (t) => {
  const text = `${'12/31/2023 05:00:00 AM a\n'.repeat(4)}1704016802 b\n1704016803 b\n1704016804 took 00:00:05`;
  t.is(convert(text, {}, {}).lines.at(-1), '2023-12-31T10:00:04Z took 00:00:05');
  t.notThrows(() => assertSameWithoutLane(text, {}));
});

const LOOK_ALIKES = [
  ['job 2023 at 14:30:07 2024-03-05] x', 'March 5, 2023 at 14:30:07 2024-03-05] x'],
  ['\x1b[38;5;123m2024-03-05T14:30:07Z x', 'a[38;5;123m2024-03-05T14:30:07Z x'],
  ['2024-03-05 14:30:07 China Shop', '2024-03-05 14:30:07 China Standard Time'],
  ['Tue Mar  5 14:30:07 cet 202x', 'Tue Mar  5 14:30:07 cet 2023'],
  ['Tue Mar  5 14:30:07 cest 20x', 'Tue Mar  5 14:30:07 cest 2023'],
  ['2024-03-05T14:30:07,25+01:0x', '2024-03-05T14:30:07,25+01:00'],
  ['2024-03-05 10.11.12.345 x', '2024-03-05 10.11.12.145 x'],
];

/** Lines for a whole day, ten minutes apart. `#` stands for the clock. */
const throughDay = (line) =>
  Array.from({ length: 144 }, (_, i) => line.replaceAll('#', new Date(i * 600_000).toISOString().slice(11, 19))).join(
    '\n',
  );

const TURNS = [
  ['a critical suffix becomes false', '2024-03-31T#+01:00[!CET] x', { zone: 'UTC' }],
  [
    'a zone comes to agree with the offset',
    '2024-03-10 # -0400 ET x',
    { inZone: 'America/New_York', out: 'java:HH:mm VV' },
  ],
  ['a critical suffix on a stamp with no year becomes false', 'Mar 31 #+01:00[!CET] x', {}],
  ['PM comes to matter', '2024-03-05 #_PM x', {}],
  ['a later stamp passes the reference time', '2024-03-05 09:00:00 until Mar  6 # x', { now: '2024-03-05T12:00Z' }],
  ['a full stamp comes to show another year', 'Mar  5 12:05:00 x at 2020-03-05 # x', {}],
  ['an hour loses its zero', '2024-03-05 # x', { in: '%F %-H:%M:%S', out: 'same', shift: '-10h' }],
];

for (const [title, line, options] of TURNS) {
  test(`the fast lane notices when ${title} during a day`, (t) => {
    t.notThrows(() => assertSameWithoutLane(throughDay(line), options));
  });
}

for (const [usual, odd] of LOOK_ALIKES) {
  test(`the fast lane does not take ${JSON.stringify(odd)} for ${JSON.stringify(usual)}`, (t) => {
    t.notThrows(() => assertSameWithoutLane(`${`${usual}\n`.repeat(300)}${odd}\n`, { out: 'UnixMilli' }));
  });
}
