import { availableParallelism } from 'node:os';
import type { Source } from '../input/source.js';
import { SHORTEST_STRETCH } from './speculation.js';
import { WorkerThread } from './worker-thread.js';

/** No job is so slow that less than this would keep a thread busy for longer than it takes to start. */
const BYTES_PER_THREAD = 24 << 20;
/**
 * A thread starts about as slowly as the process did, and then has its own code to compile and stencils to cut.
 * It has made up for that after this many times as long.
 */
const STARTS_TO_PAY_OFF = 10;
/** Beyond this, writing the output in order is what takes the time. */
const USUAL_MOST_THREADS = 8;

/** The worker threads of one run. None starts until an input is large enough to gain from it. */
export class WorkerPool {
  readonly workers: WorkerThread[] = [];
  /** Shared memory for their output that is not in use. */
  readonly outputBuffers: SharedArrayBuffer[] = [];
  private readonly asked: number | undefined;
  private readonly startUpSeconds = process.uptime();

  /** `threads` counts the main thread too. Without it, the size of the work and the cores decide. */
  constructor(threads: number | undefined) {
    this.asked = threads;
  }

  /** How many threads to use for so many bytes. */
  threadsFor(size: number): number {
    if (this.asked !== undefined) return Math.max(Math.min(this.asked, Math.floor(size / SHORTEST_STRETCH)), 1);
    return Math.max(Math.min(availableParallelism(), USUAL_MOST_THREADS, Math.floor(size / BYTES_PER_THREAD)), 1);
  }

  /** Whether a source can be read at any position, and is large enough to share. */
  suits(source: Source): boolean {
    return source.path !== '-' && source.start !== undefined && !source.compression && this.threadsFor(source.size) > 1;
  }

  /** Whether to start threads for work that would take one thread this long. */
  paysOff(seconds: number): boolean {
    return this.asked !== undefined || this.workers.length > 0 || seconds > STARTS_TO_PAY_OFF * this.startUpSeconds;
  }

  grow(threads: number): void {
    while (this.workers.length < threads - 1) this.workers.push(new WorkerThread());
  }

  async stop(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.stop()));
  }
}
