import { Encoder, type OutputState } from '../encoder.js';
import type { Engine, Output } from '../engine.js';
import { Batcher } from './batcher.js';
import { Reordering } from './reordering.js';
import { Sorter, type SortLimits } from './sorter.js';

/**
 * `--sort`: takes the output of engines, one after another, and gives it back in order of time.
 * Stamps are converted first, since a missing year or a repeated hour is settled by the order of the input.
 * Make each engine with `outputState` and with an observer that tells `batcher`; then `begin`, `take` its output, and `end`.
 */
export class Sort {
  private readonly sorter: Sorter;
  private readonly reordering = new Reordering('--sort');
  readonly batcher: Batcher;
  private engine!: Engine;
  /** The output has the encoding and the byte-order mark of the first input that is not empty. */
  private first: Engine | undefined;

  constructor(limits?: SortLimits) {
    this.sorter = new Sorter(limits);
    this.batcher = new Batcher(this.sorter.held);
  }

  get outputState(): OutputState {
    return this.reordering.outputState;
  }

  begin(engine: Engine): void {
    this.engine = engine;
    this.reordering.admit(engine);
    this.batcher.restart();
  }

  take(piece: Uint8Array): void {
    const { engine } = this;
    this.first ??= engine;
    // The odd byte of cut-off UTF-16 is no text. It stays at the very end.
    if (piece.length === 0 || piece === this.first.decoder.oddByte) return;
    this.reordering.check(engine);
    this.batcher.take(piece);
    this.sorter.settle();
  }

  /** Ends an input. Its last line gets a line end if it has none, since another line may come to follow it. */
  end(): void {
    const { engine } = this;
    const lineEnd = engine.outputState?.lineEnd;
    if (lineEnd) this.take(lineEnd);
    if (engine.decoder.mark.length > 0) this.first ??= engine;
  }

  *output(): Output {
    if (this.first === undefined) return;
    const encoder = new Encoder(this.first.decoder, this.first.job.charset, undefined);
    for (const batch of this.sorter.sorted()) yield* encoder.encode(this.reordering.textOf(batch));
    yield* encoder.end();
  }

  /** Frees the temporary file. Call it in every case. */
  close(): void {
    this.sorter.close();
  }
}
