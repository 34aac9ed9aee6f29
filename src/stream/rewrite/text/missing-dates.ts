import { HeadingReader, namesClockAlone } from '../../../detect/context/headings.js';
import type { LogCalendar } from '../../../detect/context/log-calendar.js';
import { contradictingYear, dayOf, mayContradict } from '../../../detect/context/year-evidence.js';
import type { TextFinding } from '../../../detect/findings.js';
import { noteHeadingZone } from '../../../detect/text/notes.js';
import type { Records } from '../../../locate/lines.js';
import { GIVES_YEAR, Has } from '../../../plan/fields.js';
import type { Resolver } from '../../../plan/resolve/resolver.js';
import { daysApartInYear, daysFromCivil, yearOf } from '../../../time/calendar.js';
import type { Editor } from '../editor.js';

const HALF_YEAR = 183;
const PLAIN_DATE = Has.YEAR | Has.MONTH | Has.DAY;

/** Gives a log's stamps the year or the date that they lack, where the log itself shows it. */
export class MissingDates {
  /** Any line may give a date to those below it, so the lane cannot pass over one. */
  hasHeadings = false;
  private readonly yearGiven: boolean;
  private calendar: LogCalendar | undefined;
  private headings: HeadingReader | undefined;
  private yearShown = false;
  private noted = false;
  /** The time of the current line's first stamp, if its year was inferred. Else NaN. */
  private inferred = Number.NaN;
  private clockLeads = false;

  constructor(
    private readonly editor: Editor,
    private readonly resolver: Resolver,
  ) {
    this.yearGiven = editor.job.formats.settings.year !== undefined;
    resolver.followsFullStamps = !this.yearGiven;
  }

  learn(finding: TextFinding | undefined, calendar: LogCalendar | undefined): void {
    const { resolver } = this;
    const { missing, dated } = resolver;
    this.calendar = calendar;
    missing.shownDays = calendar?.days ?? [];
    this.hasHeadings = finding?.clocks !== undefined || namesClockAlone(this.editor.job.formats);
    const wall = finding?.clocks?.firstWall;
    if (wall !== undefined && missing.position.wall === undefined)
      missing.followHeading({ wall, label: '', trust: 'sure' });

    if (finding?.year === undefined || this.yearShown) return;
    const { firstDay, shownDay } = finding.year;
    // On a live input, stamps may have passed before the year was shown.
    if (dated && shownDay === undefined) return;
    this.yearShown = true;
    if (dated && Math.abs(dated.days - (shownDay as number)) > HALF_YEAR)
      this.noteYear(dated.year, yearOf(shownDay as number));
    resolver.followDate(dated ? (shownDay as number) : firstDay);
  }

  /** Takes each stamp that was read, which starts at a position. */
  take(start: number): void {
    const { fields, stamp, role, leeway, missing, dated } = this.resolver;
    const full = (fields.has & GIVES_YEAR) !== 0;
    if (role.leads) {
      this.clockLeads = stamp.kind === 'clock';
      missing.lineDay = full ? dayOf(stamp.seconds) : undefined;
      this.inferred = full || this.yearGiven || (fields.has & Has.DAY) === 0 ? Number.NaN : stamp.seconds;
      if (dated && !this.yearGiven) full ? this.followEntry(start, dated.days) : this.checkLateYear(dated.days);
    } else if (!full) {
      // The fast lane does not know the day of a line's first stamp.
      if (!dated) leeway.close();
    } else if (!this.noted && mayContradict(this.inferred, stamp.seconds)) {
      leeway.close();
      const year = contradictingYear(this.inferred, stamp.seconds);
      if (year !== undefined) this.noteYear(yearOf(dayOf(this.inferred)), year);
    }
  }

  finishLine({ start, end }: Records): void {
    this.resolver.missing.lineDay = undefined;
    if (this.hasHeadings) this.readHeading(start, end);
  }

  /** If a line that starts with no time of day has a date, the clocks below it may take that. */
  private readHeading(start: number, end: number): void {
    const { bytes, job } = this.editor;
    const isEntry = this.clockLeads;
    this.clockLeads = false;
    if (isEntry) return;
    this.headings ??= new HeadingReader(job.formats);
    const heading = this.headings.read(bytes, start, end);
    if (heading === undefined) return;
    const { missing } = this.resolver;
    missing.followHeading(heading);
    if (missing.position.stated === heading.label) noteHeadingZone(heading.zone, job);
  }

  /** A full stamp that opens an entry of the log gives the year of the next ones that have none. */
  private followEntry(start: number, last: number): void {
    const { calendar, resolver, editor } = this;
    const { has, year, month, day } = resolver.fields;
    if ((has & (PLAIN_DATE | Has.CENTURY | Has.ERA)) !== PLAIN_DATE) return;
    const days = daysFromCivil(year, month, day);
    if (days === last || !calendar?.openers.includes(editor.bytes[start - 1])) return;
    if (days > dayOf(editor.job.formats.settings.reference().seconds) + 1) return;
    const isSameSeason = daysApartInYear(days, last) <= 2;
    if (isSameSeason && Math.abs(days - last) > HALF_YEAR && !calendar.days.includes(days))
      this.noteYear(yearOf(last), year);
    if (days > last || isSameSeason || calendar.mixed) resolver.followDate(days);
  }

  /** The first stamp with no year may come long after a sample of full ones, and so be of any year since. */
  private checkLateYear(days: number): void {
    const shown = this.calendar?.days.at(-1);
    if (!this.yearShown && shown !== undefined && days - shown > 2 * HALF_YEAR)
      this.noteYear(yearOf(days), yearOf(shown));
  }

  private noteYear(used: number, shown: number): void {
    const { formats, source } = this.editor.job;
    this.noted = true;
    const doubt = `stamps with no year were put in ${used}, but a full stamp near one is of ${shown}`;
    formats.settings.notes.add('ASSUMED_DATE', `${source}: ${doubt}; give the year of the first with --year`, 'year');
  }
}
