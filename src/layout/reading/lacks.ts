import { fieldOf, type Token } from '../tokens.js';

/** The part of a time that a token gives. An initial gives none: `J` may be January, June or July. */
export const partGiven = (token: Token): string =>
  token.kind === 'name' && token.letters === 1 ? 'initial' : fieldOf(token);

/** Says what is most likely a slip in a layout that is written, though the result would look like a time. */
export function findSlip(tokens: readonly Token[]): string | undefined {
  const has = (part: RegExp): boolean => tokens.some((token) => part.test(partGiven(token)));
  if (!has(/^(year|shortYear)$/) || has(/^epoch$/)) return undefined;
  if (has(/^minute$/) && !has(/^hour/)) return 'it has minutes but no hour; check that you do not mean the month';
  if (has(/^hour/) && has(/^(fraction|millisecond)$/) && !has(/^second$/)) {
    return 'it has a fraction of a second but no seconds; those are ss or %S';
  }
  const unmarked = has(/^hour1[12]$/) && !has(/^(meridiem|hour|hour24)$/);
  return unmarked ? 'it has a 12-hour clock but no AM or PM; the 24-hour clock is HH or %H' : undefined;
}

/** Says what a layout lacks to name a time, if anything. Only the greatest and the smallest units may be missing. */
export function findLack(tokens: readonly Token[]): string | undefined {
  const has = (part: RegExp): boolean => tokens.some((token) => part.test(partGiven(token)));
  if (has(/^relative$/)) return 'it is for output only';
  if (has(/^epoch$/)) return undefined;

  const year = has(/^(year|shortYear|eraYear)$/);
  const weekYear = has(/([iI]so|[lL]ocale)Year$/);
  const week = has(/Week$/);
  const month = has(/^month$/);
  const calendarDay = has(/^dayOfYear$/) || (month && has(/^day$/));
  const day = calendarDay || (week && has(/weekday$/i));
  const hour = has(/^hour/);
  const holes: [boolean, string][] = [
    [has(/^initial$/) && !day, 'one letter does not tell a month or a weekday; use a longer name'],
    [has(/^day$/) && !day, 'it has a day but no month; add one'],
    [has(/^weekOfMonth$/) && !day, 'it has the week of the month but no day; add the day of the month'],
    [week && !year && !weekYear && !calendarDay, 'it has a week but no year; add one'],
    [weekYear && !year && (!week || calendarDay), 'its year counts weeks, not months or days; use the calendar year'],
    [has(/^minute$/) && !hour, 'it has minutes but no hour; add one, or check that you mean minutes and not the month'],
    [has(/^second$/) && !has(/^minute$/), 'it has seconds but no minutes; add them'],
    [has(/^(fraction|millisecond)$/) && !has(/^second$/), 'it has a fraction but no seconds; add them'],
    [
      has(/^hour1[12]$/) && !has(/^meridiem$/) && !has(/^hour(24)?$/),
      'it has a 12-hour clock but no AM or PM; add that, or use the 24-hour token',
    ],
    [hour && !day && (year || month || week), 'it has a time and part of a date but no day; add one'],
    [!hour && !day && !year && !weekYear, 'it needs a date or a time of day'],
  ];
  return holes.find(([open]) => open)?.[1];
}
