import { quote, TsconvError, usageError } from '../base/errors.js';
import { findDurationFormat } from '../time/format-duration.js';
import { Conversion } from '../value/conversion.js';
import { type NamedFormat, OPTION_TYPES, pickOptions } from '../value/options.js';
import { type Command, flagsOf, SAVED_FLAGS } from './command-table.js';
import { activeFile, ConfigFile, readSwitch } from './config-file.js';
import { type FlagName, type Flags, flagNamed, toOptions } from './flags.js';

/** The flags that the environment may set: those that can be saved, and a few that suit one shell or one job. */
const VARIABLE_FLAGS: readonly FlagName[] = [
  ...SAVED_FLAGS,
  'date-order',
  'dst',
  'year',
  'now',
  'code-char',
  'on-error',
  'threads',
];

/** The values that stand in for flags that were not given. */
export interface Defaults {
  readonly flags: Flags;
  /** Where each came from: a variable's name, or a file and a line. */
  readonly origins: ReadonlyMap<string, string>;
  readonly formats: Record<string, NamedFormat>;
}

export function loadDefaults(path: string | undefined): Defaults {
  const file = path === undefined ? undefined : new ConfigFile(path);
  const flags: Flags = { ...file?.flags };
  const origins = new Map([...(file?.lines ?? [])].map(([key, line]) => [key, `${path}:${line}`]));
  for (const name of VARIABLE_FLAGS) {
    const variable = `TSCONV_${name.toUpperCase().replaceAll('-', '_')}`;
    const text = process.env[variable];
    if (!text) continue;
    const { value, repeats } = flagNamed(name);
    const setting = value ? (repeats ? [text] : text) : readSwitch(text);
    if (setting === undefined) throw usageError(`${variable} must be true or false, not ${quote(text)}`);
    Object.assign(flags, { [name]: setting });
    origins.set(name, variable);
  }
  return { flags, origins, formats: file?.formats ?? {} };
}

/** Throws if flags that are to be saved, or were, cannot be used. */
export function checkSettings(flags: Flags, formats: Defaults['formats']): void {
  new Conversion({ ...pickOptions(toOptions(flags), OPTION_TYPES), formats });
  if (flags['delta-format'] !== undefined) findDurationFormat(flags['delta-format'], flags['code-char']);
}

/** A command's flags with the defaults behind them. */
export function applyDefaults(command: Command, given: Flags): { flags: Flags; formats: Defaults['formats'] } {
  const { flags: defaults, origins, formats } = loadDefaults(given.config === false ? undefined : activeFile());
  const named = (format: string | undefined): NamedFormat | undefined =>
    Object.entries(formats).find(([name]) => name.toLowerCase() === format?.toLowerCase())?.[1];
  const applies = (name: FlagName): boolean => {
    if (given[name] !== undefined || !flagsOf(command).includes(name) || command.own?.[name]) return false;
    // A saved delta format waits for a delta; and a named format's own zone is more particular than a default one.
    if (name === 'delta-format')
      return (given.delta ?? (given['delta-from'] ?? given['delta-by']) !== undefined) === true;
    if (name === 'zone') return !named(given.out ?? defaults.out)?.zone;
    return name !== 'in-zone' || !(given.in ?? defaults.in ?? ['auto']).every((format) => named(format)?.zone);
  };
  const used = Object.entries(defaults).filter(([name]) => applies(name as FlagName));
  const flags: Flags = { ...Object.fromEntries(used), ...given };

  // The user did not type these, so an error in one has to say where it stands.
  const blame = (key: string, check: () => void): void => {
    try {
      check();
    } catch (error) {
      throw error instanceof TsconvError ? usageError(`${origins.get(key)}: ${error.message}`) : error;
    }
  };
  if (origins.has('formats')) blame('formats', () => checkSettings({}, formats));
  const context = { 'code-char': flags['code-char'], 'date-order': flags['date-order'] };
  for (const [name, value] of used) blame(name, () => checkSettings({ ...context, [name]: value }, formats));
  return { flags, formats };
}
