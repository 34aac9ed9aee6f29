// What one record leaves for the next. Threads and probes start in the middle of an input, and go by this alone.
import type { Framer } from '../locate/framer.js';

/** Holds something of that kind. Its state is plain data, and equal for two that would go on alike. */
export interface Carrier<State = unknown> {
  state: State;
}

/** Stands in for a carrier whose state cannot be saved. Its input can then only be read from the top, on one thread. */
export const UNSAVABLE = Symbol('unsavable');

export type Carried = Carrier | typeof UNSAVABLE;

/** All that the conversion of the rest of an input depends on. */
export interface Checkpoint {
  /** Two passes with the same text here, and a `rest` of the same length, go on alike. */
  readonly state: string;
  /** The start of a record that has not ended. */
  readonly rest: Uint8Array;
}

/** Saves and restores the checkpoints of a pass. Only a pass whose whole state can be saved has one. */
export class Checkpoints {
  private constructor(
    private readonly carriers: readonly Carrier[],
    private readonly framer: Framer,
  ) {}

  static of(carried: readonly Carried[], framer: Framer): Checkpoints | undefined {
    return carried.every((each) => each !== UNSAVABLE) ? new Checkpoints(carried, framer) : undefined;
  }

  get state(): string {
    return JSON.stringify(this.carriers.map(({ state }) => state));
  }

  save(): Checkpoint {
    return { state: this.state, rest: new Uint8Array(this.framer.rest.contents()) };
  }

  restore({ state, rest }: Checkpoint): void {
    for (const [i, own] of JSON.parse(state).entries()) this.carriers[i].state = own;
    this.framer.restart(rest);
  }
}
