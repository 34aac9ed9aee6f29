import { quote, usageError } from '../../../base/errors.js';
import { CLOSE_BRACE, OPEN_BRACE } from '../../../bytes/ascii.js';
import type { Block } from '../../../bytes/block.js';
import { fromLatin1 } from '../../../bytes/charset.js';
import type { JsonValue } from '../../../locate/json/locator.js';
import type { Records } from '../../../locate/lines.js';
import type { Editor } from '../editor.js';

/** A string, with the colon that makes it a key; or a brace. */
const TOKEN = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|[{}]/g;
const ADDED = /_(converted|delta)$/;
/** How those keys end, unless an escape hides that. */
const SIGNS = ['_converted"', '_delta"', '\\u00'].map((sign) => Buffer.from(sign));
/** Of an object that comes in pieces, so many keys are remembered. */
const MOST_OPEN_KEYS = 100_000;

/** A record. If it is some of the members of an object, that is its `container`. */
export type JsonRecords = Records & { readonly container?: { readonly closer: number } };

/**
 * Refuses a new key that its object has already, as in a second run over tsconv's own output. Of two keys with one name,
 * programs take either.
 */
export class TakenKeys {
  /** The `SIGNS` that the current block has. */
  private signs = SIGNS;
  /** The first `count` are the current record's new keys: the values that they follow, and their suffixes. */
  private readonly values: JsonValue[] = [];
  private readonly suffixes: string[] = [];
  private count = 0;
  private readonly openKeys = new WeakMap<object, Set<string>>();

  constructor(private readonly editor: Editor) {}

  load({ bytes, start, end }: Block): void {
    const input = bytes.subarray(start, end);
    this.signs = SIGNS.filter((sign) => input.includes(sign));
  }

  add(value: JsonValue, suffix: string): void {
    this.values[this.count] = value;
    this.suffixes[this.count++] = suffix;
  }

  /** Ends a record. */
  check({ start, end, container }: JsonRecords): void {
    const { editor, signs } = this;
    if (editor.keeps && container?.closer === CLOSE_BRACE) {
      if (!this.openKeys.has(container)) this.openKeys.set(container, new Set());
      this.search(start, end, this.openKeys.get(container));
    } else if (editor.keeps && this.count > 0 && signs.length > 0) {
      const record = editor.bytes.subarray(start, end);
      if (signs.some((sign) => record.includes(sign))) this.search(start + record.indexOf(OPEN_BRACE), end);
    }
    this.count = 0;
  }

  /** Goes through the keys at `start..end`. `outer` has those that the object around them has had before. */
  private search(start: number, end: number, outer = new Set<string>()): void {
    const { values, suffixes, editor } = this;
    const added = new Map<number, string[]>();
    for (const [i, { keyStart }] of values.slice(0, this.count).entries())
      added.set(keyStart, [...(added.get(keyStart) ?? []), suffixes[i]]);
    const objects = [outer];
    for (const { 0: token, 1: text, 2: colon, index } of editor.bytes.toString('latin1', start, end).matchAll(TOKEN)) {
      if (token === '{') objects.push(new Set());
      else if (token === '}') objects.pop();
      const keys = objects.at(-1);
      if (colon === undefined || keys === undefined) continue;
      const key = this.decode(text);
      if (ADDED.test(key)) this.claim(keys, key, 'own');
      for (const suffix of added.get(start + index + 1) ?? []) this.claim(keys, key + suffix, 'new');
    }
  }

  /** A key that the input itself has twice is no concern of this. */
  private claim(keys: Set<string>, key: string, whose: 'own' | 'new'): void {
    if (keys.has(`${whose === 'own' ? 'new' : 'own'} ${key}`)) {
      throw usageError(
        `${this.editor.ledger.where}: the field ${quote(key)} is there already; remove or rename it first`,
      );
    }
    if (keys.size < MOST_OPEN_KEYS) keys.add(`${whose} ${key}`);
  }

  private decode(literal: string): string {
    const text = fromLatin1(literal, this.editor.job.charset);
    try {
      return text.includes('\\') ? JSON.parse(text) : text.slice(1, -1);
    } catch {
      return text.slice(1, -1);
    }
  }
}
