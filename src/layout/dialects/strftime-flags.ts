// The flags and the width between the `%` and the letter of a strftime code.
import {
  type Fillable,
  fraction,
  type OffsetToken,
  type Pad,
  type Part,
  padded,
  plain,
  type Token,
} from '../tokens.js';

interface Spelt {
  readonly code: string;
  readonly flags: string;
  readonly width: number | undefined;
}

const PADS: Record<string, Pad> = { '-': '', '#': '', _: ' ', '0': '0', '+': '0' };

/** The last flag that asks for a padding wins. `#` does so only for a number, whose zeros it drops. */
function padOf(flags: string, isNumber = false): Pad | undefined {
  return PADS[[...flags].findLast((flag) => flag in PADS && (isNumber || flag !== '#')) ?? ''];
}

function caseOf({ code, flags }: Spelt): 'upper' | 'lower' | undefined {
  if (flags.includes('#')) return /[pPZ]/.test(code) ? 'lower' : 'upper';
  return flags.includes('^') && code !== 'P' ? 'upper' : undefined;
}

const fillOf = (width: number | undefined, pad: Pad): Fillable => (width && pad ? { fill: { width, pad } } : {});

/** The tokens of a code, as its flags and width change them. */
export function applyFlags(tokens: readonly Token[], spelt: Spelt): Part {
  if (tokens.length === 1 && tokens[0].kind !== 'literal') return modify(tokens[0], spelt);
  const { code, flags, width = 0 } = spelt;
  // A date's width goes to its year.
  if (code === 'F' && width > '2006-01-02'.length) {
    return [
      modify(tokens[0], { code, flags: flags.replace('#', ''), width: width - '-01-02'.length }),
      tokens.slice(1),
    ];
  }
  // Of its parts, only the year of %D takes the padding flags.
  const cased = tokens.map((token) => {
    const takesPad = code === 'D' && token === tokens.at(-1);
    return modify(token, { code, flags: flags.replace(takesPad ? /#/g : /[^^]/g, ''), width: undefined });
  });
  const length = tokens.reduce((sum, token) => sum + lengthOf(token), 0);
  return [(padOf(flags) ?? ' ').repeat(Math.max(width - length, 0)), cased];
}

/** How many characters a token of a compound code takes in English. */
function lengthOf(token: Token): number {
  if (token.kind === 'literal') return token.text.length;
  if (token.kind === 'name') return token.of === 'meridiem' ? 'AM'.length : 'Jan'.length;
  return token.kind === 'number' ? token.width : '+0100'.length;
}

function modify(token: Token, spelt: Spelt): Part {
  const { code, flags, width } = spelt;
  const pad = padOf(flags, token.kind === 'number' || code === 'L');
  switch (token.kind) {
    case 'number': {
      const signed = flags.endsWith('+') && /year|century/i.test(token.field) && !/^day/.test(token.field);
      if (signed && width && width > token.width) return ['+', padded(token.field, width - 1)];
      return padded(token.field, width ?? token.width, pad ?? (token.pad || (width ? '0' : '')));
    }
    case 'name': {
      const cased = { ...token, letterCase: caseOf(spelt) ?? token.letterCase };
      if (code === 'a' && width) return { ...cased, style: 'long', letters: width };
      return pad === '0' ? { ...cased, ...fillOf(width, pad) } : { ...cased, width: pad === '' ? undefined : width };
    }
    case 'fraction':
      // Some programs write 6 ms as `6`, which as a fraction would be 600.
      if (code === 'L' && pad === '' && width === undefined) return plain('millisecond');
      return fraction(width ?? token.digits, { trim: pad === '' && width !== undefined });
    case 'offset':
      if (width === undefined && pad !== ' ') return { ...token, unpadded: pad === '' };
      return { ...token, unpadded: true, ...fillOf(width ?? usualWidth(token), pad ?? '0') };
    case 'zone':
      return { ...token, letterCase: caseOf(spelt), ...fillOf(width, pad ?? ' ') };
    case 'epoch':
      return { ...token, ...fillOf(width, pad ?? '0') };
    default:
      return token;
  }
}

function usualWidth({ precision, colons }: OffsetToken): number {
  if (precision === 'minutes') return colons ? '+01:00'.length : '+0100'.length;
  return precision === 'seconds' ? '+01:00:00'.length : '+01'.length;
}
