import { type Instant, isBefore, Stamp } from '../../time/instant.js';
import { Span } from '../../time/span.js';
import type { Carrier } from '../checkpoint.js';
import type { Job } from '../job.js';

/** `--since` and `--until`. A record without a stamp goes the way of the last that had one. */
export class TimeRange implements Carrier<boolean> {
  readonly limited: boolean;
  /** The times of the records outside it. */
  readonly passedOver = new Span();
  private inside: boolean;
  private hasJudgedBounds = false;

  constructor(private readonly job: Job) {
    this.limited = job.since !== undefined || job.until !== undefined;
    this.inside = job.since === undefined;
  }

  /** Whether the last stamped record lay inside it. */
  get state(): boolean {
    return this.inside;
  }

  set state(inside: boolean) {
    this.inside = inside;
  }

  /** Takes a record's time, and returns whether that record stays. */
  admit(time: Stamp): boolean {
    const { since, until } = this.job;
    if (!this.hasJudgedBounds) this.judgeBounds(time);
    this.inside = (since === undefined || !isBefore(time, since)) && (until === undefined || isBefore(time, until));
    if (!this.inside) this.passedOver.include(time);
    return this.inside;
  }

  private judgeBounds(first: Stamp): void {
    const note = this.job.bounds.doubt(first);
    if (note) this.job.notes.add(note.code, note.message, 'bounds');
    this.hasJudgedBounds = true;
  }

  /** For an input of which no stamped record was kept: says which times it has. */
  noteEmpty(): void {
    const { job, passedOver } = this;
    if (passedOver.empty) return;
    const { conversion, since, until } = job;
    // Bounds without a zone are read in this one, so a time from the note can be given back as it is.
    const writer = conversion.writerOf('ISO8601', conversion.output.zone ?? job.formats.settings.zone);
    const show = (time: Instant): string => writer.text(Stamp.at(time)) ?? 'a time outside the years 0000 to 9999';
    const range = [since && `--since ${show(since)}`, until && `--until ${show(until)}`].filter(Boolean).join(' ');
    const span = `${show(passedOver.earliest)} to ${show(passedOver.latest)}`;
    job.notes.add(
      'EMPTY_RANGE',
      `${job.source}: nothing was kept; its times run from ${span}, and the range is ${range}`,
    );
  }
}
