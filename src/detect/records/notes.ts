// Columns and fields that hold a part of the stamps beside them, and were not joined to those.
import { quote, shellWord } from '../../base/errors.js';
import { ClockFigures } from '../context/clock-figures.js';
import { OrderEvidence } from '../date-order.js';
import { deniesTime } from '../names.js';
import { neighbourOfValue } from '../neighbours/heading.js';
import { namesClock } from '../record-names.js';
import { mostly, type SampledPlace } from './place.js';
import { joinOf } from './selection.js';

/** `CET` or `+05:30`, and not `CAT` or `+12`. */
export const holdsEvidentZones = (place: SampledPlace): boolean =>
  mostly(place, (text) => neighbourOfValue(text)?.strength === 'sure');

function holdsMeridiems({ examples }: SampledPlace): boolean {
  const marks = examples.map(neighbourOfValue);
  return marks.every((mark) => mark?.kind === 'meridiem' && mark.strength !== 'weak');
}

function isDate(text: string): boolean {
  const evidence = new OrderEvidence();
  evidence.add(text, 1);
  return evidence.seen;
}

/** Only a name makes a time of `1430` or `14.30`. */
function holdsClockFigures({ name, examples }: SampledPlace): boolean {
  if (namesClock(name) && examples.every((text) => /^([01]?\d|2[0-3])[.h]?[0-5]\d(\.?[0-5]\d)?$/.test(text)))
    return true;
  const figures = new ClockFigures();
  for (const text of examples) figures.add('', ` ${text}`, 1);
  const isShaped = examples.every((text) => /^\d\d[.-]\d\d[.-]\d\d$/.test(text));
  return isShaped && !deniesTime(name) && !examples.every(isDate) && figures.example !== undefined;
}

/** What a note has to say of the place after the `parts` of a stamp, if it seems to be a further one. */
export function doubtOfNext(
  parts: readonly SampledPlace[],
  next: SampledPlace,
  hasClock: boolean,
  flag: string,
): string | undefined {
  const isTwelveHour = mostly(parts[parts.length - 1], (text) =>
    /(?<![\d:])(0?[1-9]|1[0-2]):\d\d(:\d\d)?(\.\d+)?$/.test(text),
  );
  if (hasClock ? !isTwelveHour || !holdsMeridiems(next) : !holdsClockFigures(next)) return undefined;
  const join = `${flag} ${shellWord(joinOf([...parts, next].map(({ name }) => name)))}`;
  const what = hasClock ? 'the AM or PM' : 'the time of day';
  return `${quote(next.name)} may hold ${what} of the stamps before it; to read it, use ${join}${hasClock ? '' : ', with --in for its layout'}`;
}
