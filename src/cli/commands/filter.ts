import { quote, usageError } from '../../base/errors.js';
import { inPlaceJobs } from '../../files/batch/in-place.js';
import { mirrorJobs } from '../../files/batch/mirror.js';
import { type FileJob, runSideBySide } from '../../files/batch/side-by-side.js';
import type { ConversionRun } from '../../files/convert/convert-source.js';
import { Filter } from '../../files/convert/filter.js';
import { type Source, withSource } from '../../files/input/source.js';
import { type Sink, STANDARD_OUTPUT } from '../../files/output/sink.js';
import { endsInSeparator, isFolder } from '../../files/paths.js';
import type { Split } from '../../files/split/split.js';
import { WorkerPool } from '../../files/threads/pool.js';
import type { TransformOptions } from '../../stream/options.js';
import { wholeNumber } from '../../value/options.js';
import { refuseClashes } from '../flags/clashes.js';
import type { Invocation, Runner } from '../flags/command-table.js';
import { streamOptions } from '../flags/options.js';
import { follow } from '../follow.js';
import { checkInputs, findInputs, isAmong, refuseOwnOutput, reportedWalk } from '../inputs.js';
import { backupSuffix, splitFor, writeOutput } from '../output.js';
import { Progress } from '../progress.js';
import { Reporter } from '../reporter.js';
import { mergeFiles } from './merge.js';

export const runFilter: Runner = async (invocation) => {
  const { operands, flags } = invocation;
  const { output = '-', 'in-place': inPlace } = flags;
  checkDestination(invocation);
  const backup = backupSuffix(flags);
  const options = streamOptions(invocation, true);
  if (flags.follow) return followFiles(invocation, options);
  const paths = checkInputs(operands, options);
  const pool = new WorkerPool(
    flags.threads === undefined ? undefined : wholeNumber('--threads', flags.threads, 1, 256),
  );
  const bar = Progress.create(flags.progress, !inPlace && output === '-' && flags.split === undefined);
  const reporter = new Reporter(flags['on-error'], bar);
  try {
    const walk = reportedWalk(reporter);
    if (inPlace) {
      await convertSideBySide(inPlaceJobs(paths, { options, backup }, walk), options, pool, reporter);
    } else if (endsInSeparator(output) || (isFolder(output) && paths.some(isFolder))) {
      await convertSideBySide(mirrorJobs(paths, { folder: output, options, backup }, walk), options, pool, reporter);
    } else {
      const files = await findInputs(paths, options, reporter, flags);
      const split = splitFor(flags, options, files, reporter);
      const run = { options, listener: reporter, pool, countsAll: isAmong(output, files) };
      await writeOutput(flags, reporter, (sink) => convertInTurn(files, sink, run, split), split);
    }
  } finally {
    bar?.clear();
    await pool.stop();
  }
  return reporter.finish();
};

/** Several files are read at once, and so their records need an order. */
async function followFiles({ operands, flags }: Invocation, options: TransformOptions): Promise<number> {
  const reporter = new Reporter(flags['on-error']);
  const paths = await findInputs(operands, options, reporter, flags);
  if (paths.length !== 1) {
    if (flags.stamp) throw usageError('--stamp can follow only one file; run tsconv once for each');
    return mergeFiles(
      paths.map((path) => ({ path, options })),
      flags,
      reporter,
    );
  }
  const split = splitFor(flags, options, paths, reporter);
  return follow(paths, flags, reporter, async (following) => {
    const source = following.open(paths[0]) ?? (await following.waitFor(paths[0]));
    if (source === undefined) return;
    refuseOwnOutput(source, 'write to another file');
    const write = (sink: Sink): Promise<Source[]> =>
      new Filter(sink, { options, listener: reporter }, split).add(source).then(() => [source]);
    await writeOutput(flags, reporter, write, split).finally(() => source.close());
  });
}

function checkDestination({ operands, flags }: Invocation): void {
  const { out = '', 'in-place': inPlace } = flags;
  refuseClashes(flags);
  if (inPlace && operands.length === 0) throw usageError('--in-place needs a file; name one, or use --output');
  // Any digit would make such a name a Go layout, and every stamp would silently become it. A year shows intent.
  if (/^[\w./-]+\.(log|txt|csv|tsv|jsonl?|ndjson|gz|zst|xz|bz2)$/i.test(out) && !/2006|YY|yy/.test(out)) {
    throw usageError(`-o, --out takes a format, and ${quote(out)} looks like a file; to write one, use --output`);
  }
}

async function convertInTurn(paths: string[], sink: Sink, run: ConversionRun, split?: Split): Promise<Source[]> {
  const sources: Source[] = [];
  const filter = new Filter(sink, run, split);
  for (const path of paths) {
    await withSource(path, async (source) => {
      if (sink === STANDARD_OUTPUT) refuseOwnOutput(source, 'use --in-place');
      sources.push(source);
      await filter.add(source);
    });
  }
  await filter.end();
  return sources;
}

function convertSideBySide(
  jobs: FileJob[],
  options: TransformOptions,
  pool: WorkerPool,
  reporter: Reporter,
): Promise<void> {
  return runSideBySide(jobs, {
    oneAtATime: options.sort,
    pool,
    progress: (source) => reporter.progress(source),
    report({ warnings, stats, error }) {
      for (const warning of warnings) reporter.warn(warning);
      if (error) reporter.fail(error);
      else if (stats) reporter.count(stats);
    },
  });
}
