// Zone rules from luxon, for systems without a tz database. It answers for one instant at a time and slowly,
// so the answers are gathered into periods, a season at once.
import { Cache } from '../../base/cache.js';
import { luxon } from '../../base/libraries.js';
import { DAY } from '../calendar.js';
import { isAbbreviation } from './abbreviations.js';
import { offsetText, type Period, searchPeriods, type Zone } from './zone.js';

const SEASON = 96 * DAY;
/** No zone has changed its clocks and changed them back within this time. */
const STEP = 3 * DAY;
/** Each knows the abbreviations of its own region, and writes `GMT+2` for the rest. */
const NAMING_LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IE', 'en-IN', 'en-CA', 'en-ZA', 'en-HK', 'ja-JP', 'id-ID'];

export function loadFallbackZone(name: string): Zone | undefined {
  const { IANAZone } = luxon();
  // ICU also takes three-letter names, with meanings of its own: its BST is Bangladesh.
  if (/^(?![CEMW]ET|[EMH]ST)[A-Z]{3}$/i.test(name) || !IANAZone.isValidZone(name)) return undefined;
  const zone = IANAZone.create(name);
  const offsetAt = (seconds: number): number => Math.round(zone.offset(seconds * 1000) * 60) | 0;

  const names = new Cache<string, string>(1024);
  const period = (from: number, until: number): Period => {
    const offset = offsetAt(from);
    const abbreviation = names.get(`${offset} ${Math.floor(from / SEASON / 4)}`, () => {
      for (const locale of NAMING_LOCALES) {
        const short = zone.offsetName(from * 1000, { format: 'short', locale });
        if (short && isAbbreviation(short)) return short;
      }
      // The tz database names such a period by its offset, without minutes that are zero.
      return offsetText(offset, '').replace(/(?<=^.\d\d)00$/, '');
    });
    return { from, until, offset, abbreviation };
  };

  const periodsOfSeason = (season: number): Period[] => {
    const periods: Period[] = [];
    const end = (season + 1) * SEASON;
    let from = season * SEASON;
    let offset = offsetAt(from);
    for (let day = from; day < end; day += STEP) {
      if (offsetAt(day + STEP) === offset) continue;
      let [before, after] = [day, day + STEP];
      while (after - before > 1) {
        const middle = Math.floor((before + after) / 2);
        if (offsetAt(middle) === offset) before = middle;
        else after = middle;
      }
      periods.push(period(from, after));
      from = after;
      offset = offsetAt(after);
    }
    return from < end ? [...periods, period(from, end)] : periods;
  };

  const seasons = new Cache<number, Period[]>(4096);
  return {
    name: Intl.supportedValuesOf('timeZone').find((known) => known.toLowerCase() === name.toLowerCase()) ?? name,
    periodAt: (seconds) => searchPeriods(seasons.get(Math.floor(seconds / SEASON), periodsOfSeason), seconds),
  };
}
