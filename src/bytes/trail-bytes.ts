// In Shift JIS, Big5 and GB18030 the second byte of a character may be that of a letter, a digit, `_` or `\`.
import { byteSet, ZERO } from './ascii.js';

const HIGH_BYTES = Array.from({ length: 128 }, (_, i) => 0x80 + i);
/** Second bytes to try a first one with. The first few are ASCII. */
const SAMPLES = [0x41, 0x61, 0x7a, 0xa1, 0xb0];

/** The test of whether what looks like ASCII is a later byte of a character. Nothing if it never is. */
export function trailByteTest(
  decode: (bytes: Uint8Array) => string,
): ((bytes: Uint8Array, at: number) => boolean) | undefined {
  const joins = (lead: number, trail: number): boolean => /^[^\ufffd]$/u.test(decode(Uint8Array.of(lead, trail)));
  if (!HIGH_BYTES.some((lead) => joins(lead, SAMPLES[0]))) return undefined;
  const leads = byteSet(HIGH_BYTES.filter((lead) => SAMPLES.some((trail) => joins(lead, trail))));

  // A byte that cannot lead ends its character, so the leads since then pair off. GB18030's four bytes are two pairs.
  return (bytes, at) => {
    if (bytes[at] < ZERO || bytes[at] >= 0x80) return false;
    let start = at;
    while (leads[bytes[start - 1]] === 1) start--;
    return (at - start) % 2 === 1;
  };
}
