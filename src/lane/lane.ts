import type { Block } from '../bytes/block.js';
import { EDIT } from '../bytes/edits.js';
import { BLOCK_SIZE } from '../locate/framer.js';
import type { Records } from '../locate/lines.js';
import type { Budget } from './budget.js';
import { Cutter } from './cutter.js';
import type { Host } from './host.js';
import { LaneMemory, type Searcher } from './kernel/memory.js';
import { END, LIMIT, RUN, START } from './kernel/structs.js';
import { type ColumnFiller, Run } from './run.js';
import { type Example, Sample } from './sample.js';

/** How one kind of input goes through the kernel. It has its stencils, and lasts as long as they do. */
export interface Runner extends Searcher {
  load(block: Block): void;
  /** Has the kernel convert records from the next one on. */
  run(block: Block): void;
  /** Cuts stencils from the record that the plans have just converted. */
  learn(examples: readonly Example[]): void;
}

export type RunnerFactory = (memory: LaneMemory, cutter: Cutter) => Runner;

/** A runner, with what its stencils depend on. */
interface Cache {
  readonly memory: LaneMemory;
  readonly generation: number;
  readonly revision: number;
  readonly cutter: Cutter;
  readonly runner: Runner;
  readonly run: Run;
}

/**
 * Hands runs of records to the kernel. The lane is a cache and no second engine: all that it writes is what the plans
 * wrote for an earlier stamp, with other digits. The output is the same without it.
 */
export class Lane {
  private readonly host: Host;
  private readonly records: Records;
  private readonly createRunner: RunnerFactory;
  private readonly fillColumn: ColumnFiller | undefined;
  private readonly budget: Budget;
  private block!: Block;
  private loaded = false;
  private cache: Cache | undefined;
  private sample: Sample | undefined;
  private readonly time = { seconds: 0, nanos: 0 };

  private constructor(host: Host, records: Records, fillColumn: ColumnFiller | undefined, createRunner: RunnerFactory) {
    this.fillColumn = fillColumn;
    this.host = host;
    this.budget = host.budget();
    this.records = records;
    this.createRunner = createRunner;
  }

  /** Nothing where stencils cannot repeat what the editor does: they know of no carry from a fraction, for one. */
  static over(
    host: Host,
    records: Records,
    fillColumn: ColumnFiller | undefined,
    createRunner: RunnerFactory,
  ): Lane | undefined {
    const { job, observer } = host;
    const repeatable = (!observer || observer.run) && !job.conversion.shift?.nanos && !job.zoneFrom;
    return repeatable ? new Lane(host, records, fillColumn, createRunner) : undefined;
  }

  /** Call at the start of a block, once its records are loaded. It may convert any number of them. */
  enter(block: Block): void {
    this.block = block;
    this.loaded = false;
    this.watch(undefined);
    if (block.end - block.start > BLOCK_SIZE) this.budget.start();
    this.proceed();
  }

  /** Call after each record that the plans have converted. It may convert any number of the next. */
  proceed(): void {
    if (this.budget.resting > 0) this.budget.resting--;
    else this.advance();
  }

  private advance(): void {
    const { budget, block, records } = this;
    if (this.sample !== undefined) this.learn(this.sample);
    const cache = this.validCache();
    if (cache === undefined) {
      budget.resting = 0x3fffffff;
      return;
    }
    if (records.next >= block.end) return;
    if (!this.loaded) cache.runner.load(block);
    this.loaded = true;
    cache.cutter.refresh();
    cache.memory.searcher = cache.runner;
    do {
      if (!block.editsInPlace || START.edits + 4 * block.edits.length > END.edits) return;
      this.runOnce(cache);
      budget.ran(cache.run.count, cache.memory.get(RUN.earned));
    } while (cache.run.count === LIMIT.records);
    if (budget.takesSample()) this.watch(new Sample(this.host));
  }

  private watch(sample: Sample | undefined): void {
    this.sample = sample;
    this.host.watcher = sample;
  }

  /** Nothing without WebAssembly. */
  private validCache(): Cache | undefined {
    const { cache, host } = this;
    const memory = this.loaded ? cache?.memory : LaneMemory.of(this.block);
    if (memory === undefined) return undefined;
    memory.makeRoom();
    const { generation } = memory;
    const revision = host.writer?.revision ?? 0;
    if (cache?.memory === memory && cache.generation === generation && cache.revision === revision) return cache;

    const cutter = new Cutter(host, this.records, memory);
    const run = new Run(memory, host.edits);
    this.cache = { memory, generation, revision, cutter, run, runner: this.createRunner(memory, cutter) };
    this.loaded = false;
    return this.cache;
  }

  private learn(sample: Sample): void {
    const { host } = this;
    const { cutter, runner, revision } = this.cache as Cache;
    this.watch(undefined);
    cutter.tried = 0;
    cutter.stored = 0;
    const examples = sample.examples(host.firstEdit + (this.fillColumn ? EDIT : 0));
    if (examples !== undefined && revision === (host.writer?.revision ?? 0)) {
      cutter.refresh();
      runner.learn(examples);
    }
    this.budget.sampled(cutter.tried, cutter.stored);
  }

  private runOnce({ memory, cutter, runner, run }: Cache): void {
    const { host, records, fillColumn } = this;
    const { stats, job } = host;
    memory.set(RUN.longest, job.maxRecord);
    memory.set(RUN.inRange, host.inRange);
    run.begin();
    runner.run(this.block);
    run.collect();
    const { count } = run;
    cutter.follow(count);
    if (count === 0) return;

    records.skipTo(memory.get(RUN.next));
    const dropped = job.since === undefined && job.until === undefined ? 0 : this.countDropped(run);
    host.inRange = run.lengths[count - 1] > 0;
    stats.converted += run.editCount - dropped - (fillColumn ? count - dropped : 0);
    if (fillColumn) run.fillColumns(fillColumn);
    host.observeRun(run);
    stats.lines += count;
  }

  private countDropped({ count, seconds, nanos, lengths }: Run): number {
    const { time } = this;
    const { stats, passedOver } = this.host;
    // Only a range that keeps nothing has to tell which times it passed over.
    const tells = stats.converted === 0;
    let dropped = 0;
    let outside = 0;
    for (let i = 0; i < count; i++) {
      if (lengths[i] > 0) continue;
      dropped++;
      if (Number.isNaN(seconds[i])) continue;
      outside++;
      if (!tells) continue;
      time.seconds = seconds[i];
      time.nanos = nanos[i];
      passedOver.include(time);
    }
    stats.dropped += dropped;
    stats.outside += outside;
    return dropped;
  }
}
