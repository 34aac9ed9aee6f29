// Zones as tables and JSON give them, beside their stamps.
import { commonOffset } from './abbreviations.js';
import { findNamedZone, findZone } from './find.js';
import { fixedZone, UTC, type Zone } from './zone.js';

const OFFSET = '[-+−](?:[01]?\\d|2[0-3])(?::?[0-5]\\d(?::[0-5]\\d)?)?';
const WHOLE_OFFSET = new RegExp(`^(?:(?:UTC|GMT) ?)?(${OFFSET})$`, 'i');
/** `GMT-05:00` or `utc+1` anywhere, and `(+01:00)` in brackets. */
export const OFFSET_IN_HEADING = new RegExp(
  `(?<![a-z])(?:UTC|GMT) ?(${OFFSET})(?![\\d:]|[.,]\\d)|[([]([-+−](?:0\\d|1[0-4]):?[0-5]\\d)[)\\]]`,
  'i',
);
const NAME_IN_HEADING = /\b[A-Z][a-z]+(?:\/[A-Z][\w-]+){1,2}/;

const zoneOfOffset = (offset: string): Zone => findZone(offset.replace('−', '-'));

/** The zone that a cell holds. In data, `UTC+2` is two hours ahead of UTC, whatever it means to POSIX. */
export function zoneInCell(text: string): Zone | undefined {
  if (/^(utc|z)$/i.test(text)) return UTC;
  const offset = WHOLE_OFFSET.exec(text)?.[1];
  if (offset !== undefined) return zoneOfOffset(offset);
  const abbreviation = text.toUpperCase();
  const usual = commonOffset(abbreviation);
  return findNamedZone(text) ?? (usual === undefined ? undefined : fixedZone(usual, abbreviation));
}

/** The zone in a heading such as `Date Time, GMT-05:00` or `Time (Europe/Berlin)`. */
export function zoneInHeading(heading: string): Zone | undefined {
  const [, afterUtc, inBrackets] = OFFSET_IN_HEADING.exec(heading) ?? [];
  const offset = afterUtc ?? inBrackets;
  if (offset !== undefined) return zoneOfOffset(offset);
  const name = NAME_IN_HEADING.exec(heading)?.[0];
  return name === undefined ? undefined : findNamedZone(name);
}
