import { type DurationOptions, duration } from '../../value/durations.js';
import type { Runner } from '../flags/command-table.js';
import { convertEach } from '../values.js';

export const runDuration: Runner = (invocation) => {
  const { flags } = invocation;
  const out = flags.out ?? flags['duration-format'];
  const options = { in: flags.in?.at(-1), out, codeChar: flags['code-char'] } as DurationOptions;
  // Bad options are an error even if no value comes.
  duration('0', options);
  return convertEach(invocation, { convert: (value) => duration(value, options) });
};
