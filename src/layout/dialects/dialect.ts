import type { Locale } from '../locale/locale.js';
import { type Part, sequence, type Token } from '../tokens.js';

export interface DialectSettings {
  readonly locale: Locale;
  /** What starts a strftime code. */
  readonly codeChar: string;
}

/** A way to spell layouts: a table onto the one token list, and rules for the text between its entries. */
export interface Dialect {
  tokenize(layout: string, settings: DialectSettings): Token[];
  /** Each token's spelling, for `tsconv formats`. */
  spellings(): string[];
}

export type Spellings = Readonly<Record<string, Part>>;

/** Reads something that no table can list, at the start of `rest`. Returns it with the length of its text. */
export type Rule = (rest: string, before: readonly Token[]) => [part: Part, length: number] | undefined;

/** At each place takes what the rule reads, else the longest entry of the table, else one literal character. */
export function tokenizeWith(layout: string, table: Spellings, rule?: Rule): Token[] {
  const longestFirst = Object.keys(table).sort((a, b) => b.length - a.length);
  const tokens: Token[] = [];
  for (let rest = layout; rest !== ''; ) {
    const key = longestFirst.find((spelling) => rest.startsWith(spelling));
    const [part, length] = rule?.(rest, tokens) ?? (key ? [table[key], key.length] : [rest[0], 1]);
    tokens.push(...sequence(part));
    rest = rest.slice(length);
  }
  return tokens;
}
