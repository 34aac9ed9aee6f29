import { usageError } from '../base/errors.js';
import { LF } from '../bytes/ascii.js';
import { ByteBuffer } from '../bytes/byte-buffer.js';
import { Job } from '../stream/job.js';
import type { TransformOptions } from '../stream/options.js';
import { isBefore } from '../time/instant.js';
import type { Listener } from './convert-source.js';
import { MergeInput } from './merge-input.js';
import type { Sink } from './sink.js';
import type { Source } from './source.js';

export interface MergeSource {
  readonly source: Source;
  readonly options: TransformOptions;
  /** What each of its lines starts with. */
  readonly label: Buffer | undefined;
}

export interface MergeListener extends Listener {
  /** Called once for an input, at its first step back in time. */
  outOfOrder(source: Source, line: number): void;
}

interface Lane {
  readonly input: MergeInput;
  readonly label: Buffer | undefined;
  readonly rank: number;
  ordered: boolean;
}

const FLUSH_SIZE = 128 << 10;

const precedes = (a: Lane, b: Lane): boolean =>
  isBefore(a.input, b.input) || (a.rank < b.rank && !isBefore(b.input, a.input));

/** Interleaves inputs by the times of their records, holding one chunk of each. */
export class Merge {
  private readonly sink: Sink;
  private readonly listener: MergeListener;
  private readonly out = new ByteBuffer();
  /** The lanes that have a record at hand, earliest first. */
  private readonly queue: Lane[] = [];

  constructor(sink: Sink, listener: MergeListener) {
    this.sink = sink;
    this.listener = listener;
  }

  async run(sources: readonly MergeSource[]): Promise<void> {
    const inputs: MergeInput[] = [];
    try {
      let header: Buffer | undefined;
      for (const [rank, { source, options, label }] of sources.entries()) {
        const input = await MergeInput.open(source, new Job(options, source), header, this.listener);
        inputs.push(input);
        const lane = { input, label, rank, ordered: true };
        if (await this.refill(lane)) this.enqueue(lane);
        const own = input.engine.pass?.header;
        if (own && header && !own.equals(header)) {
          throw usageError(
            `${source.name} has other columns than the table before it; merge only tables that match, or use --text`,
          );
        }
        header ??= own;
      }
      await this.interleave();
    } finally {
      for (const { engine } of inputs) this.listener.count(engine.stats);
      await this.flush();
    }
  }

  private async interleave(): Promise<void> {
    for (let lane = this.queue.shift(); lane; lane = this.queue.shift()) {
      const { input } = lane;
      const { seconds, nanos } = input;
      this.write(lane, input.take());
      if (this.out.length >= FLUSH_SIZE) await this.flush();
      if (!input.hasRecord && !(await this.refill(lane))) continue;
      if (lane.ordered && (input.seconds < seconds || (input.seconds === seconds && input.nanos < nanos))) {
        lane.ordered = false;
        this.listener.outOfOrder(input.source, input.line);
      }
      this.enqueue(lane);
    }
  }

  /** Reads until a lane has a record, writing the unstamped lines on the way. Returns false at its end. */
  private async refill(lane: Lane): Promise<boolean> {
    const { input } = lane;
    while (!input.hasRecord) {
      // What is decided goes out before waiting on a live input.
      if (input.source.start === undefined || this.out.length >= FLUSH_SIZE) await this.flush();
      const unstamped = await input.refill();
      if (unstamped === undefined) return false;
      this.write(lane, unstamped);
    }
    return true;
  }

  private enqueue(lane: Lane): void {
    const { queue } = this;
    let low = 0;
    for (let high = queue.length; low < high; ) {
      const middle = (low + high) >> 1;
      if (precedes(queue[middle], lane)) low = middle + 1;
      else high = middle;
    }
    queue.splice(low, 0, lane);
  }

  private write({ label, input }: Lane, lines: Buffer): void {
    if (label === undefined) {
      this.out.append(lines);
      return;
    }
    const lineEnd = input.engine.findings?.lineEnd ?? LF;
    for (let start = 0, end = 0; start < lines.length; start = end) {
      end = lines.indexOf(lineEnd, start) + 1 || lines.length;
      this.out.append(label);
      this.out.append(lines.subarray(start, end));
    }
  }

  private async flush(): Promise<void> {
    const bytes = this.out.contents();
    this.out.length = 0;
    if (bytes.length > 0) await this.sink.write(bytes);
  }
}
