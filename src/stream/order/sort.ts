import type { Output } from '../engine.js';
import type { EntryKeys } from './batcher.js';
import { Intake } from './intake.js';
import { Reordering } from './reordering.js';
import { Sorter } from './sorter.js';

/**
 * `--sort`: gives the output of engines back in order of time. Stamps are converted first, since a missing year or a
 * repeated hour is settled by the order of the input.
 */
export class Sort extends Intake {
  constructor(
    keys: EntryKeys,
    /** Close it in every case, to free its temporary file. */
    readonly sorter = new Sorter(),
  ) {
    super(sorter, new Reordering('--sort', keys), keys);
  }

  *output(): Output {
    const { reordering } = this;
    const encoder = reordering.encoder();
    if (encoder === undefined) return;
    for (const batch of this.sorter.sorted()) yield* encoder.encode(reordering.fill(batch.text.contents()));
    yield* encoder.end();
  }
}
