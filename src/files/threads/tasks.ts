// What the main thread asks of a worker, and what it gets back.
import type { Transcript, WholeFile } from '../whole-file.js';
import type { FilePlan, Outcome, Stretch } from './speculation.js';

export type Task =
  | { readonly kind: 'stretch'; readonly stretch: Stretch; readonly plan?: FilePlan }
  | ({ readonly kind: 'file' } & WholeFile);

export interface Answers {
  stretch: Outcome | undefined;
  file: Transcript;
}
