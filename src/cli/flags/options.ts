// From flags to the library's options.
import { v8 } from '../../base/libraries.js';
import { oneOf } from '../../base/suggest.js';
import { TRANSFORM_OPTION_TYPES, type TransformOptions } from '../../stream/options.js';
import { camelCase, OPTION_TYPES, type Options, type OptionTypes } from '../../value/options.js';
import { isTerminal } from '../terminal.js';
import type { Settings } from './command-table.js';
import { FLAGS } from './table.js';

/** The named formats, and those of the flags that `types` has an option for. */
function toOptions<Picked>({ flags, formats }: Settings, types: OptionTypes<Picked>): Picked {
  const options = Object.entries(flags).map(([name, value]) => [camelCase(name), value] as const);
  return { ...Object.fromEntries(options.filter(([name]) => Object.hasOwn(types, name))), formats } as Picked;
}

export const valueOptions = (settings: Settings): Options => toOptions(settings, OPTION_TYPES);

/** For a command that reads files. */
export function streamOptions(settings: Settings, colorable = false): TransformOptions {
  const { flags } = settings;
  // A pattern that backtracks without end is then finished by V8's linear engine, where that can run it.
  if (flags.regex ?? flags['delta-by'] ?? flags.by)
    v8().setFlagsFromString('--enable-experimental-regexp-engine-on-excessive-backtracks');
  const color =
    wantsColor(flags.color) && colorable && (flags.output ?? flags.split) === undefined && !flags['in-place'];
  return { ...toOptions(settings, TRANSFORM_OPTION_TYPES), color };
}

/** Whether `--color` comes to colours on standard output. */
function wantsColor(when = 'auto'): boolean {
  const choice = oneOf('--color', when, FLAGS.color.words);
  return choice === 'auto'
    ? !process.env.NO_COLOR && process.env.TERM !== 'dumb' && isTerminal(1)
    : choice === 'always';
}
