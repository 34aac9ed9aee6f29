// What a log's sample decides about neighbours and years holds in the fast lane as it does in the plans.
import test from 'ava';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import { assertSameWithoutLane, random } from '../support/lane.js';
import { holds } from '../support/property.js';

const LAYOUTS = [
  'yyyy-MM-dd HH:mm:ss',
  'MMM dd HH:mm:ss',
  'dd/MM/yyyy hh:mm:ss',
  'yyyy-MM-dd HH:mm:ss,SSS',
  'HH:mm:ss',
];
const GAPS = [' ', ' ', '|', ', ', ',', '\t', ' [', ' - ', '_'];
const WORDS =
  'CET|CEST|AM|PM|pm|CAT|GET|INFO|up|Japan|+05:30|+12|-37|7|125|23:59:59|Europe/Berlin|SBT|London time|م|'.split('|');

function logOf(seed) {
  const { below, pick } = random(seed);
  const some = (list, most) => Array.from({ length: 1 + below(most) }, () => pick(list));
  const templates = some(LAYOUTS, 3).map((layout) => ({
    layout,
    before: pick(['', '', '[', 'web | ', `${pick(WORDS)} `]),
    gap: pick(GAPS),
    words: some(WORDS, 4),
    second: below(4) === 0 ? pick(LAYOUTS) : undefined,
  }));
  // A template that first comes past the sample has no verdict.
  const [count, late] = pick([
    [300, 0],
    [1200, 1050],
  ]);
  let time = DateTime.utc(2017, 1 + below(12), 13);
  return Array.from({ length: count }, (_, i) => {
    const { layout, before, gap, words, second } = i < late ? templates[0] : pick(templates);
    time = time.plus({ seconds: below(40) === 0 ? pick([9e4, 3e6, 2e7, 3.16e7, -3e7]) : below(600) });
    const word = below(30) === 0 ? pick(WORDS) : pick(words);
    return `${before}${time.toFormat(layout)}${gap}${word}${gap}${second ? time.toFormat(second) : 'a'}\n`;
  }).join('');
}

test('logs with neighbours and with mixed layouts', async (t) => {
  const options = fc.record({
    text: fc.constant(true),
    dateOrder: fc.constant('dmy'),
    zone: fc.constantFrom(undefined, 'Asia/Tokyo'),
    out: fc.constantFrom(undefined, 'same', '%d.%m.%Y %T'),
    in: fc.constantFrom('auto', 'auto', ['DateTime', 'Syslog']),
  });
  const shares = [];
  const seeds = fc.noBias(fc.integer({ min: 1, max: 2 ** 31 - 2 }));
  await holds(t, [seeds, options], (seed, each) => shares.push(assertSameWithoutLane(logOf(seed), each)), 60);
  t.true(Math.max(...shares) > 0.5);
});
