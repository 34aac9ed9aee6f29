import { usageError } from '../../base/errors.js';
import { diff } from '../../value/durations.js';
import type { Runner } from '../command-table.js';
import { deliver, operandsOf, valueOptions } from '../values.js';

export const runDiff: Runner = async (invocation) => {
  const { flags } = invocation;
  const values = await operandsOf(invocation);
  if (values.length < 1 || values.length > 2)
    throw usageError('diff takes one or two values; put a value that has spaces in quotes');
  return deliver(diff(values[0], values[1], { ...valueOptions(invocation), abs: flags.abs }), flags);
};
