const BLANKS = ['null', 'na', 'n/a', '-', '\\n'].map((word) => Buffer.from(word));
const LONGEST = 4;

const lowerCase = (byte: number): number => (byte >= 0x41 && byte <= 0x5a ? byte + 0x20 : byte);

/** Whether a cell or a field says that it has no value: it is empty, or `NULL`, `NA`, `N/A`, `-` or `\N`. */
export function isBlankValue(bytes: Uint8Array, start: number, end: number): boolean {
  const length = end - start;
  return length <= LONGEST && (length === 0 || isBlankWord(bytes, start, length));
}

function isBlankWord(bytes: Uint8Array, start: number, length: number): boolean {
  for (const word of BLANKS) {
    if (word.length !== length) continue;
    let same = 0;
    while (same < length && lowerCase(bytes[start + same]) === word[same]) same++;
    if (same === length) return true;
  }
  return false;
}
