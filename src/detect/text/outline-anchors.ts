// The unmistakable forms are found by the colon in their clock. A clock that has none is found by the mark before it.
import { byteSet, isDigit, ZERO } from '../../bytes/ascii.js';
import type { Probe } from '../../bytes/patterns.js';
import type { Anchors } from '../../plan/anchors.js';

const digitAt = (offset: number): Probe => ({ offset, value: ZERO, mask: 0xf0 });

/** What has to be added to the `usual` anchors to find stamps of some shapes, if anything. */
export function anchorsFor(shapes: readonly string[], usual: Anchors): Anchors | undefined {
  const marks = new Set(shapes.flatMap((shape) => (shape.includes('9:9') ? [] : markBeforeClock(shape))));
  // In `2024-03-05|14:30`, the walk back from the clock has to pass the bar.
  const alphabet = byteSet(shapes.join('').replaceAll('~', ''));
  if (marks.size === 0)
    return alphabet.some((has, byte) => has > usual.alphabet[byte]) ? { ...usual, alphabet } : undefined;
  const isMark = byteSet(marks);
  return {
    ...usual,
    alphabet,
    patterns: [...marks].map((value) => [digitAt(0), { offset: 1, value, mask: 0xff }, digitAt(2), digitAt(3)]),
    // Both `143007` and `14-30` have digits in their fourth and fifth places.
    screen: (bytes, at) => isMark[bytes[at + 1]] === 1 && isDigit(bytes[at + 5]) && isDigit(bytes[at + 6]),
  };
}

/** The byte between the date and the clock of `000000 000000`, `0000-9-9_9-9` or `9.9.Y~9.9`. */
function markBeforeClock(shape: string): number[] {
  const mark = /[09Y]([^09Y])(?:0{6}|9\W9)$/.exec(shape)?.[1];
  return mark === undefined ? [] : [({ '~': ' ', a: 'T' }[mark] ?? mark).charCodeAt(0)];
}
