import type { Edits } from '../bytes/edits.js';
import type { Reader } from '../plan/read/reader.js';
import type { Writer } from '../plan/write/writer.js';
import type { Instant } from '../time/instant.js';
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
  };
  /** Makes what decides when a lane runs. Nothing where stencils cannot repeat what the editor does. */
  readonly budget: (() => Budget) | undefined;
  readonly ledger: { readonly stats: { readonly bad: number } };
  readonly writer: Writer | undefined;
  readonly bytes: Buffer;
  readonly edits: Edits;
  /** Where the current record's edits start, and whether it has had a stamp. */
  readonly record: { readonly firstEdit: number; readonly timed: boolean };
  /** Where the last result starts in `edits.text`. */
  readonly textStart: number;
  readonly inRange: boolean;
  watch(watcher: Watcher | undefined): void;
  /** Accounts for records that the lane has converted. */
  takeRun(run: Run): void;
}
