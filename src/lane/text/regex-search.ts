import { trimEnd, trimStart } from '../../bytes/ascii.js';
import { type Block, NO_MORE } from '../../bytes/block.js';
import type { RegexLocator } from '../../locate/regex.js';
import type { Reader } from '../../plan/read/reader.js';
import type { Cutter } from '../cutter.js';
import type { LaneMemory } from '../kernel/memory.js';
import type { Example } from '../sample.js';
import { StencilTree } from '../stencil/tree.js';
import type { LineSearch } from './line-runner.js';
import { Progress, StencilMatcher } from './stencil-matcher.js';

/** Converts what a regular expression selects. Only the expression can tell where that is, so each line is searched. */
export class RegexSearch implements LineSearch {
  readonly trees: LineSearch['trees'];
  readonly anchorless = true;
  private readonly bytes: Buffer;
  private readonly progress: Progress;
  private readonly matcher: StencilMatcher;
  private readonly noAnchors: number;

  constructor(
    memory: LaneMemory,
    private readonly cutter: Cutter,
    private readonly selector: RegexLocator,
    reader: Reader,
    firstOnly: boolean,
  ) {
    const none = new StencilTree(memory);
    this.trees = { heads: none, signposts: none, leading: none, following: none };
    this.bytes = memory.bytes;
    this.progress = new Progress(memory, firstOnly);
    this.matcher = new StencilMatcher(reader, memory, this.progress);
    this.noAnchors = memory.allocate(4);
    memory.set(this.noAnchors, NO_MORE);
  }

  /** The selector is the plans' own, and has the block already. */
  load(_: Block): void {}

  anchorsFrom(): number {
    return this.noAnchors;
  }

  search(lineStart: number, _: number, lineEnd: number): boolean {
    const { bytes, selector, progress } = this;
    progress.begin(false);
    for (let found = selector.first(lineStart, lineEnd); found; found = progress.goesOn && selector.next()) {
      const end = trimEnd(bytes, selector.start, selector.end);
      // What is selected and is no stamp is a bad value.
      if (!this.matcher.matchWhole(bytes, trimStart(bytes, selector.start, end), end)) return false;
    }
    return !progress.missed;
  }

  learn(example: Example): boolean {
    return this.cutter.cover(example, { tree: this.matcher.treeFor(example.leads), whole: true });
  }
}
