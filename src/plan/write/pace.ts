// How the text of each token follows the time, while the zone keeps one offset and one name. The fast lane goes by
// this, and a test holds every token's printer to it through a whole day.
import { type FractionToken, type NumberToken, type Token, UNITS } from '../../layout/tokens.js';
import { DAY, HOUR } from '../../time/calendar.js';
import { startOf } from '../epochs.js';

export type Pace =
  /** It changes only when the wall clock reaches a multiple of `unit` seconds. With 0, at any instant. */
  | { readonly kind: 'steady'; readonly unit: number }
  /** Its last two characters are the figures of the hour, the minute or the second, and the others are steady. */
  | { readonly kind: 'pair'; readonly unit: number }
  /** After `skip` characters come the first `places` decimals of the second, which with `trim` lose their last zeros. */
  | { readonly kind: 'decimals'; readonly skip: number; readonly places: number; readonly trim: boolean }
  /** Its digits are those of the seconds since `zero`, and then their decimals. */
  | { readonly kind: 'count'; readonly zero: number }
  /** It depends on more than the time that is written. */
  | { readonly kind: 'unknown' };

const steady = (unit: number): Pace => ({ kind: 'steady', unit });
export const FIXED = steady(Number.POSITIVE_INFINITY);

export function paceOf(token: Token): Pace {
  switch (token.kind) {
    case 'literal':
    case 'offset':
      return FIXED;
    case 'zone':
      return token.style === 'long' ? steady(DAY) : FIXED;
    case 'name':
      return steady(token.of === 'meridiem' ? 12 * HOUR : DAY);
    case 'ordinal':
      return steady(UNITS[token.field]);
    case 'number':
      return paceOfNumber(token);
    case 'fraction':
      return paceOfFraction(token);
    case 'epoch': {
      const { origin, fill, unit } = token;
      const plain =
        typeof origin === 'string' ? /^(unix|filetime|dotnet|cocoa)$/.test(origin) : unit === 1 && origin.nanos === 0;
      return plain && fill?.pad !== '0' ? { kind: 'count', zero: startOf(origin).seconds } : steady(0);
    }
    default:
      return { kind: 'unknown' };
  }
}

function paceOfNumber({ field, width, pad, base }: NumberToken): Pace {
  const unit = UNITS[field];
  if (pad !== '0' || base) return steady(unit);
  if (field === 'millisecond' && width >= 3) return { kind: 'decimals', skip: width - 3, places: 3, trim: false };
  const counts = field === 'hour' || field === 'minute' || field === 'second';
  return counts && width >= 2 ? { kind: 'pair', unit } : steady(unit);
}

function paceOfFraction({ separator, digits, trim = false }: FractionToken): Pace {
  return { kind: 'decimals', skip: separator.length, places: digits === 'input' ? 9 : Math.min(digits, 9), trim };
}
