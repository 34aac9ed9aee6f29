import { COLON, trimEnd, trimStart, WORD } from '../../bytes/ascii.js';
import type { Block } from '../../bytes/block.js';
import { isWordStart } from '../../layout/surroundings.js';
import { steadyFinder } from '../../locate/steady-place.js';
import { type Matcher, TextLocator, type TextSearch } from '../../locate/text.js';
import { bridgeStart } from '../../plan/bridge.js';
import type { Reader } from '../../plan/reader.js';
import type { Cutter, Site } from '../cutter.js';
import type { LaneMemory } from '../kernel/memory.js';
import type { Example } from '../sample.js';
import type { Footprint } from '../stencil/footprint.js';
import { StencilTree } from '../stencil/tree.js';
import type { LineSearch } from './line-runner.js';
import { Progress, StencilMatcher } from './stencil-matcher.js';

/** A stencil may take in the text before a line's first stamp, if that is one of a few, such as a level or a file's name. */
const LONGEST_HEAD = 96;
const MOST_HEADS = 16;

export interface AnchorSearchOptions {
  readonly firstOnly: boolean;
  /** The ranges that are searched are whole lines. */
  readonly wholeLines: boolean;
  /** A result is quoted if its stamp stands as the value of a JSON member. */
  readonly quotesMembers?: boolean;
}

/** Searches text as the plans do, with a second locator whose readers are stencils. */
export class AnchorSearch implements LineSearch {
  readonly headTree: StencilTree;
  readonly anchorTree: StencilTree;
  readonly anchorless: boolean;
  private readonly memory: LaneMemory;
  private readonly bytes: Buffer;
  private readonly cutter: Cutter;
  private readonly readers: TextSearch<Reader>;
  private readonly options: AnchorSearchOptions;
  private readonly progress: Progress;
  private readonly locator: TextLocator<Matcher>;
  /** Its stencils stand for all that is tried at any position: `anywhere`, and then the reader that is picked there. */
  private readonly anywhere: StencilMatcher;
  private readonly wholeLine: StencilMatcher | undefined;
  private readonly steady: Map<Reader, StencilMatcher>;
  private readonly heads = new Set<string>();
  private lastEnd = 0;

  constructor(memory: LaneMemory, cutter: Cutter, readers: TextSearch<Reader>, options: AnchorSearchOptions) {
    const { anywhere, wholeLine, steady = [], doubtful } = readers;
    const progress = new Progress(memory, options.firstOnly);
    const matcherFor = (reader: Reader): StencilMatcher => new StencilMatcher(reader, memory, progress);
    this.memory = memory;
    this.bytes = memory.bytes;
    this.cutter = cutter;
    this.readers = readers;
    this.options = options;
    this.progress = progress;
    this.anywhere = matcherFor(anywhere);
    this.wholeLine = wholeLine && matcherFor(wholeLine);
    this.steady = new Map(steady.map(({ matcher }) => [matcher, matcherFor(matcher)]));
    this.headTree = new StencilTree(memory);
    this.anchorTree = this.anywhere.leading;
    this.anchorless = wholeLine !== undefined || steady.length > 0;

    // This one has no stencils: if one fitted, `anywhere` would have found it.
    const picked = matcherFor(anywhere);
    const pick = (bytes: Uint8Array, at: number): Matcher | undefined => {
      const reader = doubtful?.pick(bytes, at);
      if (reader === undefined) return undefined;
      picked.reader = reader;
      return picked;
    };
    this.locator = new TextLocator<Matcher>({
      anywhere: this.anywhere,
      wholeLine: this.wholeLine,
      steady: readers.steady?.map(({ place, matcher }) => ({ place, matcher: this.steady.get(matcher) as Matcher })),
      doubtful: doubtful && { anchors: doubtful.anchors, pick },
    });
  }

  load(block: Block): void {
    this.locator.load(block);
    this.lastEnd = 0;
  }

  anchorsFrom(position: number): number {
    return this.locator.skipTo(position);
  }

  search(start: number, from: number, end: number, timed: boolean): boolean {
    const { locator, progress } = this;
    if (from < this.lastEnd) locator.skipTo(from);
    this.lastEnd = end;
    progress.begin(timed);
    for (let found = locator.first(start, end, from); found; ) found = progress.goesOn && locator.next();
    return !progress.missed;
  }

