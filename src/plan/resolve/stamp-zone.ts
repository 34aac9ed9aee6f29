import { Cache, once } from '../../base/cache.js';
import { DAY } from '../../time/calendar.js';
import type { Leeway } from '../../time/leeway.js';
import { zoneOfAbbreviation } from '../../time/zone/abbreviations.js';
import { findNamedZone } from '../../time/zone/find.js';
import { hasTwoMeanings, windowsZoneName } from '../../time/zone/windows-names.js';
import { fixedZone, offsetText, UTC, type Zone } from '../../time/zone/zone.js';
import { type Fields, Has } from '../fields.js';

const MONTH = 30 * DAY;
/** MSK is Moscow's time wherever it is written, and has not always had the same offset. */
const moscow = once(() => findNamedZone('Europe/Moscow') ?? UTC);
const LONGEST_ABBREVIATION = 6;

const windowsZone = (name: string): Zone | undefined => findNamedZone(windowsZoneName(name) ?? '');

export const brokenDemand = (suffix: string): string =>
  `its suffix ${suffix} must be obeyed, and is unknown or contradicts the offset; correct it, or remove the "!"`;

/** Finds the zone that a stamp's own offset or word names. Logs repeat themselves, so the last answer is kept. */
export class StampZones {
  private offset = 0;
  private offsetZone = UTC;
  private word = '';
  private wordHome = UTC;
  private wordMonth = 0;
  private wordZone: Zone | undefined;
  private readonly zones = new Cache<string, Zone | null>(4096);

  constructor(private readonly leeway: Leeway) {}

  /** With both an offset and a word, the offset decides the time, and the word lends a name if it agrees. */
  zoneOf(fields: Fields, home: Zone, wall: number): Zone | undefined {
    if ((fields.has & Has.OFFSET) === 0) return this.ofWord(fields.zone, home, wall);
    const { offset, zone: word } = fields;
    if (offset !== this.offset) {
      this.offset = offset;
      this.offsetZone = fixedZone(offset);
    }
    if ((fields.has & Has.ZONE) === 0) return this.offsetZone;
    const named = this.ofWord(word, home, wall);
    if (named && this.leeway.periodAt(named, wall - offset).offset === offset) return named;
    return /[/ ]/.test(word) ? this.offsetZone : this.namedOffset(offset, word);
  }

  private namedOffset(offset: number, abbreviation: string): Zone {
    return this.zones.get(`${offset} ${abbreviation}`, () => fixedZone(offset, abbreviation)) as Zone;
  }

  /** Whether the zone of a critical suffix has the stamp's offset at an instant. */
  obeys({ demand, offset }: Fields, seconds: number): boolean {
    if (demand === offsetText(offset)) return true;
    const zone = findNamedZone(demand);
    return zone !== undefined && this.leeway.periodAt(zone, seconds).offset === offset;
  }

  private ofWord(word: string, inZone: Zone, wall: number): Zone | undefined {
    if (word.length > LONGEST_ABBREVIATION && hasTwoMeanings(word)) return this.ofStandardTime(word, inZone, wall);
    const home = word === 'MSK' ? moscow() : inZone;
    const month = home === UTC ? 0 : Math.floor(wall / MONTH) | 0;
    if (home !== UTC) this.leeway.keepWithin(wall, month * MONTH, (month + 1) * MONTH);
    if (word !== this.word || home !== this.wordHome || month !== this.wordMonth) {
      const find = (): Zone | undefined =>
        word.includes('/')
          ? findNamedZone(word)
          : (zoneOfAbbreviation(word, home, month * MONTH + MONTH / 2) ?? windowsZone(word));
      this.wordZone = this.zones.get(`${word} ${home.name} ${month}`, () => find() ?? null) ?? undefined;
      this.word = word;
      this.wordHome = home;
      this.wordMonth = month;
    }
    return this.wordZone;
  }

  /** On a day in July, `Pacific Standard Time` is -07:00 to Windows and -08:00 to others. Only `home` can tell. */
  private ofStandardTime(name: string, home: Zone, wall: number): Zone | undefined {
    const zone = this.zones.get(name, () => windowsZone(name) ?? null);
    if (!zone) return undefined;
    const { leeway } = this;
    const seasons = [0, 3, 6, 9].map((months) => leeway.periodAt(zone, wall + months * MONTH));
    const winter = seasons.reduce((least, each) => (each.offset < least.offset ? each : least));
    const actual = leeway.periodAt(zone, wall - winter.offset);
    if (actual.offset === winter.offset) return this.namedOffset(winter.offset, winter.abbreviation);
    const { offset } = leeway.periodAt(home, wall - winter.offset);
    return offset === winter.offset || offset === actual.offset ? home : undefined;
  }
}
