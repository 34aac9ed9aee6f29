// AM and PM in words that the locale does not read. A clock read without its mark would be twelve hours wrong.
import { quote } from '../../base/errors.js';
import { isDigit, MINUS, skipSpaces, WORD, ZERO } from '../../bytes/ascii.js';
import type { Charset } from '../../bytes/charset.js';
import { skipInvisible } from '../../bytes/invisible.js';
import { LOCALE_MARKS } from '../../layout/locale-marks.js';
import { NAME_END } from '../../layout/surroundings.js';
import { ahead, choice, optional, type Part, SPACES, scan } from '../../layout/tokens.js';
import { clockOf, type FieldScan, unread } from '../../plan/field-scan.js';
import { Has, type Objection } from '../../plan/fields.js';
import { WordList } from './word-list.js';

/** Marks that Windows, the C library, phones and people write, and that no locale reads. */
const OTHER_MARKS =
  `πμ|μμ|ΠΜ|ΜΜ|ДП|ПП|утра|вечера|ночи|дня|صباحًا|صباحاً|مساءً|ق.ظ|ب.ظ|قبل‌ازظهر|بعدازظهر|לפנה״צ|אחה״צ|לפנה"צ|אחה"צ
  |ก่อนเที่ยง|หลังเที่ยง|পূর্বাহ্ণ|অপরাহ্ণ|পূর্বাহ্ন|অপরাহ্ন|முற்பகல்|பிற்பகல்|म.पू.|म.उ.|凌晨|清晨|早上|中午|傍晚|晚上|半夜|ＡＭ|ＰＭ|öö|ös
  |صبح|شام|सुबह|दोपहर|शाम|रात|ਸਵੇਰ|ਸ਼ਾਮ|ਪੂ.ਦੁ.|ਬਾ.ਦੁ.|সকাল|বিকাল|காலை|மாலை|ఉదయం|సాయంత్రం|ಪೂರ್ವಾಹ್ನ|ಅಪರಾಹ್ನ|രാവിലെ|വൈകുന്നേരം
  |غ.م.|غ.و.|ព្រឹក|ល្ងាច|пр.об.|сл.об.|ранку|вечора|sáng|chiều
  |vorm.|nachm.|nachmittags|abends|in the morning|in the afternoon|in the evening|at night|du matin|du soir
  |de la mañana|de la tarde|de la noche|da manhã|da tarde|da noite|da madrugada`.split(/\s*\|/);

const ALL_MARKS = [...Object.values(LOCALE_MARKS).flat(), ...OTHER_MARKS];
/** `CH` or `em` may as well be a country, a tag or a host. */
const isPlain = (mark: string): boolean => /^[a-z]{2,3}$/i.test(mark);
const MARKS = new WordList(ALL_MARKS.filter((mark) => !isPlain(mark)));
const PLAIN_MARKS = new WordList(ALL_MARKS.filter(isPlain));

/** Whether any such mark starts at a position. */
export const startsForeignMark = (bytes: Uint8Array, at: number, charset: Charset): boolean =>
  MARKS.endAt(bytes, at, charset) >= 0 || PLAIN_MARKS.endAt(bytes, at, charset) >= 0;

const objection: Objection = (bytes, start, end, { charset }) => {
  const mark = charset.decode(bytes.subarray(start, end));
  const tag = Object.keys(LOCALE_MARKS).find((each) => LOCALE_MARKS[each].includes(mark));
  const remedy = tag ? `give --locale ${tag}` : 'no --locale reads it, so replace it with AM or PM first';
  return `${quote(mark)} stands for AM or PM; ${remedy}`;
};

/** A whole word: no letter of any script follows. */
const markAt: FieldScan = (bytes, at, charset) => {
  const end = MARKS.endAt(bytes, at, charset);
  if (end < 0) return -1;
  if (bytes[end] < 0x80) return WORD[bytes[end]] === 0 ? end : -1;
  return skipSpaces(bytes, end) > end || skipInvisible(bytes, end) > end ? end : -1;
};

/** A plain word is a mark only after a 12-hour clock with no leading zero, on a date that has its year last. */
const plainMarkAt: FieldScan = (bytes, at, charset, fields) => {
  const { has, start } = fields;
  const { hour } = clockOf(bytes, at, fields);
  const yearLast = (has & Has.YEAR) !== 0 && !(isDigit(bytes[start + 2]) && bytes[start + 4] === MINUS);
  let clock = at - 1;
  while (clock > start && (!isDigit(bytes[clock]) || skipSpaces(bytes, clock - 1) !== clock)) clock--;
  return yearLast && hour >= 1 && hour <= 12 && bytes[clock] !== ZERO ? PLAIN_MARKS.endAt(bytes, at, charset) : -1;
};

const PLAIN_MARK = scan((bytes, at, charset) => PLAIN_MARKS.endAt(bytes, at, charset), PLAIN_MARKS.first);

/** What may follow a clock in place of AM or PM. */
export const FOREIGN_MERIDIEM: Part = choice(
  [optional(SPACES), unread(markAt, objection, MARKS.first), NAME_END],
  [ahead(SPACES, PLAIN_MARK, NAME_END), optional(SPACES, unread(plainMarkAt, objection, PLAIN_MARKS.first))],
);

/** The same before a clock, where Chinese, Turkish and Hungarian have it. */
export const LEADING_FOREIGN_MERIDIEM = unread(
  (bytes, at, charset) => MARKS.endAt(bytes, at, charset),
  objection,
  MARKS.first,
);
