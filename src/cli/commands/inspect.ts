import { usageError } from '../../base/errors.js';
import { ValueConverter } from '../../value/converter.js';
import { inspectWith } from '../../value/inspect.js';
import type { Runner } from '../flags/command-table.js';
import { valueOptions } from '../flags/options.js';
import { table, toJson } from '../terminal.js';
import { deliver, giveNotes, operandsOf } from '../values.js';

export const runInspect: Runner = async (invocation) => {
  const { flags } = invocation;
  const values = await operandsOf(invocation);
  if (values.length !== 1) throw usageError('inspect takes one value; put it in quotes if it has spaces');
  const converter = new ValueConverter(valueOptions(invocation));
  const views = inspectWith(converter, values[0], true);
  giveNotes(converter);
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
    ['month', views.month && `${views.month}, of ${views.daysInMonth} days, in quarter ${views.quarter}`],
    ['year', views.month && `${views.year}, ${views.leapYear ? 'a' : 'not a'} leap year`],
    ['relative', views.relative],
    ['as a duration', views.duration],
  ];
  return deliver(table(rows.flatMap(([label, value]) => (value === undefined ? [] : [[label, `${value}`]]))), flags);
};
