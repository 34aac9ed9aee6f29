import { type Block, NO_MORE } from '../../bytes/block.js';
import type { Records } from '../../locate/lines.js';
import type { Reader } from '../../plan/read/reader.js';
import type { Cutter } from '../cutter.js';
import type { LaneMemory } from '../kernel/memory.js';
import { CHECK, SYNTAX } from '../kernel/structs.js';
import type { Runner } from '../lane.js';
import type { Example } from '../sample.js';
import { StencilTree } from '../stencil/tree.js';
import { ProseSearch } from './prose-search.js';
import { type Segment, Skeletons } from './skeletons.js';
import type { FreeValue, Syntax } from './syntax.js';

/** Taking a record apart needs objects for each of its values, so a huge one gives no skeleton. */
const LONGEST_RECORD = 16 << 10;
/** How a result is quoted and spaced depends on no more than these bytes before its stamp. */
const SETTING = 8;

/** The lane's way through CSV and JSON Lines: records that differ only in their stamps and their free values. */
export class RecordRunner implements Runner {
  private readonly address: number;
  private readonly noAnchors: number;
  private readonly skeletons: Skeletons;
  private readonly prose: ProseSearch | undefined;
  /** Skeletons share the tree for a stamp that is read and placed alike. */
  private readonly trees = new Map<Reader, Map<string, StencilTree>>();

  constructor(
    private readonly memory: LaneMemory,
    private readonly cutter: Cutter,
    private readonly records: Records,
    private readonly syntax: Syntax,
    column: boolean,
  ) {
    this.address = memory.allocate(SYNTAX.size);
    this.noAnchors = memory.allocate(4);
    memory.set(this.noAnchors, NO_MORE);
    memory.setFields(this.address, SYNTAX, {
      column,
      escape: syntax.escape,
      leastLength: syntax.leastLength,
      bareStamps: syntax.wholeStamps?.bare ?? false,
    });
    if (syntax.wholeStamps) memory.bytes.set(syntax.wholeStamps.starts, this.address + SYNTAX.stampStarts);
    memory.setBytes(this.address + SYNTAX.bareStops, syntax.bareStops);
    memory.setBytes(this.address + SYNTAX.quotedStops, syntax.quotedStops);
    this.skeletons = new Skeletons(memory, this.address + SYNTAX.skeleton);
    this.prose = syntax.prose && new ProseSearch(memory, cutter, syntax.prose);
    const heads = this.prose?.text.heads;
    memory.setFields(this.address, SYNTAX, {
      leadingHeads: heads?.leading.address ?? 0,
      followingHeads: heads?.following.address ?? 0,
    });
  }

  load(block: Block): void {
    this.prose?.text.load(block);
  }

  run(block: Block): void {
    const { next } = this.records;
    this.memory.kernel.runRecords(this.address, next, block.end, this.prose?.text.anchorsFrom(next) ?? this.noAnchors);
  }

  searchValue(checks: number, start: number, from: number, end: number, firstEscape: number): boolean {
    if ((checks & CHECK.whole) !== 0 && this.syntax.wholeStamps?.isOne(start, end, firstEscape)) return false;
    return (
      (checks & CHECK.inside) === 0 ||
      (this.prose as ProseSearch).search(start, from, end, (checks & CHECK.timed) !== 0)
    );
  }

  learn(examples: readonly Example[]): void {
    const { records, prose } = this;
    const record = this.memory.bytes.subarray(records.start, records.end);
    if (record.length > LONGEST_RECORD) return;
    // A run counts a line for each record, and ends each with the example's line end.
    if (record.includes('\n') || record.includes('\r') || records.next === records.end) return;
    const values = this.syntax.freeValues(examples);
    if (values === undefined) return;

    const whole = examples.filter((example) => !prose?.found(example));
    let previous: FreeValue | undefined;
    for (const example of examples.filter((each) => !whole.includes(each))) {
      const value = values.find(({ start, end }) => start <= example.start && example.end <= end);
      if (!value?.searched || !prose?.learn(example, value, value !== previous)) return;
      previous = value;
    }
    const parts = this.partsOf(values, whole);
    if (parts && parts.length > 1 && this.skeletons.add(parts)) this.cutter.count();
  }

  /** The current record as a skeleton. Nothing if one of its stamps can have no stencil. */
  private partsOf(values: readonly FreeValue[], stamps: readonly Example[]): Segment[] | undefined {
    const { records } = this;
    const { bytes } = this.memory;
    // Whole values are converted first, so one of them is the record's time, and may leave nothing more to do.
    const searches = this.prose !== undefined && stamps.every(({ inRange }) => inRange);
    const inside = searches ? CHECK.inside | (stamps.length > 0 ? CHECK.timed : 0) : 0;
    const parts: Segment[] = [];
    let from = records.start;
    for (const hole of [...values, ...stamps].sort((a, b) => a.start - b.start)) {
      const fixed = bytes.subarray(from, hole.start);
      if ('reader' in hole) {
        const tree = this.treeFor(hole, fixed);
        if (!this.cutter.cover(hole, { tree, whole: true })) return undefined;
        parts.push({ fixed, tree: tree.address });
      } else {
        parts.push({ fixed, checks: (hole.mayBeStamp ? CHECK.whole : 0) | (hole.searched ? inside : 0) });
      }
      from = hole.end;
    }
    return [...parts, { fixed: bytes.subarray(from, records.next) }];
  }

  private treeFor({ reader, leads, inRange }: Example, before: Buffer): StencilTree {
    const trees = this.trees.get(reader) ?? new Map<string, StencilTree>();
    const key = `${leads} ${inRange} ${before.subarray(-SETTING).toString('latin1')}`;
    const tree = trees.get(key) ?? new StencilTree(this.memory);
    this.trees.set(reader, trees.set(key, tree));
    return tree;
  }
}