  learn(example: Example, lineStart: number, lineEnd: number): boolean {
    const { reader, start, end, leads } = example;
    if (leads && this.options.wholeLines && this.headTree.fits(lineStart)) return true;
    const site = this.siteOf(example);
    if (site === undefined) return false;
    const head = leads && this.opensLine(example, lineStart, lineEnd) && !site.tree.fits(start);
    const surroundings = (footprint: Footprint): { isolated: boolean } | undefined =>
      footprint.record((view) => {
        if (this.options.quotesMembers) retraceMember(view, start, end, lineStart, lineEnd);
        if (head && !this.retraceHead(footprint, example, lineStart, lineEnd)) return undefined;
        const inPlace = site.tree !== this.anywhere.treeFor(leads);
        if ((head || !inPlace) && !this.retraceAt(view, start, reader)) return undefined;
        return { isolated: !head && this.isIsolated(view, start) };
      });
    const place = head ? { tree: this.headTree, at: lineStart } : undefined;
    return this.cutter.cover(example, { ...site, ...place, surroundings });
  }

  private siteOf({ reader, start, end, leads }: Example): Site | undefined {
    const { anywhere, doubtful } = this.readers;
    if (reader === anywhere || doubtful?.pick(this.bytes, start) === reader)
      return this.hasAnchor(start, end) ? { tree: this.anywhere.treeFor(leads), whole: false } : undefined;
    const matcher = reader === this.wholeLine?.reader ? this.wholeLine : this.steady.get(reader);
    return matcher && { tree: matcher.treeFor(leads), whole: matcher === this.wholeLine };
  }

  /** A match with no anchor of its own was found by luck, on the walk back from another. The next line may have none. */
  private hasAnchor(start: number, end: number): boolean {
    const { screen } = this.locator.anchors;
    for (let address = this.anchorsFrom(start); this.memory.get(address) < end; address += 4)
      if (screen?.(this.bytes, this.memory.get(address)) ?? true) return true;
    return false;
  }

  /** Whether no match that reaches a position can start before it. */
  private isIsolated(bytes: Uint8Array, start: number): boolean {
    const before = bytes[start - 1];
    return this.locator.anchors.alphabet[before] === 0 && WORD[before] === 0 && bridgeStart(bytes, start - 1) < 0;
  }

  /** Whether a line's first stamp is best found from the start of the line, because its anchor alone cannot show it. */
  private opensLine({ start }: Example, lineStart: number, lineEnd: number): boolean {
    const { bytes, heads } = this;
    const { steady = [] } = this.readers;
    if (!this.options.wholeLines || start - lineStart > LONGEST_HEAD) return false;
    if (!this.anchorless && this.isIsolated(bytes, start)) return false;
    if (steady.some(({ place }) => steadyFinder(place)(bytes, lineStart, lineEnd) !== start)) return false;
    const head = bytes.toString('latin1', lineStart, start);
    if (heads.size < MOST_HEADS) heads.add(head);
    return heads.has(head);
  }

  /** Reads what the locator reads, in vain, before it comes to a line's first stamp. */
  private retraceHead(
    footprint: Footprint,
    { reader, start, end }: Example,
    lineStart: number,
    lineEnd: number,
  ): boolean {
    const { bytes } = this;
    const { view } = footprint;
    const { wholeLine } = this.readers;
    for (let at = lineStart; at < start; at++)
      if (isWordStart(bytes, at, this.locator.anchors.charset) && !this.retraceAt(view, at, undefined)) return false;
    if (wholeLine === undefined) return true;
    if (reader === wholeLine) return end === lineEnd;

    // The footprint has to show that the line goes on past all that could be read as a whole, or else that it ends.
    wholeLine.replay(view, trimStart(bytes, lineStart, lineEnd));
    const from = Math.min(footprint.end - 1, lineEnd);
    const next = trimStart(bytes, from, lineEnd);
    footprint.include(from, next + 1);
    return bytes[next] < 0x80;
  }

  /** Reads what is tried at a position before `reader` is. Returns whether all of that fails. */
  private retraceAt(view: Buffer, at: number, reader: Reader | undefined): boolean {
    const { anywhere, wholeLine, doubtful } = this.readers;
    if (reader === anywhere || (reader !== undefined && reader === wholeLine)) return true;
    return [anywhere, doubtful?.pick(view, at)].every((earlier) => {
      if (earlier === undefined || earlier === reader) return true;
      earlier.replay(view, at);
      return !earlier.hasShape(this.bytes, at);
    });
  }
}

/** Reads the marks around a stamp that show it as the value of a JSON member. */
function retraceMember(view: Buffer, start: number, end: number, lineStart: number, lineEnd: number): void {
  const before = trimEnd(view, lineStart, start);
  if (view[before - 1] === COLON) trimEnd(view, lineStart, before - 1);
  void view[trimStart(view, end, lineEnd)];
}
