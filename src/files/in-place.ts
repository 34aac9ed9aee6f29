import { realpathSync, statSync } from 'node:fs';
import { attempt, quote, TsconvError, usageError } from '../base/errors.js';
import type { TransformOptions } from '../stream/options.js';
import { metStamps } from '../stream/report.js';
import type { Listener } from './convert-source.js';
import { hasGzipName } from './sink.js';
import { Target } from './target.js';
import type { Helper } from './threads/helper.js';
import type { WorkerPool } from './threads/pool.js';
import type { Transcript, WholeFile } from './threads/tasks.js';
import { convertWholeFile } from './whole-file.js';

type Convert = (task: WholeFile) => Promise<Transcript>;

export interface InPlaceRun {
  readonly options: TransformOptions;
  readonly pool: WorkerPool;
  readonly progress?: Listener['progress'];
  /** Called for each file, in the order given. */
  report(transcript: Transcript): void;
}

/** Rewrites each file by itself, several side by side if they are large. One that fails does not stop the others. */
export async function rewriteInPlace(
  paths: readonly string[],
  { options, pool, progress, report }: InPlaceRun,
): Promise<void> {
  const files = distinctFiles(paths);
  const total = files.reduce((sum, { size }) => sum + size, 0);
  // One large file gains more from sharing its stretches than from a small one beside it.
  const sideBySide = files.every(({ size, path }) => size < total * 0.6 || (files.length > 1 && path.endsWith('.gz')));
  if (sideBySide) pool.grow(Math.min(pool.threadsFor(total), files.length));
  const here: Convert = (task) => convertWholeFile(task, sideBySide ? undefined : pool, progress);
  const lanes = [here, ...pool.helpers.map(laneOn)];

  const transcripts: Transcript[] = [];
  let taken = 0;
  let reported = 0;
  const work = async (convert: Convert): Promise<void> => {
    while (taken < files.length) {
      const index = taken++;
      transcripts[index] = await rewrite(files[index].path, options, convert);
      while (transcripts[reported]) report(transcripts[reported++]);
    }
  };
  // Every lane runs to its end, so that no file is still being written when a worker's failure is thrown.
  const failure = (await Promise.allSettled(lanes.map(work))).find((result) => result.status === 'rejected');
  if (failure) throw failure.reason;
}

function laneOn(helper: Helper): Convert {
  return (task) => helper.ask({ kind: 'file', ...task });
}

/** A file named twice, perhaps through a link, is converted once. */
function distinctFiles(paths: readonly string[]): { path: string; size: number }[] {
  const files = new Map<string, { path: string; size: number }>();
  for (const path of paths) {
    const stats = path === '-' ? undefined : attempt(`read ${quote(path)}`, () => statSync(path));
    if (!stats?.isFile()) throw usageError(`--in-place needs regular files, and ${quote(path)} is none; use --output`);
    const real = realpathSync(path);
    if (!files.has(real)) files.set(real, { path, size: stats.size });
  }
  return [...files.values()];
}

/** A file that had no stamp stays as it is: it keeps its own time, and `--since` does not empty it. */
function isWorthKeeping({ error, stats }: Transcript): boolean {
  return error === undefined && stats !== undefined && metStamps(stats);
}

async function rewrite(path: string, options: TransformOptions, convert: Convert): Promise<Transcript> {
  let transcript: Transcript = { warnings: [] };
  let target: Target | undefined;
  try {
    const readAs = attempt(`read ${quote(path)}`, () => statSync(path, { bigint: true }));
    target = new Target(path);
    transcript = await convert({ path, fd: target.fd, gzip: hasGzipName(path), options });
    if (isWorthKeeping(transcript)) await target.commit(readAs);
  } catch (error) {
    if (!(error instanceof TsconvError)) throw error;
    transcript.error = error;
  } finally {
    target?.close();
  }
  return transcript;
}
