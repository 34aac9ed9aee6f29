// What the main thread asks of a worker, and what it gets back.

import type { ErrorCode } from '../../base/errors.js';
import type { TransformOptions } from '../../stream/options.js';
import type { Stats, Warning } from '../../stream/report.js';
import type { SharedFile, Stretch, StretchResult } from './speculation.js';

/** A file to convert into an open one, which is compressed as the first is. */
export interface WholeFile {
  readonly path: string;
  readonly fd: number;
  /** What messages call the open file. Without it, that file is to replace the one at `path`. */
  readonly target?: string;
  readonly options: TransformOptions;
}

/** All that the conversion of a file had to say. */
export interface Transcript {
  readonly warnings: Warning[];
  stats?: Stats;
  error?: { readonly code: ErrorCode; readonly message: string };
  /** The file was not converted, because it is this, such as "a tar archive". */
  binary?: string;
}

export type Task =
  | { readonly kind: 'stretch'; readonly stretch: Stretch; readonly file?: SharedFile }
  | ({ readonly kind: 'file' } & WholeFile);

export interface Answers {
  stretch: StretchResult | undefined;
  file: Transcript;
}
