import { usageError } from '../../base/errors.js';
import { inspect } from '../../value/inspect.js';
import type { Runner } from '../command-table.js';
import { table, toJson } from '../terminal.js';
import { deliver, operandsOf, valueOptions } from '../values.js';

export const runInspect: Runner = async (invocation) => {
  const { flags } = invocation;
  const values = await operandsOf(invocation);
  if (values.length !== 1) throw usageError('inspect takes one value; put it in quotes if it has spaces');
  const views = inspect(values[0], valueOptions(invocation));
  if (flags.json) return deliver(toJson(views), flags);

  const rows: [string, string | number | undefined][] = [
    ['read as', views.format && `${views.format}, in ${views.zone}`],
    ['converted', views.converted],
    ['UTC', views.utc],
    ['local', views.local],
    ...Object.entries(views.formats ?? {}),
    ['UnixSecs', views.unixSecs],
    ['UnixMilli', views.unixMilli],
    ['UnixMicro', views.unixMicro],
    ['UnixNano', views.unixNano],
    ['week', views.week && `${views.week}, ${views.weekday}`],
    ['day of year', views.dayOfYear],
    ['relative', views.relative],
    ['as a duration', views.duration],
  ];
  return deliver(table(rows.flatMap(([label, value]) => (value === undefined ? [] : [[label, `${value}`]]))), flags);
};
