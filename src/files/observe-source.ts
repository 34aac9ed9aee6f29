import type { Engine } from '../stream/engine.js';
import { type RunListener, RunObserver } from '../stream/observe/run-observer.js';
import { convertSource, type Run } from './convert-source.js';
import type { Sink } from './sink.js';
import type { Source } from './source.js';
import { SortedReader } from './window/sorted-reader.js';

export interface ObservedRun extends Run {
  /** They hear of every record that is read. */
  readonly followers: readonly RunListener[];
  /** Called before the engine is given any input. */
  begin?(engine: Engine): void;
}

/** Converts one input while listeners follow its records. With `--sorted`, it reads only what the range needs. */
export function observeSource(source: Source, sink: Sink, run: ObservedRun): Promise<Engine> {
  const reader = run.options.sorted ? new SortedReader(source, run.options) : undefined;
  return convertSource(source, sink, {
    ...run,
    observer: new RunObserver(...run.followers, ...(reader ? [reader.watch] : [])),
    read(engine) {
      run.begin?.(engine);
      return reader?.chunks(engine, run.countsAll) ?? source.chunks();
    },
  });
}
