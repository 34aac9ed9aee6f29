import { fstatSync } from 'node:fs';
import { quote, usageError } from '../../base/errors.js';
import { convertSource } from '../../files/convert-source.js';
import { rewriteInPlace } from '../../files/in-place.js';
import { type Sink, STANDARD_OUTPUT } from '../../files/sink.js';
import type { Source } from '../../files/source.js';
import { WorkerPool } from '../../files/threads/pool.js';
import type { TransformOptions } from '../../stream/options.js';
import type { Seam } from '../../stream/outlet.js';
import { wholeNumber } from '../../value/options.js';
import type { Invocation, Runner } from '../command-table.js';
import { Progress } from '../progress.js';
import { Reporter } from '../reporter.js';
import { checkInputs, streamOptions, withOutput, withSource } from '../streams.js';

export const runFilter: Runner = async (invocation) => {
  const { operands, flags } = invocation;
  const inPlace = flags['in-place'];
  checkDestination(invocation);
  const options = streamOptions(invocation, true);
  const paths = checkInputs(operands, options);
  const pool = new WorkerPool(
    flags.threads === undefined ? undefined : wholeNumber('--threads', flags.threads, 1, 256),
  );
  const bar = Progress.create(flags.progress, !inPlace && (flags.output ?? '-') === '-');
  const reporter = new Reporter(flags['on-error'], bar);
  try {
    if (inPlace) await rewriteEach(paths, options, pool, reporter);
    else await withOutput(flags.output, (sink) => convertInTurn(paths, sink, options, pool, reporter));
  } finally {
    bar?.clear();
    pool.stop();
  }
  return reporter.finish();
};

function checkDestination({ operands, flags }: Invocation): void {
  const { out = '', output, 'in-place': inPlace } = flags;
  if (inPlace && output !== undefined)
    throw usageError('--in-place and --output cannot be used together; leave one out');
  if (inPlace && operands.length === 0) throw usageError('--in-place needs a file; name one, or use --output');
  // Any digit would make such a name a Go layout, and every stamp would silently become it. A year shows intent.
  if (/^[\w./-]+\.(log|txt|csv|tsv|jsonl?|ndjson|gz)$/i.test(out) && !/2006|YY|yy/.test(out)) {
    throw usageError(`-o, --out takes a format, and ${quote(out)} looks like a file; to write one, use --output`);
  }
}

async function convertInTurn(
  paths: string[],
  sink: Sink,
  options: TransformOptions,
  pool: WorkerPool,
  listener: Reporter,
): Promise<Source[]> {
  const sources: Source[] = [];
  let seam: Seam | undefined;
  for (const path of paths) {
    await withSource(path, async (source) => {
      if (sink === STANDARD_OUTPUT) refuseOwnOutput(source);
      sources.push(source);
      ({ seam } = await convertSource(source, sink, { options, listener, seam, pool }));
    });
  }
  return sources;
}

/** `tsconv log >> log` would read its own output until the disk is full. */
function refuseOwnOutput({ name, stats }: Source): void {
  const output = fstatSync(1, { bigint: true });
  if (stats.isFile() && stats.ino === output.ino && stats.dev === output.dev) {
    throw usageError(`${quote(name)} is both the input and the output; use --in-place`);
  }
}

async function rewriteEach(
  paths: string[],
  options: TransformOptions,
  pool: WorkerPool,
  reporter: Reporter,
): Promise<void> {
  await rewriteInPlace(paths, {
    options,
    pool,
    progress: (source) => reporter.progress(source),
    report({ warnings, stats, error }) {
      for (const warning of warnings) reporter.warn(warning);
      if (error) reporter.fail(error);
      else if (stats) reporter.count(stats);
    },
  });
}
