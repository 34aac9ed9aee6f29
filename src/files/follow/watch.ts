// Watching only makes following quicker. Where it does not work, as over a network, a timer does the job.
import { type FSWatcher, type WatchListener, watch } from 'node:fs';
import { basename, dirname } from 'node:path';
import { orNothing } from '../../base/errors.js';

/** Tells of changes to the file that has a path now, whatever it is called later. */
export const watchFile = (path: string, hear: WatchListener<string>): FSWatcher | undefined =>
  orNothing(() => watch(path, hear).on('error', () => {}));

/** Tells when a file takes a path, or leaves it. */
export const watchName = (path: string, hear: () => void): FSWatcher | undefined =>
  watchFile(dirname(path), (event, entry) => event === 'rename' && entry === basename(path) && hear());
