// What a list of tokens has: a date, a clock, a year, or a zone as fixed text.
import type { Layout } from './layout.js';
import { fieldOf, hasClock, type Token } from './tokens.js';

/** Which half of a stamp a token belongs to. Fixed text belongs to neither. */
export function halfOf(token: Token): 'date' | 'time' | undefined {
  switch (token.kind) {
    case 'number':
    case 'ordinal':
      return /^(hour|minute|second|millisecond)/.test(token.field) ? 'time' : 'date';
    case 'name':
      return token.of === 'meridiem' ? 'time' : 'date';
    case 'fraction':
    case 'offset':
    case 'zone':
      return 'time';
    default:
      return undefined;
  }
}

/** Whether what a layout writes depends on the date. */
export const hasDate = (tokens: readonly Token[]): boolean =>
  tokens.some((token) => halfOf(token) === 'date' || token.kind === 'epoch' || token.kind === 'relative');

export const hasYear = (tokens: readonly Token[]): boolean =>
  tokens.some((token) => /^(.*Year|year|epoch)$/.test(fieldOf(token)) && fieldOf(token) !== 'dayOfYear');

/**
 * A layout's date and its time of day as two layouts, without the text that joins them.
 * Nothing if it lacks one of them, or has them mixed as in `Mar  5 14:30:07 2024`.
 */
export function halvesOf(layout: Layout): [date: Layout, time: Layout] | undefined {
  const { tokens } = layout;
  const halves = tokens.map(halfOf);
  const first = halves.find(Boolean);
  const second = halves.findIndex((half) => half !== undefined && half !== first);
  const firstEnd = halves.lastIndexOf(first) + 1;
  const hasHour = tokens.some((token) => fieldOf(token).startsWith('hour'));
  if (second < firstEnd || !hasHour || tokens.some(({ kind }) => kind === 'epoch')) return undefined;

  // The 日 of 2024年3月5日 14:30 ends the date, where a T or a comma only joins.
  const joint = tokens.slice(firstEnd, second).map((token) => (token.kind === 'literal' ? token.text : ''));
  const [ending] = /^[^\0-\x7f\s]*/.exec(joint.join('')) as RegExpExecArray;
  const head = { ...layout, tokens: [...tokens.slice(0, firstEnd), { kind: 'literal' as const, text: ending }] };
  const tail = { ...layout, tokens: tokens.slice(second) };
  return first === 'date' ? [head, tail] : [tail, head];
}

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
