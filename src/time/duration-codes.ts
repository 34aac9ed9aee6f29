// timeprint's duration codes: %_['kd][u[0]]U[.[n]]
import { quote, usageError } from '../base/errors.js';
import { checkLayoutLength, expandEscapes } from '../base/layout-text.js';
import { NANOSECONDS } from './parse-duration.js';

const UNITS: Record<string, { size: bigint; decimals: number }> = {
  Y: { size: NANOSECONDS.y, decimals: 8 },
  T: { size: (NANOSECONDS.d * 3652425n) / 10000n, decimals: 8 },
  D: { size: NANOSECONDS.d, decimals: 5 },
  H: { size: NANOSECONDS.h, decimals: 4 },
  M: { size: NANOSECONDS.m, decimals: 2 },
  S: { size: NANOSECONDS.s, decimals: 0 },
};

/** One code for each thing that codes can do, with what it means. */
export const DURATION_CODES: Readonly<Record<string, string>> = {
  _S: 'whole seconds',
  _M: 'whole minutes',
  _H: 'whole hours',
  _D: 'whole days',
  _Y: 'whole years of 365 days',
  _T: 'whole years of 365.2425 days',
  _dH: 'the hours that are left over from whole days; likewise after y, t, h and m',
  _h0M: 'the minutes left over from whole hours, padded with zeros',
  '_H.': 'hours, rounded to their usual decimals',
  '_H.1': 'hours, rounded to one decimal',
  "_',.S.2": 'seconds, with "," between thousands and "." before two decimals',
};

const CODE = /^_(?:'(.)(.))?(?:([ytdhm])(0)?)?([YTDHMS])(?:(\.)(\d{0,2}))?/su;

interface Code {
  readonly size: bigint;
  /** The greater unit of which the remainder is taken. */
  readonly within?: bigint;
  readonly width: number;
  /** Places to round to. Without them the value is cut. */
  readonly decimals?: number;
  readonly thousands: string;
  readonly mark: string;
}

export function compileDurationCodes(layout: string, codeChar: string): (duration: bigint) => string {
  checkLayoutLength(layout);
  const parts = parseParts(layout, codeChar);
  const codes = parts.filter((part) => typeof part !== 'string');
  if (codes.length === 0) throw usageError(`${quote(layout)} has no duration code; add one such as ${codeChar}_S`);
  const finest = codes.reduce((best, code) => (code.size < best.size ? code : best));

  return (duration) => {
    let length = duration < 0n ? -duration : duration;
    // Rounding the whole first lets the carry reach the greater units: 59.96 s is 1:00.0, never 0:60.0.
    if (finest.within !== undefined && finest.decimals !== undefined) {
      const rest = length % finest.within;
      const scale = 10n ** BigInt(finest.decimals);
      if (roundedUnits(rest, finest) * finest.size >= finest.within * scale) length += finest.within - rest;
    }
    const sign = (code: Code): string => (duration < 0n && code === codes[0] ? '-' : '');
    return parts.map((part) => (typeof part === 'string' ? part : sign(part) + writeCode(length, part))).join('');
  };
}

function parseParts(layout: string, codeChar: string): (string | Code)[] {
  const parts: (string | Code)[] = [];
  let rest = layout;
  for (let at = rest.indexOf(codeChar); at >= 0; at = rest.indexOf(codeChar)) {
    parts.push(expandEscapes(rest.slice(0, at)));
    rest = rest.slice(at + codeChar.length);
    const match = CODE.exec(rest);
    const code = match ? toCode(match) : undefined;
    if (!code && !rest.startsWith(codeChar)) {
      throw usageError(
        `unknown duration code at ${quote(codeChar + rest)}; a code is ${codeChar}_, perhaps a greater unit ` +
          `(y t d h m), and a unit (Y T D H M S), as in ${codeChar}_dH`,
      );
    }
    parts.push(code ?? codeChar);
    rest = rest.slice(code && match ? match[0].length : codeChar.length);
  }
  return [...parts, expandEscapes(rest)];
}

function toCode([, thousands = '0', mark = '.', greater, zero, unit, point, places]: string[]): Code | undefined {
  const { size, decimals } = UNITS[unit];
  const within = greater ? UNITS[greater.toUpperCase()].size : undefined;
  if (within !== undefined && within <= size) return undefined;
  return {
    size,
    within,
    width: zero && within ? `${(within - 1n) / size}`.length : 1,
    decimals: point ? Number(places || decimals) : undefined,
    thousands: thousands === '0' ? '' : thousands,
    mark,
  };
}

/** A length in the code's last decimal place, rounded half up. */
function roundedUnits(length: bigint, { size, decimals = 0 }: Code): bigint {
  return (length * 10n ** BigInt(decimals) * 2n + size) / (size * 2n);
}

function writeCode(length: bigint, code: Code): string {
  const rest = code.within === undefined ? length : length % code.within;
  const places = code.decimals ?? 0;
  const amount = code.decimals === undefined ? rest / code.size : roundedUnits(rest, code);
  const digits = `${amount}`.padStart(code.width + places, '0');
  const whole = digits.slice(0, digits.length - places);
  const grouped = code.thousands ? whole.replace(/\B(?=(\d{3})+$)/g, () => code.thousands) : whole;
  return places > 0 ? grouped + code.mark + digits.slice(-places) : grouped;
}
