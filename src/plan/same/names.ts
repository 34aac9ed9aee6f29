import { ENGLISH, type Locale, namesToRead } from '../../layout/locale/locale.js';
import type { NameToken } from '../../layout/tokens.js';
import type { Recall } from './habits.js';

/** All the names of a kind, such as the twelve months, spelt as `text` spells its one. */
export function namesLike(
  token: NameToken,
  text: string,
  locale: Locale,
  recall: Recall,
  usual: NameToken['style'],
): string[] {
  const isText = (word: string): boolean => word.toLowerCase() === text.toLowerCase();
  const names = [locale.names, locale.standaloneNames, ENGLISH.names].map((all) => all[token.of]);
  const [long, short] = (['long', 'short'] as const).map((style) =>
    names.map((styles) => styles[style]).find((words) => words.some(isText)),
  );
  if (token.of === 'meridiem') return inCaseOf(text, short ?? long ?? otherMeridiems(token, locale, isText));

  // A name that is in neither list, such as `Sept`, is an abbreviation.
  const style = recall(`${token.of} name`, long && short ? undefined : long ? 'long' : 'short') ?? usual;
  return inCaseOf(text, (style === 'long' ? long : short) ?? locale.names[token.of][style]);
}

/** Such as `a.m.` and `p.m.`, which are read in pairs. */
function otherMeridiems(token: NameToken, locale: Locale, isText: (word: string) => boolean): readonly string[] {
  const words = namesToRead(token, locale);
  const at = words.findIndex(([word]) => isText(word));
  const pair = at < 0 ? [] : words.slice(at - words[at][1]).slice(0, 2);
  return pair[0]?.[1] === 0 && pair[1]?.[1] === 1 ? pair.map(([word]) => word) : locale.names.meridiem.short;
}

function inCaseOf(text: string, words: readonly string[]): string[] {
  if (words.includes(text)) return [...words];
  if (text === text.toUpperCase()) return words.map((word) => word.toUpperCase());
  if (text === text.toLowerCase()) return words.map((word) => word.toLowerCase());
  return words.map((word) => word[0].toUpperCase() + word.slice(1).toLowerCase());
}
