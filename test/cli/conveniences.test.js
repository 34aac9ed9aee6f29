import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { convert, diff, duration, inspect, parse, toDate } from 'tsconv';
import { FLAGS, spelling } from '../../dist/cli/flags/table.js';
import { ROOT, tsconv } from '../support/cli.js';
import { converts, EPOCH, ISO } from '../support/tables.js';

test('minutes, hours, days and μs are units', (t) => {
  t.is(duration('5400', { out: 'h' }), '1.5');
  t.is(duration('-100', { out: 'm' }), '-1.666666667');
  t.is(duration('1.5', { in: 'd', out: 'h' }), '36');
  t.is(duration('1500', { in: 'μs', out: 'ms' }), '1.5');
  t.is(duration('1ms', { out: 'µs' }), '1000');
});

converts([
  [
    'a delta in hours is a JSON number',
    { field: 't', out: 'keep', deltaFormat: 'h' },
    '{"t":0}\n{"t":5400}\n',
    '{"t":0,"t_delta":null}\n{"t":5400,"t_delta":1.5}\n',
  ],
]);

test('the library takes a Date or a number, and gives a Date', (t) => {
  const date = new Date('2024-03-05T14:30:07.250Z');
  t.is(convert(date, { in: 'CLF', zone: '+09' }), '2024-03-05T23:30:07.250+09:00');
  t.is(convert(1709649007.25), '2024-03-05T14:30:07.25Z');
  t.is(diff(date, date.getTime() + 1000), '1s');
  t.deepEqual(toDate(parse(date)), date);
  t.deepEqual(toDate(parse('1969-12-31T23:59:59.9999Z')), new Date(-1));
  for (const bad of [new Date(Number.NaN), 2 ** 60, null]) t.throws(() => parse(bad), { code: 'USAGE' });
});

test('inspect gives the calendar fields', (t) => {
  const fields = { year: 2024, quarter: 1, month: 2, day: 5, hour: 23, minute: 4, second: 6, nanosecond: 500_000_000 };
  t.like(inspect('2024-02-05T23:04:06.5-08:00'), { ...fields, leapYear: true, daysInMonth: 29 });
  t.like(inspect('1900-02-05'), { leapYear: false, daysInMonth: 28 });
});

for (const [policy, stdout, code] of [
  ['warn', `${ISO}\n${ISO}\n`, 1],
  ['keep', `${ISO}\nsoon\n${ISO}\n`, 0],
  ['blank', `${ISO}\n\n${ISO}\n`, 0],
  ['drop', `${ISO}\n${ISO}\n`, 0],
  ['fail', `${ISO}\n`, 1],
]) {
  test(`convert --on-error ${policy}`, async (t) => {
    const result = await tsconv(t, ['convert', '--on-error', policy], { input: `${EPOCH}\nsoon\n${EPOCH}\n` });
    t.like(result, { stdout, code });
    t.is(result.stderr !== '', code === 1);
  });
}

test('duration-format, date-order and pivot-year are saved, and a flag outranks them', async (t) => {
  const { cwd } = await tsconv(t, 'config set --duration-format clock --date-order dmy --pivot-year 1930'.split(' '));
  const run = async (line, env) => (await tsconv(t, line.split(' '), { cwd, env })).stdout;
  t.is(await run('diff 0 90'), '00:01:30\n');
  t.is(await run('duration 90 -o iso'), 'PT1M30S\n');
  t.is(await run('duration 90', { TSCONV_DURATION_FORMAT: 'm' }), '1.5\n');
  t.is(await run('convert 03/04/63'), '1963-04-03T00:00:00Z\n');
});

test('a saved format keeps its name though a built-in one now has it', async (t) => {
  const files = { '.tsconv.yaml': 'formats: {ticks: "%R", Layout: "%F"}\n' };
  t.is((await tsconv(t, ['convert', EPOCH, '-o', 'Ticks'], { files })).stdout, '14:30\n');
});

test('formats duration explains the codes', async (t) => {
  t.regex((await tsconv(t, ['formats', 'duration'])).stdout, /^%_dH +3 +the hours that are left over/m);
});

test('--help fits two screens', async (t) => {
  t.true((await tsconv(t, ['--help'])).stdout.split('\n').length <= 60);
});

test('the man page and the script for fish have every flag', async (t) => {
  const page = readFileSync(join(ROOT, 'dist/tsconv.1'), 'utf8').replaceAll('\\-', '-');
  const { stdout: script } = await tsconv(t, ['completion', 'fish']);
  for (const flag of Object.keys(FLAGS).map(spelling)) {
    t.true(page.includes(`\\fB${flag}\\fR`), flag);
    t.true(script.includes(` -l ${flag.slice(2)} `), flag);
  }
});
