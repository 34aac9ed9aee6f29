// The zones that Intl writes in one language: `Mitteleuropäische Sommerzeit`, `GMT+5.30`, `HNE`.
import { Cache } from '../../base/cache.js';
import { orNothing } from '../../base/errors.js';
import { VOCABULARY } from '../../base/vocabulary.js';
import { commonOffset } from './abbreviations.js';
import { findNamedZone } from './find.js';

/** A name that holds all year stands for its zone, whose offset may once have been another. Any other has one offset. */
export type Meaning = { readonly zone: string } | { readonly offset: number };

/** The second year has the summer times that have since been given up. */
const YEARS = [2024, 2010];
const learnt = new Cache<string, Map<string, Meaning>>(16);

export function localZoneNames(tag: string): ReadonlyMap<string, Meaning> {
  return learnt.get(tag, () => {
    const names = new Map<string, Meaning>();
    const zones = ['Etc/UTC', ...VOCABULARY.typicalZones.split('|')].flatMap((name) => findNamedZone(name) ?? []);
    const styles = zones.flatMap((zone) =>
      (['long', 'short'] as const).flatMap((timeZoneName) => {
        // This Node's Intl may lack the zone.
        const format = orNothing(() => new Intl.DateTimeFormat(tag, { timeZone: zone.name, timeZoneName }));
        return format ? { zone, format, spelt: timeZoneName === 'long' } : [];
      }),
    );
    for (const year of YEARS) {
      const found = styles.flatMap(({ zone, format, spelt }) => {
        const times = [0, 6].map((month) => Date.UTC(year, month, 15));
        const texts = times.map(
          (time) => format.formatToParts(time).find(({ type }) => type === 'timeZoneName')?.value ?? '',
        );
        const isZone = spelt && texts[0] === texts[1] && !/\p{Nd}/u.test(texts[0]) && zone.name !== 'Etc/UTC';
        return texts.map((text, i): [string, Meaning] => [
          text,
          isZone ? { zone: zone.name } : { offset: zone.periodAt(times[i] / 1000).offset },
        ]);
      });
      // Panama has New York's name for winter all year.
      for (const [text, meaning] of found.sort(([, a], [, b]) => Number('zone' in a) - Number('zone' in b)))
        if (!names.has(text) && commonOffset(text) === undefined) names.set(text, meaning);
    }
    return names;
  });
}
