import { escapeControls } from '../../base/errors.js';
import { LF } from '../../bytes/ascii.js';
import type { Engine, Output } from '../../stream/engine.js';
import { noStampWarning } from '../../stream/explain/no-stamp.js';
import { Job } from '../../stream/job.js';
import { OrderWatch } from '../../stream/observe/order-watch.js';
import { RunObserver } from '../../stream/observe/run-observer.js';
import type { TransformOptions } from '../../stream/options.js';
import { Batch } from '../../stream/order/batch.js';
import { Batcher, type EntryKeys } from '../../stream/order/batcher.js';
import type { Cursor } from '../../stream/order/interleaver.js';
import type { Reordering } from '../../stream/order/reordering.js';
import { MOST_WARNINGS } from '../../stream/report.js';
import { chooseStructure } from '../../stream/structure.js';
import type { Listener } from '../convert/convert-source.js';
import { engineFor, pump } from '../convert/pump.js';
import type { Source } from '../input/source.js';
import { SortedReader } from '../window/sorted-reader.js';
import type { ZoneCheck } from './zone-check.js';

const OUT_OF_ORDER = 'out of order: the time steps back here, so the merge is not fully sorted';

export interface MergeSource {
  readonly source: Source;
  readonly options: TransformOptions;
  /** What each of its lines starts with. */
  readonly label: Buffer | undefined;
}

/** What the inputs of one merge have in common. */
export interface MergeContext {
  readonly reordering: Reordering;
  readonly keys: EntryKeys;
  readonly zones: ZoneCheck;
  readonly listener: Listener;
  readonly chunkSize: number;
}

/** One input of a merge, as a series of batches of converted records. */
export class MergeInput implements Cursor {
  readonly batch: Batch;
  index = 0;
  readonly source: Source;
  engine!: Engine;
  private readonly label: Buffer | undefined;
  private readonly unlabelled = new Batch();
  private readonly batcher: Batcher;
  /** What ended a followed input. The records before it are given first. */
  private failure: unknown;
  private steps: AsyncGenerator<Output> | undefined;

  private constructor(
    { source, label }: MergeSource,
    readonly rank: number,
    private readonly context: MergeContext,
  ) {
    this.source = source;
    this.label = label;
    this.batcher = new Batcher(this.unlabelled, context.keys);
    this.batch = label ? new Batch() : this.unlabelled;
  }

  static async open(given: MergeSource, rank: number, context: MergeContext): Promise<MergeInput> {
    const { source, options } = given;
    const { reordering, zones, chunkSize } = context;
    const input = new MergeInput(given, rank, context);
    const job = new Job(options, source, { ...chooseStructure(options, source.name), byLine: true });
    const remedy = `check the file's zone${source.grows ? '' : ', or add --sort'}`;
    const onDisorder = (line: number): void =>
      job.notes.add('OUT_OF_ORDER', escapeControls(`${source.name}:${line}: ${OUT_OF_ORDER}; ${remedy}`));
    const reader = options.sorted ? new SortedReader(source, options) : undefined;
    const watch =
      reader?.watch ?? new OrderWatch({ keptOnly: true, onDisorder: options.sort ? undefined : onDisorder });
    const listeners = [input.batcher, watch, zones.listenerFor(source.path), source.watch];
    const observer = new RunObserver(...listeners.filter((each) => each !== undefined));
    input.engine = await engineFor(job, source, {
      observer,
      outputState: reordering.outputState,
      mostWarnings: MOST_WARNINGS,
    });
    reordering.admit(input.engine);
    input.steps = pump(input.engine, reader?.chunks(input.engine) ?? source.chunks(chunkSize));
    return input;
  }

  /** Reads until the batch has new entries. Returns false at the end of the input. */
  async refill(): Promise<boolean> {
    const { unlabelled, label } = this;
    unlabelled.clear();
    while (this.steps && !this.failure && (unlabelled.count === 0 || this.awaitsHeader)) {
      const step = await this.steps.next();
      if (step.done) this.finish();
      else this.take(step.value);
    }
    if (this.failure && unlabelled.count === 0) throw this.failure;
    if (label) this.addLabels(label);
    return unlabelled.count > 0;
  }

  /** The next input must know the header, in order to leave out its own. */
  private get awaitsHeader(): boolean {
    const { findings, stats } = this.engine;
    return stats.lines < (findings?.table?.leadingRows ?? 0);
  }

  private take(output: Output): void {
    const { engine, batcher } = this;
    const { reordering, listener } = this.context;
    reordering.check(engine);
    try {
      for (const piece of output) batcher.take(piece);
    } catch (error) {
      if (!this.source.grows) throw error;
      this.failure = error;
    } finally {
      for (const warning of engine.takeWarnings()) listener.warn(warning);
    }
    reordering.check(engine);
    // The last line may lack its line end, and another input's line may follow it.
    const lineEnd = engine.outputState?.lineEnd;
    if (lineEnd && this.unlabelled.count > 0) batcher.extend(lineEnd);
  }

  private finish(): void {
    this.steps = undefined;
    this.source.close();
    const nothing = noStampWarning(this.engine);
    if (nothing) this.context.listener.warn(nothing);
  }

  private addLabels(label: Buffer): void {
    const { unlabelled, batch } = this;
    const lineEnd = this.engine.findings?.lineEnd ?? LF;
    const text = unlabelled.text.contents();
    batch.clear();
    for (let i = 0, start = 0; i < unlabelled.count; i++) {
      while (start < unlabelled.ends[i]) {
        const end = Math.min(text.indexOf(lineEnd, start) + 1 || text.length, unlabelled.ends[i]);
        batch.text.append(label);
        batch.text.append(text.subarray(start, end));
        start = end;
      }
      batch.add(unlabelled.seconds[i], unlabelled.nanos[i], batch.text.length, unlabelled.parts[i]);
    }
  }
}
