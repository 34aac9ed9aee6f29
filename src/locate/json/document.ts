import {
  BACKSLASH,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  CR,
  isBlank,
  LF,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
} from '../../bytes/ascii.js';
import type { Block } from '../../bytes/block.js';
import type { Records } from '../lines.js';
import { checkDepth, ENDS_BARE_VALUE, JSON_SPACE, type JsonLocator } from './locator.js';
import type { JsonPath } from './paths.js';

/** An object or array longer than this is entered and taken piece by piece, which keeps the memory flat. */
const LONGEST_PIECE = 256 << 10;

// In place of a position: the block ends first, the value is too long for one piece, or it is not JSON.
const UNFINISHED = -1;
const TOO_LONG = -2;
const BROKEN = -3;

/**
 * How a document is cut.
 * - `pieces`: wherever that keeps the pieces small.
 * - `elements`: likewise, and each element of the outer object's arrays is a piece.
 * - `records`: only between the elements of a top-level array, or between top-level objects. Each piece has the comma
 *   and the space before it, so that it can be left out.
 */
export type Cutting = 'pieces' | 'elements' | 'records';

/** An object or array that has been entered. */
export interface Container {
  readonly closer: number;
  path: JsonPath | undefined;
  /** For whoever leaves records out: one of its elements has been written. */
  hasElement: boolean;
}

/**
 * Steps through JSON of any size and layout in pieces: an element of an array, a run of an object's members, or a line
 * that is not JSON. The locator holds the values of the current piece. Where a piece ends never depends on the block.
 */
export class JsonDocument implements Records {
  start = 0;
  end = 0;
  next = 0;
  /** The piece is the rest of a line that is not JSON. */
  stray = false;
  /** When cutting `records`: where the comma before the piece is, or -1. */
  comma = -1;
  private readonly containers: Container[] = [];

  private bytes: Uint8Array = Buffer.alloc(0);
  private blockEnd = 0;
  private final = false;

  constructor(
    private readonly locator: JsonLocator,
    readonly cutting: Cutting,
  ) {}

  /** What the current piece lies in. */
  get container(): Container | undefined {
    return this.containers.at(-1);
  }

  load(block: Block, final: boolean): void {
    this.bytes = block.bytes;
    this.next = block.start;
    this.blockEnd = block.end;
    this.final = final;
    for (const container of this.containers) container.path = this.locator.renew(container.path);
  }

  skipTo(position: number): void {
    this.next = position;
  }

  advance(): boolean {
    for (;;) {
      const start = this.skipSeparator();
      if (start === this.blockEnd) {
        if (this.final) this.next = start;
        return false;
      }
      if (this.bytes[start] === this.container?.closer) {
        this.containers.pop();
        this.next = start + 1;
        continue;
      }
      this.locator.count = 0;
      let end = this.container?.closer === CLOSE_BRACE ? this.members(start) : this.element(start);
      if (end === TOO_LONG) continue;
      this.stray = end === BROKEN;
      if (this.stray) end = this.endOfLine(start);
      if (end === UNFINISHED) return false;
      this.start = this.next;
      this.end = end;
      this.next = end;
      return true;
    }
  }

  /** Returns where the next piece or bracket starts. What comes before that is done with, unless a record needs it. */
  private skipSeparator(): number {
    let at = this.skipSpace(this.next);
    this.comma = this.container !== undefined && this.bytes[at] === COMMA && at < this.blockEnd ? at : -1;
    if (this.comma >= 0) at = this.skipSpace(at + 1);
    if (this.cutting !== 'records' || this.container === undefined) this.next = at;
    return at;
  }

  // Each of the next two reads a piece and returns its end. With `TOO_LONG` it has entered a container instead.

  private element(start: number): number {
    const { bytes, container, locator } = this;
    const path = container ? container.path : locator.root;
    const opensArray = bytes[start] === OPEN_BRACKET;
    if (container === undefined && !opensArray && bytes[start] !== OPEN_BRACE) return BROKEN;
    const opensRoot = container === undefined && (opensArray || this.cutting === 'elements');
    const end = opensRoot ? this.enterRoot(start) : this.read(start, path, -1, -1);
    if (end === TOO_LONG) this.enter(start, path);
    if (end < 0 || container !== undefined || this.cutting !== 'records') return end;

    // A top-level record takes its line end along.
    let after = end;
    while (isBlank(bytes[after]) || bytes[after] === CR) after++;
    if (after >= this.blockEnd) return this.final ? this.blockEnd : UNFINISHED;
    return bytes[after] === LF ? after + 1 : end;
  }

