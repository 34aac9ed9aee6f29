// Seeded choices, and a short way to write the lists that they are made from.
import { createHash } from 'node:crypto';
import { pick, seeded } from '../../bench/random.js';

/** Each name has a series of its own, so a case is the same however many others are made. */
export function diceFor(name) {
  const below = seeded(createHash('sha1').update(name).digest().readInt32BE() | 1);
  const shuffle = (items) => {
    const rest = [...items];
    return items.map(() => rest.splice(below(rest.length), 1)[0]);
  };
  return {
    below,
    shuffle,
    pick: (items) => pick(items, below),
    chance: (percent) => below(100) < percent,
    /** From one to `most` of the items, in any order. */
    some: (items, most) => shuffle(items).slice(0, 1 + below(most)),
  };
}

/** The items of a text in which two spaces or a new line part them. An item that is repeated is drawn more often. */
export const list = ([text]) => text.trim().split(/ {2,}|\n */);

/** A list of items such as `key=value`, as an object. */
export const lookup = (text) => Object.fromEntries(list(text).map((item) => item.split('=')));

export const repeat = (count, make) => Array.from({ length: count }, (_, index) => make(index));
