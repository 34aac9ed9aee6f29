import test from 'ava';
import { argumentsOf } from '../../compare/execute.js';
import { casesForFile, generatedCases } from '../../compare/generate/cases.js';
import { diceFor, repeat } from '../../compare/generate/dice.js';
import { write } from '../../compare/generate/stamps.js';
import { timeline } from '../../compare/generate/times.js';

const cases = [...generatedCases(1, 150)];

test('a seed always gives the same cases, however many are asked for', (t) => {
  t.deepEqual([...generatedCases(1, 15)], cases.slice(0, 15));
});

test('another seed gives other cases', (t) => {
  for (const [index, other] of [...generatedCases(2, 5)].entries()) t.notDeepEqual(other, cases[index]);
});

test('the cases cover the commands, the kinds of input and the ways in', (t) => {
  const missing = (wanted, drawn) => wanted.filter((each) => !drawn.includes(each));
  const words = cases.flatMap(argumentsOf);
  const inputs = cases.flatMap((each) => each.inputs);
  const traits = [...inputs.map(({ kind }) => kind), ...cases.map(({ stdin }) => stdin)];
  t.deepEqual(missing(['convert', 'diff', 'duration', 'merge', 'stats', 'detect', '--sort', '--in-place'], words), []);
  t.deepEqual(missing(['log', 'table', 'json', 'pipe', 'file'], traits), []);
  t.true(inputs.some(({ text }) => text.split('\n').length > 1000));
});

test('no gap in a generator reaches an input or a command line', (t) => {
  const texts = cases.flatMap((each) => [...argumentsOf(each), ...each.inputs.map(({ text }) => text)]);
  t.deepEqual(
    texts.filter((text) => typeof text !== 'string' || /undefined|NaN|Invalid|{[a-z]+}/.test(text)),
    [],
  );
});

test('series of times cross a new year, and clock changes in both directions', (t) => {
  const series = repeat(60, (index) => timeline(diceFor(`${index}`), 'Europe/Berlin', 20));
  const short = series.filter((times) => Math.abs(times.at(-1) - times[0]) < 2 * 86_400_000);
  const ends = (layout) =>
    short.map((times) => [times[0], times.at(-1)].map((time) => write(layout, time, 'Europe/Berlin')).join(' '));
  t.true(ends('%b').includes('Dec Jan'));
  t.true(ends('%Z').includes('CET CEST'));
  t.true(ends('%Z').includes('CEST CET'));
});

test('a layout is filled in on the clock of its zone', (t) => {
  const time = Date.UTC(2024, 6, 5, 14, 30, 7, 250);
  t.is(write('%a %b %e %-I:%M:%S.%6N%P %Z %:z', time, 'Europe/Berlin'), 'Fri Jul  5 4:30:07.250250pm CEST +02:00');
  t.is(write('%Y%m%dT%H%M%SZ', time, 'Europe/Berlin'), '20240705T143007Z');
});

test('a given file is in every one of its cases, first with no options', (t) => {
  const drawn = [...casesForFile(1, 20, { name: 'mine.log', text: 'caf\xe9\n', times: [0, 1000] })];
  t.deepEqual(
    drawn.map(({ inputs }) => inputs[0].text),
    repeat(20, () => 'caf\xe9\n'),
  );
  t.deepEqual(drawn[0].options, []);
  t.true(new Set(drawn.map(({ options }) => options.join())).size > 10);
});
