import { Cache } from '../base/cache.js';
import type { Charset } from '../bytes/charset.js';
import { ENGLISH, type Locale, namesToRead } from '../layout/locale.js';
import type { NameToken, Token } from '../layout/tokens.js';
import { buildNameTrie, firstBytesOf, type NameTrie } from './name-trie.js';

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
