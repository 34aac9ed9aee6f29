import type { Edits } from '../bytes/edits.js';
import type { Reader } from '../plan/reader.js';
import type { Writer } from '../plan/writer.js';
import type { Instant } from '../time/instant.js';
import type { Span } from '../time/span.js';
import type { Budget } from './budget.js';
import type { Run } from './run.js';

/** Is shown each stamp that the plans read: just after its result is written, or it has been found out of range. */
export interface Watcher {
  see(reader: Reader, start: number, end: number): void;
}

/** What the lane needs of the editor that it works for. */
export interface Host {
  readonly job: {
    readonly since: Instant | undefined;
    readonly until: Instant | undefined;
    readonly maxRecord: number;
    readonly zoneFrom: unknown;
    readonly conversion: { readonly shift: Instant | undefined };
  };
  /** Makes what decides when a lane runs. */
  readonly budget: () => Budget;
  readonly stats: { lines: number; converted: number; bad: number; dropped: number; outside: number };
  readonly passedOver: Span;
  readonly writer: Writer | undefined;
  readonly observer: { readonly run?: unknown } | undefined;
  readonly bytes: Buffer;
  readonly edits: Edits;
  /** Where the current record's edits start, and whether it has had a stamp. */
  readonly firstEdit: number;
  readonly timed: boolean;
  /** Where the last result starts in `edits.text`. */
  readonly textStart: number;
  inRange: boolean;
  watcher: Watcher | undefined;
  observeRun(run: Run): void;
}
