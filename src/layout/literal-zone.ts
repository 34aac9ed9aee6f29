import { hasClock, type Token } from './tokens.js';

/** A zone that a layout has as fixed text, such as the `Z` of `%FT%TZ`. */
const LITERAL_ZONE =
  /(?<![A-Za-z])(?:(?:UTC|GMT)?[+-][01]\d:?[0-5]\d|(?:UTC|GMT)[+-]\d\d?|Z|UTC|utc|gmt|[A-Z]{2,3}T)(?![A-Za-z\d])/;

export const namesUtc = (label: string): boolean => /^(Z|(UTC|GMT)?([+-]0[0:]*)?)$/i.test(label);

/** Splits fixed text into what comes before a zone, the zone, and what follows. */
export function splitAtZone(text: string): [before: string, zone: string, after: string] | undefined {
  const match = LITERAL_ZONE.exec(text);
  return match ? [text.slice(0, match.index), match[0], text.slice(match.index + match[0].length)] : undefined;
}

/** The fixed text with which a layout labels its time of day, unless it has a real token for the zone. */
export function literalZoneOf(tokens: readonly Token[]): string | undefined {
  if (!hasClock(tokens) || tokens.some(({ kind }) => /^(offset|zone|epoch|relative)$/.test(kind))) return undefined;
  return splitAtZone(tokens.map((token) => (token.kind === 'literal' ? token.text : ' ')).join(''))?.[1];
}
