// The rows of the hover over a time.
import type { DateOrder } from '../detect/grammar/dates.js';
import { findDurationFormat } from '../time/format-duration.js';
import { type Stamp, toNanoseconds } from '../time/instant.js';
import { tryDuration } from '../time/parse-duration.js';
import type { Page } from './page.js';
import type { FoundValue } from './scanner.js';
import type { Settings } from './setting-types.js';
import { TIME_ROWS } from './setting-types.js';
import type { Row } from './table.js';
import { type Target, targetNamed, targetsOf } from './targets.js';

export function timeRows(page: Page, foundValue: FoundValue, order: DateOrder, settings: Settings): Row[] {
  const { conversion, interpreter } = page;
  const { text, form } = foundValue;
  const { stamp, reader, problem, assumed } = interpreter.read(foundValue, order);
  if (!stamp) {
    // Without a time of day, what is no date is more likely a part number than a mistake.
    const meantAsStamp = form === 'sure' || (form !== 'time' && text.includes(':'));
    return meantAsStamp ? [['not a time', problem]] : [];
  }
  const targets = targetsOf(conversion, settings.options);
  for (const { writer } of targets) writer.follow(reader, false);
  const format = interpreter.formatOf(text, order);
  const written = ({ label, description, writer }: Target): Row => {
    const value = writer.text(stamp);
    return [label, value && description ? `${value}  (${description})` : value];
  };
  return settings.timeRows.flatMap((name): Row[] => {
    switch (name) {
      case 'read as':
        return [[name, `${format ?? 'auto'}, in ${stamp.zone.name}${assumed ? `; the ${assumed} is assumed` : ''}`]];
      case 'relative':
        return [[name, conversion.writerOf('Relative', undefined).text(stamp)]];
      case 'as a duration':
        return [[name, asDuration(foundValue, format?.startsWith('Unix') ? stamp : undefined, settings)]];
      default:
        if (!TIME_ROWS.includes(name)) return [written(targetNamed(name, conversion, settings.options))];
        return targets.filter(({ row, label }) => (row ?? label) === name).map(written);
    }
  });
}

/** A number or a clock as a length of time. A Unix epoch has shown its unit, unless the user has set one. */
function asDuration({ text, form }: FoundValue, epoch: Stamp | undefined, settings: Settings): string | undefined {
  const { durationHover, durationUnit } = settings;
  if (!durationHover || form === 'numeric' || !/^[\d.:]+$/.test(text)) return undefined;
  const unit = durationUnit === 'auto' ? undefined : durationUnit;
  const length = epoch && !unit ? toNanoseconds(epoch) : tryDuration(text, unit);
  return length === undefined ? undefined : findDurationFormat('human').write(length);
}
