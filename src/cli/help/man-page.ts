// The man page, in roff, from the same tables as the help. The build writes it out.

import { VARIABLE_FLAGS, variableOf } from '../defaults.js';
import { COMMANDS, type Command, describeFlag, FILTER, flagsOf, TOPICS } from '../flags/command-table.js';
import { type FlagName, flagNamed, spelling } from '../flags/table.js';

const DESCRIPTION = [
  'tsconv copies each FILE, or standard input, to standard output with its timestamps rewritten. ' +
    'Every other byte stays as it is. A folder stands for the files under it, and compressed input is unpacked.',
  'Without --in, the formats are detected. A stamp that names no zone is read as UTC unless --in-zone says otherwise. ' +
    'A stamp that cannot be read whole is left as it is and reported.',
];

const EXIT_CODES = {
  0: 'All went well. There may be notes on standard error.',
  1: 'A bad value was left unconverted, or no stamp was found.',
  2: 'A flag, a file or the structure of the input was wrong.',
};

/** Text as roff shows it unchanged: flags keep their hyphens, and examples their quotes. */
const roff = (text: string): string =>
  text
    .replace(
      /[\\'`^~-]/g,
      (mark) => ({ '\\': '\\e', "'": '\\(aq', '`': '\\(ga', '^': '\\(ha', '~': '\\(ti' })[mark] ?? '\\-',
    )
    .replace(/^\./, '\\&.');

const bold = (text: string): string => `\\fB${roff(text)}\\fR`;
const entry = (term: string, meaning: string): string[] => ['.TP', term, roff(meaning)];
const exampleBlock = ({ examples }: Command): string[] => ['.PP', '.RS', '.nf', ...examples.map(roff), '.fi', '.RE'];

function flagEntry(name: FlagName, command: Command): string[] {
  const { short, value } = flagNamed(name);
  const spellings = [...(short ? [`-${short}`] : []), spelling(name)].map(bold).join(', ');
  return entry(value ? `${spellings} \\fI${roff(value)}\\fR` : spellings, describeFlag(name, command));
}

function commandSection(name: string, command: Command): string[] {
  const flags = flagsOf(command);
  const isShared = (flag: FlagName): boolean => flagsOf(FILTER).includes(flag) && !command.own?.[flag];
  return [
    `.SS ${roff(`tsconv ${name} ${command.operands}`.trim())}`,
    roff(`${command.about}.`),
    ...exampleBlock(command),
    ...flags.filter((flag) => !isShared(flag)).flatMap((flag) => flagEntry(flag, command)),
    '.PP',
    roff(`Of the options above it takes ${flags.filter(isShared).map(spelling).join(', ')}.`),
  ];
}

export function manPage(version: string): string {
  const lines = [
    `.TH TSCONV 1 "" "tsconv ${version}" "User Commands"`,
    '.nh',
    '.ad l',
    '.SH NAME',
    roff(`tsconv - ${FILTER.about.replace(/^./, (letter) => letter.toLowerCase())}`),
    '.SH SYNOPSIS',
    `${bold('tsconv')} [\\fIOPTION\\fR...] [\\fIFILE\\fR...]`,
    '.br',
    `${bold('tsconv')} \\fICOMMAND\\fR [\\fIOPTION\\fR...] [\\fIOPERAND\\fR...]`,
    '.SH DESCRIPTION',
    DESCRIPTION.map(roff).join('\n.PP\n'),
    '.SH EXAMPLES',
    ...exampleBlock(FILTER),
    '.SH OPTIONS',
    ...Object.values(TOPICS).flatMap(({ heading, flags }) => [
      `.SS ${heading}`,
      ...flags.flatMap((flag) => flagEntry(flag, FILTER)),
    ]),
    '.SH COMMANDS',
    ...[...COMMANDS].flatMap(([name, command]) => commandSection(name, command)),
    '.SH ENVIRONMENT',
    roff(`Each of these is the default of the flag of its name: ${VARIABLE_FLAGS.map(variableOf).join(', ')}.`),
    '.SH FILES',
    ...entry(bold('.tsconv.yaml'), "The current folder's saved defaults."),
    ...entry(bold('~/.config/tsconv/config.yaml'), "The user's, on Linux, used where the folder has none."),
    '.SH EXIT STATUS',
    ...Object.entries(EXIT_CODES).flatMap(([code, meaning]) => entry(bold(code), meaning)),
    '.SH SEE ALSO',
    'The manual, in the docs folder of the tsconv package.',
  ];
  return `${lines.join('\n')}\n`;
}
