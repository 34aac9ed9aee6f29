// Zone rules from moment-timezone's packed copy of the tz database, for systems that have none of their own.
// Only its data is loaded. Its code would bring in all of moment, and change the moment of a program that uses both.
import { once } from '../../base/cache.js';
import { packedZones } from '../../base/libraries.js';
import { DAY, MINUTE, startOfYear } from '../calendar.js';
import { type Period, searchPeriods, type Zone } from './zone.js';

/** Each zone and link by its name in lower case: the name as it is spelt, and the packed rules. */
const index = once(() => {
  const { zones, links } = packedZones();
  const entries = new Map<string, { name: string; packed: string }>();
  const add = (name: string, packed: string): unknown => entries.set(name.toLowerCase(), { name, packed });
  for (const packed of zones) add(packed.slice(0, packed.indexOf('|')), packed);
  for (const [target, alias] of links.map((link) => link.split('|'))) {
    const zone = entries.get(target.toLowerCase());
    if (zone) add(alias, zone.packed);
  }
  return entries;
});

export const fallbackZoneNames = (): string[] => [...index().values()].map(({ name }) => name);

/** The zone or link with a name, in any letter case. */
export function loadFallbackZone(name: string): Zone | undefined {
  const entry = index().get(name.toLowerCase());
  return entry && { name: entry.name, periodAt: continued(unpack(entry.packed)) };
}

const BASE_60 = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWX';

/** Minutes in base 60, with the seconds as one digit after a point. */
function secondsOf(minutes: string): number {
  const [whole, seconds = '0'] = minutes.replace('-', '').split('.');
  const size =
    [...whole].reduce((sum, digit) => sum * 60 + BASE_60.indexOf(digit), 0) * MINUTE + BASE_60.indexOf(seconds);
  return minutes.startsWith('-') ? -size : size;
}

/** The fields are: name, abbreviations, their offsets west of UTC, which of them each period has, and when it ends. */
function unpack(packed: string): Period[] {
  const fields = packed.split('|');
  const [, abbreviations, offsets, , ends] = fields.map((field) => field.split(' '));
  const clocks = [...fields[3]].map((digit) => BASE_60.indexOf(digit));
  let until = -Infinity;
  return clocks.map((clock, i) => {
    const from = until;
    // The first end counts from 1970, and each later one from the one before it.
    until = i === clocks.length - 1 ? Infinity : (i === 0 ? 0 : from) + secondsOf(ends[i]);
    return { from, until, offset: (0 - secondsOf(offsets[clock])) | 0, abbreviation: abbreviations[clock] };
  });
}

/** Dates and weekdays repeat after 400 years, and so does any yearly rule. */
const CYCLE = (startOfYear(2400) - startOfYear(2000)) * DAY;

/** The data lists a yearly rule's changes up to 2499. Later times get those of a whole number of cycles before. */
function continued(periods: Period[]): Zone['periodAt'] {
  const lastChange = periods[periods.length - 1].from;
  if (lastChange < startOfYear(2400) * DAY) return (seconds) => searchPeriods(periods, seconds);
  return (seconds) => {
    if (seconds < lastChange) return searchPeriods(periods, seconds);
    const shift = (Math.floor((seconds - lastChange) / CYCLE) + 1) * CYCLE;
    const period = searchPeriods(periods, seconds - shift);
    return { ...period, from: period.from + shift, until: period.until + shift };
  };
}
