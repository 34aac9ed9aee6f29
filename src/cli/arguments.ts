// yargs' parser by itself does the work here. The rest of yargs takes longer to load than a small job takes to run,
// so it comes in only for help and completion.
import parseArguments from 'yargs-parser';
import { quote, usageError } from '../base/errors.js';
import { didYouMean } from '../base/suggest.js';
import { COMMANDS, type Command, FILTER, flagsOf } from './command-table.js';
import { FLAGS, type FlagName, type Flags, flagNamed, spelling } from './flags.js';

export interface Arguments {
  /** Empty for the filter. */
  readonly name: string;
  readonly command: Command;
  readonly operands: string[];
  readonly flags: Flags;
}

const NAMES = Object.keys(FLAGS) as FlagName[];
const WITH_VALUE = NAMES.filter((name) => flagNamed(name).value);
const SHORT = new Map<string, FlagName>(
  NAMES.flatMap((name) => (flagNamed(name).short ? [[`-${flagNamed(name).short}`, name] as const] : [])),
);

export function readArguments(args: readonly string[]): Arguments {
  const { argv, error } = parseArguments.detailed(spellOut(args), {
    string: WITH_VALUE,
    boolean: NAMES.filter((name) => !WITH_VALUE.includes(name)),
    narg: Object.fromEntries(WITH_VALUE.map((name) => [name, 1])),
    configuration: {
      'camel-case-expansion': false,
      'dot-notation': false,
      // `-z -0500` has a value, and a long run of digits is no double.
      'nargs-eats-options': true,
      'parse-numbers': false,
      'parse-positional-numbers': false,
      'populate--': true,
      'unknown-options-as-args': true,
    },
  });
  if (error) throw usageError(`--${error.message.split(': ')[1]} needs a value`);

  const { _: words, '--': literal = [], ...given } = argv;
  const [first = ''] = words.map(String);
  const name = COMMANDS.has(first) ? first : '';
  const command = COMMANDS.get(name) ?? FILTER;
  const operands = words.slice(name ? 1 : 0).map(String);
  const known = flagsOf(command);
  // `-1` and `-1h30m` are values.
  const stray = operands.find((word) => /^-(?![\d.]|P[T\d]|$)/.test(word));
  if (stray) {
    const hint = /^--\d/.test(stray)
      ? '; put -- before a value that starts with a dash'
      : didYouMean(stray.replace(/=.*/s, ''), known.map(spelling));
    throw usageError(
      `unknown flag ${quote(stray)}${hint || `; see \`${['tsconv', name, '--help'].filter(Boolean).join(' ')}\``}`,
    );
  }

  const flags = Object.entries(given).map(([flag, value]) => {
    if (!known.includes(flag as FlagName)) throw usageError(misplaced(flag as FlagName, name));
    return [flag, settle(flag as FlagName, [value].flat())];
  });
  return { name, command, operands: [...operands, ...literal.map(String)], flags: Object.fromEntries(flags) };
}

/** Rewrites what the parser would misread: `-c2`, `-d;`, and `--color`, whose value may be left out. */
function spellOut(args: readonly string[]): string[] {
  const spelt: string[] = [];
  for (let i = 0; i < args.length; i++) {
    if (args[i] === '--') return [...spelt, ...args.slice(i)];
    const short = SHORT.get(args[i].slice(0, 2));
    const [flag, attached] = short
      ? [`--${short}`, args[i].slice(2).replace(/^=(?=.)/s, '') || undefined]
      : args[i].split(/(?<=^--[\w-]+)=/);
    if (flag === '--no-color') spelt.push('--color', 'never');
    else if (!WITH_VALUE.includes(flag.slice(2) as FlagName) || !flag.startsWith('--'))
      spelt.push(short && !attached ? flag : args[i]);
    else if (attached !== undefined) spelt.push(flag, attached);
    else if (flag === '--color' && !/^(auto|always|never)$/.test(args[i + 1])) spelt.push(flag, 'auto');
    else spelt.push(flag, ...args.slice(++i, i + 1));
  }
  return spelt;
}

/** The last of several values wins, unless the flag takes a list. */
function settle(name: FlagName, values: unknown[]): unknown {
  const { value, repeats } = flagNamed(name);
  if (value && values.some((each) => typeof each !== 'string'))
    throw usageError(`unknown flag "--no-${name}"; --${name} takes a value`);
  return repeats ? values : values.at(-1);
}

function misplaced(flag: FlagName, name: string): string {
  if (!Object.hasOwn(FLAGS, flag)) return `unknown flag ${quote(flag)}; see \`tsconv --help\``;
  const homes = [['the filter', FILTER] as const, ...COMMANDS].filter(([, command]) => flagsOf(command).includes(flag));
  return `${spelling(flag)} does not apply to ${name || 'the filter'}; it is for ${homes.map(([home]) => home).join(', ')}`;
}
