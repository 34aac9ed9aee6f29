// What programs write after a stamp's offset that adds nothing to the instant, and would be false beside another.

import { isDigit, latin1, MINUS, PLUS, SPACE } from '../../bytes/ascii.js';
import { shapeAt, shapeText } from '../../bytes/watched.js';
import type { Setting } from '../layout.js';
import { type Meaning, scan, type Token } from '../tokens.js';

/** A scan for a pattern of limited length, which is tried only where its opening text stands. */
function pattern(opening: string, whole: RegExp, means: Meaning): Token {
  const read = (bytes: Uint8Array, at: number): number => {
    for (let i = 0; i < opening.length; i++) if (bytes[at + i] !== opening.charCodeAt(i)) return -1;
    let end = at + opening.length;
    while (bytes[end] > SPACE && end - at < 256) end++;
    const match = whole.exec(latin1(bytes, at, end));
    return match ? at + match[0].length : -1;
  };
  return scan(read, opening[0], means);
}

/** Go follows an offset with the zone's abbreviation, which for many zones is that offset again: `-0300 -03`. */
export const OFFSET_AGAIN = scan(
  (bytes, at) => {
    const sign = bytes[at + 1];
    if (bytes[at] !== SPACE || (sign !== PLUS && sign !== MINUS)) return -1;
    let length = 0;
    while (length < 5 && bytes[at + 1 + length] === bytes[at - 5 + length]) length++;
    return (length === 3 || length === 5) && !isDigit(bytes[at + 1 + length]) ? at + 1 + length : -1;
  },
  ' ',
  'offset again',
);

/** Go ends a time with the reading of its monotonic clock: ` m=+0.001`. In text it can stay, being true in any zone. */
export const MONOTONIC_READING = pattern(' m=', /^ m=[+-]\d+\.\d+/, 'annotation');

const OPEN_PARENTHESIS = '('.charCodeAt(0);
/** JavaScript names the zone in any language. Mail gives an English name, or the offset again. */
const DESCRIPTIONS = [
  /^GMT[+-]\d{4} \([^\d()\r\n]*[ \x80-\xff][^\d()\r\n]*\)/,
  /^...[+-]\d{4} \((?:(?:GMT|UTC)[+-][\d:]+|[A-Z][A-Za-z. ]+ Time)\)/,
  /^...([+-]\d\d)\d\d \(\1(?:\d\d)?\)/,
];

/** The comment after an offset: ` (Central European Standard Time)`. */
export const ZONE_DESCRIPTION = scan(
  (bytes, at) => {
    const sign = shapeAt(bytes, at - 5);
    if (bytes[at] !== SPACE || bytes[at + 1] !== OPEN_PARENTHESIS || (sign !== PLUS && sign !== MINUS)) return -1;
    const start = at - 'GMT+0100'.length;
    const text = shapeText(bytes, start, start + 3) + latin1(bytes, start + 3, at + 80);
    for (const description of DESCRIPTIONS) {
      const match = description.exec(text);
      if (match) return start + match[0].length;
    }
    return -1;
  },
  ' ',
  'zone comment',
);

const signed = (sign: string): Token => pattern(sign, /^[+-]\d\d:\d\d(?=\])/, 'offset');
/** The `+02:00` of RFC 9557's `[+02:00]`. The offset before it has decided the instant. */
export const SUFFIX_OFFSETS = [signed('+'), signed('-')];

/** RFC 9557's tags, such as `[u-ca=hebrew]`. In text, others such as `[pid=7]` belong to the log. */
export const TAGS: Record<Setting, Token> = {
  text: pattern('[', /^(?:\[(?:!?u-ca|[ux]-[a-z\d-]+|_[a-z\d_-]+)=[A-Za-z\d-]+\])+/, 'annotation'),
  value: pattern('[', /^(?:\[(?:!u-ca|[a-z_][a-z\d_-]*)=[A-Za-z\d-]+\])+/, 'annotation'),
};
