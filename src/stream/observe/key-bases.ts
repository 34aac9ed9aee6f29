import type { Instant } from '../../time/instant.js';

/** The record that a key's next delta counts from. `input` is a number that stands for its file. */
interface Base extends Instant {
  readonly input: number;
  readonly line: number;
}

const MOST_KEYS = 1_000_000;
/** A base's four numbers, and the second at which its key was last met. */
const SIZE = 5;
const SEEN = 4;

/** A base for each key. When it is full, it forgets the half that have been idle longest. */
export class KeyBases {
  /** How often it forgot a key, and the fewest seconds for which one had been idle then. */
  forgotten = 0;
  leastIdle = Number.POSITIVE_INFINITY;
  /** Where each key's numbers are. A million objects would take twice the memory. */
  private readonly places = new Map<string, number>();
  private readonly numbers = new Float64Array(MOST_KEYS * SIZE);

  /** With `keepsFirst`, a key's first record stays its base. */
  constructor(private readonly keepsFirst: boolean) {}

  /** Takes a key's next record, and returns the base that it counts from, if it has one. */
  advance(key: string, { seconds, nanos, input, line }: Base): Base | undefined {
    const { places, numbers } = this;
    let at = places.get(key);
    let base: Base | undefined;
    if (at === undefined) {
      if (places.size === MOST_KEYS) this.forget(seconds);
      at = places.size * SIZE;
      places.set(key, at);
    } else {
      base = { seconds: numbers[at], nanos: numbers[at + 1], input: numbers[at + 2], line: numbers[at + 3] };
    }
    numbers[at + SEEN] = seconds;
    if (base && this.keepsFirst) return base;
    numbers[at] = seconds;
    numbers[at + 1] = nanos;
    numbers[at + 2] = input;
    numbers[at + 3] = line;
    return base;
  }

  clear(): void {
    this.places.clear();
  }

  private forget(now: number): void {
    const { places, numbers } = this;
    const seen = new Float64Array(MOST_KEYS).map((_, i) => numbers[i * SIZE + SEEN]).sort();
    const middle = seen[MOST_KEYS / 2 - 1];
    // Of the keys that were last met in that very second, the first few go.
    let ties = MOST_KEYS / 2 - seen.indexOf(middle);
    let next = 0;
    for (const [key, at] of places) {
      if (numbers[at + SEEN] < middle || (numbers[at + SEEN] === middle && ties-- > 0)) {
        places.delete(key);
        continue;
      }
      numbers.copyWithin(next, at, at + SIZE);
      places.set(key, next);
      next += SIZE;
    }
    this.forgotten += MOST_KEYS / 2;
    this.leastIdle = Math.min(this.leastIdle, Math.max(now - middle - 1, 0));
  }
}
