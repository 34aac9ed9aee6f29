import { EDIT, type Edits } from '../bytes/edits.js';
import type { Stamp } from '../time/instant.js';
import type { LaneMemory } from './kernel/memory.js';
import { AREA, LIMIT, RUN } from './kernel/structs.js';

/** Consecutive records, each of one line, that the lane has converted. It is only good until the lane runs again. */
export class Run {
  count = 0;
  /** The time of each record's first stamp after `--shift`, also outside the range. `seconds` is NaN if it has none. */
  readonly seconds: Float64Array;
  readonly nanos: Int32Array;
  /** How many bytes each takes in the output, with its line end. A record that is left out takes none. */
  readonly lengths: Int32Array;
  private readonly stencils: Int32Array;
  private readonly editsEnds: Int32Array;
  private readonly memory: LaneMemory;
  private readonly edits: Edits;
  private editsStart = 0;

  constructor(memory: LaneMemory, edits: Edits) {
    const { buffer } = memory.bytes;
    this.memory = memory;
    this.edits = edits;
    this.seconds = new Float64Array(buffer, AREA.seconds, LIMIT.records);
    this.nanos = new Int32Array(buffer, AREA.nanos, LIMIT.records);
    this.lengths = new Int32Array(buffer, AREA.lengths, LIMIT.records);
    this.stencils = new Int32Array(buffer, AREA.stencils, LIMIT.records);
    this.editsEnds = new Int32Array(buffer, AREA.editsEnds, LIMIT.records);
  }

  /** Takes what the kernel has just done, and adds its edits to the block's. */
  collect(): void {
    const { memory, edits } = this;
    this.count = memory.get(RUN.records);
    this.editsStart = edits.length;
    if (this.count === 0) return;
    const list = memory.words.subarray(AREA.edits >> 2, this.editsEnds[this.count - 1] >> 2);
    edits.appendAll(list, memory.bytes.subarray(AREA.text, memory.get(RUN.textEnd)));
  }

  /** A copy of a record's first stamp, with its zone and digits. */
  stamp(index: number): Stamp {
    const stamp = (this.memory.stamps.get(this.stencils[index]) as Stamp).copy();
    stamp.seconds = this.seconds[index];
    stamp.nanos = this.nanos[index];
    return stamp;
  }

  /** The handle of a record's first edit. */
  firstEdit(index: number): number {
    return this.editsStart + (index === 0 ? 0 : (this.editsEnds[index - 1] - AREA.edits) >> 2);
  }

  get editCount(): number {
    return (this.firstEdit(this.count) - this.editsStart) / EDIT;
  }
}
