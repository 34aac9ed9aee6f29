import { withRestHidden } from '../../bytes/block.js';
import type { Matcher } from '../../locate/text.js';
import type { Anchors } from '../../plan/read/anchors.js';
import type { Reader } from '../../plan/read/reader.js';
import type { LaneMemory } from '../kernel/memory.js';
import { RUN } from '../kernel/structs.js';
import { StencilTree } from '../stencil/tree.js';

/** What is tried at one position: a reader, or several in turn. */
export type Attempt = Pick<Reader, 'hasShape' | 'replay'>;

/** How the search of one line stands. */
export class Progress {
  /** The record has had a stamp. */
  timed = false;
  /** Something has the shape of a stamp and no stencil, so the line has to go through the plans. */
  missed = false;
  /** The search began before the record's first stamp, so the range may put an end to it. */
  private judges = false;
  private readonly words: Int32Array;

  constructor(
    memory: LaneMemory,
    private readonly firstOnly: boolean,
  ) {
    this.words = memory.words;
  }

  begin(timed: boolean): void {
    this.timed = timed;
    this.judges = !timed;
    this.missed = false;
  }

  /** After a match: whether to look for another. */
  get goesOn(): boolean {
    return !this.missed && !this.firstOnly && (!this.judges || this.words[RUN.inRange >> 2] !== 0);
  }
}

/** Takes the place of a reader in a locator. Where the reader would match, it converts the stamp by a stencil, or misses. */
export class StencilMatcher implements Matcher {
  /** For a record's first stamp, and for the others. */
  readonly leading: StencilTree;
  readonly following: StencilTree;
  readonly anchors: () => Anchors;
  private readonly restamp: LaneMemory['kernel']['restamp'];

  /** `attempt` is all that is tried in the reader's place, if that is more than the reader. */
  constructor(
    reader: Reader,
    memory: LaneMemory,
    private readonly progress: Progress,
    private readonly attempt: Attempt = reader,
  ) {
    this.leading = new StencilTree(memory);
    this.following = new StencilTree(memory);
    this.anchors = reader.anchors;
    this.restamp = memory.kernel.restamp;
  }

  treeFor(leads: boolean): StencilTree {
    return leads ? this.leading : this.following;
  }

  match(bytes: Buffer, start: number): number {
    const end = this.convert(bytes, start);
    if (end !== 0) return end;
    if (!this.attempt.hasShape(bytes, start)) return -1;
    this.progress.missed = true;
    return start + 1;
  }

  matchWhole(bytes: Uint8Array, start: number, end: number): boolean {
    const stop = this.convert(bytes, start);
    if (stop === end) return true;
    if (stop === 0 && !isWholeStamp(this.attempt, bytes, start, end)) return false;
    this.progress.missed = true;
    return true;
  }

  private convert(bytes: Uint8Array, start: number): number {
    const { progress } = this;
    const tree = this.treeFor(!progress.timed);
    const end = tree.starts[bytes[start]] === 0 ? 0 : this.restamp(tree.address, start);
    if (end !== 0) progress.timed = true;
    return end;
  }
}

/** Whether a range as a whole has the shape of one of a reader's formats. */
export function isWholeStamp(reader: Attempt, bytes: Uint8Array, start: number, end: number): boolean {
  return withRestHidden(bytes, start, end, hasShape, reader);
}

const hasShape = (bytes: Uint8Array, start: number, end: number, reader: Attempt): boolean =>
  reader.hasShape(bytes, start, end);
