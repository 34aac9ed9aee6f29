import type { Editor } from '../rewrite/editor.js';
import type { Rows, Tally } from './histogram.js';
import type { KeyReader } from './keys.js';
import type { RecordRun, RunListener } from './run-observer.js';

interface Counts {
  count: number;
  /** A count for each row of the summary's histogram. */
  histogram: number[];
}

export interface GroupSummary {
  key: string;
  /** How many different values there are. Null if there were too many to follow. */
  distinct: number | null;
  /** No value at all has more than this many records that went uncounted. They are among the `other`. */
  mostMissed: number;
  /** The commonest, each with its own such bound. */
  values: ({ value: string; mostMissed: number } & Counts)[];
  other: Counts;
  withoutKey: Counts;
}

interface Group {
  readonly key: string;
  count: number;
  /** How many records it may have had before it was followed. */
  readonly mostMissed: number;
  readonly tally: Tally;
}

const MOST_SHOWN = 10;
const MOST_GROUPS = 10_000;
const MOST_CELLS = 1_000_000;

const mostOf = ({ count, mostMissed }: Group): number => count + mostMissed;
const sum = (counts: readonly number[]): number => counts.reduce((total, count) => total + count, 0);

/** Counts the records of each key over time. When it runs out of room, it forgets the rarer keys. */
export class Groups implements RunListener {
  private readonly groups = new Map<string, Group>();
  private keyless: Tally | undefined;
  /** The size of all the groups' tallies. */
  private cells = 0;
  /** No key that is not in `groups` has had more records. */
  private mostMissed = 0;

  constructor(
    private readonly keys: KeyReader,
    private readonly newTally: () => Tally,
  ) {}

  add(run: RecordRun, editor: Editor): void {
    const { count, seconds, lengths } = run;
    const { keys } = this;
    keys.load(run, editor);
    for (let i = 0; i < count; i++) {
      keys.advance();
      if (lengths[i] === 0 || Number.isNaN(seconds[i])) continue;
      const key = keys.read();
      if (key === undefined) {
        this.keyless ??= this.newTally();
        this.keyless.add(seconds[i], 1);
        continue;
      }
      const group = this.groups.get(key) ?? this.open(key);
      const { size } = group.tally;
      group.count++;
      group.tally.add(seconds[i], 1);
      this.cells += group.tally.size - size;
      if (this.cells > MOST_CELLS && this.groups.size >= 2 * MOST_SHOWN) this.forget();
    }
  }

  private open(key: string): Group {
    if (this.groups.size === MOST_GROUPS) this.forget();
    const group = { key, count: 0, mostMissed: this.mostMissed, tally: this.newTally() };
    this.groups.set(key, group);
    return group;
  }

  private forget(): void {
    const { groups } = this;
    const rarer = [...groups.values()].sort((a, b) => mostOf(b) - mostOf(a)).slice(groups.size >> 1);
    this.mostMissed = mostOf(rarer[0]);
    for (const { key, tally } of rarer) {
      groups.delete(key);
      this.cells -= tally.size;
    }
  }

  result(rows: Rows['rows']): GroupSummary {
    const { groups, mostMissed } = this;
    const commonest = [...groups.values()].sort((a, b) => b.count - a.count || (a.key < b.key ? -1 : 1));
    const values = commonest
      .slice(0, MOST_SHOWN)
      .map(({ key, mostMissed, tally }) => ({ value: key, mostMissed, ...countsIn(rows, tally) }));
    const withoutKey = countsIn(rows, this.keyless);
    const rest = rows.map(({ count }, row) => count - sum([...values, withoutKey].map((each) => each.histogram[row])));
    const other = { count: sum(rest), histogram: rest };
    return { key: this.keys.key, distinct: mostMissed > 0 ? null : groups.size, mostMissed, values, other, withoutKey };
  }
}

function countsIn(rows: Rows['rows'], tally: Tally | undefined): Counts {
  const histogram = rows.map(() => 0);
  let row = 0;
  for (const [from, count] of tally?.cells().sort(([a], [b]) => a - b) ?? []) {
    while (row + 1 < rows.length && rows[row + 1].from <= from) row++;
    histogram[row] += count;
  }
  return { count: sum(histogram), histogram };
}
