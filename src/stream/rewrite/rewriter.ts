import type { TsconvError } from '../../base/errors.js';
import type { Block } from '../../bytes/block.js';
import type { Findings } from '../../detect/findings.js';
import type { Carried } from '../checkpoint.js';
import type { SeriesTable } from './series.js';

/** Goes through the records of one kind of input, and tells the editor what it finds where. */
export interface Rewriter {
  readonly series: SeriesTable;
  /** All that it remembers from one record to the next. */
  readonly carried: readonly Carried[];
  /** A table's header row without its line end, once it has come. */
  readonly header?: Buffer;
  /** Takes on what has been found out since; on a live input that can be more than at first. */
  learn(findings: Findings): void;
  /** Edits a block's whole records, and returns where the unfinished last one starts. */
  rewrite(block: Block, final: boolean): number;
  /** What is wrong with that unfinished record, now that it can go no further than the input's end or the limit. */
  faultAt?(stop: 'end' | 'limit'): TsconvError | undefined;
}
