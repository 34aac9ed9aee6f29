import { quote, TsconvError, usageError } from '../base/errors.js';
import { findDurationFormat } from '../time/format-duration.js';
import { Conversion } from '../value/conversion.js';
import { activeFile, ConfigFile } from './config-file.js';
import { type Command, flagsOf, SAVED_FLAGS, type Settings } from './flags/command-table.js';
import { valueOptions } from './flags/options.js';
import { type FlagName, type Flags, flagNamed, readSwitch } from './flags/table.js';

/** The flags that the environment may set: those that can be saved, and a few that suit one shell or one job. */
export const VARIABLE_FLAGS: readonly FlagName[] = [
  ...SAVED_FLAGS,
  'dst',
  'year',
  'now',
  'code-char',
  'on-error',
  'threads',
];

export const variableOf = (name: FlagName): string => `TSCONV_${name.toUpperCase().replaceAll('-', '_')}`;

/** The values that stand in for flags that were not given. */
interface Defaults extends Settings {
  /** Where each came from: a variable's name, or a file and a line. */
  readonly origins: ReadonlyMap<string, string>;
}

export function loadDefaults(path: string | undefined): Defaults {
  const file = path === undefined ? undefined : new ConfigFile(path);
  const flags: Flags = { ...file?.flags };
  const origins = new Map(file?.origins);
  for (const name of VARIABLE_FLAGS) {
    const variable = variableOf(name);
    const text = process.env[variable];
    if (!text) continue;
    Object.assign(flags, { [name]: readVariable(name, variable, text) });
    origins.set(name, variable);
  }
  return { flags, origins, formats: file?.formats ?? {} };
}

function readVariable(name: FlagName, variable: string, text: string): string | string[] | boolean {
  const { value, repeats } = flagNamed(name);
  if (value) return repeats ? [text] : text;
  const on = readSwitch(text);
  if (on === undefined) throw usageError(`${variable} must be true or false, not ${quote(text)}`);
  return on;
}

/** Throws if flags that are to be saved, or were, cannot be used. */
export function checkSettings(flags: Flags, formats: Settings['formats']): void {
  new Conversion(valueOptions({ flags, formats }));
  for (const format of [flags['delta-format'], flags['duration-format']]) {
    if (format !== undefined) findDurationFormat(format, flags['code-char']);
  }
}

/** A command's flags with the defaults behind them. */
export function applyDefaults(command: Command, given: Flags): Settings {
  const defaults = loadDefaults(activeFile(given));
  const used = Object.entries(defaults.flags).filter(([name]) => applies(name as FlagName, command, given, defaults));
  const flags: Flags = { ...Object.fromEntries(used), ...given };
  if (defaults.origins.size > 0) checkDefaults(flags, given, defaults);
  return { flags, formats: defaults.formats };
}

/** Checks those of `flags` that were not `given`. The user did not type them, so an error says where one stands. */
function checkDefaults(flags: Flags, given: Flags, { formats, origins }: Defaults): void {
  const check = (key: string, settings: Flags, named: Settings['formats']): void => {
    try {
      checkSettings(settings, named);
    } catch (error) {
      throw error instanceof TsconvError ? usageError(`${origins.get(key)}: ${error.message}`) : error;
    }
  };
  // Other values are read by these two, so they are checked first and take the blame for their own faults.
  const context: Flags = {};
  for (const name of ['code-char', 'date-order'] as const) {
    context[name] = flags[name];
    if (given[name] !== undefined) checkSettings(context, {});
    else if (flags[name] !== undefined) check(name, context, {});
  }
  // A named format is compiled only if it is in use, since it may be written for another --code-char.
  const inUse = [...(flags.in ?? []), flags.out].map((format) => format?.toLowerCase());
  for (const [name, format] of Object.entries(formats)) {
    const settings = inUse.includes(name.toLowerCase()) ? { ...context, out: name } : {};
    check(`formats.${name}`, settings, { [name]: format });
  }
  for (const [name, value] of Object.entries(flags)) {
    if (!(name in given)) check(name, { ...context, [name]: value }, formats);
  }
}

function applies(name: FlagName, command: Command, given: Flags, { flags, formats }: Settings): boolean {
  if (given[name] !== undefined || !flagsOf(command).includes(name) || command.own?.[name]) return false;
  if (name === 'out' && given.mask !== undefined) return false;
  // A saved delta format waits for a delta.
  if (name === 'delta-format') return given.delta ?? (given['delta-from'] ?? given['delta-by']) !== undefined;
  // A named format's own zone is more particular than a default one.
  const hasZone = (format: string | undefined): boolean =>
    Object.entries(formats).some(
      ([own, { zone }]) => zone !== undefined && own.toLowerCase() === format?.toLowerCase(),
    );
  if (name === 'zone') return !hasZone(given.out ?? flags.out);
  if (name === 'in-zone') return !(given.in ?? flags.in ?? ['auto']).every(hasZone);
  return true;
}
