import { quote, TsconvError, usageError } from '../../base/errors.js';
import { pump } from '../../files/convert/pump.js';
import { type Source, withSource } from '../../files/input/source.js';
import { statOf } from '../../files/paths.js';
import { timeReader } from '../../files/window/last.js';
import { discard } from '../../stream/engine.js';
import { OrderWatch } from '../../stream/observe/order-watch.js';
import type { TransformOptions } from '../../stream/options.js';
import { type Instant, isBefore } from '../../time/instant.js';
import { isAmong } from '../inputs.js';

/** A conversion may take the place of its input, but a summary may not. */
export function refuseAsOutput(paths: readonly string[], output: string): void {
  if (isAmong(output, paths) && statOf(output)?.isFile())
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
    const engine = await timeReader(source, options, watch);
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
