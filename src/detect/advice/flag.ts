// What to tell a user about a value that was not read. Advice is followed blindly, so it has to be safe.
import { shellWord } from '../../base/errors.js';
import { DAY, startOfYear } from '../../time/calendar.js';
import { InputFormats } from '../formats/input-formats.js';
import { likelyRivals } from '../formats/rivals.js';
import { describeFormat } from './describe.js';

const EARLIEST_EPOCH = startOfYear(1990) * DAY;
const FURTHEST_AHEAD = 3653 * DAY;

export const isEpochFormat = (format: string): boolean => /^Unix(Secs|Milli|Micro|Nano)?$/.test(format);

/** Whether a number's time, read as an epoch, is one that data would hold. Identifiers and amounts mostly land outside. */
export const isLikelyEpoch = (seconds: number, now: number): boolean =>
  seconds >= EARLIEST_EPOCH && seconds <= now + FURTHEST_AHEAD;

/** The `--in` flag that would read a value, if there is a safe one. */
export function flagFor(text: string, { settings }: InputFormats): string | undefined {
  const auto = new InputFormats({ ...settings, named: [], auto: true });
  const rivals = likelyRivals(text);
  if (rivals.length > 0) return rivals.map(({ format }) => `--in ${shellWord(format)}`).join(' or ');
  const format = describeFormat(text, auto);
  if (format === undefined) return undefined;
  if (isEpochFormat(format)) {
    const reader = auto.doubtfulReader('value', { forms: ['number'] });
    reader.matchText(text);
    if (!isLikelyEpoch(reader.resolver.stamp.seconds, settings.reference().seconds)) return undefined;
  }
  return `--in ${shellWord(format)}`;
}
