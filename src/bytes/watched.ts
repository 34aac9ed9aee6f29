// The fast lane runs the parsers over a stand-in for the input, to learn what a match depends on. A byte that is read
// as `bytes[i]` or as text must be the same for the lane to repeat the match, even if it is a digit of the clock.
// That is always right, but slow. So a rule that looks at a clock asks here, where it cannot learn a digit's value.

/** What that stand-in has besides the bytes. */
export interface Watched {
  /** Gives a byte. If it is a digit, the match may depend on its lying between `least` and `most`, and on no more. */
  watch(at: number, least?: number, most?: number): number;
}

/** Each byte, but `0` for every digit. */
const SHAPES = Uint8Array.from({ length: 256 }, (_, byte) => (byte >= 0x30 && byte <= 0x39 ? 0x30 : byte));

/** The byte at a position, but `0` for every digit. */
export const shapeAt = (bytes: Uint8Array | Watched, at: number): number =>
  SHAPES[ArrayBuffer.isView(bytes) ? bytes[at] : bytes.watch(at)];

/** A range as Latin-1, with `0` for every digit. */
export function shapeText(bytes: Uint8Array, start: number, end: number): string {
  let text = '';
  for (let at = start; at < end; at++) text += String.fromCharCode(shapeAt(bytes, at));
  return text;
}
