import { TsconvError } from '../../base/errors.js';
import {
  BACKSLASH,
  type ByteSet,
  byteSet,
  CLOSE_BRACE,
  CLOSE_BRACKET,
  COLON,
  COMMA,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
} from '../../bytes/ascii.js';
import { type Block, seek } from '../../bytes/block.js';
import type { Charset } from '../../bytes/charset.js';
import { UNLISTED } from '../lines.js';
import { type JsonPath, JsonPaths } from './paths.js';

const DEEPEST = 1000;
const MANY_VALUES = 100_000;
/** No stamp that counts without being selected has so few characters. */
const SMALL_NUMBER = 4;
export const BARE_VALUE_STOPS = ' \t\r\n,:"{}[]';
export const ENDS_BARE_VALUE = byteSet(BARE_VALUE_STOPS);
export const JSON_SPACE = byteSet(' \t\r\n');
const SPACE_ON_A_LINE = byteSet(' \t');

/** A value at a wanted path. The locator uses these objects again for the next line. */
export class JsonValue {
  path!: JsonPath;
  /** `bare` is a number, `true`, `false` or `null`; `escaped` is a string with a backslash. */
  kind: 'string' | 'escaped' | 'bare' | 'object' = 'bare';
  /** With its quotes or braces. */
  start = 0;
  end = 0;
  /** Its key without the quotes; for an element of an array, -1. */
  keyStart = 0;
  keyEnd = 0;
  /** Where the innermost element of an array starts that it lies in, or -1. Values that belong together share it. */
  element = -1;
  /** For the caller to note that it has dealt with the value. */
  state: 'new' | 'left' | 'taken' = 'new';
}

interface Scalar {
  readonly start: number;
  readonly end: number;
  readonly path: JsonPath | undefined;
}

/**
 * Finds the values at given paths in the objects on a line, checking the structure but building nothing.
 * An object counts only once it has closed: the last number of a line that was cut off is no value.
 */
export class JsonLocator {
  /** The first `count` of these were found on the line. */
  readonly values: JsonValue[] = [];
  count = 0;
  /** If set, it is filled with the element that each element of the record lies in. */
  outerElements: Map<number, number> | undefined;
  private paths: JsonPaths;
  private wanted: string | undefined;
  /** The user chose the paths, so whatever is at one is worth reporting, even an object. */
  private chosen = false;
  private readonly space: ByteSet;
  private element = -1;
  private bytes: Uint8Array = Buffer.alloc(0);
  /** The positions of quotes and backslashes, by which strings are skipped unread. */
  private marks = UNLISTED;
  private block!: Block;
  private index = 0;
  private lineEnd = 0;
  private escaped = false;
  private sawMember = false;
  private scalars: Scalar[] | undefined;

  /** All values are wanted at first. In a `document`, values run over lines, and are read with `add`. */
  constructor(
    private readonly charset: Charset,
    document = false,
  ) {
    this.space = document ? JSON_SPACE : SPACE_ON_A_LINE;
    this.paths = new JsonPaths(undefined, charset);
  }

  /** Changes which paths are wanted, from the next record on. */
  want(paths: readonly string[] | undefined): void {
    const wanted = paths?.join('\0');
    if (wanted === this.wanted) return;
    this.wanted = wanted;
    this.paths = new JsonPaths(paths, this.charset);
    this.chosen = paths !== undefined;
  }

  /** The same path among those that are wanted now. */
  renew(path: JsonPath | undefined): JsonPath | undefined {
    return path && this.paths.renew(path);
  }

  get root(): JsonPath {
    return this.paths.root;
  }

  load(block: Block): void {
    this.bytes = block.bytes;
    this.block = block;
    this.marks = UNLISTED;
  }

  /** Reads a line. Lines must come in order. Text around the objects is passed over, braces and all. */
  scan(start: number, end: number): void {
    const { bytes } = this;
    if (this.marks === UNLISTED) {
      this.marks = this.block.findBytes(start, QUOTE, BACKSLASH);
      this.index = 0;
    }
    if (this.marks[this.index] < start) this.index = seek(this.marks, start);
    this.lineEnd = end;
    this.count = 0;
    for (let at = start; at < end; at++) {
      if (bytes[at] !== OPEN_BRACE) continue;
      const { count, index } = this;
      this.sawMember = false;
      this.element = -1;
      const objectEnd = this.object(at, this.paths.root, 1);
      if (objectEnd >= 0) {
        at = objectEnd - 1;
        continue;
      }
      this.count = count;
      this.scalars &&= [];
      // What follows the start of a broken record is nested in it, and must not pass for a record.
      if (this.sawMember) return;
      this.index = index;
    }
  }

  /** Adds what is wanted of the value at `start..end` of a document. Returns false, adding nothing, if it is no JSON. */
  add(start: number, end: number, path: JsonPath | undefined, keyStart: number, keyEnd: number): boolean {
    const { count, block } = this;
    if (this.marks === UNLISTED) this.marks = block.findBytes(block.start, QUOTE, BACKSLASH);
    this.index = seek(this.marks, start);
    this.lineEnd = end;
    this.element = -1;
    if (this.value(start, path, 0, keyStart, keyEnd) === end) return true;
    this.count = count;
    return false;
  }

