import { isDigit, trimEnd, trimStart, WORD } from '../bytes/ascii.js';
import { type Block, NO_MORE, seek } from '../bytes/block.js';
import { PatternSet } from '../bytes/patterns.js';
import { isWordStart } from '../layout/reading/surroundings.js';
import { type Anchors, mergeAnchors } from '../plan/read/anchors.js';
import { bridgeStart } from '../plan/read/bridge.js';
import { type SteadyPlace, steadyFinder } from './steady-place.js';

/** What the locator looks for. It learns nothing of a match but its end. */
export interface Matcher {
  anchors(): Anchors;
  /** The end of the match that starts at a position, or -1. */
  match(bytes: Uint8Array, start: number): number;
  matchWhole(bytes: Uint8Array, start: number, end: number): boolean;
}

/** Forms that are only worth trying where the bytes have a certain shape. */
export interface DoubtfulSearch<M> {
  /** For the forms that the anchors of `anywhere` would miss. */
  readonly anchors: Anchors | undefined;
  /** What to try at a position. It depends on nothing but the bytes around it. */
  pick(bytes: Uint8Array, at: number): M | undefined;
}

export interface TextSearch<M> {
  readonly anywhere: M;
  /** For a line that is one number and nothing else. */
  readonly wholeLine?: M;
  /** For certain places on each line, unless another match covers them. */
  readonly steady?: readonly { readonly place: SteadyPlace; readonly matcher: M }[];
  /** For the positions at which `anywhere` has no match. */
  readonly doubtful?: DoubtfulSearch<M>;
}

interface SteadySlot<M> {
  readonly find: ReturnType<typeof steadyFinder>;
  readonly matcher: M;
  /** Its position on the current line while it is still to be tried, else -1. */
  at: number;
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
  readonly anchors: Anchors;
  private readonly patterns: PatternSet;
  /** For each byte: 0 if no match holds it before its anchor, 1 if it parts words, 3 if it is part of one. */
  private readonly kinds: Uint8Array;
  private readonly steady: SteadySlot<M>[];
  private bytes: Uint8Array = Buffer.alloc(0);
  private marks: Int32Array = Int32Array.of(NO_MORE);
  private index = 0;
  /** No match starts before this. */
  private cursor = 0;
  /** The end of the line's last match. A steady place is tried wherever no match has taken its text. */
  private taken = 0;
  private lineEnd = 0;
  /** How far before its anchor the last match started. */
  private reach = 0;

  constructor(readonly search: TextSearch<M>) {
    this.matcher = search.anywhere;
    const further = search.doubtful?.anchors;
    this.anchors = further ? mergeAnchors([search.anywhere.anchors(), further]) : search.anywhere.anchors();
    this.patterns = new PatternSet(this.anchors.patterns);
    this.kinds = this.anchors.alphabet.map((allowed, byte) => allowed * (1 + 2 * WORD[byte]));
    this.steady = (search.steady ?? []).map(({ place, matcher }) => ({ find: steadyFinder(place), matcher, at: -1 }));
  }

  load(block: Block): void {
    this.bytes = block.bytes;
    this.marks = block.findPatterns(this.patterns);
    this.index = 0;
  }

  /** Whether a match may have its anchor in a range. */
  hasAnchor(start: number, end: number): boolean {
    const { bytes, marks, anchors } = this;
    for (let i = seek(marks, start); marks[i] < end; i++) if (anchors.screen?.(bytes, marks[i]) ?? true) return true;
    return false;
  }

  /** Passes over the anchors before a position, and returns where the list of the rest lies in the kernel's memory. */
  skipTo(position: number): number {
    this.index = seek(this.marks, position);
    return this.marks.byteOffset + 4 * this.index;
  }

  /** Finds the first match of a line. Lines must come in order. With `from`, a line is taken up again there. */
  first(start: number, end: number, from = start): boolean {
    this.cursor = from;
    this.taken = from;
    this.lineEnd = end;
    const { wholeLine } = this.search;
    if (wholeLine !== undefined && from === start && this.isNumber(wholeLine, start, end)) return true;
    for (const place of this.steady) place.at = place.find(this.bytes, start, end);
    return this.next();
  }

  next(): boolean {
    for (let place = this.nextSteady(); place !== undefined; place = this.nextSteady()) {
      const { at, matcher } = place;
      if (this.scan(at)) return true;
      place.at = -1;
      if (this.tryMatcher(matcher, at)) return true;
    }
    return this.scan(this.lineEnd - 1);
  }

  /** The leftmost steady place that is still to be tried. */
  private nextSteady(): SteadySlot<M> | undefined {
    let next: SteadySlot<M> | undefined;
    for (const place of this.steady) {
      if (place.at >= this.taken && (next === undefined || place.at < next.at)) next = place;
    }
    return next;
  }

  private found(matcher: M, start: number, end: number): true {
    this.matcher = matcher;
    this.start = start;
    this.end = end;
    this.cursor = end;
    this.taken = end;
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
    const { first, charset, screen } = this.anchors;
    for (; ; this.index++) {
      const anchor = marks[this.index];
      if (anchor >= lineEnd) return false;
      if (anchor < this.cursor || (screen !== undefined && !screen(bytes, anchor))) continue;
      const { cursor, taken } = this;
      const last = Math.min(anchor, limit);
      for (let at = this.earliestStart(anchor); at <= last; at++) {
        if (first[bytes[at]] === 0 || !isWordStart(bytes, at, charset) || !this.matchAt(at)) continue;
        // A guess may start beyond where the walk stops. What it finds there by luck would depend on the line before.
        if (this.end <= anchor && at < this.walkBack(anchor, cursor)) {
          this.cursor = cursor;
          this.taken = taken;
          continue;
        }
        this.reach = anchor - at;
        return true;
      }
      this.cursor = last + 1;
      if (anchor >= limit) return false;
    }
  }

  private matchAt(at: number): boolean {
    const { anywhere, doubtful } = this.search;
    if (this.tryMatcher(anywhere, at)) return true;
    const picked = doubtful?.pick(this.bytes, at);
    return picked !== undefined && this.tryMatcher(picked, at);
  }

  private tryMatcher(matcher: M, at: number): boolean {
    const end = matcher.match(this.bytes, at);
    return end >= 0 && this.found(matcher, at, end);
  }

  private earliestStart(anchor: number): number {
    const { bytes, kinds, cursor } = this;
    // Stamps mostly have one length. If nothing can start before the same distance back, there is no need to walk.
    const guess = anchor - this.reach;
    if (guess === cursor) return guess;
    if (guess > cursor && kinds[bytes[guess - 1]] === 0 && bridgeStart(bytes, guess - 1) < 0) return guess;
    return this.walkBack(anchor, cursor);
  }

  /** Walks back from an anchor over as many words as a match can have there, but not past `cursor`. */
  walkBack(anchor: number, cursor: number): number {
    const { bytes, kinds } = this;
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
