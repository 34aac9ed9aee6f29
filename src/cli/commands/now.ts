import { quote, usageError } from '../../base/errors.js';
import { ValueConverter } from '../../value/converter.js';
import type { Runner } from '../flags/command-table.js';
import { valueOptions } from '../flags/options.js';
import { deliver, giveNotes } from '../values.js';

export const runNow: Runner = (invocation) => {
  const [extra] = invocation.operands;
  if (extra !== undefined) {
    throw usageError(`now takes no value, but was given ${quote(extra)}; use \`tsconv convert\``);
  }
  const converter = new ValueConverter(valueOptions(invocation));
  giveNotes(converter);
  return deliver(converter.convert('now', true), invocation.flags);
};
