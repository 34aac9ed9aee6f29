// AM and PM in words that the locale does not read. A clock read without its mark would be twelve hours wrong.
import { quote } from '../../base/errors.js';
import { LETTERS } from '../../bytes/ascii.js';
import { adviceOnDayPeriod, dayPeriods, isPlainWord } from '../../layout/day-periods.js';
import { NAME_END } from '../../layout/surroundings.js';
import { optional, SPACES } from '../../layout/tokens.js';
import { unread } from '../../plan/field-scan.js';
import type { Objection } from '../../plan/fields.js';
import { HIGH_BYTES, WordList } from './word-list.js';

const MARKS = new WordList(() => [...dayPeriods().keys()]);
const OTHER_SCRIPTS = new WordList(() =>
  [...dayPeriods().keys()].filter((mark) => !isPlainWord(mark[0]) || /^.{1,2}\./.test(mark)),
);

const objection: Objection = (bytes, start, end, { charset }) => {
  const mark = charset.decode(bytes.subarray(start, end));
  return `${quote(mark)} stands for AM or PM; ${adviceOnDayPeriod(mark)}`;
};

/** After the clock of a value. In text, such a word is a neighbour of the stamp. */
export const FOREIGN_MERIDIEM = [optional(SPACES), unread(MARKS.endAt, objection, LETTERS + HIGH_BYTES), NAME_END];

/** Before a clock, where Chinese, Turkish and Hungarian have it. */
export const LEADING_FOREIGN_MERIDIEM = unread(OTHER_SCRIPTS.endAt, objection, LETTERS + HIGH_BYTES);
