import type { ValueTally } from './values.js';

export const MOST_EXAMPLES = 8;

/** What the sample showed at one place: a column, a field, or several that the user has joined. */
export interface SampledPlace {
  readonly id: string;
  readonly name: string;
  /** In JSON, the path of the object that it lies in. */
  readonly parent: string;
  /** Counts the places in the order in which records have them. */
  readonly position: number;
  /** Its first values that are not blank. */
  readonly examples: string[];
  /** Nothing if it will not be read, and only matters as a neighbour of what is. */
  readonly tally: ValueTally | undefined;
}

/** Whether at least half of a place's examples pass a test. */
export function mostly({ examples }: SampledPlace, test: (text: string) => boolean): boolean {
  return examples.length > 0 && examples.filter(test).length * 2 >= examples.length;
}

/** How many of some places, which are in the order of their record, come before one. */
export function countBefore(places: readonly SampledPlace[], { position }: SampledPlace): number {
  let [low, high] = [0, places.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (places[middle].position < position) low = middle + 1;
    else high = middle;
  }
  return low;
}
