import { quote, usageError } from '../../base/errors.js';
import { now } from '../../value/converter.js';
import type { Runner } from '../command-table.js';
import { deliver, valueOptions } from '../values.js';

export const runNow: Runner = (invocation) => {
  const [extra] = invocation.operands;
  if (extra !== undefined) {
    throw usageError(`now takes no value, but was given ${quote(extra)}; use \`tsconv convert\``);
  }
  return deliver(now(valueOptions(invocation)), invocation.flags);
};
