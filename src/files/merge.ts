import { usageError } from '../base/errors.js';
import { LF } from '../bytes/ascii.js';
import { ByteBuffer } from '../bytes/byte-buffer.js';
import { Job } from '../stream/job.js';
import type { TransformOptions } from '../stream/options.js';
import { isBefore } from '../time/instant.js';
import type { Listener } from './convert-source.js';
import { type Mark, MergeInput } from './merge-input.js';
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
  /** Its place among the inputs, which breaks ties. */
  readonly rank: number;
  ordered: boolean;
}

const FLUSH_SIZE = 128 << 10;

/** A lane's next record, waiting for its turn. */
interface Turn {
  readonly lane: Lane;
  readonly mark: Mark;
}

const precedes = (a: Turn, b: Turn): boolean =>
  isBefore(a.mark, b.mark) || (a.lane.rank < b.lane.rank && !isBefore(b.mark, a.mark));

/** Interleaves inputs by the times of their records, holding one chunk of each. */
export class Merge {
  private readonly sink: Sink;
  private readonly listener: MergeListener;
  private readonly out = new ByteBuffer();
  private readonly inputs: MergeInput[] = [];
  /** That of the first table. */
  private header: Buffer | undefined;
  /** Earliest first. */
  private readonly queue: Turn[] = [];

  constructor(sink: Sink, listener: MergeListener) {
    this.sink = sink;
    this.listener = listener;
  }

  async run(sources: readonly MergeSource[]): Promise<void> {
    try {
      for (const source of sources) await this.open(source);
      // Only now is there output that an error must not lose.
      await this.interleave().finally(() => this.flush());
    } finally {
      for (const { engine } of this.inputs) this.listener.count(engine.stats);
    }
  }

  /** Reads an input up to its first record. */
  private async open({ source, options, label }: MergeSource): Promise<void> {
    const input = await MergeInput.open(source, new Job(options, source), this.header, this.listener);
    const lane = { input, label, rank: this.inputs.length, ordered: true };
    this.inputs.push(input);
    const mark = await this.refill(lane);
    if (mark) this.enqueue({ lane, mark });

    const header = input.engine.pass?.header;
    this.header ??= header;
    if (header && !this.header?.equals(header)) {
      const remedy = 'merge only tables that match, or use --text';
      throw usageError(`${source.name} has other columns than the table before it; ${remedy}`);
    }
  }

  private async interleave(): Promise<void> {
    for (let turn = this.queue.shift(); turn; turn = this.queue.shift()) {
      const { lane } = turn;
      const { input } = lane;
      this.write(lane, input.take());
      if (this.out.length >= FLUSH_SIZE) await this.flush();
      const mark = input.next ?? (await this.refill(lane));
      if (!mark) continue;
      if (lane.ordered && isBefore(mark, turn.mark)) {
        lane.ordered = false;
        this.listener.outOfOrder(input.source, mark.line);
      }
      this.enqueue({ lane, mark });
    }
  }

  /** Reads until a lane has a record, writing the unstamped lines on the way. Returns nothing at its end. */
  private async refill(lane: Lane): Promise<Mark | undefined> {
    const { input } = lane;
    while (!input.next) {
      // What is decided goes out before waiting on a live input.
      if (input.source.start === undefined || this.out.length >= FLUSH_SIZE) await this.flush();
      const unstamped = await input.refill();
      if (unstamped === undefined) return undefined;
      this.write(lane, unstamped);
    }
    return input.next;
  }

  private enqueue(turn: Turn): void {
    const { queue } = this;
    let low = 0;
    let high = queue.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (precedes(queue[middle], turn)) low = middle + 1;
      else high = middle;
    }
    queue.splice(low, 0, turn);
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
