import { isDigit, trimEnd, trimStart, WORD } from '../bytes/ascii.js';
import { type Block, NO_MORE, seek } from '../bytes/block.js';
import { PatternSet } from '../bytes/patterns.js';
import { isWordStart } from '../layout/surroundings.js';
import type { Anchors } from '../plan/anchors.js';
import { bridgeStart } from '../plan/bridge.js';
import { type SteadyPlace, steadyFinder } from './steady-place.js';

/** What the locator looks for. It learns nothing of a match but its end. */
export interface Matcher {
  anchors(): Anchors;
  /** The end of the match that starts at a position, or -1. */
  match(bytes: Uint8Array, start: number): number;
  matchWhole(bytes: Uint8Array, start: number, end: number): boolean;
}

export interface TextSearch<M> {
  readonly anywhere: M;
  /** For a line that is one number and nothing else. */
  readonly wholeLine?: M;
  /** For one place on each line, unless a match of `anywhere` covers it. */
  readonly steady?: { readonly place: SteadyPlace; readonly matcher: M };
}

/**
 * Finds the matches on a line, leftmost first. The result is that of trying every position in turn; the anchors only
 * rule positions out. No position is tried twice, so the time is linear however many near-matches a line has.
 */
export class TextLocator<M extends Matcher> {
  /** The last match, and what made it. */
  start = 0;
  end = 0;
  matcher: M;
  readonly search: TextSearch<M>;
  readonly anchors: Anchors;
  private readonly patterns: PatternSet;
  /** For each byte: 0 if no match holds it before its anchor, 1 if it parts words, 3 if it is part of one. */
  private readonly kinds: Uint8Array;
  private readonly findSteady: ReturnType<typeof steadyFinder> | undefined;
  private bytes: Uint8Array = Buffer.alloc(0);
  private marks: Int32Array = Int32Array.of(NO_MORE);
  private index = 0;
  /** The screen that the marks have not been through yet. It waits for the first line that is not skipped. */
  private screen: Anchors['screen'];
  /** No match starts before this. */
  private cursor = 0;
  private lineEnd = 0;
  /** How far before its anchor the last match started. */
  private reach = 0;
  /** The line's steady place while it is still to be tried, else -1. */
  private steadyAt = -1;

  constructor(search: TextSearch<M>) {
    this.search = search;
    this.matcher = search.anywhere;
    this.anchors = search.anywhere.anchors();
    this.patterns = new PatternSet(this.anchors.patterns);
    this.kinds = this.anchors.alphabet.map((allowed, byte) => allowed * (1 + 2 * WORD[byte]));
    this.findSteady = search.steady && steadyFinder(search.steady.place);
  }

  load(block: Block): void {
    this.bytes = block.bytes;
    this.marks = block.findPatterns(this.patterns);
    this.screen = this.anchors.screen;
    this.index = 0;
  }

  /** The first anchor from a position on. */
  anchorFrom(position: number): number {
    return this.marks[seek(this.marks, position)];
  }

  /** Passes over the anchors before a position, and returns where the list of the rest lies in the kernel's memory. */
  skipTo(position: number): number {
    this.index = seek(this.marks, position);
    return this.marks.byteOffset + 4 * this.index;
  }

  /** Finds the first match of a line. Lines must come in order. */
  first(start: number, end: number): boolean {
    if (this.screen !== undefined) this.sift(this.screen);
    this.cursor = start;
    this.lineEnd = end;
    const { wholeLine } = this.search;
    if (wholeLine !== undefined && this.isNumber(wholeLine, start, end)) return true;
    if (this.findSteady !== undefined) this.steadyAt = this.findSteady(this.bytes, start, end);
    return this.next();
  }

  next(): boolean {
    const { steadyAt } = this;
    if (steadyAt >= this.cursor) {
      if (this.scan(steadyAt)) return true;
      this.steadyAt = -1;
      const matcher = this.search.steady?.matcher as M;
      const end = matcher.match(this.bytes, steadyAt);
      if (end >= 0) return this.found(matcher, steadyAt, end);
    }
    return this.scan(this.lineEnd - 1);
  }

  private sift(screen: NonNullable<Anchors['screen']>): void {
    const { marks, bytes } = this;
    let kept = this.index;
    for (let i = kept, last = 0; i < marks.length - 1; i++) {
      const mark = marks[i];
      // A mark just after one that passed is in the same clock. Keeping it is cheaper than asking.
      if (mark - last > 3 && !screen(bytes, mark)) continue;
      marks[kept++] = mark;
      last = mark;
    }
    marks[kept] = NO_MORE;
    this.marks = marks.subarray(0, kept + 1);
    this.screen = undefined;
  }

  private found(matcher: M, start: number, end: number): true {
    this.matcher = matcher;
    this.start = start;
    this.end = end;
    this.cursor = end;
    return true;
  }

  private isNumber(matcher: M, lineStart: number, lineEnd: number): boolean {
    const { bytes } = this;
    const end = trimEnd(bytes, lineStart, lineEnd);
    if (!isDigit(bytes[end - 1])) return false;
    const start = trimStart(bytes, lineStart, end);
    return matcher.matchWhole(bytes, start, end) && this.found(matcher, start, end);
  }

  /** Finds the first match that starts no later than `limit`. */
  private scan(limit: number): boolean {
    const { bytes, marks, lineEnd } = this;
    const { first, charset } = this.anchors;
    const matcher = this.search.anywhere;
    for (; ; this.index++) {
      const anchor = marks[this.index];
      if (anchor >= lineEnd) return false;
      if (anchor < this.cursor) continue;
      const last = Math.min(anchor, limit);
      for (let at = this.earliestStart(anchor); at <= last; at++) {
        if (first[bytes[at]] === 0 || !isWordStart(bytes, at, charset)) continue;
        const end = matcher.match(bytes, at);
        if (end < 0) continue;
        this.reach = anchor - at;
        return this.found(matcher, at, end);
      }
      this.cursor = last + 1;
      if (anchor >= limit) return false;
    }
  }

  /** Walks back from an anchor over as many words as a match can have there. */
  private earliestStart(anchor: number): number {
    const { bytes, kinds, cursor } = this;
    // Stamps mostly have one length. If nothing can start before the same distance back, there is no need to walk.
    const guess = anchor - this.reach;
    if (guess === cursor) return guess;
    if (guess > cursor && kinds[bytes[guess - 1]] === 0 && bridgeStart(bytes, guess - 1) < 0) return guess;

    let words = this.anchors.words;
    let after = 0;
    let at = anchor;
    for (; at >= cursor; at--) {
      const kind = kinds[bytes[at]];
      words -= (kind & ~after) >> 1;
      if (words < 0) break;
      if (kind === 0) {
        const bridge = bridgeStart(bytes, at);
        if (bridge < cursor) break;
        at = bridge;
      }
      after = kind;
    }
    return at + 1;
  }
}
