import { v8 } from '../base/libraries.js';
import { TRANSFORM_OPTION_TYPES, type TransformOptions } from '../stream/options.js';
import { pickOptions } from '../value/options.js';
import type { Invocation } from './command-table.js';
import { toOptions } from './flags.js';
import { wantsColor } from './terminal.js';

/** The library's options for a command that reads files. */
export function streamOptions({ flags, formats }: Invocation, colorable = false): TransformOptions {
  // A pattern that backtracks without end is then finished by V8's linear engine, where that can run it.
  if (flags.regex ?? flags['delta-by'])
    v8().setFlagsFromString('--enable-experimental-regexp-engine-on-excessive-backtracks');
  const color = wantsColor(flags.color) && colorable && flags.output === undefined && !flags['in-place'];
  return { ...pickOptions(toOptions(flags), TRANSFORM_OPTION_TYPES), color, formats };
}
