import { ByteBuffer } from '../../bytes/byte-buffer.js';
import type { EpochToken, Token } from '../../layout/tokens.js';
import { epochWriter } from '../epochs.js';
import type { Printer } from '../printer.js';

const scratch = new ByteBuffer();

/** What writes a count in the unit, and with the decimals, of `text`. `digits` is the stamp's count of fraction digits. */
export function epochLike(token: EpochToken, text: string, digits: number): Token | Printer {
  const [, whole, mark = '.', fraction = '', exponent] = /^[+-]?(\d+)(?:([.,])(\d+))?(?:e(.+))?$/i.exec(text) ?? [];
  if (whole === undefined || token.origin === 'excel' || token.origin === 'tai64n') return token;
  const length = whole.length + Number(exponent ?? 0);
  const places =
    typeof token.places === 'number' ? token.places : 3 * token.places.filter((most) => length > most).length;
  const decimals = exponent === undefined ? fraction.length : Math.max(digits - places, 0);
  if (decimals === 0) return { ...token, places };

  const exact = Math.min(places + decimals, 9);
  const write = epochWriter({ ...token, places: exact });
  return (out, time) => {
    scratch.length = 0;
    write(scratch, time);
    const count = scratch.contents().toString('latin1') + '0'.repeat(places + decimals - exact);
    const figures = count.replace(/\d+/, (all) => all.padStart(decimals + 1, '0'));
    out.appendAscii(figures.slice(0, -decimals) + mark + figures.slice(-decimals));
  };
}
