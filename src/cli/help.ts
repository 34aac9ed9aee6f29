import { readFileSync } from 'node:fs';
import { yargs } from '../base/libraries.js';
import { describeZoneSource } from '../time/zone/database.js';
import { COMMANDS, type Command, FILTER, GENERAL_FLAGS } from './command-table.js';
import { type FlagName, flagNamed, spelling } from './flags.js';

const examples = (command: Command): string => command.examples.map((example) => `  ${example}`).join('\n');

function commandList(): string {
  const rows = [...COMMANDS].map(([name, { operands, about }]) => `  ${`${name} ${operands}`.padEnd(24)}${about}`);
  return `Commands:\n${rows.join('\n')}`;
}

function opening(name: string, command: Command): string {
  const usage = ['tsconv', name, '[flags]', command.operands].filter(Boolean).join(' ');
  return `${command.about}.\n\nExamples:\n${examples(command)}\n\nUsage: ${usage}`;
}

/** For someone who typed `tsconv` and nothing else. */
export function shortHelp(): string {
  return `${opening('', FILTER)}\n\n${commandList()}\n\nRun \`tsconv --help\` for the flags.`;
}

export async function fullHelp(name: string, command: Command): Promise<string> {
  const parser = yargs()([]).locale('en').help(false).version(false).wrap(80);
  for (const [heading, flags] of Object.entries({ ...command.flags, General: GENERAL_FLAGS })) {
    for (const flag of flags) {
      const { short, value } = flagNamed(flag);
      parser.option([spelling(flag).slice(2), value].filter(Boolean).join(' '), {
        alias: short,
        group: `${heading}:`,
        describe: describe(flag, command),
      });
    }
  }
  return [opening(name, command), ...(name ? [] : [commandList()]), (await parser.getHelp()).trim()].join('\n\n');
}

function describe(flag: FlagName, command: Command): string {
  const { about, words } = flagNamed(flag);
  return command.own?.[flag] ?? (words ? `${about}: ${words.join(', ')}` : about);
}

export function version(): string {
  const manifest = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
  return `tsconv ${manifest.version}\nzones: ${describeZoneSource()}`;
}
