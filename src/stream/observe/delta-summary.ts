import { quote, TsconvError } from '../../base/errors.js';
import type { Writer } from '../../plan/write/writer.js';
import { type Instant, Stamp } from '../../time/instant.js';
import { NANOSECONDS } from '../../time/parse-duration.js';
import type { Editor } from '../rewrite/editor.js';
import type { Series } from '../rewrite/series.js';
import { type Between, type Described, describe, type Length, Longest, type Mark, markOf, spelled } from './between.js';
import { KeyBases } from './key-bases.js';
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
class DeltaTally {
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

/** Sums up the time between records of one key, or without `keys` between all records. */
export class DeltasBetween implements DeltaListener {
  readonly tallies = [new DeltaTally()];
  private readonly bases: KeyBases;
  /** The inputs so far, by their numbers. The last is that of `editor`. */
  private readonly files: string[] = [];
  private editor: Editor | undefined;
  private readonly last = { seconds: 0, nanos: 0, input: 0, line: 0 };
  private withoutKey = 0;

  constructor(
    private readonly keys: KeyReader | undefined,
    fromFirst: boolean,
  ) {
    this.bases = new KeyBases(fromFirst);
  }

  add(run: RecordRun, editor: Editor): void {
    const { count, seconds, nanos, lengths } = run;
    const { keys, bases, files, last } = this;
    const [tally] = this.tallies;
    keys?.load(run, editor);
    for (let i = 0; i < count; i++) {
      keys?.advance();
      if (lengths[i] === 0 || Number.isNaN(seconds[i])) continue;
      if (editor !== this.editor) {
        // An input that follows on from the last is the same log, rotated. One that overlaps it is another.
        if ((seconds[i] - last.seconds || nanos[i] - last.nanos) < 0) bases.clear();
        last.input = files.push(editor.job.source) - 1;
        this.editor = editor;
      }
      last.seconds = seconds[i];
      last.nanos = nanos[i];
      last.line = editor.ledger.line + i;
      const key = keys ? keys.read() : '';
      if (key === undefined) this.withoutKey++;
      const base = key === undefined ? undefined : bases.advance(key, last);
      if (base === undefined || !tally.add(seconds[i] - base.seconds, nanos[i] - base.nanos)) continue;
      const to = markOf(run, i, editor);
      const from = { stamp: like(to.stamp, base), file: files[base.input], line: base.line };
      tally.slowest.add({ from, to, key: key || undefined });
    }
  }

  result(writer: Writer): DeltaSummary[] {
    const { keys, withoutKey } = this;
    const { forgotten, leastIdle } = this.bases;
    return this.tallies.map((tally) => ({
      ...tally.result(writer),
      ...(keys && { withoutKey }),
      ...(forgotten > 0 && { forgotten: { keys: forgotten, idle: spelled(BigInt(leastIdle) * NANOSECONDS.s) } }),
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
