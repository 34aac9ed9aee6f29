// What the stamps of a sample show about each other: their neighbours, their days, and the ends of their ranges.
import { latin1 } from '../../bytes/ascii.js';
import { hasYear } from '../../layout/traits.js';
import type { Records } from '../../locate/lines.js';
import { GIVES_YEAR, Has, ZONED } from '../../plan/fields.js';
import type { LogContext } from '../findings.js';
import { suggestsTime } from '../names.js';
import { NeighbourEvidence } from '../neighbours/evidence.js';
import { zoneInWords } from '../neighbours/heading.js';
import { changesInstant } from '../neighbours/neighbour.js';
import type { ClockParts } from '../neighbours/slot-tally.js';
import type { SurveySettings } from '../sampler.js';
import type { TextEvidence } from '../text/evidence.js';
import type { LineMatch } from '../text/line-matcher.js';
import {
  noteCommaFields,
  noteFarNeighbours,
  noteHeadingZone,
  noteMidnights,
  noteShortClocks,
  noteStrayYear,
} from '../text/notes.js';
import { PlaceTally } from '../text/steady-places.js';
import { ClockFigures } from './clock-figures.js';
import { HeadingReader, namesClockAlone } from './headings.js';
import { mayEndRange, RangeEvidence } from './range-ends.js';
import { StrayYears } from './stray-year.js';
import { dayOf } from './year-evidence.js';

/** A heading's word for time, and the two words after it. */
const TIME_HEADING = /([A-Za-z]+)(?=([ _(,:[]+[\w/+:-]+(?: \w+ \w+)?[)\]]?))/g;

export class ContextEvidence {
  /** The time of a full date on the current line that the named formats do not read, if it has one. */
  unnamedDates: readonly number[] = [];
  private readonly neighbours: NeighbourEvidence;
  /** Beside the stamps that lack a year, and beside those that lack a date too. */
  private readonly strayYears = { ofDates: new StrayYears(), ofClocks: new StrayYears() };
  private readonly ranges = new RangeEvidence();
  /** Beside the dates that a named format reads. */
  private readonly clockFigures = new ClockFigures();
  /** Set if the named formats lack a year, which stamps in other formats may then show. */
  private readonly dates: HeadingReader | undefined;
  /** The lines above the first stamp, if that has a time of day and no zone. */
  private headings: readonly string[] | undefined;
  /** The first entry with a time of day and no zone: whether it has a date, and the zone of a stamp above it. */
  private firstLocal: { hasDate: boolean; headingZone: string | undefined } | undefined;

  constructor(
    private readonly settings: SurveySettings,
    private readonly tally: TextEvidence,
    private readonly line: Records,
  ) {
    const { formats } = settings;
    const { auto, named, year, charset } = formats.settings;
    this.neighbours = new NeighbourEvidence(charset);
    const lacksYear = !auto && year === undefined && !named.some(({ layout }) => hasYear(layout.tokens));
    this.dates = lacksYear && !namesClockAlone(formats) ? new HeadingReader(formats) : undefined;
  }

  get doubtful(): boolean {
    return this.neighbours.doubtful || this.ranges.seen;
  }

  get context(): LogContext {
    return { slots: this.neighbours.verdicts, calendar: this.tally.years.lines.calendar, rangeEnds: this.ranges.found };
  }

  /** Whether a stamp that is like the last could tell something new by what follows it. */
  wants(bytes: Uint8Array, start: number, end: number, has: number): boolean {
    return (has & Has.HOUR) === 0 || mayEndRange(bytes, end) || this.neighbours.wants(bytes, start, end, has);
  }

  add(bytes: Uint8Array, start: number, end: number, parts: ClockParts, leads: boolean): void {
    const { line } = this;
    const { has } = parts;
    const { firstLines } = this.tally;
    const isLocal = (has & (Has.HOUR | ZONED)) === Has.HOUR;
    if (isLocal && leads)
      this.firstLocal ??= { hasDate: (has & Has.DAY) !== 0, headingZone: this.headings && firstLines.headingZone };
    this.headings ??= isLocal ? firstLines.earlier : [];
    this.neighbours.add(bytes, start, end, parts, leads);
    const strays = (has & Has.DAY) === 0 ? this.strayYears.ofClocks : this.strayYears.ofDates;
    if (leads && (has & (GIVES_YEAR | Has.UNREAD)) === 0 && !strays.settled)
      strays.add(latin1(bytes, line.start, start), latin1(bytes, end, line.end), parts);
    if ((has & Has.DAY) === 0) return;
    if ((has & Has.HOUR) !== 0) this.ranges.add(bytes, end, line.end, parts);
    else if (leads) this.clockFigures.add(latin1(bytes, line.start, start), latin1(bytes, end, line.end), parts.day);
  }

  addMatch(bytes: Uint8Array, { start, text, parts }: LineMatch): void {
    this.add(bytes, start, start + text.length, parts, true);
  }

  /** Takes the wall-clock time of a line's stamp, and the byte before that stamp. */
  addDay(wall: number, has: number, opener: number): void {
    if ((has & Has.DAY) !== 0) this.tally.years.lines.add(dayOf(wall), (has & GIVES_YEAR) !== 0, opener);
  }

  /** Looks at the current line for a date that the named formats do not read. */
  addUnnamedDate(bytes: Uint8Array): void {
    const date = this.tally.years.decided ? undefined : this.dates?.findDate(bytes, this.line.start, this.line.end);
    this.unnamedDates = date?.hasClock ? [date.wall] : [];
    if (date?.hasClock && date.start - this.line.start <= 1)
      this.addDay(date.wall, Has.YEAR | Has.DAY, bytes[date.start - 1]);
  }

  /** Gives the notes that the sample so far calls for. */
  advise(): void {
    const { settings } = this;
    const main = this.tally.main();
    noteMidnights(main instanceof PlaceTally ? main.clockFigures : this.clockFigures, settings);
    if (this.tally.years.finding?.shownDay === undefined) noteStrayYear(this.strayYears.ofDates, settings);
    if (main?.form === 'time') noteStrayYear(this.strayYears.ofClocks, settings);
    if (this.firstLocal?.hasDate || main?.form === 'time') noteHeadingZone(this.firstLocal?.headingZone, settings);
    noteShortClocks(this.tally, settings);
    noteCommaFields(this.neighbours.verdicts, settings);
    noteFarNeighbours(this.neighbours.farNeighbours, 'a word away from', settings);
    const words = (this.headings ?? []).flatMap((line) =>
      /\d\d:\d\d/.test(line) ? [] : [...line.matchAll(TIME_HEADING)],
    );
    const zones = words.flatMap(([word, , rest]) =>
      suggestsTime(word) || /zone|^tz$/i.test(word) ? (zoneInWords(word + rest) ?? []) : [],
    );
    noteFarNeighbours(zones.filter(changesInstant), 'in a heading above', settings);
  }
}
