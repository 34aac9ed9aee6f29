import { availableParallelism } from 'node:os';
import type { Engine, Output } from '../stream/engine.js';
import type { TransformOptions } from '../stream/options.js';
import { Helper } from './helper.js';
import type { Source } from './source.js';
import { STRETCH_SIZE, StretchScheduler } from './stretches.js';

/** A thread takes as long to start as this much takes to convert. */
const BYTES_PER_THREAD = 24 << 20;
/** Beyond this, writing the output in order is what takes the time. */
const USUAL_MOST_THREADS = 8;

/** The worker threads of one run. None starts until an input is large enough to gain from it. */
export class WorkerPool {
  readonly helpers: Helper[] = [];
  private readonly asked: number | undefined;

  /** `threads` counts the main thread too. Without it, the size of the work and the cores decide. */
  constructor(threads: number | undefined) {
    this.asked = threads;
  }

  /** How many threads to use for so many bytes. */
  threadsFor(size: number): number {
    if (this.asked !== undefined) return Math.max(Math.min(this.asked, Math.floor(size / STRETCH_SIZE)), 1);
    return Math.max(Math.min(availableParallelism(), USUAL_MOST_THREADS, Math.floor(size / BYTES_PER_THREAD)), 1);
  }

  /** Whether a source can be read at any position, and is worth it. If so, starts the threads for it. */
  prepare(source: Source): boolean {
    const threads = source.path === '-' || source.start === undefined || source.gzip ? 1 : this.threadsFor(source.size);
    this.grow(threads);
    return threads > 1;
  }

  grow(threads: number): void {
    while (this.helpers.length < threads - 1) this.helpers.push(new Helper());
  }

  /** Converts as much of a file as goes well on several threads, and returns the position to carry on from. */
  convert(
    source: Source,
    engine: Engine,
    options: TransformOptions,
    drain: (output: Output) => Promise<void>,
  ): Promise<number> {
    return new StretchScheduler(this.helpers, source, engine, drain).run(options);
  }

  stop(): void {
    for (const helper of this.helpers) helper.stop();
  }
}
