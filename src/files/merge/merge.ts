import type { Bounds } from '../../stream/bounds.js';
import { Batch } from '../../stream/order/batch.js';
import type { EntryKeys } from '../../stream/order/batcher.js';
import { Interleaver } from '../../stream/order/interleaver.js';
import { Reordering } from '../../stream/order/reordering.js';
import { Sorter } from '../../stream/order/sorter.js';
import type { Stats } from '../../stream/report.js';
import type { Listener } from '../convert/convert-source.js';
import { inTurns } from '../convert/filter.js';
import type { Sink } from '../output/sink.js';
import type { Split } from '../split/split.js';
import { type MergeContext, MergeInput, type MergeSource } from './input.js';
import { LiveInterleaver } from './live.js';
import { ZoneCheck } from './zone-check.js';

const FLUSH_SIZE = 128 << 10;
/** Each input holds one chunk's output, so the more inputs there are, the smaller the chunks. */
const ALL_CHUNKS = 1 << 20;
const SMALLEST_CHUNK = 32 << 10;
const LARGEST_CHUNK = 256 << 10;
/** A pipe that keeps the others waiting for this long gets a note. */
const STALL_MS = 1000;

export interface MergeRun {
  readonly listener: Listener;
  /** It takes the output in the place of the sink. */
  readonly split: Split | undefined;
  readonly reverse: boolean | undefined;
  /** See `ZoneCheck`. */
  readonly bounds: Bounds | undefined;
}

/**
 * - `exact`: each input is in order, and is waited for.
 * - `sort`: the inputs need not be in order, and nothing is written until all have ended.
 * - `live`: a quiet input is waited for only a moment.
 */
export type MergeMode = 'exact' | 'sort' | 'live';

/** Gives nothing if the input never came to be. */
export type Opener = () => Promise<MergeSource | undefined>;

/** Puts the records of several inputs into one output, by their times. */
export class Merge {
  private readonly context: MergeContext;
  /** The counts of the inputs that have been opened. */
  private readonly counts: Stats[] = [];
  private readonly out = new Batch();
  private hasStalled = false;

  /** Each source is asked for when its turn has come, and is closed once it has been read. */
  constructor(
    private readonly openers: readonly Opener[],
    private readonly sink: Sink,
    private readonly settings: MergeRun,
  ) {
    const { listener, split, reverse, bounds } = settings;
    const keys: EntryKeys = { reverse, names: split?.names };
    const share = Math.floor(ALL_CHUNKS / openers.length);
    this.context = {
      listener,
      keys,
      reordering: new Reordering('merge', keys),
      zones: new ZoneCheck(openers.length, bounds),
      chunkSize: Math.min(Math.max(share, SMALLEST_CHUNK), LARGEST_CHUNK),
    };
  }

  async run(mode: MergeMode): Promise<void> {
    try {
      await (mode === 'sort' ? this.sort() : mode === 'live' ? this.follow() : this.interleave());
    } finally {
      this.giveZoneNotes();
      for (const stats of this.counts) this.settings.listener.count(stats);
    }
  }

  private async open(rank: number): Promise<MergeInput | undefined> {
    const source = await this.openers[rank]();
    const input = source && (await MergeInput.open(source, rank, this.context));
    if (input) this.counts.push(input.engine.stats);
    return input;
  }

  private async interleave(): Promise<void> {
    const interleaver = new Interleaver<MergeInput>();
    for (const rank of this.openers.keys()) {
      const input = await this.open(rank);
      if (input && (await this.refill(input, this.openers.length > 1))) interleaver.add(input);
    }
    // Only now is there output that an error must not lose.
    try {
      while (!interleaver.isEmpty) {
        const usedUp = interleaver.drain(this.out, FLUSH_SIZE);
        // What is decided goes out before waiting on a live input.
        if (!usedUp || usedUp.source.start === undefined) await this.flush();
        if (usedUp && (await this.refill(usedUp, !interleaver.isEmpty))) interleaver.add(usedUp);
      }
    } finally {
      await this.flush();
    }
  }

  /** Says once what the merge is waiting for, if that is a pipe and it `holdsUp` other inputs. */
  private refill(input: MergeInput, holdsUp: boolean): Promise<boolean> {
    if (!holdsUp || this.hasStalled || input.source.stats.isFile()) return input.refill();
    const timer = setTimeout(() => {
      const remedy = 'to go on without a quiet input, add --follow';
      const message = `waiting for ${input.source.name}, whose next record may be the earliest; ${remedy}`;
      this.hasStalled = true;
      this.settings.listener.warn({ code: 'WAITING', message });
    }, STALL_MS);
    return input.refill().finally(() => clearTimeout(timer));
  }

  private follow(): Promise<void> {
    const inputs = this.openers.map((_, rank) => this.open(rank));
    return new LiveInterleaver(inputs, { out: this.out, size: FLUSH_SIZE, flush: () => this.flush() }).run();
  }

  private async sort(): Promise<void> {
    const sorter = new Sorter();
    try {
      for (const rank of this.openers.keys()) {
        const input = await this.open(rank);
        while (input && (await input.refill())) {
          for (let i = 0; i < input.batch.count; i++) sorter.held.copy(input.batch, i);
          sorter.settle();
        }
      }
      await inTurns(sorter.sorted(), (batch) => this.write(batch));
    } finally {
      sorter.close();
    }
  }

  private async flush(): Promise<void> {
    if (this.out.count === 0) return;
    try {
      await this.write(this.out);
    } finally {
      this.out.clear();
    }
  }

  private write(batch: Batch): void | Promise<void> {
    const { reordering } = this.context;
    const { split } = this.settings;
    this.giveZoneNotes();
    return split ? split.take(batch, reordering) : this.sink.write(reordering.fill(batch.text.contents()));
  }

  private giveZoneNotes(): void {
    for (const note of this.context.zones.take()) this.settings.listener.warn(note);
  }
}
