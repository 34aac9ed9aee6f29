import { once } from '../../base/cache.js';
import { escapeControls, usageError } from '../../base/errors.js';
import { Source, withSource } from '../../files/input/source.js';
import type { MergeSource } from '../../files/merge/input.js';
import { Merge } from '../../files/merge/merge.js';
import { statOf } from '../../files/paths.js';
import { countBack, later, latestTime } from '../../files/window/last.js';
import { Job } from '../../stream/job.js';
import type { TransformOptions } from '../../stream/options.js';
import { type Instant, toNanoseconds } from '../../time/instant.js';
import type { Runner } from '../command-table.js';
import { findInputs } from '../inputs.js';
import { type MergeOperand, readOperand } from '../merge-operand.js';
import { writeOutput } from '../output.js';
import { Reporter } from '../reporter.js';
import { streamOptions } from '../streams.js';

export const runMerge: Runner = async (invocation) => {
  const { operands, flags } = invocation;
  if (operands.length === 0)
    throw usageError('merge needs files; name them, as in `tsconv merge web.log db.log@Europe/Berlin`');
  const given = streamOptions(invocation, true);
  const reporter = new Reporter(flags['on-error']);
  const inputs: { path: string; options: TransformOptions }[] = [];
  for (const operand of operands.map(readOperand)) {
    const options = optionsFor(operand, given);
    for (const path of await findInputs([operand.path], options, reporter, flags.output))
      inputs.push({ path, options });
  }
  if (inputs.filter(({ path }) => path === '-').length > 1)
    throw usageError('standard input can be merged only once; name - once');

  const files = inputs.map(({ path, options }) => ({ path, options, open: once(() => new Source(path)) }));
  // A sort reads one file after another, so any number will do. But whoever writes to a pipe waits for it to be opened.
  const waits = (path: string): boolean => given.sort === true && statOf(path)?.isFile() === true;
  let latest: Instant | undefined;
  for (const { path, open } of files) if (!waits(path)) open();
  for (const { path, options, open } of given.last === undefined ? [] : files) {
    const find = (source: Source): ReturnType<typeof latestTime> => latestTime(source, options);
    latest = later(latest, await (waits(path) ? withSource(path, find) : find(open())));
  }
  const sources = files.map(({ options, open }) => (): MergeSource => {
    const source = open();
    const label = flags.label ? Buffer.from(`${escapeControls(source.name)}\t`) : undefined;
    return { source, options: countBack(latest, options, source), label };
  });
  await writeOutput(flags, reporter, async (sink) => {
    await new Merge(sources, sink, reporter).run(given.sort === true);
    return files.map(({ open }) => open());
  });
  return reporter.finish();
};

/** Times are written in UTC, and the bounds of a range are read in it, unless the options name a zone. */
function optionsFor({ path, inZone, skew }: MergeOperand, given: TransformOptions): TransformOptions {
  const { conversion, since, until } = new Job(given, { name: path });
  const needsZone = conversion.output.layout ?? since ?? until;
  const shift = conversion.output.shift ? toNanoseconds(conversion.output.shift) : 0n;
  return {
    ...given,
    zone: given.zone ?? conversion.output.zone?.name ?? (needsZone && 'UTC'),
    inZone: inZone ?? given.inZone,
    shift: skew === undefined ? given.shift : `${shift + skew}ns`,
  };
}
