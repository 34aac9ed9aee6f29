import type { Instant } from '../../time/instant.js';
import type { Editor } from '../rewrite/editor.js';
import type { RecordRun, RunListener } from './run-observer.js';

export interface OrderWatchOptions {
  /** Pass over the records that are left out of the output. */
  readonly keptOnly?: boolean;
  /** Called once, with the line of the first record that is earlier than one above it. */
  readonly onDisorder?: (line: number) => void;
}

/** Follows an input's first and latest time, and whether its records are in order. */
export class OrderWatch implements RunListener {
  first: Instant | undefined;
  ordered = true;
  private seconds = Number.NEGATIVE_INFINITY;
  private nanos = 0;

  constructor(private readonly options: OrderWatchOptions = {}) {}

  get latest(): Instant | undefined {
    return this.first && { seconds: this.seconds, nanos: this.nanos };
  }

  reset(): void {
    this.first = undefined;
    this.ordered = true;
    this.seconds = Number.NEGATIVE_INFINITY;
  }

  add({ count, seconds, nanos, lengths }: RecordRun, editor: Editor): void {
    const { keptOnly, onDisorder } = this.options;
    for (let i = 0; i < count; i++) {
      if (Number.isNaN(seconds[i]) || (keptOnly && lengths[i] === 0)) continue;
      this.first ??= { seconds: seconds[i], nanos: nanos[i] };
      if (seconds[i] > this.seconds || (seconds[i] === this.seconds && nanos[i] >= this.nanos)) {
        this.seconds = seconds[i];
        this.nanos = nanos[i];
      } else if (this.ordered) {
        this.ordered = false;
        onDisorder?.(editor.ledger.line + i);
      }
    }
  }
}
