import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { readArguments } from '../../../dist/cli/flags/arguments.js';
import { COMMANDS, FILTER, flagsOf } from '../../../dist/cli/flags/command-table.js';
import { spelling } from '../../../dist/cli/flags/table.js';
import { fullHelp, shortHelp } from '../../../dist/cli/help/help.js';
import { ROOT, tsconv } from '../../support/cli.js';

for (const [name, command] of [['', FILTER], ...COMMANDS]) {
  test(`the help of ${name || 'the filter'} has every flag within 80 columns, and sound examples`, async (t) => {
    const help = await fullHelp(name, command);
    for (const flag of flagsOf(command)) t.true(help.split(/\s/).includes(spelling(flag)), flag);
    t.notRegex(help, /.{81}/);
    for (const example of command.examples) t.is(readArguments(example.split('tsconv ')[1].split(' ')).name, name);
  });
}

test('the short help fits one screen, and points to the long one', (t) => {
  t.true(shortHelp().split('\n').length <= 30);
  t.regex(shortHelp(), /Examples:.*Commands:.*`tsconv --help`/s);
});

test('--help opens with examples, and works beside a broken defaults file', async (t) => {
  const { code, stdout } = await tsconv(t, ['--help'], { files: { '.tsconv.yaml': '[' } });
  t.is(code, 0);
  t.regex(stdout, /^.*\n\nExamples:\n {2}tsconv /);
});

test('--version names the release and the zone rules', async (t) => {
  const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  const [release, zones] = (await tsconv(t, ['--version'])).stdout.split('\n');
  t.is(release, `tsconv ${version}`);
  t.regex(zones, /^zones: tzdata .* from /);
});
