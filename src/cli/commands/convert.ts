import { ValueConverter } from '../../value/converter.js';
import type { Runner } from '../flags/command-table.js';
import { valueOptions } from '../flags/options.js';
import { convertEach, giveNotes } from '../values.js';

export const runConvert: Runner = async (invocation) => {
  const converter = new ValueConverter(valueOptions(invocation));
  const exitCode = await convertEach(invocation, {
    convert: (value, typed) => converter.convert(value, typed),
    lookAhead: (values) => converter.reader.lookAhead(values),
  });
  giveNotes(converter);
  return exitCode;
};
