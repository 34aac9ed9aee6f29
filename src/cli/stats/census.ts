import { quote, usageError } from '../../base/errors.js';
import type { Writer } from '../../plan/write/writer.js';
import type { Engine } from '../../stream/engine.js';
import { Job, type Origin } from '../../stream/job.js';
import type { Between } from '../../stream/observe/between.js';
import {
  type DeltaListener,
  type DeltaSummary,
  DeltasBetween,
  DeltasWithin,
} from '../../stream/observe/delta-summary.js';
import { type GroupSummary, Groups } from '../../stream/observe/groups.js';
import { Interval } from '../../stream/observe/interval-histogram.js';
import { KeyReader } from '../../stream/observe/keys.js';
import type { RunListener } from '../../stream/observe/run-observer.js';
import { Summarizer, type Summary, type Timeline } from '../../stream/observe/summary.js';
import type { TransformOptions } from '../../stream/options.js';
import { tryDuration } from '../../time/parse-duration.js';
import type { Flags } from '../flags/table.js';
import { tellNote } from '../terminal.js';

/** All that `stats` has found. The `summary` is what `--json` gives. */
export interface Report {
  readonly summary: Summary & { by?: GroupSummary; deltas?: DeltaSummary[] };
  readonly paths: readonly string[];
  /** What the deltas count from, in words. */
  readonly deltaBase: string;
  /** Nothing if no record has a time. */
  readonly timeline: Timeline | undefined;
  /** For each of the summary's `deltas`. */
  readonly slowest: readonly (readonly Between[])[];
}

/** What follows the records for `stats`, as its flags ask. */
export class Census {
  /** What the inputs are read with. */
  readonly options: TransformOptions;
  readonly followers: readonly RunListener[];
  /** Deltas run on from one input to the next. */
  readonly needsOrder: boolean;
  private readonly writer: Writer;
  private readonly keys: readonly KeyReader[];
  private readonly summarizer: Summarizer;
  private readonly groups: Groups | undefined;
  private readonly deltas: DeltaListener | undefined;
  private readonly deltaBase: string;
  private lines = 0;

  constructor(
    private readonly flags: Flags,
    given: TransformOptions,
    origin: Origin,
  ) {
    const job = new Job({ ...given, encoding: undefined }, origin);
    const { conversion, delta } = job;
    const by = flags.by === undefined ? undefined : new KeyReader('--by', flags.by, job);
    const deltaBy = delta?.by === undefined ? undefined : new KeyReader('--delta-by', delta.by, job);
    // Only deltas within a record are left to the engine. The others would keep it off the fast lane.
    this.options = { ...given, out: 'keep', deltaBy: undefined, delta: delta?.since !== undefined };
    this.writer = conversion.writer() ?? conversion.writerOf('ISO8601', conversion.output.zone);
    this.keys = [by, deltaBy].filter((reader) => reader !== undefined);
    const interval = flags.interval === undefined ? undefined : new Interval(flags.interval);
    this.summarizer = new Summarizer(interval, flags.gaps === undefined ? undefined : readGap(flags.gaps));
    this.groups = by && new Groups(by, () => this.summarizer.newTally());
    this.deltas = delta?.since ? new DeltasWithin(deltaBy ?? by) : delta && new DeltasBetween(deltaBy, delta.fromFirst);
    this.needsOrder = this.deltas instanceof DeltasBetween;
    this.followers = [this.summarizer, this.groups, this.deltas].filter((follower) => follower !== undefined);
    const record = `the ${delta?.fromFirst ? 'first' : 'previous'} record`;
    this.deltaBase = delta?.since?.name ?? (deltaBy ? `${record} by ${deltaBy.key}` : record);
  }

  readonly begin = (engine: Engine): void => {
    for (const reader of this.keys) reader.follow(engine);
  };

  end({ ledger, findings, job }: Engine): void {
    // The ledger's line, unlike the engine's count, takes in what `--sorted` jumped over.
    this.lines += ledger.line - 1;
    if (findings?.document !== 'object' || !job.delta) return;
    const problem = 'with --delta-from, this JSON object is not cut into records, so only its deltas are all counted';
    tellNote(`${job.source}: ${problem}; for the rest, take out its array with \`jq .KEY\``);
  }

  report(paths: readonly string[]): Report {
    const { writer, deltaBase, lines } = this;
    const { summary, timeline } = this.summarizer.result(lines, writer);
    const by = this.groups?.result(timeline?.rows ?? []);
    const deltas = this.deltas?.result(writer);
    const keyless = { by: by?.withoutKey.count, 'delta-by': deltas?.[0].withoutKey };
    for (const flag of ['by', 'delta-by'] as const) {
      if (summary.count === 0 || keyless[flag] !== summary.count) continue;
      const remedy = 'check its spelling, or for a regular expression in CSV or JSON add --text';
      tellNote(`--${flag} ${quote(this.flags[flag] ?? '')} finds a key in no record; ${remedy}`);
    }
    const slowest = this.deltas?.tallies.map((tally) => tally.slowest.items) ?? [];
    return { summary: { ...summary, by, deltas }, paths, deltaBase, timeline, slowest };
  }
}

function readGap(text: string): bigint {
  const length = tryDuration(text) ?? 0n;
  if (length > 0n) return length;
  throw usageError(`--gaps takes a duration above zero, such as 30s or 5m, not ${quote(text)}`);
}
