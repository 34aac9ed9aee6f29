import { TsconvError } from '../base/errors.js';
import { NAMED } from '../layout/named.js';
import { findDurationFormat } from '../time/format-duration.js';
import { NUMBER_UNITS, parseDuration } from '../time/parse-duration.js';
import { Conversion } from '../value/conversion.js';
import { DURATION_TITLES } from './durations.js';
import type { Menu } from './protocol.js';
import type { Settings } from './setting-types.js';
import { targetNamed } from './targets.js';

const SAMPLE_DURATION = '1h 30m';

/** The user's own formats come first, and each format's example is the current time. */
export function menuOf({ replaceSelection, readClipboard, options }: Settings): Menu {
  const conversion = new Conversion(options);
  const now = conversion.flagReader().read('now');
  const names = new Set([...conversion.ownFormats.names, 'ISO8601', ...Object.keys(NAMED)]);
  const timeFormats = [...names].flatMap((name) => {
    try {
      const { writer, description } = targetNamed(name, conversion);
      return [{ name, example: writer.text(now) ?? '', description }];
    } catch (error) {
      // A format may need an option that is not set, as Uptime needs the time of the boot.
      if (error instanceof TsconvError) return [];
      throw error;
    }
  });
  const durationUnits = NUMBER_UNITS.map((name) => {
    const amount = findDurationFormat(name).write(parseDuration(SAMPLE_DURATION));
    return { name, example: `${SAMPLE_DURATION} is ${amount} ${DURATION_TITLES.get(name)}` };
  });
  return { replaceSelection, readClipboard, timeFormats, durationUnits };
}