  /** The path under the key at `start..end`, with its quotes. An `escaped` key has a backslash. */
  childOf(path: JsonPath, start: number, end: number, escaped: boolean): JsonPath | undefined {
    if (!escaped) return this.paths.child(path, this.bytes, start + 1, end - 1);
    const key = this.charset.encode(this.unescape(start, end));
    return key && this.paths.child(path, key, 0, key.length);
  }

  /** Every string, number and word of the line that was scanned last, wanted or not. */
  scalarsOf(start: number, end: number): Scalar[] {
    this.index = seek(this.marks, start);
    this.scalars = [];
    this.scan(start, end);
    const { scalars } = this;
    this.scalars = undefined;
    return scalars;
  }

  /** A value's text: a string without its quotes and escapes. */
  text({ kind, start, end }: JsonValue): string {
    if (kind === 'escaped') return this.unescape(start, end);
    const quotes = kind === 'string' ? 1 : 0;
    return this.charset.decode(this.bytes.subarray(start + quotes, end - quotes));
  }

  private unescape(start: number, end: number): string {
    const literal = this.charset.decode(this.bytes.subarray(start, end));
    try {
      return JSON.parse(literal);
    } catch {
      return literal.slice(1, -1);
    }
  }

  private skipBlanks(from: number): number {
    const { bytes, space } = this;
    let at = from;
    while (space[bytes[at]] === 1) at++;
    return at;
  }

  // Each of the following takes the position of a value's first byte, and returns its end or -1.

  private object(start: number, path: JsonPath | undefined, depth: number): number {
    const { bytes } = this;
    checkDepth(depth);
    let at = this.skipBlanks(start + 1);
    // A comma before the closing brace is forgiven.
    while (bytes[at] !== CLOSE_BRACE) {
      const keyEnd = bytes[at] === QUOTE ? this.string(at) : -1;
      if (keyEnd < 0) return -1;
      const colon = this.skipBlanks(keyEnd);
      if (bytes[colon] !== COLON) return -1;
      this.sawMember = true;
      const child = path && this.childOf(path, at, keyEnd, this.escaped);

      at = this.value(this.skipBlanks(colon + 1), child, depth, at + 1, keyEnd - 1);
      if (at < 0) return -1;
      at = this.skipBlanks(at);
      if (bytes[at] !== COMMA) return bytes[at] === CLOSE_BRACE ? at + 1 : -1;
      at = this.skipBlanks(at + 1);
    }
    return at + 1;
  }

  private array(start: number, path: JsonPath | undefined, depth: number): number {
    const { bytes, element: outer } = this;
    checkDepth(depth);
    let at = this.skipBlanks(start + 1);
    while (bytes[at] !== CLOSE_BRACKET) {
      this.element = at;
      this.outerElements?.set(at, outer);
      at = this.value(at, path, depth, -1, -1);
      this.element = outer;
      if (at < 0) return -1;
      at = this.skipBlanks(at);
      if (bytes[at] !== COMMA) return bytes[at] === CLOSE_BRACKET ? at + 1 : -1;
      at = this.skipBlanks(at + 1);
    }
    return at + 1;
  }

  private value(start: number, path: JsonPath | undefined, depth: number, keyStart: number, keyEnd: number): number {
    const { bytes, count } = this;
    const byte = bytes[start];
    let kind: JsonValue['kind'] = 'bare';
    let end = start;
    if (byte === QUOTE) {
      end = this.string(start);
      kind = this.escaped ? 'escaped' : 'string';
    } else if (byte === OPEN_BRACKET) {
      return this.array(start, path, depth + 1);
    } else if (byte === OPEN_BRACE) {
      end = this.object(start, path, depth + 1);
      if (!this.chosen || this.count > count) return end;
      kind = 'object';
    } else {
      while (ENDS_BARE_VALUE[bytes[end]] === 0) end++;
      if (end === start) return -1;
      // A huge array of small numbers is data, and reporting each of them would run out of memory.
      if (count > MANY_VALUES && keyStart < 0 && end - start <= SMALL_NUMBER && !this.chosen) return end;
    }
    if (this.scalars !== undefined && kind !== 'object' && end >= 0) this.scalars.push({ start, end, path });
    if (!path?.wanted || end < 0) return end;

    if (this.count === this.values.length) this.values.push(new JsonValue());
    const value = this.values[this.count++];
    value.path = path;
    value.kind = kind;
    value.start = start;
    value.end = end;
    value.keyStart = keyStart;
    value.keyEnd = keyEnd;
    value.element = this.element;
    value.state = 'new';
    return end;
  }

  private string(start: number): number {
    const { bytes, marks } = this;
    let i = this.index;
    while (marks[i] <= start) i++;
    this.escaped = false;
    for (let at = marks[i]; at < this.lineEnd; at = marks[i]) {
      i++;
      if (bytes[at] === QUOTE) {
        this.index = i;
        return at + 1;
      }
      this.escaped = true;
      if (marks[i] === at + 1) i++;
    }
    this.index = i;
    return -1;
  }
}

export function checkDepth(depth: number): void {
  if (depth > DEEPEST) {
    throw new TsconvError(
      'LIMIT',
      'the JSON is nested deeper than the limit of 1,000; use --text to convert it as text',
    );
  }
}
