import { isAscii, isUtf8 } from 'node:buffer';
import { messageOf, usageError } from '../base/errors.js';
import type { Block } from '../bytes/block.js';
import { type Charset, UTF8 } from '../bytes/charset.js';

/** Compiles a user's pattern. Python's `(?P<name>` is accepted, and `\p{...}` works where the rest allows it. */
export function compileRegex(flag: string, pattern: string | RegExp): RegExp {
  const source = typeof pattern === 'string' ? pattern.replace(/(?<!\\)\(\?P</g, '(?<') : pattern.source;
  const flags =
    typeof pattern === 'string' ? (/\\[pP]\{/.test(source) ? 'u' : '') : pattern.flags.replace(/[dgy]/g, '');
  if (source === '') throw usageError(`${flag} is empty; give a regular expression`);
  try {
    return new RegExp(new RegExp(source, flags), `${flags}dg`);
  } catch (error) {
    throw usageError(`${flag} must be a JavaScript regular expression. ${messageOf(error)}`);
  }
}

/** Finds what a regular expression selects on a line: its group `ts`, else its first group, else all of the match. */
export class RegexLocator {
  start = 0;
  end = 0;
  private readonly regex: RegExp;
  private readonly charset: Charset;
  private bytes: Buffer = Buffer.alloc(0);
  /** The block as a string, if it is all ASCII, and where that starts. */
  private ascii: string | undefined;
  private blockStart = 0;
  private line = '';
  /** How many bytes a piece of the line has, unless each character is one. */
  private measure: ((text: string) => number) | undefined;
  // The character at `character` is the byte at `position`.
  private character = 0;
  private position = 0;

  constructor(regex: RegExp, charset: Charset) {
    this.regex = new RegExp(regex);
    this.charset = charset;
  }

  load({ bytes, start, end }: Block): void {
    this.bytes = bytes;
    this.blockStart = start;
    this.ascii = isAscii(bytes.subarray(start, end)) ? bytes.toString('latin1', start, end) : undefined;
  }

  first(start: number, end: number): boolean {
    this.measure = undefined;
    this.line = this.ascii?.slice(start - this.blockStart, end - this.blockStart) ?? this.decode(start, end);
    this.character = 0;
    this.position = start;
    this.regex.lastIndex = 0;
    return this.next();
  }

  next(): boolean {
    const { regex, line } = this;
    for (let match = regex.exec(line); match !== null; match = regex.exec(line)) {
      if (match[0] === '') regex.lastIndex += (line.codePointAt(regex.lastIndex) ?? 0) > 0xffff ? 2 : 1;
      const indices = match.indices as RegExpIndicesArray;
      const range = indices.groups && 'ts' in indices.groups ? indices.groups.ts : indices[indices.length > 1 ? 1 : 0];
      // A group inside a look-around may reach back over what was already selected.
      if (range === undefined || range[0] === range[1] || range[0] < this.character) continue;
      this.start = this.advanceTo(range[0]);
      this.end = this.advanceTo(range[1]);
      return true;
    }
    return false;
  }

  /** Bytes that the charset cannot decode and encode again are matched as Latin-1, so that positions stay true. */
  private decode(start: number, end: number): string {
    const { charset } = this;
    const bytes = this.bytes.subarray(start, end);
    if (charset === UTF8 && isUtf8(bytes)) {
      this.measure = Buffer.byteLength;
      return bytes.toString();
    }
    const text = charset.decode(bytes);
    if (text.length === bytes.length) return text;
    if (charset.encode(text)?.length !== bytes.length) return bytes.toString('latin1');
    this.measure = (part) => charset.encode(part)?.length ?? 0;
    return text;
  }

  private advanceTo(character: number): number {
    // Without the `u` flag a match can end between the halves of a surrogate pair.
    const whole = (this.line.codePointAt(character - 1) ?? 0) > 0xffff ? character + 1 : character;
    this.position += this.measure?.(this.line.slice(this.character, whole)) ?? whole - this.character;
    this.character = whole;
    return this.position;
  }
}
