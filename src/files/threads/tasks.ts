// What the main thread asks of a worker, and what it gets back.
import type { Transcript, WholeFile } from '../batch/whole-file.js';
import type { SharedFile, Stretch, StretchResult } from './speculation.js';

export type Task =
  | { readonly kind: 'stretch'; readonly stretch: Stretch; readonly file?: SharedFile }
  | ({ readonly kind: 'file' } & WholeFile);

export interface Answers {
  stretch: StretchResult | undefined;
  file: Transcript;
}
