import test from 'ava';
import { readArguments } from '../../../dist/cli/flags/arguments.js';

test('flags and their values', (t) => {
  const rows = [
    [['-z', '-0500'], { zone: '-0500' }],
    [['-z-0500', '-d;', '-c2', '-o=%F'], { zone: '-0500', delimiter: ';', column: ['2'], out: '%F' }],
    [['--out=a=b', '--regex', '"(.*)"'], { out: 'a=b', regex: '"(.*)"' }],
    [['--out', '--help'], { out: '--help' }],
    [['--out='], { out: '' }],
    [['-d', '=', '--year', '0099'], { delimiter: '=', year: '0099' }],
    [['-i', 'a', '--in', 'b', '-o', 'c', '-o', 'd'], { in: ['a', 'b'], out: 'd' }],
    [['--no-header', '--delta=false', '--first'], { header: false, delta: false, first: true }],
    [['--color', 'never'], { color: 'never' }],
    [['--no-color'], { color: 'never' }],
  ];
  for (const [args, flags] of rows) t.deepEqual(readArguments(args).flags, flags, args.join(' '));
});

test('the command and its operands', (t) => {
  const values = ['1709649007123456789', '-1.50', '007', '-1h30m', '-PT1H', '--05-07'];
  const rows = [
    [['convert', ...values], 'convert', values],
    [['-o', 'now', 'convert', 'now'], 'convert', ['now']],
    [['--', 'convert', '--help'], '', ['convert', '--help']],
    [['--color', 'app.log', '-', '--first', 'true'], '', ['app.log', '-', 'true']],
  ];
  for (const [args, name, operands] of rows) t.like(readArguments(args), { name, operands }, args.join(' '));
});

test('usage errors', (t) => {
  const rows = [
    [['--zoen', 'UTC'], /unknown flag "--zoen"; did you mean --zone\?/],
    [['--tz', 'UTC'], /did you mean --zone\?/],
    [['--inZone=UTC'], /did you mean --in-zone\?/],
    [['now', '-x'], /unknown flag "-x"; see `tsconv now --help`/],
    [['--out'], /--out needs a value/],
    [['--no-zone'], /--zone takes a value/],
    [['--delta=human'], /--delta takes no value/],
    [['convert', '--abs'], /--abs does not apply to convert; it is for diff/],
    [['---zone', 'UTC'], /unknown flag "---zone"; did you mean --zone\?/],
    [['--__proto__', 'x'], /unknown flag/],
  ];
  for (const [args, message] of rows) t.throws(() => readArguments(args), { code: 'USAGE', message }, args.join(' '));
});
