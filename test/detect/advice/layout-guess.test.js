// An input with no stamp that `auto` knows gets flags that read it.
import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import { holds } from '../../support/property.js';
import { transform } from '../../support/streams.js';

const oneOf = (...values) => fc.constantFrom(...values);

test('the layout that is proposed gives the times that were written', async (t) => {
  const date = fc.tuple(oneOf('yyyy#MM#dd', 'dd#MM#yyyy', 'yyyy#M#d', 'dd#MMM#yyyy'), oneOf('_', '~', '#', '='));
  const clock = fc.tuple(oneOf('+', '~', '#', '!'), oneOf('HH#mm#ss', 'H#m#s'), oneOf('-', '_', '~'));
  const check = async ([day, dayMark], [between, time, timeMark], seconds) => {
    const format = `${day.replaceAll('#', dayMark)}${between}${time.replaceAll('#', timeMark)}`;
    const times = [0, 5000, 9001].map((more) => DateTime.utc(2021, 3, 17).plus({ seconds: seconds + more }));
    const input = times.map((each) => `${each.toFormat(format)} [error] x\n`).join('');
    const [, example, layout] = /if "(.*)" is one, try --in '?([^']*)/.exec(
      (await transform(input)).warnings[0].message,
    );
    const { text } = await transform(input, { in: layout, out: 'UnixSecs' });
    assert.deepEqual(
      [example, text],
      [times[0].toFormat(format), times.map((each) => `${each.toSeconds()} [error] x\n`).join('')],
    );
  };
  await holds(t, [date, clock, fc.nat(70_000)], check, 100);
});

const ADVICE = [
  [
    'Year,Month,Day,n\n2020,1,15,3.5\n',
    { csv: true },
    `if "2020 1 15" is one, try --column Year+Month+Day --in '%Y %m %d'`,
  ],
  ['Month,n\n1949-01,112\n', { csv: true }, 'if "1949-01" is one, try --column Month --in %Y-%m'],
  ['year,n\n1949,112\n', { csv: true }, 'if "1949" is one, try --column year --in %Y'],
  ['{"y":"2024/03"}\n', {}, 'if "2024/03" is one, try --field y --in %Y/%m'],
  ['[14:30] <ann> hi\n', {}, 'if "14:30" is one, try --in %H:%M'],
  ['2024y03m05d14h30m07s go\n', {}, 'if "2024y03m05d14h30m07s" is one, try --in %Yy%mm%dd%Hh%Mm%Ss'],
  ['05032024_1430 x\n', {}, 'if "05032024_1430" is one, try --in %d%m%Y_%H%M, if the day comes first'],
  ['2024-03-25T14%3A30%3A11 a\n', {}, 'try --in %Y-%m-%dT%H%%3A%M%%3A%S'],
  ['2025_09_19~204932-0700 a\n', {}, 'try --in %Y_%m_%d~%H%M%S'],
  ['date=2024-03-25 time=14:30:07 a\n', {}, 'try --in %Y-%m-%d time=%H:%M:%S'],
  ['2024-W13-1 14h30 a\n', {}, 'is one, give the layout with --in'],
  ['step 1 flops 1.7018e+09\nstep 2 flops 1.7118e+09\n', {}, 'found; give the layout with --in'],
  ['p,n\n2020Q1,1\n', { csv: true }, 'if "2020Q1" is one, give the layout with --in'],
  ['10.11.12.13 GET v1.2.3\n', {}, 'found; give the layout with --in'],
];

for (const [input, options, advice] of ADVICE) {
  test(`the advice for ${JSON.stringify(input)}`, async (t) => {
    const [{ message }] = (await transform(input, options)).warnings;
    t.true(message.replaceAll("'", '').includes(advice.replaceAll("'", '')), message);
  });
}
