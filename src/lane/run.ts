import { EDIT, type Edits } from '../bytes/edits.js';
import type { Stamp } from '../time/instant.js';
import type { LaneMemory } from './kernel/memory.js';
import { AREA, LIMIT, RUN, START } from './kernel/structs.js';

/** Fills the column at the start of a record, given its empty edit. With no stamp, `seconds` is NaN. */
export type ColumnFiller = (edit: number, seconds: number, nanos: number) => void;

/** Consecutive records, each of one line, that the lane has converted. It is only good until the lane runs again. */
export class Run {
  count = 0;
  /** The input that they take is `start..next`. */
  start = 0;
  next = 0;
  /** The time of each record's first stamp once it is moved, also outside the range. `seconds` is NaN if it has none. */
  readonly seconds: Float64Array;
  readonly nanos: Int32Array;
  /** How many bytes each takes in the output, with its line end. A record that is left out takes none. */
  readonly lengths: Int32Array;
  private readonly stencils: Int32Array;
  private readonly editsEnds: Int32Array;
  private editsStart = 0;

  constructor(
    private readonly memory: LaneMemory,
    private readonly edits: Edits,
    private readonly fillColumn: ColumnFiller | undefined,
  ) {
    const { buffer } = memory.bytes;
    this.seconds = new Float64Array(buffer, AREA.seconds, LIMIT.records);
    this.nanos = new Int32Array(buffer, AREA.nanos, LIMIT.records);
    this.lengths = new Int32Array(buffer, AREA.lengths, LIMIT.records);
    this.stencils = new Int32Array(buffer, AREA.stencils, LIMIT.records);
    this.editsEnds = new Int32Array(buffer, AREA.editsEnds, LIMIT.records);
  }

  /** Has the kernel go on from the end of the block's edits, with the record at `start`. */
  begin(start: number): void {
    const { memory, edits } = this;
    this.start = start;
    this.editsStart = edits.length;
    memory.kernel.beginRun(START.edits + 4 * edits.length, START.text + edits.text.length);
  }

  /** Takes what the kernel has done since. */
  collect(): void {
    const { memory, edits } = this;
    this.count = memory.get(RUN.records);
    if (this.count === 0) return;
    this.next = memory.get(RUN.next);
    edits.length = this.firstEdit(this.count);
    edits.text.length = memory.get(RUN.textEnd) - START.text;
    if (this.fillColumn) this.fillColumns(this.fillColumn);
  }

  /** A copy of a record's first stamp, with its zone and digits. */
  stamp(index: number): Stamp {
    const stamp = (this.memory.stamps.get(this.stencils[index]) as Stamp).copy();
    stamp.seconds = this.seconds[index];
    stamp.nanos = this.nanos[index];
    return stamp;
  }

  /** How many stamps it converted. A record's other edit fills its column, or else removes it if it is `dropped`. */
  countStamps(dropped: number): number {
    return (this.firstEdit(this.count) - this.editsStart) / EDIT - (this.fillColumn ? this.count : dropped);
  }

  private fillColumns(fill: ColumnFiller): void {
    const { count, seconds, nanos, lengths } = this;
    const { text } = this.edits;
    for (let i = 0; i < count; i++) {
      if (lengths[i] === 0) continue;
      const textStart = text.length;
      fill(this.firstEdit(i), seconds[i], nanos[i]);
      lengths[i] += text.length - textStart;
    }
  }

  /** The handle of a record's first edit. */
  private firstEdit(index: number): number {
    return index === 0 ? this.editsStart : (this.editsEnds[index - 1] - START.edits) >> 2;
  }
}