  private members(start: number): number {
    const { bytes, locator } = this;
    const { path } = this.container as Container;
    let end = BROKEN;
    for (let at = start; ; at = this.skipSpace(at + 1)) {
      if (at >= this.blockEnd) return this.final ? end : UNFINISHED;
      const keyEnd = bytes[at] === QUOTE ? this.endOfString(at) : BROKEN;
      if (keyEnd < 0) return keyEnd === UNFINISHED ? keyEnd : end;
      const colon = this.skipSpace(keyEnd);
      const valueStart = this.skipSpace(colon + 1);
      if (colon < this.blockEnd && bytes[colon] !== COLON) return end;
      if (valueStart >= this.blockEnd) return this.final ? end : UNFINISHED;

      const child = path && locator.childOf(path, at, keyEnd, bytes.subarray(at, keyEnd).includes(BACKSLASH));
      const opened = this.cutting === 'elements' && bytes[valueStart] === OPEN_BRACKET;
      const valueEnd = opened ? TOO_LONG : this.read(valueStart, child, at + 1, keyEnd - 1);
      if (valueEnd === TOO_LONG && at === start) return this.enter(valueStart, child);
      if (valueEnd < 0) return valueEnd === UNFINISHED ? valueEnd : end;
      end = valueEnd;
      at = this.skipSpace(end);
      if (end - start > LONGEST_PIECE || (at < this.blockEnd && bytes[at] !== COMMA)) return end;
    }
  }

  /** A line such as `[INFO] done` between two documents opens no array. */
  private enterRoot(start: number): number {
    let first = start + 1;
    while (isBlank(this.bytes[first])) first++;
    if (first >= this.blockEnd) return this.cutOff();
    return /[-"\d[\]{}ntf\r\n]/.test(String.fromCharCode(this.bytes[first])) ? TOO_LONG : BROKEN;
  }

  private enter(start: number, path: JsonPath | undefined): typeof TOO_LONG {
    checkDepth(this.containers.length + 1);
    const closer = this.bytes[start] === OPEN_BRACE ? CLOSE_BRACE : CLOSE_BRACKET;
    this.containers.push({ closer, path, hasElement: false });
    this.next = start + 1;
    return TOO_LONG;
  }

  /** Has the locator read a value. A container that is broken or cut off is entered, to save what is sound in it. */
  private read(start: number, path: JsonPath | undefined, keyStart: number, keyEnd: number): number {
    const byte = this.bytes[start];
    const nests = byte === OPEN_BRACE || byte === OPEN_BRACKET;
    const end = nests ? this.endOfContainer(start) : byte === QUOTE ? this.endOfString(start) : this.endOfWord(start);
    if (end === UNFINISHED || (end >= 0 && this.locator.add(start, end, path, keyStart, keyEnd))) return end;
    return nests && this.cutting !== 'records' ? TOO_LONG : BROKEN;
  }

  private endOfContainer(start: number): number {
    const { bytes, blockEnd } = this;
    const limit = this.cutting === 'records' ? Number.POSITIVE_INFINITY : start + LONGEST_PIECE;
    const stop = Math.min(limit, blockEnd);
    let depth = 0;
    for (let at = start; at < stop; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) {
        const end = this.endOfString(at);
        if (end < 0) return end === UNFINISHED && limit <= blockEnd ? TOO_LONG : end;
        at = end - 1;
      } else if (byte === OPEN_BRACE || byte === OPEN_BRACKET) {
        depth++;
      } else if ((byte === CLOSE_BRACE || byte === CLOSE_BRACKET) && --depth === 0) {
        return at + 1;
      }
    }
    return limit <= blockEnd ? TOO_LONG : this.cutOff();
  }

  private endOfString(start: number): number {
    const { bytes, blockEnd } = this;
    for (let at = start + 1; at < blockEnd; at++) {
      const byte = bytes[at];
      if (byte === QUOTE) return at + 1;
      if (byte === LF) return BROKEN;
      if (byte === BACKSLASH) at++;
    }
    return this.cutOff();
  }

  /** A number or a literal counts only if a comma or a closing bracket follows it. */
  private endOfWord(start: number): number {
    const { bytes } = this;
    let end = start;
    while (ENDS_BARE_VALUE[bytes[end]] === 0) end++;
    const after = this.skipSpace(end);
    if (after >= this.blockEnd) return this.cutOff();
    return end > start && (bytes[after] === COMMA || bytes[after] === this.container?.closer) ? end : BROKEN;
  }

  private endOfLine(start: number): number {
    const { bytes, blockEnd } = this;
    this.locator.count = 0;
    let at = start;
    while (bytes[at] !== LF) at++;
    if (at >= blockEnd) return this.final ? blockEnd : UNFINISHED;
    return this.container === undefined ? at + 1 : at;
  }

  private cutOff(): number {
    return this.final ? BROKEN : UNFINISHED;
  }

  private skipSpace(from: number): number {
    const { bytes, blockEnd } = this;
    let at = from;
    while (at < blockEnd && JSON_SPACE[bytes[at]] === 1) at++;
    return Math.min(at, blockEnd);
  }
}
