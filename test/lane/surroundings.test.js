// What a match depends on is found by watching the parsers, so these tests know nothing of how far the grammar looks.
import test from 'ava';
import fc from 'fast-check';
import { assertSameWithoutLane, random } from '../support/lane.js';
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
