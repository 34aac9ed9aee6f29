// Optional sections, such as the `[.SSS]` of a Java pattern. They are always written, and read where they are there.
// A dialect gives each as an `optional` token.

import type { AnchorHint } from '../layout.js';
import { flatten, optional, type Token } from '../tokens.js';
import { findLack } from './lacks.js';

/** The tokens that stand outside every section. */
export const requiredOf = (tokens: readonly Token[]): Token[] => tokens.filter(({ kind }) => kind !== 'choice');

/**
 * The forms in which a layout is read. Where it needs one of its sections to give a time, as
 * `[yyyy-MM-dd][dd/MM/yyyy]` does, there is a form for each section that would do, with that one required.
 */
export function formsOf(tokens: readonly Token[]): (readonly Token[])[] {
  if (findLack(requiredOf(tokens)) === undefined) return [tokens];
  return tokens
    .flatMap((token, i) => (token.kind === 'choice' ? [tokens.toSpliced(i, 1, ...token.options[0])] : []))
    .filter((form) => findLack(requiredOf(form)) === undefined);
}

/** A layout with several forms has no bytes that every match must hold, so it is tried at each digit. */
export function anchorsOfForms(tokens: readonly Token[]): AnchorHint | undefined {
  if (formsOf(tokens).length < 2) return undefined;
  const all = flatten(tokens);
  const text = all.map((token) => (token.kind === 'literal' ? token.text : '')).join('');
  return { shapes: ['0'], words: all.length + text.length, marks: ` .+-:/_${text.replace(/[^ -~\t]/g, '')}` };
}

/** The space beside a first or last section comes and goes with it. Without the section it is part of the text around. */
export function withSpacesInOuterSections(tokens: readonly Token[]): Token[] {
  const parts = [...tokens];
  const [first, second] = parts;
  if (first?.kind === 'choice' && second?.kind === 'spaces') parts.splice(0, 2, optional(first.options[0], second));
  const [before, last] = parts.slice(-2);
  if (last?.kind === 'choice' && before.kind === 'spaces') parts.splice(-2, 2, optional(before, last.options[0]));
  return parts;
}
