import { quote, usageError } from './errors.js';
import { levenshtein } from './libraries.js';

/** "; did you mean X?" for the candidate nearest to a misspelt word, or nothing if none is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const wanted = word.toLowerCase();
  let best = '';
  let bestDistance = Math.min(Math.max(2, wanted.length / 3), wanted.length / 2) + 0.5;
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const partial = wanted.length >= 3 && (known.startsWith(wanted) || known.endsWith(`/${wanted}`));
    const distance = Math.min(levenshtein().distance(wanted, known), partial ? 1.5 : Infinity);
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best && `; did you mean ${best}?`;
}

/** Checks an option that takes one of a few words. */
export function oneOf<T extends string>(flag: string, value: unknown, choices: readonly T[]): T {
  const choice = choices.find((known) => known === String(value).toLowerCase());
  if (choice === undefined) throw usageError(`${flag} takes ${choices.join(', ')}, not ${quote(String(value))}`);
  return choice;
}
