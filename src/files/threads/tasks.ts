// What the main thread asks of a worker, and what it gets back.
import type { ErrorCode } from '../../base/errors.js';
import type { TransformOptions } from '../../stream/options.js';
import type { Stats, Warning } from '../../stream/report.js';
import type { FilePlan, Outcome, Stretch } from './speculation.js';

export interface WholeFile {
  readonly path: string;
  /** The open file to write to, and whether to compress. */
  readonly fd: number;
  readonly gzip: boolean;
  readonly options: TransformOptions;
}

export type Task =
  | { readonly kind: 'stretch'; readonly stretch: Stretch; readonly plan?: FilePlan }
  | ({ readonly kind: 'file' } & WholeFile);

/** All that the conversion of a file had to say. */
export interface Transcript {
  readonly warnings: Warning[];
  stats?: Stats;
  error?: { readonly code: ErrorCode; readonly message: string };
}

export interface Answers {
  stretch: Outcome | undefined;
  file: Transcript;
}
