import { existsSync } from 'node:fs';
import { once } from '../../base/cache.js';
import { orNothing, quote, usageError } from '../../base/errors.js';
import type { Following } from '../../files/follow/following.js';
import { nameOf, Source, withSource } from '../../files/input/source.js';
import type { MergeSource } from '../../files/merge/input.js';
import { Merge } from '../../files/merge/merge.js';
import type { Sink } from '../../files/output/sink.js';
import { statOf } from '../../files/paths.js';
import { countBack, later, latestTime } from '../../files/window/last.js';
import type { Bounds } from '../../stream/bounds.js';
import { Job } from '../../stream/job.js';
import type { TransformOptions } from '../../stream/options.js';
import { type Instant, toNanoseconds } from '../../time/instant.js';
import { tryDuration } from '../../time/parse-duration.js';
import { findZone } from '../../time/zone/find.js';
import { refuseClashes } from '../flags/clashes.js';
import type { Runner } from '../flags/command-table.js';
import { streamOptions } from '../flags/options.js';
import type { Flags } from '../flags/table.js';
import { follow } from '../follow.js';
import { findInputs, refuseOwnOutput } from '../inputs.js';
import { plainLabels, screenLabels } from '../labels.js';
import { splitFor, writeOutput } from '../output.js';
import { Reporter } from '../reporter.js';
import { isTerminal, tellNote } from '../terminal.js';

interface MergeFile {
  readonly path: string;
  readonly options: TransformOptions;
}

export const runMerge: Runner = async (invocation) => {
  const { operands, flags } = invocation;
  if (operands.length === 0)
    throw usageError('merge needs files; name them, as in `tsconv merge web.log db.log@Europe/Berlin`');
  refuseClashes(flags);
  const given = streamOptions(invocation, true);
  const reporter = new Reporter(flags['on-error']);
  const files: MergeFile[] = [];
  for (const operand of operands.map((each) => readOperand(each, flags.follow))) {
    const options = optionsFor(operand, given);
    for (const path of await findInputs([operand.path], options, reporter, flags)) files.push({ path, options });
  }
  return mergeFiles(files, flags, reporter, new Job({ ...given, inZone: undefined }, { name: '' }).bounds);
};

/** Merges files to the end of the run, and returns its exit code. For `bounds`, see `ZoneCheck`. */
export async function mergeFiles(
  files: MergeFile[],
  flags: Flags,
  reporter: Reporter,
  bounds?: Bounds,
): Promise<number> {
  const paths = files.map(({ path }) => path);
  if (paths.filter((path) => path === '-').length > 1)
    throw usageError('standard input can be merged only once; name - once');
  const split = files.length > 0 ? splitFor(flags, files[0].options, paths, reporter) : undefined;
  const labels = labelsFor(files, flags);

  const merge = async (following?: Following): Promise<void> => {
    const opens = paths.map((path) =>
      once(() => (following ? following.open(path) : new Source(path, { patient: true }))),
    );
    // A sort reads one file after another, so any number will do. But whoever writes to a pipe waits for it to be opened.
    const waits = (path: string): boolean => flags.sort === true && statOf(path)?.isFile() === true;
    let latest: Instant | undefined;
    for (const [i, path] of paths.entries()) if (!waits(path)) opens[i]();
    for (const [i, { path, options }] of flags.last === undefined ? [] : files.entries()) {
      const find = async (source?: Source): ReturnType<typeof latestTime> => source && latestTime(source, options);
      latest = later(latest, await (waits(path) ? withSource(path, find) : find(opens[i]())));
    }
    const openers = files.map(({ path, options }, i) => async (): Promise<MergeSource | undefined> => {
      const source = opens[i]() ?? (await following?.waitFor(path));
      if (source && following) refuseOwnOutput(source, 'write to another file');
      return source && { source, options: countBack(latest, options, source), label: labels?.[i] };
    });
    const write = async (sink: Sink): Promise<Source[]> => {
      const run = { listener: reporter, split, reverse: flags.reverse, bounds };
      await new Merge(openers, sink, run).run(following ? 'live' : flags.sort ? 'sort' : 'exact');
      return opens.flatMap((open) => open() ?? []);
    };
    await writeOutput(flags, reporter, write, split);
  };
  if (flags.follow) return follow(paths, flags, reporter, merge);
  await merge();
  return reporter.finish();
}

function labelsFor(files: readonly MergeFile[], { label, output = '-', split }: Flags): Buffer[] | undefined {
  if (!label) return undefined;
  const names = files.map(({ path }) => nameOf(path));
  const onScreen = output === '-' && split === undefined && isTerminal(1);
  const labels = onScreen ? screenLabels(names, files[0]?.options.color === true) : plainLabels(names);
  return labels.map((each) => Buffer.from(each));
}

/** Times are written in UTC, and the bounds of a range are read in it, unless the options name a zone. */
function optionsFor({ path, inZone, skew }: MergeOperand, given: TransformOptions): TransformOptions {
  const { conversion, since, until, notes } = new Job(given, { name: path });
  // Summed with a skew, the shift no longer shows its months.
  for (const { code, message } of notes.take()) if (code === 'FIXED_LENGTH') tellNote(message);
  const needsZone = conversion.output.layout ?? since ?? until ?? given.split;
  const shift = conversion.output.shift ? toNanoseconds(conversion.output.shift) : 0n;
  return {
    ...given,
    zone: given.zone ?? conversion.output.zone?.name ?? (needsZone ? 'UTC' : undefined),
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

const isSuffix = (text: string): boolean => (skewOf(text) ?? orNothing(() => findZone(text))) !== undefined;

/**
 * Reads `FILE@ZONE@SKEW`, in which the zone and the skew are optional. An `@` may also be a part of the file's name.
 * The name of a file that is `awaited` ends where only zones and skews follow.
 */
function readOperand(operand: string, awaited = false): MergeOperand {
  const parts = operand.split('@');
  const pathOf = (count: number): string => parts.slice(0, count).join('@');
  const existing = parts.findLastIndex((_, i) => pathOf(i + 1) === '-' || existsSync(pathOf(i + 1)));
  const last = existing < 0 && awaited ? parts.findLastIndex((part, i) => i === 0 || !isSuffix(part)) : existing;
  if (last < 0) return { path: operand };
  const suffixes = parts.slice(last + 1);
  const zones = suffixes.filter((suffix) => skewOf(suffix) === undefined);
  const skews = suffixes.flatMap((suffix) => skewOf(suffix) ?? []);
  if (zones.length > 1 || skews.length > 1) {
    throw usageError(`${quote(operand)} may have one zone and one skew with a unit, as in b.log@Europe/Berlin@+3s`);
  }
  return { path: pathOf(last + 1), inZone: zones[0], skew: skews[0] };
}
