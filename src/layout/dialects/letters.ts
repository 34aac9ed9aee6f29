// What Java's and luxon's layouts share: a token is a run of one letter, and text stands in quotes.
import { quote, usageError } from '../../base/errors.js';
import { type Field, type NameToken, name, type Part, padded, plain } from '../tokens.js';

/** What a letter stands for, by how often it is repeated. */
export type Runs = Readonly<Record<number, Part>>;
export type Letters = Readonly<Record<string, Runs>>;

export const numbers = (field: Field): Runs => ({ 1: plain(field), 2: padded(field) });

/** The short name, the long one, and its initial. */
export const names = (of: NameToken['of'], form: NameToken['form']): Runs => ({
  3: name(of, 'short', { form }),
  4: name(of, 'long', { form }),
  5: name(of, 'long', { form, letters: 1, letterCase: 'upper' }),
});

export const lookUp = (letters: Letters, run: string): Part | undefined => letters[run[0]]?.[run.length];

export const spellingsOf = (letters: Letters): string[] =>
  Object.entries(letters).flatMap(([letter, runs]) => Object.keys(runs).map((count) => letter.repeat(Number(count))));

export function refuse(layout: string, problem: string, remedy: string): never {
  throw usageError(`${problem} in the layout ${quote(layout)}; ${remedy}`);
}

/** What a piece of a layout stands for. That is quoted text, one character, or letters, which are left to `partOfRun`. */
export function partOfPiece(
  piece: string,
  layout: string,
  dialect: 'java' | 'luxon',
  partOfRun: (run: string) => Part | undefined,
): Part {
  if (piece === "'") refuse(layout, 'a quote is left open', "close it, or write '' for a quote");
  if (piece.startsWith("'")) return piece.slice(1, -1).replaceAll("''", "'") || "'";
  const part = /^[A-Za-z]/.test(piece) ? partOfRun(piece) : piece;
  return (
    part ??
    refuse(layout, `unknown token ${quote(piece)}`, `put text in 'quotes', or see \`tsconv formats ${dialect}\``)
  );
}
