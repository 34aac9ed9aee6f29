import { once } from '../../base/cache.js';
import { VOCABULARY } from '../../base/vocabulary.js';

/** What languages and people put between a date and its clock: `at`, `a las`, `kl.` */
export const links = once(() => [...VOCABULARY.links.split('|'), 'At', 'AT', 'alle', '@', '-']);

/** Whether a word is one of those, or part of one. */
export const isLink = (word: string): boolean =>
  links().some((link) => link.split(' ').some((each) => each === word || each === `${word}.`));
