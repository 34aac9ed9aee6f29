import { type ByteSet, DIGITS, LETTERS, SPACE_STARTS } from '../../bytes/ascii.js';
import type { Token } from '../../layout/tokens.js';
import type { Spelling } from './spelling.js';

const DIGIT = Buffer.from(DIGITS);
const SIGNED = Buffer.from(`${DIGITS}+-`);
const OFFSET = Buffer.from('+-ZzUuGg\xe2\x96', 'latin1');
const LETTER = Buffer.from(LETTERS);

/** The bytes that a match can start with. Nothing if that may be any, as it is where a match may be empty. */
export function firstBytes(tokens: readonly Token[], spelling: Spelling): ByteSet | undefined {
  const set = new Uint8Array(256);
  const add = (bytes: Iterable<number>): true => {
    for (const byte of bytes) set[byte] = 1;
    return true;
  };
  /** Returns whether the token is sure to take one of the bytes that it adds. */
  const visit = (token: Token): boolean => {
    switch (token.kind) {
      case 'literal':
        return add(spelling.charset.encode(token.text)?.subarray(0, 1) ?? []);
      case 'number':
        return add(DIGIT);
      case 'fraction':
        return add(token.separator ? Buffer.from(token.separator) : DIGIT);
      case 'epoch':
        return add(SIGNED);
      case 'offset':
        return add(OFFSET);
      case 'zone':
        return add(LETTER);
      case 'spaces':
        return add(SPACE_STARTS);
      case 'name':
        return add(spelling.firstOfNames(token));
      case 'choice':
        return token.options.map((option) => option.some(visit)).every(Boolean);
      case 'not': {
        // Two of them make a look ahead, which a match must start as.
        const [inner, ...others] = token.tokens;
        return inner?.kind === 'not' && others.length === 0 && inner.tokens.some(visit);
      }
      case 'scan':
        return token.first !== undefined && add(Buffer.from(token.first, 'latin1'));
      default:
        // No layout that is read opens with any other token.
        return add(set.keys());
    }
  };
  return tokens.some(visit) ? set : undefined;
}
