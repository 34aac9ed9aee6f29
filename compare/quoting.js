// Makes any text safe to show on a terminal, and to paste into a shell.

/** Controls, and what is invisible or turns the direction of writing. */
const UNSAFE = /[\p{C}\p{Zl}\p{Zp}]/gu;
const SHORT_ESCAPES = { '\t': '\\t', '\r': '\\r', '\n': '\\n' };

export const printable = (text) =>
  text.replace(UNSAFE, (char) => SHORT_ESCAPES[char] ?? `\\u{${char.codePointAt(0).toString(16)}}`);

export function shellWord(word) {
  if (/^[\w@%+:,./-]+$/.test(word)) return word;
  const octal = (char) => [...Buffer.from(char)].map((byte) => `\\${byte.toString(8)}`).join('');
  const spell = (char) => (char === '\n' ? char : `'"$(printf '${octal(char)}')"'`);
  return `'${word.replaceAll("'", "'\\''").replace(UNSAFE, spell)}'`;
}
