import type { Worker } from 'node:worker_threads';
import { messageOf, TsconvError } from '../../base/errors.js';
import { workerThreads } from '../../base/libraries.js';
import type { Answers, Task } from './tasks.js';

const LONGEST_STOP_MS = 5000;

/** A worker thread, to which tasks are given and which answers them in order. */
export class WorkerThread {
  /** Set once the thread has died. */
  failure: TsconvError | undefined;
  private readonly worker: Worker;
  private readonly waiting: { resolve(answer: unknown): void; reject(error: Error): void }[] = [];

  constructor() {
    // The path is from the bundle, which is where this code runs.
    this.worker = new (workerThreads().Worker)(new URL('../cli/load.cjs', import.meta.url), {
      // The thread borrows the main thread's files, and must not close them when it ends.
      trackUnmanagedFds: false,
      // Otherwise Node opens streams for these, which changes the mode of a pipe, and fails under Wine.
      stdout: true,
      stderr: true,
      resourceLimits: { maxYoungGenerationSizeMb: 8 },
    });
    this.worker.on('message', (answer) => this.waiting.shift()?.resolve(answer));
    this.worker.on('error', (error) => this.fail(messageOf(error)));
    this.worker.on('exit', (code) => this.fail(`it ended with code ${code}`));
  }

  ask<Kind extends Task['kind']>(task: Task & { kind: Kind }): Promise<Answers[Kind]> {
    return new Promise((resolve, reject) => {
      if (this.failure) throw this.failure;
      this.waiting.push({ resolve: resolve as (answer: unknown) => void, reject });
      this.worker.postMessage(task);
    });
  }

  /**
   * Has the thread end itself, once it has answered what it was asked. Ended from outside, it could deadlock with its
   * compiler (see `cli/exit.ts`), so that is only done to a thread that is stuck, as in a backtracking pattern.
   */
  async stop(): Promise<void> {
    if (this.failure) return;
    const timer = setTimeout(() => void this.worker.terminate(), LONGEST_STOP_MS);
    await new Promise((resolve) => this.worker.once('exit', resolve).postMessage('stop'));
    clearTimeout(timer);
  }

  private fail(why: string): void {
    this.failure ??= new TsconvError(
      'IO',
      `a worker thread failed (${why}), so the output is incomplete; try --threads 1`,
    );
    for (const { reject } of this.waiting.splice(0)) reject(this.failure);
  }
}
