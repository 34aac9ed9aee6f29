import type { Block } from '../../bytes/block.js';
import type { Findings } from '../../detect/findings.js';
import type { SeriesTable } from './series.js';

/** Goes through the records of one kind of input, and tells the editor what it finds where. */
export interface Rewriter {
  readonly series: SeriesTable;
  /** Takes on what has been found out since; on a live input that can be more than at first. */
  learn(findings: Findings): void;
  /** Edits a block's whole records, and returns where the unfinished last one starts. */
  rewrite(block: Block, final: boolean): number;
}
