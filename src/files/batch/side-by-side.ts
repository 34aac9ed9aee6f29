import { TsconvError } from '../../base/errors.js';
import { compressionNamed } from '../compression/formats.js';
import type { Listener } from '../convert/convert-source.js';
import type { WorkerPool } from '../threads/pool.js';
import type { Transcript, WholeFile } from '../threads/tasks.js';
import { convertWholeFile } from './whole-file.js';

export type Convert = (task: WholeFile) => Promise<Transcript>;

/** One file of a run in which each has an output of its own. */
export interface FileJob {
  readonly path: string;
  readonly size: number;
  /** Opens the output, has `convert` fill it, and puts it in place. */
  run(convert: Convert): Promise<Transcript>;
}

export interface SideBySide {
  readonly pool: WorkerPool;
  /** One file's conversion may take all the memory that a run is allowed. */
  readonly oneAtATime?: boolean;
  readonly progress?: Listener['progress'];
  /** Called for each file, in the order given. */
  report(transcript: Transcript): void;
}

/** A file takes about as long to open and survey as this many bytes take to convert. */
const FILE_OVERHEAD = 512 << 10;
const USUAL_COMPRESSION_RATIO = 10;

const workOf = ({ path, size }: FileJob): number =>
  FILE_OVERHEAD + size * (compressionNamed(path) ? USUAL_COMPRESSION_RATIO : 1);

/** Runs the jobs, side by side if there is enough work. One that fails does not stop the others. */
export async function runSideBySide(jobs: readonly FileJob[], settings: SideBySide): Promise<void> {
  const { pool, oneAtATime, progress, report } = settings;
  const total = jobs.reduce((sum, job) => sum + workOf(job), 0);
  // One large file gains more from sharing its stretches than from a small one beside it. A compressed one has none.
  const dominates = (job: FileJob): boolean => workOf(job) >= total * 0.6 && !compressionNamed(job.path);
  const sideBySide = !oneAtATime && !jobs.some(dominates);
  if (sideBySide) pool.grow(Math.min(pool.threadsFor(total), jobs.length));
  const lanes: Convert[] = [
    (task) => convertWholeFile(task, sideBySide ? undefined : pool, progress),
    ...pool.workers.map((worker) => (task: WholeFile) => worker.ask({ kind: 'file', ...task })),
  ];

  const transcripts: Transcript[] = [];
  let taken = 0;
  let reported = 0;
  const work = async (convert: Convert): Promise<void> => {
    while (taken < jobs.length) {
      const index = taken++;
      transcripts[index] = await jobs[index].run(convert).catch(asTranscript);
      while (transcripts[reported]) report(transcripts[reported++]);
    }
  };
  // Every lane runs to its end, so that no file is still being written when a worker's failure is thrown.
  const failure = (await Promise.allSettled(lanes.map(work))).find((result) => result.status === 'rejected');
  if (failure) throw failure.reason;
}

function asTranscript(error: unknown): Transcript {
  if (!(error instanceof TsconvError)) throw error;
  return { warnings: [], error };
}
