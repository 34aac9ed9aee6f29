export const DIGEST_LENGTH = 6;

/** Six letters and digits that stand for a name, whatever its case, spaces and punctuation. */
export function digestOf(name: string): string {
  let hash = 0x811c9dc5;
  for (const character of name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[ -@[-`{-~\u2010-\u201f\u02bc]/g, ''))
    hash = Math.imul(hash ^ (character.codePointAt(0) as number), 0x01000193);
  return ((hash >>> 0) % 36 ** DIGEST_LENGTH).toString(36).padStart(DIGEST_LENGTH, '0');
}

/** The same for how a name starts: its first word, or two characters of a script that may have no spaces. */
export const digestOfStart = (name: string): string =>
  digestOf(`\0${/^(?:[A-Za-z\xc0-\u0dff]+|[^ -~]{1,2})?/.exec(name.normalize('NFKC'))?.[0]}`);
