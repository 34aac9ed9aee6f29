// The neighbours of stamps in tables and JSON: a zone in a heading, as in `Time (CET)`, or in a cell of its own.
import { quote } from '../../base/errors.js';
import { zonesUsing } from '../../time/zone/advice.js';
import { zoneInCell, zoneInHeading } from '../../time/zone/in-record.js';
import { periodsBetween, type Zone } from '../../time/zone/zone.js';
import type { SampledPlace } from '../records/place.js';
import { changesInstant, type Neighbour, neighbourIn } from './neighbour.js';

const ALONE = { has: 0, inSentence: false, yearFirst: true, padded: true };
/** Most headings are one word, or have none that could be a zone. */
const MAY_HAVE_ZONE = /[A-Z]{2}|[^a-z\d_ ]|[_ ][a-z]{2,3}[tkz]\b| time/;

/** The first zone among the words of a heading. `plain` says that it can hardly be meant as anything else. */
export function zoneInWords(heading: string): (Neighbour & { plain: boolean }) | undefined {
  if (!MAY_HAVE_ZONE.test(heading)) return undefined;
  const spaced = heading
    .normalize('NFKC')
    .replace(/([a-z])([A-Z]{2,})/g, '$1 $2')
    .replace(/(?<!\/\w*)_/g, ' ');
  for (const { index } of spaced.matchAll(/(?<=^|[\s([{,;:|-])[^\s([{,;:|]/g)) {
    const found = neighbourIn(spaced.slice(index), '/', ALONE);
    if (found?.kind !== 'zone') continue;
    const bracketed = /[([]$/.test(spaced.slice(0, index)) && /^[)\]/]/.test(spaced.slice(index + found.text.length));
    // `est_arrival` and `EST TIME` are estimates.
    const standsOut = /[A-Z]/.test(found.text) && /[a-z]/.test(spaced);
    if (bracketed || (found.strength !== 'weak' && (index > 0 || standsOut)))
      return { ...found, plain: bracketed || standsOut };
  }
  return undefined;
}

/** The zone that a column's stamps are in by its heading, if that is clear. */
export function zoneOfHeading(heading: string): Zone | undefined {
  const exact = zoneInHeading(heading);
  const found = exact ? undefined : zoneInWords(heading);
  if (!found?.plain || !changesInstant(found)) return exact;
  // `CET/CEST` and `PT` mean whichever is in force.
  const both = /\b[A-Z]{3,4}\/([A-Z]{3,4})\b/.exec(heading)?.[1] ?? (found.text.length === 2 ? found.text : undefined);
  return zoneInCell((both ? zonesUsing(both)[0] : found.reading?.zone) ?? '');
}

/** What a note has to say of the zone in a place's name, if anything. With `applied`, `zoneOfHeading` is gone by. */
export function doubtOfHeading({ name, tally }: SampledPlace, applied: boolean): string | undefined {
  const found = applied && zoneInHeading(name) ? undefined : zoneInWords(name);
  if (!found || !changesInstant(found)) return undefined;
  const zone = applied ? zoneOfHeading(name) : undefined;
  if (!zone)
    return `has ${quote(found.text)}, which may be the zone of its stamps, and was not read; name the zone with --in-zone`;

  // People write `EST` all year, and mean New York's time.
  const [place = ''] = [zone.name.replace(/ST$/, 'DT'), zone.name.replace(/T$/, 'ST')].flatMap((summer) =>
    summer === zone.name ? [] : zonesUsing(summer),
  );
  const rules = zoneInCell(place);
  if (!rules || !tally) return undefined;
  const { earliest, latest } = tally.ages;
  const hasSummer =
    !(earliest <= latest) ||
    tally.mayHaveMore ||
    periodsBetween(rules, earliest, latest).some(({ offset }) => offset !== zone.periodAt(earliest).offset);
  return hasSummer
    ? `has ${found.text}, which was taken to hold in summer too; if the clocks change, add --in-zone ${place}`
    : undefined;
}

/** The zone or the PM that a cell holds, and nothing else. */
export function neighbourOfValue(text: string): Neighbour | undefined {
  const found = text.length > 1 && /^[^\d]/.test(text) ? neighbourIn(text, '', ALONE) : undefined;
  return found?.text === text ? found : undefined;
}
