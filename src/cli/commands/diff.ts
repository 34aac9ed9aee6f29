import { usageError } from '../../base/errors.js';
import { ValueConverter } from '../../value/converter.js';
import { differenceWriter, readEnds } from '../../value/durations.js';
import type { Runner } from '../flags/command-table.js';
import { valueOptions } from '../flags/options.js';
import { deliver, giveNotes, operandsOf } from '../values.js';

export const runDiff: Runner = async (invocation) => {
  const { flags } = invocation;
  const [a, b, extra] = await operandsOf(invocation);
  if (a === undefined || extra !== undefined) {
    throw usageError('diff takes one or two values; put a value that has spaces in quotes');
  }
  const { out = flags['duration-format'] ?? 'human', ...reading } = valueOptions(invocation);
  const write = differenceWriter(out, reading.codeChar, flags.abs);
  const converter = new ValueConverter(reading);
  await deliver(write(...readEnds(converter, a, b, true)), flags);
  giveNotes(converter);
  return 0;
};
