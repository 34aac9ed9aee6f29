// `--last`, which becomes a `--since` once the latest time is known.
import { quote, TsconvError, usageError } from '../../base/errors.js';
import { discard, type Engine } from '../../stream/engine.js';
import { Job, type Origin } from '../../stream/job.js';
import { OrderWatch } from '../../stream/observe/order-watch.js';
import { RunObserver } from '../../stream/observe/run-observer.js';
import type { TransformOptions } from '../../stream/options.js';
import { FIRST_SECOND } from '../../time/calendar.js';
import { fromNanoseconds, type Instant, isBefore, toNanoseconds } from '../../time/instant.js';
import { tryDuration } from '../../time/parse-duration.js';
import { engineFor, pump } from '../convert/pump.js';
import type { Source } from '../input/source.js';
import { bisect } from './bisect.js';
import { Prober, timesOnly } from './prober.js';

export const later = (a: Instant | undefined, b: Instant | undefined): Instant | undefined =>
  a === undefined || (b !== undefined && isBefore(a, b)) ? b : a;

function readLength(last: string): bigint {
  const length = tryDuration(last);
  if (length !== undefined && length >= 0n) return length;
  throw usageError(`--last takes a duration such as 10m or 1h30m, not ${quote(last)}`);
}

/** An engine that only tells `watch` of a file's times. */
export function timeReader(source: Source, options: TransformOptions, watch: OrderWatch): Promise<Engine> {
  return engineFor(new Job(timesOnly(options), source), source, { observer: new RunObserver(watch) });
}

/** The latest time in a file. Nothing if it has none, or if there is no `--last` to need it. */
export async function latestTime(source: Source, options: TransformOptions): Promise<Instant | undefined> {
  if (options.last === undefined) return undefined;
  readLength(options.last);
  if (source.start === undefined) {
    if (source.stats.isFile() && source.size === 0 && source.readAt(Buffer.alloc(1), 0).length === 0) return undefined;
    throw usageError(
      `--last reads its input twice, and ${source.name} can be read only once; ` +
        `name a file, or count back from now with --since ${quote(options.last)}`,
    );
  }
  const watch = new OrderWatch();
  const engine = await timeReader(source, options, watch);
  const probed = options.sorted ? Prober.open(source, options, engine.findings) : undefined;
  if (probed && bisect(probed, undefined) !== undefined) return probed.tail.latest;
  try {
    for await (const output of pump(engine, source.preview())) discard(output);
  } catch (error) {
    // The conversion meets the same fault, and reports it once it has written what comes before.
    if (!(error instanceof TsconvError) || error.code === 'IO') throw error;
  }
  return watch.latest;
}

/** The options with `last` turned into `since`. Any `since` and `until` that were given still hold. */
export function countBack(latest: Instant | undefined, options: TransformOptions, origin: Origin): TransformOptions {
  if (options.last === undefined || latest === undefined) return options;
  const { since, until, untilFollows } = new Job(options, origin).bounds;
  const start = fromNanoseconds(toNanoseconds(latest) - readLength(options.last));
  if (since && isBefore(start, since)) return options;
  return {
    ...options,
    since: asBound(until && isBefore(until, start) ? until : start),
    until: until && untilFollows ? asBound(until) : options.until,
  };
}

function asBound({ seconds, nanos }: Instant): string {
  const whole = new Date(Math.max(seconds, FIRST_SECOND) * 1000).toISOString().slice(0, -5);
  return `${whole}.${`${nanos}`.padStart(9, '0')}Z`;
}
