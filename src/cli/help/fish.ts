import { COMMANDS, type Command, describeFlag, FILTER, flagsOf } from '../flags/command-table.js';
import { type FlagName, flagNamed, spelling } from '../flags/table.js';

/** Commands and flags are listed with what they do. Their values come from tsconv itself, as in the other shells. */
const OPENING = `function __tsconv_words
    set -l word (commandline -ct)
    tsconv --get-yargs-completions (commandline -opc) "$word" | string replace -r -- '^--[^=]+=' ''
end`;

const quoted = (text: string): string => `'${text.replace(/[\\']/g, '\\$&')}'`;

function flagLine(flag: FlagName, command: Command, condition: string): string {
  const { short, value } = flagNamed(flag);
  const takes = value === undefined ? [] : [value === 'FILE' ? '-r' : "-x -a '(__tsconv_words)'"];
  const names = [...(short ? [`-s ${short}`] : []), `-l ${spelling(flag).slice(2)}`];
  return [
    'complete -c tsconv -n',
    quoted(condition),
    ...names,
    ...takes,
    '-d',
    quoted(describeFlag(flag, command)),
  ].join(' ');
}

/** `withWords` are the commands whose first operand is one of a few words. */
export function fishScript(withWords: readonly string[]): string {
  const after = (names: Iterable<string>): string => `__fish_seen_subcommand_from ${[...names].join(' ')}`;
  return [
    OPENING,
    ...[...COMMANDS].map(
      ([name, { about }]) => `complete -c tsconv -n __fish_use_subcommand -a ${name} -d ${quoted(about)}`,
    ),
    `complete -c tsconv -n ${quoted(after(withWords))} -f -a '(__tsconv_words)'`,
    ...flagsOf(FILTER).map((flag) => flagLine(flag, FILTER, `not ${after(COMMANDS.keys())}`)),
    ...[...COMMANDS].flatMap(([name, command]) =>
      flagsOf(command).map((flag) => flagLine(flag, command, after([name]))),
    ),
  ].join('\n');
}
