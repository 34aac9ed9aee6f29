import { existsSync } from 'node:fs';
import { escapeControls, usageError } from '../../base/errors.js';
import { Merge, type MergeSource } from '../../files/merge.js';
import { Source } from '../../files/source.js';
import { Job } from '../../stream/job.js';
import type { Runner } from '../command-table.js';
import { Reporter } from '../reporter.js';
import { checkInputs, streamOptions, withOutput } from '../streams.js';

const OUT_OF_ORDER =
  "out of order: the time steps back here, so the merge is not fully sorted; check the file's zone, or sort it first";

export const runMerge: Runner = async (invocation) => {
  const { operands, flags } = invocation;
  if (operands.length === 0)
    throw usageError('merge needs files; name them, as in `tsconv merge web.log db.log@Europe/Berlin`');
  const given = streamOptions(invocation, true);
  const zone = given.zone ?? new Job(given, { name: '' }).conversion.zone?.name ?? 'UTC';
  const inputs = operands.map(splitZone).map(({ path, inZone = given.inZone }) => {
    const options = { ...given, zone, inZone };
    checkInputs([path], options);
    return { path, options };
  });
  if (inputs.filter(({ path }) => path === '-').length > 1)
    throw usageError('standard input can be merged only once; name - once');

  const reporter = new Reporter(flags['on-error']);
  const sources = inputs.map(({ path, options }): MergeSource => {
    const source = new Source(path);
    return { source, options, label: flags.label ? Buffer.from(`${escapeControls(source.name)}\t`) : undefined };
  });
  await withOutput(flags.output, async (sink) => {
    await new Merge(sink, {
      warn: (warning) => reporter.warn(warning),
      count: (stats) => reporter.count(stats),
      outOfOrder: ({ name }, line) => reporter.note(`${name}:${line}: ${OUT_OF_ORDER}`),
    }).run(sources);
    return sources.map(({ source }) => source);
  });
  return reporter.finish();
};

/** `FILE@ZONE`, unless the `@` is a part of the file's name. */
function splitZone(operand: string): { path: string; inZone?: string } {
  const at = operand.lastIndexOf('@');
  const path = operand.slice(0, Math.max(at, 0));
  const zoned = !existsSync(operand) && (path === '-' || existsSync(path));
  return zoned ? { path, inZone: operand.slice(at + 1) } : { path: operand };
}
