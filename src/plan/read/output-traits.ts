import type { Layout } from '../../layout/layout.js';
import { fieldOf, hasClock } from '../../layout/tokens.js';
import { halfOf, hasDate, literalZoneOf } from '../../layout/traits.js';
import { Has, type OutputTraits, ZONED } from '../fields.js';

/** For an output that says everything and may be in any zone. */
export const FULL_OUTPUT: OutputTraits = {
  standing: 0,
  keepsText: false,
  keepsZone: false,
  keepsClock: false,
  writesZone: true,
  writesClock: true,
};

/** What is done with a stamp between reading and writing. */
export interface Moves {
  readonly rezoned: boolean;
  /** If so, then to the zone that stamps without one are in anyway. */
  readonly toOwnZone: boolean;
  /** It is shifted or truncated. */
  readonly moved: boolean;
  /** Its instant decides something, such as a range or a delta. */
  readonly compared: boolean;
}

/** `same` writes each stamp in the layout that it was read in, and `keep` leaves its text. */
export function outputTraits(layout: Layout | 'same' | 'keep', moves: Moves): OutputTraits {
  const { rezoned, toOwnZone, moved, compared } = moves;
  if (layout === 'keep') return { ...FULL_OUTPUT, keepsText: true, keepsZone: true, keepsClock: true };
  if (layout === 'same') return { ...FULL_OUTPUT, copiesLayout: true, keepsZone: !rezoned, writesZone: false };
  const { tokens } = layout;
  const writes = (fields: RegExp): boolean => tokens.some((token) => fields.test(fieldOf(token)));
  const last = tokens[tokens.length - 1];
  const literalZone = literalZoneOf(tokens) !== undefined;
  const keepsZone = !rezoned && !literalZone && !layout.utc;
  const writesZone = literalZone || writes(/^(offset|zone|epoch|relative)$/);
  const writesClock = hasClock(tokens);
  const wallClock = keepsZone && !writesZone;
  const unchanged = wallClock && !moved;
  const endsIn = (fields: RegExp): boolean => !moved && fields.test(fieldOf(last));
  const rules: [stands: boolean, bits: number][] = [
    [wallClock, ZONED],
    [
      unchanged && !compared && !writes(/^meridiem$/) && (!writesClock || halfOf(last) === 'time'),
      Has.MERIDIEM | Has.UNREAD,
    ],
    [unchanged && !writes(/year|week|^era$|^century$/i), Has.YEAR | Has.SHORT_YEAR],
    [keepsZone && !moved && !hasDate(tokens), Has.DAY],
    [!writesClock || (unchanged && endsIn(/^hour/)), Has.MINUTE | Has.SECOND | Has.FRACTION],
    [endsIn(/^minute$/), Has.SECOND | Has.FRACTION],
    [endsIn(/^second$/), Has.FRACTION],
  ];
  const standing = rules.reduce((all, [stands, bits]) => (stands ? all | bits : all), 0);
  return {
    standing,
    keepsText: false,
    keepsZone,
    keepsClock: (keepsZone || toOwnZone) && !moved,
    writesZone,
    writesClock,
    writesComma: tokens.some((token) => token.kind === 'literal' && token.text.includes(',')),
  };
}
