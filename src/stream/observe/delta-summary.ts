import { quote, TsconvError } from '../../base/errors.js';
import type { Writer } from '../../plan/write/writer.js';
import { type Instant, Stamp } from '../../time/instant.js';
import type { Editor } from '../rewrite/editor.js';
import type { Series } from '../rewrite/series.js';
import { type Between, type Described, describe, type Length, Longest, type Mark, markOf, spelled } from './between.js';
import { halve } from './key-texts.js';
import type { KeyReader } from './keys.js';
import { Percentiles } from './percentiles.js';
import type { RecordRun, RunListener } from './run-observer.js';

export interface DeltaSummary {
  /** For deltas within records, the column or field that they run to. */
  place?: string;
  count: number;
  negative: number;
  /** How far a percentile may be from the true one, as a share of that. */
  relativeError: number;
  p50: Length | null;
  p95: Length | null;
  p99: Length | null;
  slowest: ({ key: string | null } & Described)[];
  /** For deltas between records of one key: how many records had none. */
  withoutKey?: number;
  /** How often a key was forgotten for lack of room, and the least time for which one had had no record by then. */
  forgotten?: { keys: number; idle: Length };
}

/** The deltas of one kind. */
export class DeltaTally {
  readonly percentiles = new Percentiles();
  readonly slowest = new Longest<Between & { readonly key: string | undefined }>();

  constructor(private readonly place?: string) {}

  /** Returns whether it belongs among the slowest. */
  add(seconds: number, nanos: number): boolean {
    this.percentiles.add(seconds, nanos);
    return seconds + nanos / 1e9 > this.slowest.least;
  }

  result(writer: Writer): DeltaSummary {
    const { place, percentiles } = this;
    const { count, negative, relativeError } = percentiles;
    const [p50 = null, p95 = null, p99 = null] = count > 0 ? percentiles.at([50, 95, 99]).map(spelled) : [];
    const slowest = this.slowest.items.map((each) => ({ key: each.key ?? null, ...describe(each, writer) }));
    return { place, count, negative, relativeError, p50, p95, p99, slowest };
  }
}

export interface DeltaListener extends RunListener {
  readonly tallies: readonly DeltaTally[];
  result(writer: Writer): DeltaSummary[];
}

/** The record that a key's next delta counts from. */
interface Base {
  readonly key: string;
  seconds: number;
  nanos: number;
  file: string;
  line: number;
  /** The second of the key's last record. */
  seen: number;
}

const MOST_KEYS = 1_000_000;

/** Sums up the time between records of one key, or without `keys` between all records. */
export class DeltasBetween implements DeltaListener {
  readonly tallies = [new DeltaTally()];
  private readonly bases = new Map<string, Base>();
  private editor: Editor | undefined;
  private readonly last = { seconds: 0, nanos: 0 };
  private withoutKey = 0;
  private forgotten = 0;
  private leastIdle = Number.POSITIVE_INFINITY;

  constructor(
    private readonly keys: KeyReader | undefined,
    private readonly fromFirst: boolean,
  ) {}

  add(run: RecordRun, editor: Editor): void {
    const { count, seconds, nanos, lengths } = run;
    const { keys, last } = this;
    keys?.load(run, editor);
    for (let i = 0; i < count; i++) {
      keys?.advance();
      if (lengths[i] === 0 || Number.isNaN(seconds[i])) continue;
      // An input that follows on from the last is the same log, rotated. One that overlaps it is another.
      if (editor !== this.editor && (seconds[i] - last.seconds || nanos[i] - last.nanos) < 0) this.bases.clear();
      this.editor = editor;
      last.seconds = seconds[i];
      last.nanos = nanos[i];
      const key = keys ? keys.read() : '';
      if (key === undefined) this.withoutKey++;
      else this.step(key, run, i, editor);
    }
  }

  private step(key: string, run: RecordRun, index: number, editor: Editor): void {
    const { seconds, nanos } = this.last;
    const [tally] = this.tallies;
    const file = editor.job.source;
    const line = editor.ledger.line + index;
    const base = this.bases.get(key);
    if (base === undefined) {
      if (this.bases.size === MOST_KEYS) this.forget();
      this.bases.set(key, { key, seconds, nanos, file, line, seen: seconds });
      return;
    }
    if (tally.add(seconds - base.seconds, nanos - base.nanos)) {
      const to = markOf(run, index, editor);
      const from = { stamp: like(to.stamp, base), file: base.file, line: base.line };
      tally.slowest.add({ from, to, key: key || undefined });
    }
    base.seen = seconds;
    if (this.fromFirst) return;
    base.seconds = seconds;
    base.nanos = nanos;
    base.file = file;
    base.line = line;
  }

  private forget(): void {
    const { seen } = halve(this.bases, (a, b) => b.seen - a.seen);
    this.forgotten += MOST_KEYS - this.bases.size;
    this.leastIdle = Math.min(this.leastIdle, Math.max(this.last.seconds - seen - 1, 0));
  }

  result(writer: Writer): DeltaSummary[] {
    const { keys, withoutKey, forgotten, leastIdle } = this;
    return this.tallies.map((tally) => ({
      ...tally.result(writer),
      ...(keys && { withoutKey }),
      ...(forgotten > 0 && { forgotten: { keys: forgotten, idle: spelled(BigInt(leastIdle) * 1_000_000_000n) } }),
    }));
  }
}

const MOST_PLACES = 50;

/** Sums up the time between two stamps of one record, for each column or field. `keys` only name the slowest. */
export class DeltasWithin implements DeltaListener {
  private readonly places = new Map<string, DeltaTally>();
  /** Those of the current record. */
  private readonly due: { place: string; from: Instant; to: Instant; position: number; line: number }[] = [];

  constructor(private readonly keys: KeyReader | undefined) {}

  get tallies(): DeltaTally[] {
    return this.places.size > 0 ? [...this.places.values()] : [new DeltaTally()];
  }

  delta({ ledger }: Editor, { label }: Series, from: Instant, to: Instant, position: number): void {
    const copy = ({ seconds, nanos }: Instant): Instant => ({ seconds, nanos });
    this.due.push({ place: label?.[1] ?? '', from: copy(from), to: copy(to), position, line: ledger.line });
  }

  add(run: RecordRun, editor: Editor): void {
    const { keys, due } = this;
    for (const { place, from, to, position, line } of run.lengths[0] > 0 ? due : []) {
      const tally = this.places.get(place) ?? this.open(place, editor);
      if (!tally.add(to.seconds - from.seconds, to.nanos - from.nanos)) continue;
      const mark = (time: Instant): Mark => ({ stamp: like(run.stamp(0), time), file: editor.job.source, line });
      keys?.load(run, editor);
      keys?.advance();
      tally.slowest.add({ from: mark(from), to: mark(to), key: keys?.read(position) });
    }
    due.length = 0;
  }

  private open(place: string, { job }: Editor): DeltaTally {
    if (this.places.size === MOST_PLACES) {
      const problem = `with ${quote(place)}, --delta-from has stamps in more than ${MOST_PLACES} places to sum up`;
      throw new TsconvError('LIMIT', `${problem}; name some with --${job.delta?.since?.kind}`);
    }
    const tally = new DeltaTally(place);
    this.places.set(place, tally);
    return tally;
  }

  result(writer: Writer): DeltaSummary[] {
    return this.tallies.map((tally) => tally.result(writer));
  }
}

/** A time in the zone of a stamp, and with no fewer digits. */
function like({ zone, digits }: Stamp, time: Instant): Stamp {
  const stamp = Stamp.at(time, zone);
  stamp.digits = Math.max(stamp.digits, digits);
  return stamp;
}
