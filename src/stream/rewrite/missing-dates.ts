import { DateHeaderReader, findHeaderDate, namesClockAlone } from '../../detect/date-header.js';
import { InputFormats } from '../../detect/formats.js';
import type { TextFinding } from '../../detect/text-finding.js';
import { contradictingYear, dayOf, mayContradict } from '../../detect/year-evidence.js';
import { GIVES_YEAR, Has } from '../../plan/fields.js';
import type { Resolver } from '../../plan/resolver.js';
import { yearOf } from '../../time/calendar.js';
import type { Editor } from './editor.js';

/** Gives a log's stamps the year or the date that they lack, where the log itself shows it. */
export class MissingDates {
  /** Whether `readHeader` has to see every line. */
  hasHeaders = false;
  private readonly editor: Editor;
  private readonly resolver: Resolver;
  private readonly yearGiven: boolean;
  private headers: DateHeaderReader | undefined;
  private yearShown = false;
  private noted = false;
  /** The time of the current line's first stamp, if its year was inferred. Else NaN. */
  private inferred = Number.NaN;

  constructor(editor: Editor, resolver: Resolver) {
    this.editor = editor;
    this.resolver = resolver;
    this.yearGiven = editor.job.formats.settings.year !== undefined;
  }

  learn(finding: TextFinding | undefined): void {
    const { resolver } = this;
    this.hasHeaders = finding?.dateHeaders === true || namesClockAlone(this.editor.job.formats);
    if (finding?.year === undefined || this.yearShown) return;
    this.yearShown = true;
    const { firstDay, shownDay } = finding.year;
    const { dated } = resolver;
    // On a live input, stamps may have passed before the year was shown.
    if (dated && Math.abs(dated.days - shownDay) > 183) this.noteYear(dated.year, yearOf(shownDay));
    resolver.followDate(dated ? shownDay : firstDay);
  }

  /** If the line is a `#Date:` header, the clocks below it take its date. */
  readHeader(start: number): void {
    const { bytes, job } = this.editor;
    if (findHeaderDate(bytes, start) < 0) return;
    this.headers ??= new DateHeaderReader(new InputFormats({ ...job.formats.settings, named: [], auto: true }));
    const wall = this.headers.read(bytes, start);
    if (wall !== undefined) this.resolver.followClock(wall);
  }

  /** Takes each stamp that was read, and gives a note if a full one contradicts the year of its line's first. */
  check(): void {
    const { fields, stamp, leads, leeway } = this.resolver;
    const full = (fields.has & GIVES_YEAR) !== 0;
    if (leads) {
      this.inferred = full || this.yearGiven || (fields.has & Has.DAY) === 0 ? Number.NaN : stamp.seconds;
    } else if (full && !this.noted && mayContradict(this.inferred, stamp.seconds)) {
      leeway.close();
      const year = contradictingYear(this.inferred, stamp.seconds);
      if (year !== undefined) this.noteYear(yearOf(dayOf(this.inferred)), year);
    }
  }

  private noteYear(used: number, shown: number): void {
    const { formats, source } = this.editor.job;
    this.noted = true;
    const doubt = `stamps with no year were put in ${used}, but a full stamp beside one is of ${shown}`;
    formats.settings.notes.add('ASSUMED_DATE', `${source}: ${doubt}; give the year of the first with --year`, 'year');
  }
}
