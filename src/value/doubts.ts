// The notes for results that rest on a default which there is reason to doubt.
import { once } from '../base/cache.js';
import { quote } from '../base/errors.js';
import type { Notes } from '../base/notes.js';
import type { InputSettings } from '../detect/formats/input-formats.js';
import type { Layout } from '../layout/layout.js';
import { findSlip } from '../layout/reading/lacks.js';
import { hasDate, literalZoneOf, namesUtc } from '../layout/traits.js';
import { DAY } from '../time/calendar.js';
import { Assumed, type Stamp } from '../time/instant.js';
import { commonOffset, zoneOfAbbreviation } from '../time/zone/abbreviations.js';
import { localZone } from '../time/zone/find.js';
import { periodsBetween, UTC, wallTime, type Zone } from '../time/zone/zone.js';
import type { Options } from './options.js';
import type { OutputSettings } from './settings.js';

const periodsOfLastYear = (zone: Zone): ReturnType<typeof periodsBetween> => {
  const now = Date.now() / 1000;
  return periodsBetween(zone, now - 365 * DAY, now);
};

/** The bits of `Stamp.assumed` that could make a result other than the user expects. */
export function doubtsThatMatter(
  options: Options,
  input: InputSettings,
  output: OutputSettings,
  compared: boolean,
): number {
  const { layout, same } = output;
  const writesDate = layout !== undefined && !same && hasDate(layout.tokens);
  let watched = input.zoneGiven ? 0 : Assumed.ABBREVIATION;
  if (layout && options.zone?.toLowerCase() === 'local') watched |= Assumed.ZONE;
  if (writesDate) watched |= Assumed.CENTURY | (options.now === undefined ? Assumed.DATE : 0);
  if (writesDate || compared) watched |= Assumed.YEAR;
  if (input.named.length === 0 && options.epochDigits === undefined) watched |= Assumed.UNIT;
  return watched;
}

/** Looks at stamps for the assumptions that matter to a run, and gives a note the first time that one is made. */
export class Doubts {
  /** The zones of the abbreviations that have been looked at. */
  private readonly checked = new Set<Zone>();
  private readonly localIsUtc = once(() => periodsOfLastYear(localZone()).every(({ offset }) => offset === 0));

  constructor(
    private readonly notes: Notes,
    private readonly outputZone: Zone | undefined,
    /** The bits of `Stamp.assumed` that are still worth a note. */
    public watched: number,
  ) {}

  /** For `today` and its like, when nothing says whose day is meant. */
  checkToday(): void {
    if (this.localIsUtc()) return;
    const remedy = 'for the local day add --in-zone local, or else --in-zone UTC';
    this.notes.add('ASSUMED_ZONE', `the day was counted in UTC, but this machine is on ${localZone().name}; ${remedy}`);
  }

  /** Gives a note if the output's zone or the machine's has the stamp's abbreviation for another offset. */
  private checkAbbreviation({ zone, seconds }: Stamp): void {
    this.checked.add(zone);
    const { abbreviation, offset } = zone.periodAt(seconds);
    const rival = [this.outputZone, localZone()].find(
      (each) => each && zoneOfAbbreviation(abbreviation, each, seconds)?.periodAt(seconds).offset !== offset,
    );
    if (rival === undefined) return;
    const message =
      `${abbreviation} was read as in North America, but ${rival.name} has a ${abbreviation} too; ` +
      `if that is meant add --in-zone ${rival.name}, or else --in-zone UTC`;
    this.notes.add('ASSUMED_ZONE', message, abbreviation);
  }

  check(stamp: Stamp): void {
    const found = stamp.assumed & this.watched;
    this.watched &= ~found | Assumed.ABBREVIATION;
    if ((found & Assumed.ABBREVIATION) !== 0 && !this.checked.has(stamp.zone)) this.checkAbbreviation(stamp);
    if ((found & Assumed.ZONE) !== 0 && !this.localIsUtc()) {
      this.notes.add(
        'ASSUMED_ZONE',
        `stamps with no zone were read as UTC, but this machine is on ${localZone().name}; ` +
          'if they are local time add --in-zone local, or else --in-zone UTC',
      );
    }
    if ((found & Assumed.DATE) !== 0) {
      this.notes.add('ASSUMED_DATE', `a time had no date, so ${dateOf(stamp)} was used; set the date with --now`);
    }
    if ((found & Assumed.YEAR) !== 0) {
      const doubt = `stamps with no year run on to ${dateOf(stamp)}, past the time that their year was taken from`;
      this.notes.add('ASSUMED_DATE', `${doubt}; give the year of the first with --year`, 'year');
    }
    if ((found & Assumed.CENTURY) !== 0) {
      const year = Number(dateOf(stamp).slice(0, 4));
      const first = year - 100 - (year % 10);
      const remedy = `to read two-digit years as ${first} to ${first + 99}, add --pivot-year ${first}`;
      this.notes.add('ASSUMED_CENTURY', `a two-digit year was read as ${year}; ${remedy}`);
    }
    if ((found & Assumed.UNIT) !== 0) {
      const remedy = 'if it is in a smaller unit than its digits suggest, name that, as in --in UnixMilli';
      this.notes.add('ASSUMED_EPOCH', `an epoch was read as ${dateOf(stamp)}; ${remedy}`, 'unit');
    }
  }
}

function dateOf({ seconds, zone }: Stamp): string {
  return new Date(wallTime(zone, seconds) * 1000).toISOString().slice(0, 10);
}

/** Gives the notes for layouts that have a likely slip, or a zone as fixed text. */
export function checkLayouts(input: InputSettings, { layout, zone }: OutputSettings): void {
  const { notes } = input;
  const slip = layout && findSlip(layout.tokens);
  if (slip) notes.add('ODD_LAYOUT', `the layout ${quote(layout.name)} may have a slip: ${slip}`);
  if (layout && zone) checkLiteralZone(notes, layout, '--zone', zone);
  if (input.zoneGiven)
    for (const format of input.named) checkLiteralZone(notes, format.layout, '--in-zone', input.zone);
  const count = input.named.find((format) => format.layout.assumesUtc && format.zone !== UTC);
  if (count) {
    const doubt = `the origin of ${quote(count.layout.name)} was read as UTC, and not in ${count.zone.name}`;
    notes.add('ASSUMED_ZONE', `${doubt}; end it in Z or its own offset`, 'origin');
  }
}

/** Gives a note if a layout labels its times with one zone, and `flag` says that they are in another. */
function checkLiteralZone(notes: Notes, layout: Layout, flag: '--zone' | '--in-zone', zone: Zone): void {
  const label = literalZoneOf(layout.tokens);
  const offset = label === undefined ? undefined : offsetOfLabel(label);
  if (offset === undefined) return;
  const fits = periodsOfLastYear(zone).every((period) => period.offset === offset || period.abbreviation === label);
  if (fits) return;
  const remedy =
    flag === '--zone'
      ? 'put a zone token such as %z in its place, or leave out --zone'
      : 'put a zone token such as %z in its place to go by the stamps, or leave out --in-zone';
  const message = `the layout ${quote(layout.name)} has ${label} as fixed text, but ${flag} is ${zone.name}; ${remedy}`;
  notes.add('LITERAL_ZONE', message, flag);
}

function offsetOfLabel(label: string): number | undefined {
  if (namesUtc(label)) return 0;
  const [, sign, hours, minutes = '0'] = /([+-])(\d\d?):?(\d\d)?$/.exec(label) ?? [];
  return sign ? Number(`${sign}1`) * (Number(hours) * 3600 + Number(minutes) * 60) : commonOffset(label);
}
