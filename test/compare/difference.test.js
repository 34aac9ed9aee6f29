import test from 'ava';
import { differenceOf, sourceOf } from '../../compare/difference.js';

const result = (stdout, more) => ({ exit: 0, stdout, stderr: '', files: {}, ...more });
const shapeOf = (text, ...sides) => differenceOf({ operands: [], inputs: [{ text }] }, ...sides)?.shape;

test('stamps of one layout that are no longer converted share a shape, whatever they became', (t) => {
  const lost = (line, converted) => shapeOf(line, result(converted), result(line));
  t.is(lost('a;05.03.2024;b\n', 'a;2024-03-05T00:00:00Z;b\n'), 'filter output: converted → 9.9.9');
  t.is(lost('1.12.99 up\n', '944006400 up\n'), 'filter output: converted → 9.9.9');
  t.is(lost('1/12/99 up\n', '944006400 up\n'), 'filter output: converted → 9/9/9');
});

test('another day and another hour are two shapes', (t) => {
  const moved = (to) => shapeOf('x\n', result('2024-03-05T14:30Z\n'), result(to));
  t.is(moved('2024-03-06T14:30Z\n'), 'filter output: 9-9-9a9:9a changes at 9-9-*');
  t.is(moved('2024-03-05T15:30Z\n'), 'filter output: 9-9-9a9:9a changes at 9-9-9a*');
});

test('a refusal is known by its message, without the values', (t) => {
  const refusal = result('', { exit: 2, stderr: 'tsconv: a.log:12: "3/4/24" is over 25 bytes\n' });
  t.is(shapeOf('', result('ok\n'), refusal), 'exit 0 → 2, filter output: _ is over 9 bytes');
});

test('the smallest changes are differences', (t) => {
  t.truthy(shapeOf('', result('a\n'), result('a')));
  t.truthy(shapeOf('', result('a\n'), result('a\r\n')));
  t.truthy(shapeOf('', result('\xfe'), result('\xff')));
  t.truthy(shapeOf('', result(''), result('\n')));
  t.truthy(shapeOf('', result(''), result('', { files: { empty: '' } })));
});

test('messages count only when asked for', (t) => {
  const sides = ['tsconv: one\n', 'tsconv: two\n'].map((stderr) => result('', { stderr }));
  t.is(shapeOf('', ...sides), undefined);
  t.is(shapeOf('', ...sides, true), 'filter message: one → two');
});

test('a hang is a difference even if both builds hang', (t) => {
  t.is(shapeOf('', result('', { exit: 'hang' }), result('', { exit: 'hang' })), 'a hang');
});

test('the input line is found after lines have moved', (t) => {
  const difference = { index: 0, lines: ['10:00Z job 77 failed\n', '11:00Z job 77 failed\n'] };
  t.is(sourceOf(difference, ['3pm job 12 done\n', '10am job 77 failed\n', '4pm job 13 done\n']), 1);
});
