import { ValueConverter } from '../../value/converter.js';
import type { Runner } from '../command-table.js';
import { convertEach, valueOptions } from '../values.js';

export const runConvert: Runner = async (invocation) => {
  const converter = new ValueConverter(valueOptions(invocation));
  const reporter = await convertEach(invocation, {
    convert: (value) => converter.convert(value),
    lookAhead: (values) => converter.reader.lookAhead(values),
  });
  reporter.count({ bad: 0, dstDecided: converter.reader.resolver.wallClock.decided });
  return reporter.finish();
};
