import { usageError } from '../../base/errors.js';
import { DIALECTS } from '../../layout/dialects/index.js';
import { listFormats } from '../../value/list-formats.js';
import type { Runner } from '../command-table.js';
import { print, table, toJson } from '../terminal.js';
import { valueOptions } from '../values.js';

export const runFormats: Runner = (invocation) => {
  const [dialect, extra] = invocation.operands;
  if (extra !== undefined) throw usageError('formats takes one dialect at most');
  const formats = listFormats(dialect, valueOptions(invocation));
  const more = dialect ? '' : `\n\nFor the tokens of a layout: tsconv formats ${[...DIALECTS.keys()].join('|')}`;
  print(invocation.flags.json ? toJson(formats) : table(formats.map(({ name, example }) => [name, example])) + more);
  return 0;
};
