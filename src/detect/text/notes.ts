// The notes that the sample of a log gives reason for.
import { quote } from '../../base/errors.js';
import type { Notes } from '../../base/notes.js';
import { fromLatin1 } from '../../bytes/charset.js';
import { yearOf } from '../../time/calendar.js';
import { isLikelyEpoch } from '../advice/flag.js';
import type { ClockFigures } from '../context/clock-figures.js';
import type { StrayYears } from '../context/stray-year.js';
import { dayOf } from '../context/year-evidence.js';
import type { Neighbour } from '../neighbours/neighbour.js';
import { matters } from '../neighbours/rule.js';
import type { Slot } from '../neighbours/slot.js';
import type { SurveySettings } from '../sampler.js';
import type { TextEvidence } from './evidence.js';
import { PlaceTally } from './steady-places.js';
import { noteUptimes } from './uptime.js';

/** After this many lines of dmesg, a note need not wait for the end of the input, which may never come. */
const MANY_UPTIMES = 50;

/** A short input with no stamp at all is told this in its one warning instead. */
export function noteUnreadUptimes(tally: TextEvidence, notes: Notes): void {
  const { uptimes, places } = tally;
  if (uptimes * 2 <= places.stamped + places.unstamped) return;
  const stamps = places.stamped + (tally.main()?.count ?? 0);
  if (stamps > 0 ? uptimes > stamps : uptimes >= MANY_UPTIMES) noteUptimes(notes);
}

export function noteUnlikelyEpochs(tally: TextEvidence, notes: Notes): void {
  const main = tally.main();
  if (!(main instanceof PlaceTally) || main.named || main.rivals.best.length > 0) return;
  const [first] = main.numbers.values();
  if (!first?.isEpoch || isLikelyEpoch(first.seconds, tally.reference())) return;
  const doubt = `numbers were read as epochs in ${yearOf(dayOf(first.seconds))}, and may be identifiers`;
  notes.add('ASSUMED_EPOCH', `${doubt}; say what the stamps look like with --in or --regex`);
}

export function noteMidnights({ example }: ClockFigures, { source, formats }: SurveySettings): void {
  const { notes, output, charset } = formats.settings;
  if (example === undefined || !output.writesClock || output.keepsText) return;
  const figures = quote(fromLatin1(example, charset));
  const doubt = `dates were read as midnight, but figures such as ${figures} beside them may be their time of day`;
  notes.add('ASSUMED_DATE', `${source}: ${doubt}; give their --locale, or the layout of both with --in`, 'midnight');
}

/** With no stamp at all, a run is told this in its one warning instead. */
export function noteShortClocks({ shortClocks, places }: TextEvidence, { source, formats }: SurveySettings): void {
  if (places.stamped === 0 || shortClocks * 2 <= places.stamped + places.unstamped) return;
  const doubt = 'most lines start with what may be hours and minutes, and those were left as they are';
  formats.settings.notes.add(
    'UNDECIDED',
    `${source}: ${doubt}; to convert them too, add --in %H:%M --in auto`,
    'clocks',
  );
}

/** Text gets no quotes, so a comma in the result would make one more field. */
export function noteCommaFields(slots: readonly Slot[], { source, formats, structure }: SurveySettings): void {
  const { notes, output } = formats.settings;
  if (!output.writesComma || structure.kind !== 'text' || !structure.sniff || slots[0]?.gap !== ',') return;
  const doubt = 'a comma parts the fields of these lines, and the result has one too';
  notes.add('UNDECIDED', `${source}: ${doubt}; add --csv to put it in quotes, or --text to leave it so`, 'comma');
}

export function noteStrayYear({ found }: StrayYears, { source, formats, needsDate }: SurveySettings): void {
  const { notes, year } = formats.settings;
  if (found === undefined || !needsDate || year !== undefined) return;
  const doubt = `the stamps were read with no year, but ${found} stands beside them, and may be part of their date`;
  notes.add(
    'ASSUMED_DATE',
    `${source}: ${doubt}; give the layout of it all with --in, or the year with --year`,
    'year',
  );
}

/** For what stands one word off the stamps, or in a heading above them. */
export function noteFarNeighbours(
  neighbours: readonly Neighbour[],
  where: string,
  { source, formats }: SurveySettings,
): void {
  const { notes, zoneGiven, output } = formats.settings;
  for (const { kind, text } of neighbours.filter(({ kind }) => matters(kind, zoneGiven, output))) {
    const remedy = kind === 'zone' ? 'name their zone with --in-zone' : 'give the layout of it all with --in';
    const doubt = `${quote(text)} stands ${where} the stamps, and was not read`;
    notes.add('ASSUMED_ZONE', `${source}: ${doubt}; if it belongs to them, ${remedy}`, kind);
  }
}

/** A heading's zone is not passed on: it need not hold for the lines below, as after a change of the clocks. */
export function noteHeadingZone(
  offset: string | undefined,
  { source, formats }: Pick<SurveySettings, 'source' | 'formats'>,
): void {
  const { notes, zoneGiven, output } = formats.settings;
  if (offset === undefined || !matters('zone', zoneGiven, output)) return;
  const doubt = `stamps with no zone were read as UTC, though the heading above them is at ${offset}`;
  notes.add('ASSUMED_ZONE', `${source}: ${doubt}; name their zone with --in-zone`, 'zone');
}
