import { sharedBlock } from '../../bytes/block.js';
import type { Findings } from '../../detect/findings.js';
import { BLOCK_SIZE } from '../../locate/framer.js';
import type { Checkpoints } from '../../stream/checkpoint.js';
import type { Engine, Output } from '../../stream/engine.js';
import type { TransformOptions } from '../../stream/options.js';
import { nextTurn, type Source } from '../input/source.js';
import type { WorkerPool } from './pool.js';
import { SHORTEST_STRETCH, type SharedFile, type StretchResult } from './speculation.js';
import type { WorkerThread } from './worker-thread.js';

/** Each stretch has a fixed cost, so a large file gets longer ones. */
const LONGEST_STRETCH = 4 << 20;
const LEAST_STRETCHES = 32;
/** How much is timed at once, to tell how long the rest would take. */
const TIMED_SIZE = 8 << 20;
const LEAST_TIMED = 4;
/** A round is a stretch for each thread. Dealing out only so many bounds the output that waits its turn. */
const ROUNDS_AHEAD = 2;

/** A part of the file. If a worker has it, `result` is to come, in `buffer` or a larger one. */
interface Assignment {
  readonly start: number;
  readonly end: number;
  readonly buffer?: SharedArrayBuffer;
  readonly result?: Promise<StretchResult | undefined>;
}

/**
 * Deals the stretches of a file to the main thread and the workers in turn, and writes the results in order.
 * The engine stays the one authority: it takes over a result only if that began in its own state.
 */
export class StretchScheduler {
  /** In file order. */
  private readonly assignments: Assignment[] = [];
  private readonly stretchSize: number;
  /** The workers that have warmed up. Until one has, it is slow enough to hold all the others up. */
  private readonly ready: WorkerThread[] = [];
  /** The first byte that is not yet assigned. */
  private next = 0;
  private hits = 0;
  private misses = 0;

  constructor(
    private readonly pool: WorkerPool,
    private readonly source: Source,
    private readonly engine: Engine,
    private readonly drain: (output: Output) => Promise<void>,
  ) {
    this.stretchSize = Math.min(Math.max(Math.floor(source.size / LEAST_STRETCHES), SHORTEST_STRETCH), LONGEST_STRETCH);
  }

  /** Returns the position up to which the file has been converted. */
  async run(options: TransformOptions): Promise<number> {
    const { source, engine, assignments, pool, ready } = this;
    const { workers } = pool;
    await this.convertInOrder(this.cut(SHORTEST_STRETCH));
    if (!engine.checkpoints || !(await this.goAlone())) return this.next;
    pool.grow(pool.threadsFor(source.size));

    const origin = { name: source.name, modified: source.modified };
    const file: SharedFile = { fd: source.fd, origin, options, findings: engine.findings as Findings };
    for (const worker of workers) this.warmUp(worker, file);
    while (assignments.length > 0 || this.hasWork()) {
      await nextTurn();
      const failed = workers.find(({ failure }) => failure);
      if (failed) throw failed.failure;
      while (this.hasWork() && assignments.length < ROUNDS_AHEAD * (ready.length + 1)) this.dealRound();
      await this.commit(assignments.shift() as Assignment);
    }
    return this.next;
  }

  /** Converts without help until it is clear that help would pay. Returns false if the file ends first. */
  private async goAlone(): Promise<boolean> {
    // The first stretches run before the code is compiled and the stencils are cut, so the fastest one is gone by.
    for (
      let timed = 0, rate = 0;
      !this.pool.paysOff(timed < LEAST_TIMED ? 0 : (this.source.size - this.next) / rate);
      timed++
    ) {
      if (!this.hasWork()) return false;
      const started = process.uptime();
      await this.convertInOrder(this.cut(TIMED_SIZE));
      rate = Math.max(rate, TIMED_SIZE / (process.uptime() - started));
      await nextTurn();
    }
    return true;
  }

  /** Has a worker convert the next stretch for nothing, so that its code is compiled before it is waited for. */
  private warmUp(worker: WorkerThread, file: SharedFile): void {
    const assignment = this.give(
      worker,
      { start: this.next, end: Math.min(this.next + SHORTEST_STRETCH, this.source.size) },
      file,
    );
    assignment.result?.then((result) => {
      this.release(assignment, result);
      this.ready.push(worker);
    }, ignore);
  }

  /** Some inputs defeat the guess, such as times without dates over many days. One thread is faster for those. */
  private hasWork(): boolean {
    return this.next < this.source.size && this.misses < 16 + this.hits / 2;
  }

  private dealRound(): void {
    this.assignments.push(this.cut());
    for (const worker of this.ready) if (this.hasWork()) this.assignments.push(this.give(worker, this.cut()));
  }

  private cut(size = this.stretchSize): Assignment {
    const start = this.next;
    this.next = Math.min(start + size, this.source.size);
    return { start, end: this.next };
  }

  private give(worker: WorkerThread, { start, end }: Assignment, file?: SharedFile): Assignment {
    const buffer = this.pool.outputBuffers.pop() ?? new SharedArrayBuffer(LONGEST_STRETCH * 1.5);
    const { state } = this.engine.checkpoints as Checkpoints;
    const result = worker.ask({ kind: 'stretch', stretch: { start, end, buffer, state }, file });
    // It may be a while until this is awaited, and a worker's death is also noticed through its `failure`.
    result.catch(ignore);
    return { start, end, buffer, result };
  }

  private async commit(assignment: Assignment): Promise<void> {
    const result = await assignment.result;
    const output = result && this.engine.adopt(result, Buffer.from(result.buffer, 0, result.length));
    if (output) {
      this.hits++;
      this.source.position = assignment.end;
      await this.drain(output);
    } else {
      if (assignment.result) this.misses++;
      await this.convertInOrder(assignment);
    }
    this.release(assignment, result);
  }

  private release({ buffer }: Assignment, result: StretchResult | undefined): void {
    if (buffer) this.pool.outputBuffers.push(result?.buffer ?? buffer);
  }

  private async convertInOrder({ start, end }: Assignment): Promise<void> {
    const { source } = this;
    for (source.position = start; source.position < end; ) {
      const chunk = source.readAt(sharedBlock().inlet(Math.min(end - source.position, BLOCK_SIZE)), source.position);
      // The file has shrunk.
      if (chunk.length === 0) return;
      source.position += chunk.length;
      await this.drain(this.engine.write(chunk));
    }
  }
}

function ignore(): void {}
