import { Cache } from '../../base/cache.js';
import { MINUS, PLUS } from '../../bytes/ascii.js';
import { offset, sequence, type Token, zone } from '../../layout/tokens.js';
import { splitAtZone } from '../../layout/traits.js';
import { isAbbreviation } from '../../time/zone/abbreviations.js';
import { findNamedZone } from '../../time/zone/find.js';
import { longNameOf } from '../../time/zone/long-names.js';
import { offsetText } from '../../time/zone/zone.js';
import type { Printer } from '../write/print-parts.js';
import { isFixedText, type Piece } from './pieces.js';

/** Tokens, and printers for what no token writes. */
export type Parts = (Token | Printer)[];

const namesZone = ({ token }: Piece): boolean =>
  token.kind === 'offset' || token.kind === 'zone' || (token.kind === 'scan' && !isFixedText(token));

/**
 * What writes the output zone in the way that piece `index` names a zone. Nothing if it names none.
 * `colons` says whether the stamp has separators, and so whether an offset in the place of `Z` should.
 */
export function zoneLike(pieces: readonly Piece[], index: number, colons: boolean): Parts | undefined {
  const { token, text } = pieces[index];
  if (namesZone(pieces[index])) {
    const [, before, name, after] = /^([\s([!]*)(.*?)([)\]]*)$/s.exec(text) as RegExpExecArray;
    const means = token.kind === 'scan' ? token.means : undefined;
    // After an offset, Go's `-03` is the zone's abbreviation.
    const abbreviated = means === 'offset again' && /^[+-]/.test(name);
    // RFC 9557's brackets hold a zone's name, as `UTC` and `CET` are too, and never an abbreviation.
    const isSuffix = token.kind === 'zone' && /^\[!?$/.test(pieces[index - 1]?.text ?? '') && !/[/ ]/.test(name);
    const own =
      means === 'offset in minutes' ? writeMinutes : abbreviated ? zone() : isSuffix ? zone('name') : undefined;
    const parts = own ? [own] : spelledLike(name, colons);
    return [...sequence(before), ...parts, ...sequence(after)];
  }
  // A layout such as `%FT%TZ` has its zone as fixed text.
  const clock = pieces.findIndex((piece) => piece.token.kind === 'number' && piece.token.field.startsWith('hour'));
  const label = clock >= 0 && index > clock && isFixedText(token) && !pieces.some(namesZone) && splitAtZone(text);
  if (!label || (/^[A-Z]{2,3}T$/.test(label[1]) && !isAbbreviation(label[1]))) return undefined;
  return [...sequence(label[0]), ...spelledLike(label[1], colons), ...sequence(label[2])];
}

function spelledLike(text: string, colons: boolean): Parts {
  if (/^z$/i.test(text)) return [offset('minutes', { zulu: true, colons })];

  const [, prefix, figures] = /^([a-z]*)[^a-z\d]([\d:]+)$/i.exec(text) ?? [];
  if (figures !== undefined) return [...sequence(prefix), offsetLike(figures, colons)];

  const letterCase = text === text.toLowerCase() ? 'lower' : undefined;
  if (text.includes('/')) return [zone('name', { letterCase: text === text.toUpperCase() ? 'upper' : letterCase })];
  return /[ \x80-\uffff]/.test(text) ? [writeLongName] : [zone('abbreviation', { letterCase })];
}

function offsetLike(figures: string, colons: boolean): Token {
  const count = figures.replaceAll(':', '').length;
  const precision = count <= 2 ? 'needed' : count <= 4 ? 'minutes' : 'seconds';
  return offset(precision, {
    colons: count <= 2 ? colons || count === 1 : figures.includes(':'),
    unpadded: count % 2 === 1,
  });
}

/** As Db2 and WMI do. */
const writeMinutes: Printer = (out, time) => {
  out.push(time.offset < 0 ? MINUS : PLUS);
  out.appendAscii(`${Math.trunc(Math.abs(time.offset) / 60)}`.padStart(3, '0'));
};

const longNames = new Cache<string, string>(256);

const writeLongName: Printer = (out, { zoneName, offset, abbreviation, seconds }) => {
  const find = (): string => {
    if (zoneName === 'UTC') return 'Coordinated Universal Time';
    const named = findNamedZone(zoneName);
    const name = named && longNameOf(named, named.periodAt(seconds), seconds);
    return name && /^[ -~]+$/.test(name) ? name : `GMT${offsetText(offset)}`;
  };
  out.appendAscii(longNames.get(`${zoneName} ${offset} ${abbreviation}`, find));
};
