import type { OutputState } from '../encoder.js';
import type { Engine } from '../engine.js';
import type { Batch } from './batch.js';
import { Batcher, type EntryKeys } from './batcher.js';
import type { Reordering } from './reordering.js';

/** Where entries are put. It may take them out again whenever it is told to settle. */
export interface EntryStore {
  readonly held: Batch;
  settle(): void;
}

/**
 * Takes the output of engines, one after another, as entries.
 * Make each engine with `outputState` and with an observer that tells `batcher`; then `begin`, `take` its output, and `end`.
 */
export class Intake {
  readonly batcher: Batcher;
  private engine!: Engine;

  constructor(
    private readonly store: EntryStore,
    readonly reordering: Reordering,
    keys: EntryKeys,
  ) {
    this.batcher = new Batcher(store.held, keys);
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
    const { engine, reordering } = this;
    const model = reordering.encodeLike(engine);
    // The odd byte of cut-off UTF-16 is no text. It stays at the very end.
    if (piece.length === 0 || piece === model.decoder.oddByte) return;
    reordering.check(engine);
    this.batcher.take(piece);
    this.store.settle();
  }

  /** Ends an input. Its last line gets a line end if it has none, since another line may come to follow it. */
  end(): void {
    const { engine } = this;
    const lineEnd = engine.outputState?.lineEnd;
    if (lineEnd) this.take(lineEnd);
    if (engine.decoder.mark.length > 0) this.reordering.encodeLike(engine);
  }
}
