import { type Instant, Stamp } from '../time/instant.js';
import type { Editor } from './rewrite/editor.js';

/** At the end of an input: if `--since` and `--until` kept no stamped record, says which times the input has. */
export function noteEmptyRange({ job, stats, passedOver }: Editor): void {
  if (stats.converted > 0 || passedOver.empty) return;
  const { conversion, since, until } = job;
  // Bounds without a zone are read in this one, so a time from the note can be given back as it is.
  const writer = conversion.writerOf('ISO8601', conversion.zone ?? job.formats.settings.zone);
  const show = (time: Instant): string => writer.text(Stamp.at(time)) ?? 'a time outside the years 0000 to 9999';
  const range = [since && `--since ${show(since)}`, until && `--until ${show(until)}`].filter(Boolean).join(' ');
  const span = `${show(passedOver.earliest)} to ${show(passedOver.latest)}`;
  job.notes.add(
    'EMPTY_RANGE',
    `${job.source}: nothing was kept; its times run from ${span}, and the range is ${range}`,
  );
}
