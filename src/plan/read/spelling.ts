// The bytes that the names of months, days and the like are read as.
import { Cache } from '../../base/cache.js';
import { countWords, isDigit, isLetter } from '../../bytes/ascii.js';
import type { Charset } from '../../bytes/charset.js';
import { shapeAt } from '../../bytes/watched.js';
import { ENGLISH, type Locale, namesToRead } from '../../layout/locale/locale.js';
import type { NameToken, Token } from '../../layout/tokens.js';

const tries = new Cache<string, NameTrie>(256);
const firsts = new Cache<string, number[]>(256);

/** The bytes that a layout's words are read as, in one locale and charset. */
export class Spelling {
  constructor(
    readonly locale: Locale,
    readonly charset: Charset,
  ) {}

  /** The dot of an abbreviation is left for the `next` token if that wants one. */
  names(token: NameToken, next?: Token): NameTrie {
    const dotless = next?.kind === 'literal' && next.text.startsWith('.');
    const key = `${token.of} ${token.letters && token.style + token.letters} ${dotless}`;
    return this.trie(key, () => namesToRead(token, this.locale), dotless);
  }

  /** The bytes that those names can start with, without the cost of their trie. */
  firstOfNames(token: NameToken): readonly number[] {
    return firsts.get(`${this.locale.tag} ${this.charset.name} ${token.of}`, () =>
      firstBytesOf(namesToRead(token, this.locale), this.charset),
    );
  }

  ordinalSuffixes(): NameTrie {
    const suffixesOf = (locale: Locale): string[] =>
      [1, 2, 3, 4].flatMap((value) => [locale.ordinalSuffix(value, 'day'), locale.ordinalSuffix(value, 'month')]);
    const suffixes = (): string[] => [...suffixesOf(this.locale), ...suffixesOf(ENGLISH)];
    return this.trie('ordinal', () => suffixes().map((suffix) => [suffix, 0]), false);
  }

  private trie(key: string, names: () => [string, number][], dotless: boolean): NameTrie {
    return tries.get(`${this.locale.tag} ${this.charset.name} ${key}`, () =>
      buildNameTrie(names(), this.charset, dotless),
    );
  }
}

/** Names in any letter case, to be read a byte at a time. */
export interface NameTrie {
  /**
   * A node is 256 entries that lead on to other nodes, followed by one that holds the value of the name that ends
   * there plus one, or 0. Node 0 leads nowhere, so a walk may run on past a dead end; the root is at `TRIE_ROOT`.
   */
  readonly table: Int32Array;
  /** All the bytes of any name. */
  readonly alphabet: readonly number[];
  readonly hasDigits: boolean;
  /** The most runs of ASCII letters and digits in one name: `août` has two. */
  readonly words: number;
}

export const TRIE_VALUE = 256;
const NODE = 257;
export const TRIE_ROOT = NODE;

/** Where two names are spelt alike, the first keeps its value. A closing dot may be left out; with `dotless` it must. */
function buildNameTrie(names: readonly [string, number][], charset: Charset, dotless: boolean): NameTrie {
  const nodes = [new Map<number, number>()];
  const step = (node: number, byte: number, to = nodes.length): number => {
    if (!nodes[node].has(byte)) {
      nodes[node].set(byte, to);
      if (to === nodes.length) nodes.push(new Map());
    }
    return nodes[node].get(byte) as number;
  };
  const walk = (from: number, bytes: Uint8Array): number => bytes.reduce((node, byte) => step(node, byte), from);

  let words = 0;
  const add = (word: string, value: number): void => {
    const spelt = charset.encode(word) ?? [];
    words = Math.max(words, countWords([...spelt]));
    let node = 0;
    for (const character of word) {
      const [spelling, ...others] = spellings(character, charset);
      if (spelling === undefined) return;
      const next = walk(node, spelling);
      // Every case of a letter leads to the same node.
      for (const other of others) step(walk(node, other.subarray(0, -1)), other[other.length - 1], next);
      node = next;
    }
    if (!nodes[node].has(TRIE_VALUE)) nodes[node].set(TRIE_VALUE, value + 1);
  };

  for (const [word, value] of names) {
    const bare = word.replace(/\.$/, '');
    if (bare !== word && !dotless) add(word, value);
    add(bare, value);
  }

  const table = new Int32Array((nodes.length + 1) * NODE);
  nodes.forEach((edges, node) => {
    for (const [byte, to] of edges)
      table[TRIE_ROOT + node * NODE + byte] = byte === TRIE_VALUE ? to : TRIE_ROOT + to * NODE;
  });
  const alphabet = [...new Set(nodes.flatMap((edges) => [...edges.keys()]))].filter((byte) => byte !== TRIE_VALUE);
  return { table, alphabet, hasDigits: alphabet.some(isDigit), words };
}

/** The longest name at a position, as its length times 256 plus its value plus one. 0 if there is none. */
export function longestName({ table, hasDigits }: NameTrie, bytes: Uint8Array, start: number): number {
  let found = 0;
  for (let node = TRIE_ROOT, at = start; node !== 0; at++) {
    if (table[node + TRIE_VALUE] !== 0) found = ((at - start) << 8) | table[node + TRIE_VALUE];
    node = table[node + (hasDigits ? bytes[at] : shapeAt(bytes, at))];
  }
  return found;
}

function firstBytesOf(names: readonly [string, number][], charset: Charset): number[] {
  const initials = new Set(names.flatMap(([[initial]]) => initial ?? []));
  return [...initials].flatMap((initial) => spellings(initial, charset).map(([byte]) => byte));
}

/** A character in each of its cases. */
function spellings(character: string, charset: Charset): Uint8Array[] {
  const code = character.charCodeAt(0);
  if (isLetter(code) && code < 0x80) return [Uint8Array.of(code | 0x20), Uint8Array.of(code & ~0x20)];
  return variants(character).flatMap((variant) => charset.encode(variant) ?? []);
}

function variants(character: string): string[] {
  if (/\s/.test(character)) return [' ', '\u00a0', '\u202f', '\u2009'];
  const cases = [character.toLowerCase(), character.toUpperCase(), character];
  return [...new Set(cases)].filter((variant) => [...variant].length === 1);
}
