// What the commands that read files have in common.
import { v8 } from '../base/libraries.js';
import { TRANSFORM_OPTION_TYPES, type TransformOptions } from '../stream/options.js';
import { pickOptions } from '../value/options.js';
import type { Invocation } from './command-table.js';
import { toOptions } from './flags.js';
import { writeOutput } from './output.js';
import { Reporter } from './reporter.js';
import { wantsColor } from './terminal.js';

export function streamOptions({ flags, formats }: Invocation, colorable = false): TransformOptions {
  // A pattern that backtracks without end is then finished by V8's linear engine, where that can run it.
  if (flags.regex ?? flags['delta-by'])
    v8().setFlagsFromString('--enable-experimental-regexp-engine-on-excessive-backtracks');
  const color = wantsColor(flags.color) && colorable && flags.output === undefined && !flags['in-place'];
  return { ...pickOptions(toOptions(flags), TRANSFORM_OPTION_TYPES), color, formats };
}

export { withSource } from '../files/source.js';
export { checkInputs } from './inputs.js';

export const withOutput = (output: string | undefined, write: Parameters<typeof writeOutput>[2]): Promise<void> =>
  writeOutput({ output }, new Reporter(), write);
