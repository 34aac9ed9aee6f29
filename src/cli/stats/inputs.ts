import { statSync } from 'node:fs';
import { orNothing, quote, TsconvError, usageError } from '../../base/errors.js';
import { engineFor, pump } from '../../files/convert/pump.js';
import { type FileStats, statOfStandard } from '../../files/descriptors.js';
import { type Source, withSource } from '../../files/input/source.js';
import { isSameFile, statOf } from '../../files/paths.js';
import { timesOnly } from '../../files/window/prober.js';
import { discard } from '../../stream/engine.js';
import { Job } from '../../stream/job.js';
import { OrderWatch } from '../../stream/observe/order-watch.js';
import { RunObserver } from '../../stream/observe/run-observer.js';
import type { TransformOptions } from '../../stream/options.js';
import { type Instant, isBefore } from '../../time/instant.js';

/** A conversion may take the place of its input, but a summary may not. */
export function refuseAsOutput(paths: readonly string[], output: string): void {
  const statsOf = (path: string): FileStats | undefined =>
    path === '-' ? statOfStandard(0) : orNothing(() => statSync(path, { bigint: true }));
  const target = output === '-' ? undefined : statsOf(output);
  if (target?.isFile() && paths.map(statsOf).some((stats) => stats && isSameFile(stats, target)))
    throw usageError(`--output ${quote(output)} is an input too, and the summary would replace it; name another file`);
}

/** Files by the time of their first records. If one can be read only once, all stay as they were named. */
export async function inOrderOfTime(paths: readonly string[], options: TransformOptions): Promise<readonly string[]> {
  if (paths.length < 2 || !paths.every((path) => path !== '-' && statOf(path)?.isFile())) return paths;
  const files: { path: string; first: Instant }[] = [];
  for (const path of paths) {
    const first = await withSource(path, (source) => firstTime(source, options));
    files.push({ path, first: first ?? { seconds: 0, nanos: 0 } });
  }
  return files.sort((a, b) => +isBefore(b.first, a.first) - +isBefore(a.first, b.first)).map(({ path }) => path);
}

async function firstTime(source: Source, options: TransformOptions): Promise<Instant | undefined> {
  const watch = new OrderWatch();
  try {
    const job = new Job(timesOnly(options), source);
    const engine = await engineFor(job, source, { observer: new RunObserver(watch) });
    for await (const output of pump(engine, source.preview())) {
      discard(output);
      if (watch.first) break;
    }
  } catch (error) {
    // The run itself meets the same fault, and reports it.
    if (!(error instanceof TsconvError)) throw error;
  }
  return watch.first;
}
