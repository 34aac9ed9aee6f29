import { isDigit } from '../../bytes/ascii.js';
import { isWordStart } from '../../layout/reading/surroundings.js';
import type { Matcher, TextLocator } from '../../locate/text.js';
import { bridgeStart } from '../../plan/read/bridge.js';
import type { LaneMemory } from '../kernel/memory.js';
import { LIMIT } from '../kernel/structs.js';
import { Footprint } from '../stencil/footprint.js';
import { StencilTree } from '../stencil/tree.js';
import type { Attempt } from './stencil-matcher.js';

/** Credit is in recordings. It is spent at once, and afterwards comes back only slowly, in case the input changes. */
const FIRST_CREDIT = 4000;
const CREDIT_PER_SEARCH = 0.005;

/**
 * Remembers, for the text that leads up to an anchor, the first position there at which a match may start. With that
 * the kernel finds a stamp after a host's name, or passes over a clock that is none, without a search.
 */
export class Signposts {
  readonly tree: StencilTree;
  private credit = FIRST_CREDIT;

  constructor(
    private readonly memory: LaneMemory,
    private readonly locator: TextLocator<Matcher>,
    private readonly attempt: Attempt,
  ) {
    this.tree = new StencilTree(memory);
  }

  /** May add one for an anchor on the line `lineStart..lineEnd`, which is searched from `from` on. Returns whether it has. */
  add(anchor: number, lineStart: number, from: number, lineEnd: number): boolean {
    this.credit += CREDIT_PER_SEARCH;
    if (this.credit < 1 || !this.memory.hasRoom) return false;
    this.credit--;
    const { bytes } = this.memory;
    const earliest = this.locator.walkBack(anchor, lineStart);
    if (anchor - earliest > LIMIT.window) return false;

    const footprint = new Footprint(bytes, anchor, lineStart - 1, lineEnd);
    const first = footprint.record(() => this.firstShape(footprint, earliest, anchor));
    // A match that starts in an earlier stamp tells nothing of where the next does.
    if (first === undefined || first < from) return false;
    // The walk and the test for the start of a word read these bytes too, but take any digit for any other.
    const digits: number[] = [];
    for (let at = Math.max(earliest - 2, lineStart - 1); at <= anchor + 1; at++) {
      if (isDigit(bytes[at]) && !footprint.has(at)) digits.push(at);
      footprint.add(at);
    }
    return this.tree.addSignpost(anchor, first, footprint, digits);
  }

  /** The first position from `earliest` on that has the shape of a stamp, or else the one after the anchor. */
  private firstShape(footprint: Footprint, earliest: number, anchor: number): number {
    const { attempt } = this;
    const { bytes } = this.memory;
    bridgeStart(footprint.view, earliest - 1);
    for (let at = earliest; at <= anchor; at++) {
      if (!isWordStart(bytes, at, this.locator.anchors.charset)) continue;
      if (this.locator.anchors.first[bytes[at]] === 0) {
        footprint.add(at);
      } else {
        if (attempt.hasShape(bytes, at)) return at;
        attempt.replay(footprint.view, at);
        this.credit--;
      }
    }
    return anchor + 1;
  }
}
