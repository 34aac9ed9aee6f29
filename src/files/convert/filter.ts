import type { OutputState } from '../../stream/encoder.js';
import type { Output } from '../../stream/engine.js';
import { Job } from '../../stream/job.js';
import { Sort } from '../../stream/order/sort.js';
import { checkStampOptions, StampEngine } from '../../stream/stamp-engine.js';
import { nextTurn, type Source } from '../input/source.js';
import type { Sink } from '../output/sink.js';
import { countBack, latestTime } from '../window/last.js';
import { type ConversionRun, convertSource } from './convert-source.js';
import { pump } from './pump.js';

/** How many pieces of output are written between two chances for a signal to be heard. */
const PIECES_PER_TURN = 32;

/** Writes output that needs no more input. */
export async function writeInTurns(output: Output, sink: Sink): Promise<void> {
  let count = 0;
  for (const piece of output) {
    await sink.write(piece);
    if (++count % PIECES_PER_TURN === 0) await nextTurn();
  }
}

/** Converts inputs into one output, in the way that their options ask for. Call `add` for each, and then `end`. */
export class Filter {
  private readonly sort: Sort | undefined;
  private outputState: OutputState | undefined;

  constructor(
    private readonly sink: Sink,
    private readonly run: ConversionRun,
  ) {
    this.sort = run.options.sort ? new Sort() : undefined;
  }

  async add(source: Source): Promise<void> {
    const { sink, sort, outputState } = this;
    if (this.run.options.stamp) return this.stamp(source);
    // A file that is replaced is not taken on trust, since the records outside the range are lost for good.
    const trusted = this.run.countsAll ? { ...this.run.options, sorted: false } : this.run.options;
    const options = countBack(await latestTime(source, trusted), this.run.options, source);
    const run = { ...this.run, outputState, options };
    if (sort) await this.addToSort(source, sort, run);
    else this.outputState = (await convertSource(source, sink, run)).outputState;
  }

  async end(): Promise<void> {
    const { sort } = this;
    if (sort) await writeInTurns(sort.output(), this.sink).finally(() => sort.close());
  }

  private async addToSort(source: Source, sort: Sort, run: ConversionRun): Promise<void> {
    const sink: Sink = { write: (piece) => sort.take(piece), end() {} };
    const begin = sort.begin.bind(sort);
    try {
      await convertSource(source, sink, { ...run, outputState: sort.outputState, followers: [sort.batcher], begin });
      sort.end();
    } catch (error) {
      sort.close();
      throw error;
    }
  }

  private async stamp(source: Source): Promise<void> {
    const { options, listener } = this.run;
    const job = new Job(options, source);
    checkStampOptions(options, job);
    // A program's output may be full of control characters, so only the known formats are refused.
    source.screening ??= options.text ? 'none' : 'formats';
    const engine = new StampEngine(job, this.outputState);
    for await (const output of pump(engine, source.chunks())) {
      for (const piece of output) await this.sink.write(piece);
      listener.progress?.(source);
    }
    for (const warning of engine.takeWarnings()) listener.warn(warning);
    listener.count(engine.stats);
    this.outputState = engine.outputState;
  }
}
