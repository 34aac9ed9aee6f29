import { existsSync } from 'node:fs';
import { once } from '../../base/cache.js';
import { escapeControls, quote, usageError } from '../../base/errors.js';
import { Source, withSource } from '../../files/input/source.js';
import type { MergeSource } from '../../files/merge/input.js';
import { Merge } from '../../files/merge/merge.js';
import { statOf } from '../../files/paths.js';
import { countBack, later, latestTime } from '../../files/window/last.js';
import { Job } from '../../stream/job.js';
import type { TransformOptions } from '../../stream/options.js';
import { type Instant, toNanoseconds } from '../../time/instant.js';
import { tryDuration } from '../../time/parse-duration.js';
import type { Runner } from '../flags/command-table.js';
import { streamOptions } from '../flags/options.js';
import { findInputs } from '../inputs.js';
import { writeOutput } from '../output.js';
import { Reporter } from '../reporter.js';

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

interface MergeOperand {
  readonly path: string;
  /** The zone of the file's stamps that name none. */
  readonly inZone?: string;
  /** Nanoseconds to add to its stamps. */
  readonly skew?: bigint;
}

/** A skew has a unit, which tells `-3s` from the zone `-03`. */
const skewOf = (text: string): bigint | undefined => (/[a-zµμ]/i.test(text) ? tryDuration(text) : undefined);

/** Reads `FILE@ZONE@SKEW`, in which the zone and the skew are optional. An `@` may also be a part of the file's name. */
function readOperand(operand: string): MergeOperand {
  const parts = operand.split('@');
  const pathOf = (count: number): string => parts.slice(0, count).join('@');
  const last = parts.findLastIndex((_, i) => pathOf(i + 1) === '-' || existsSync(pathOf(i + 1)));
  if (last < 0) return { path: operand };
  const suffixes = parts.slice(last + 1);
  const zones = suffixes.filter((suffix) => skewOf(suffix) === undefined);
  const skews = suffixes.flatMap((suffix) => skewOf(suffix) ?? []);
  if (zones.length > 1 || skews.length > 1) {
    throw usageError(`${quote(operand)} may have one zone and one skew with a unit, as in b.log@Europe/Berlin@+3s`);
  }
  return { path: pathOf(last + 1), inZone: zones[0], skew: skews[0] };
}
