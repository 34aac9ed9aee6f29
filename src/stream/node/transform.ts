import type { TransformCallback } from 'node:stream';
import { usageError } from '../../base/errors.js';
import { Engine } from '../engine.js';
import { Job } from '../job.js';
import { RunObserver } from '../observe/run-observer.js';
import type { TransformOptions } from '../options.js';
import { Sort } from '../order/sort.js';
import { checkStampOptions, StampEngine } from '../stamp-engine.js';
import { ByteStream } from './byte-stream.js';
import type { TsconvStream } from './tsconv-stream.js';

/** The filter as a stream: text, CSV or JSON Lines in, and the same bytes out with their timestamps rewritten. */
export function createTransform(options: TransformOptions = {}): TsconvStream {
  const job = new Job(options, { name: 'input' });
  if (options.last !== undefined || options.sorted) {
    const name = options.sorted ? 'sorted' : 'last';
    throw usageError(`the option ${name} needs a file, and a stream can be read only once; use since and until alone`);
  }
  if (options.split !== undefined)
    throw usageError('the option split writes files, and a stream has one output; run the command with --split');
  if (options.stamp) checkStampOptions(options, job);
  if (options.sort) return new SortStream(job);
  return new ByteStream(options.stamp ? new StampEngine(job) : new Engine(job), { decodeStrings: false });
}

/** With `sort`, all the output comes once the input has ended, and only as fast as it is read. */
class SortStream extends ByteStream {
  private readonly sort: Sort;
  /** Set once the input has ended. It pushes the next piece, or ends the stream. */
  private pushNext: (() => void) | undefined;

  constructor(job: Job) {
    const sort = new Sort({ reverse: job.options.reverse });
    const engine = new Engine(job, { observer: new RunObserver(sort.batcher), outputState: sort.outputState });
    super(engine, { decodeStrings: false });
    this.sort = sort;
    sort.begin(engine);
  }

  protected override deliver(piece: Uint8Array): void {
    this.sort.take(piece);
  }

  override _flush(callback: TransformCallback): void {
    super._flush(() => {
      const output = this.finish();
      this.pushNext = () => {
        let step: IteratorResult<Uint8Array>;
        try {
          step = output.next();
        } catch (error) {
          return void this.destroy(error as Error);
        }
        if (!step.done) return void this.push(Buffer.from(step.value));
        this.pushNext = undefined;
        callback();
      };
      this.pushNext();
    });
  }

  override _read(size: number): void {
    if (this.pushNext) this.pushNext();
    else super._read(size);
  }

  override _destroy(error: Error | null, callback: (error: Error | null) => void): void {
    this.sort.sorter.close();
    super._destroy(error, callback);
  }

  private *finish(): Generator<Uint8Array> {
    this.sort.end();
    yield* this.sort.output();
  }
}
