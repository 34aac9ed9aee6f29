import type { Output } from '../../stream/engine.js';
import { Batch } from '../../stream/order/batch.js';
import { Interleaver } from '../../stream/order/interleaver.js';
import { Reordering } from '../../stream/order/reordering.js';
import { Sorter } from '../../stream/order/sorter.js';
import type { Stats } from '../../stream/report.js';
import type { Listener } from '../convert/convert-source.js';
import { writeInTurns } from '../convert/filter.js';
import type { Sink } from '../output/sink.js';
import { MergeInput, type MergeSource } from './input.js';

const FLUSH_SIZE = 128 << 10;
/** Each input holds one chunk's output, so the more inputs there are, the smaller the chunks. */
const ALL_CHUNKS = 1 << 20;
const SMALLEST_CHUNK = 32 << 10;
const LARGEST_CHUNK = 256 << 10;

/** Puts the records of several inputs into one output, by their times. */
export class Merge {
  private readonly reordering = new Reordering('merge');
  /** The counts of the inputs that have been opened. */
  private readonly counts: Stats[] = [];
  private readonly out = new Batch();

  /** Each source is asked for when its turn has come, and is closed once it has been read. */
  constructor(
    private readonly sources: readonly (() => MergeSource)[],
    private readonly sink: Sink,
    private readonly listener: Listener,
  ) {}

  /** With `sorts`, the inputs need not be in order themselves, and nothing is written until all have ended. */
  async run(sorts: boolean): Promise<void> {
    try {
      await (sorts ? this.sort() : this.interleave());
    } finally {
      for (const stats of this.counts) this.listener.count(stats);
    }
  }

  private async open(source: () => MergeSource): Promise<MergeInput> {
    const { reordering, listener, counts } = this;
    const share = Math.floor(ALL_CHUNKS / this.sources.length);
    const chunkSize = Math.min(Math.max(share, SMALLEST_CHUNK), LARGEST_CHUNK);
    const input = await MergeInput.open(source(), counts.length, { reordering, listener, chunkSize });
    counts.push(input.engine.stats);
    return input;
  }

  private async interleave(): Promise<void> {
    const interleaver = new Interleaver<MergeInput>();
    for (const source of this.sources) {
      const input = await this.open(source);
      if (await input.refill()) interleaver.add(input);
    }
    // Only now is there output that an error must not lose.
    try {
      while (!interleaver.isEmpty) {
        const usedUp = interleaver.drain(this.out, FLUSH_SIZE);
        // What is decided goes out before waiting on a live input.
        if (!usedUp || usedUp.source.start === undefined) await this.flush();
        if (usedUp && (await usedUp.refill())) interleaver.add(usedUp);
      }
    } finally {
      await this.flush();
    }
  }

  private async flush(): Promise<void> {
    const text = this.reordering.textOf(this.out);
    this.out.clear();
    if (text.length > 0) await this.sink.write(text);
  }

  private async sort(): Promise<void> {
    const sorter = new Sorter();
    try {
      for (const source of this.sources) {
        const input = await this.open(source);
        while (await input.refill()) {
          for (let i = 0; i < input.batch.count; i++) sorter.held.copy(input.batch, i);
          sorter.settle();
        }
      }
      await writeInTurns(this.textOf(sorter), this.sink);
    } finally {
      sorter.close();
    }
  }

  private *textOf(sorter: Sorter): Output {
    for (const batch of sorter.sorted()) yield this.reordering.textOf(batch);
  }
}
