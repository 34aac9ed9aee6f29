import { Batch } from '../../stream/order/batch.js';
import { type Cursor, Interleaver } from '../../stream/order/interleaver.js';
import { nextTurn } from '../input/source.js';
import type { MergeInput } from './input.js';

/** How long a record waits for a quiet input. The rest of half a second is for noticing and converting it. */
const PATIENCE_MS = 400;
/** How much the inputs may read ahead together, and what a batch counts for besides its text. */
const MOST_AHEAD = 8 << 20;
const BATCH_OVERHEAD = 2 << 10;
/** How soon to look again at an input that is still working through what it has. */
const BUSY_MS = 20;

/** An input that is read ahead, so that it is known when each of its records came. */
class Queue implements Cursor {
  index = 0;
  readonly batches: { batch: Batch; due: number }[] = [];
  size = 0;
  input: MergeInput | undefined;
  /** When a record of it last came. */
  heardAt = performance.now();
  ended = false;
  /** Lets it read on, if it has stopped for want of room. */
  resume: (() => void) | undefined;

  constructor(readonly rank: number) {}

  get batch(): Batch {
    return this.batches[0].batch;
  }

  push(from: Batch): void {
    const batch = new Batch();
    batch.text.reserve(from.text.length);
    batch.reserve(from.count);
    for (let i = 0; i < from.count; i++) batch.copy(from, i);
    this.heardAt = performance.now();
    this.batches.push({ batch, due: this.heardAt + PATIENCE_MS });
    this.size += batch.text.length + BATCH_OVERHEAD;
  }

  shift(): void {
    this.size -= this.batch.text.length + BATCH_OVERHEAD;
    this.batches.shift();
    this.resume?.();
  }
}

/** Where the entries go. */
export interface Outlet {
  readonly out: Batch;
  /** How much `out` takes before it has to be flushed. */
  readonly size: number;
  flush(): Promise<void>;
}

/** `merge --follow`: interleaves as a merge does, but waits only a moment for an input that has nothing to give. */
export class LiveInterleaver {
  private readonly queues: Queue[];
  private readonly interleaver = new Interleaver<Queue>();
  private readonly room: number;
  private failure: unknown;
  private wake: (() => void) | undefined;

  /** An input may take any time to open, and may never. */
  constructor(
    inputs: readonly Promise<MergeInput | undefined>[],
    private readonly outlet: Outlet,
  ) {
    this.room = MOST_AHEAD / inputs.length;
    this.queues = inputs.map((_, rank) => new Queue(rank));
    for (const queue of this.queues) void this.fill(queue, inputs[queue.rank]);
  }

  async run(): Promise<void> {
    const { queues, interleaver, outlet } = this;
    while (!(interleaver.isEmpty && (this.failure || queues.every(({ ended }) => ended)))) {
      await this.pause(this.delay());
      while (this.delay() === 0 && outlet.out.text.length < outlet.size) {
        const usedUp = interleaver.drain(outlet.out, outlet.size);
        usedUp?.shift();
        if (usedUp?.batches.length) interleaver.add(usedUp);
      }
      await outlet.flush();
    }
    if (this.failure) throw this.failure;
  }

  private async fill(queue: Queue, opening: Promise<MergeInput | undefined>): Promise<void> {
    try {
      queue.input = await opening;
      while (!this.failure && (await queue.input?.refill())) {
        queue.push((queue.input as MergeInput).batch);
        if (queue.batches.length === 1) this.interleaver.add(queue);
        this.wake?.();
        if (queue.size >= this.room) await new Promise<void>((resolve) => Object.assign(queue, { resume: resolve }));
      }
    } catch (error) {
      this.failure ??= error;
    }
    queue.ended = true;
    this.wake?.();
  }

  /**
   * How long the earliest entry still has to wait. The entries before an overdue one go with it. A backlog would
   * crawl if each part of it waited, so it passes an input that has been silent for as long already.
   */
  private delay(): number {
    const { queues } = this;
    if (this.interleaver.isEmpty) return Number.POSITIVE_INFINITY;
    const awaited = this.failure ? [] : queues.filter(({ batches, ended }) => batches.length === 0 && !ended);
    if (awaited.length === 0) return 0;
    if (awaited.some(({ input }) => input?.source.isQuiet === false)) return BUSY_MS;
    const dues = queues.map(({ batches }) => batches[0]?.due ?? Number.POSITIVE_INFINITY);
    if (queues.some(({ size }) => size >= this.room))
      dues.push(Math.max(...awaited.map(({ heardAt }) => heardAt)) + PATIENCE_MS);
    return Math.max(Math.min(...dues) - performance.now(), 0);
  }

  /** Waits until a delay is over or an input has news, and then lets all the others be heard. */
  private async pause(delay: number): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    if (delay > 0) {
      await new Promise<void>((resolve) => {
        this.wake = resolve;
        if (Number.isFinite(delay)) timer = setTimeout(resolve, delay);
      });
    }
    clearTimeout(timer);
    await nextTurn();
  }
}
