// AM, PM and the other parts of the day, in the languages that Intl knows.
import { once } from '../../base/cache.js';
import { VOCABULARY } from '../../base/vocabulary.js';
import { hasItemStart } from '../../base/word-string.js';
import { LOCALE_MARKS } from './marks.js';

/** What the C library and Windows write, and Intl does not. */
const SYSTEMS_OWN = `πμ|μμ|ΠΜ|ΜΜ|ДП|ПП|öö|ös|ÜE|ÜS|N.U.|N.H.|PD|MD|EW|f|ق.ظ|ب.ظ|پن|دن|دوپھربرونھ|دوپھرپتھ|ܩ.ܛ|ܒ.ܛ|މކ|މފ
  |לפנה״צ|אחה״צ|לפנה"צ|אחה"צ|ก่อนเที่ยง|หลังเที่ยง|ព្រឹក|ល្ងាច|中午|傍晚|半夜|頂晡|下晡|ངས་ཆ|ཕྱི་ཆ|ᏌᎾᎴ|ᏒᎯᏱᎢᏗᏢ|ဂယး|တ္ၚဲစေၚ်|ပွတ်းၼႂ်|ဝၢႆးဝၼ်း
  |পূর্বাহ্ণ|অপরাহ্ণ|পূৰ্ব্বাহ্ন|এ.ম.|প.ম.|म.पू.|म.उ.|म.नं.|फुं.|बेलासे.|सञं|सबेर|बिहिनियाँ|मंझनियाँ|ਸਵੇਰ|ਸ਼ਾਮ|ਪੂ.ਦੁ.|ਬਾ.ਦੁ.|முற்பகல்
  |ಪೂರ್ವಾಹ್ನ|ಅಪರಾಹ್ನ|ಕಾಂಡೆ|ಬಯ್ಯ|ఉ.|సా.|വൈകു|ጡዋት|ጽባሕ|ምሴት|ፋዱስ ጃብ|ፋዱስ ደምቢ|ንጉሆ ሰዓተ|ድሕር ሰዓት|ቀደም ሰር ምዕል|ሓቆ ሰር ምዕል|ማለዶ|ቃማ
  |saaku|carra|soodo|hawwaro|subaxnimo|galabnimo|alasiri|biknait|apinun|Purvahan|Aparaahna`;

/** Each word, and the `--locale` that reads it, if one does. */
export const dayPeriods = once((): ReadonlyMap<string, string> => {
  const entries = [
    ...SYSTEMS_OWN.split(/\s*\|/).map((mark) => [mark, '']),
    ...VOCABULARY.dayPeriods.split('|').map((entry) => entry.split('=')),
    ...Object.entries(LOCALE_MARKS).flatMap(([tag, marks]) => marks.map((mark) => [mark, tag])),
  ];
  return new Map(entries as [string, string][]);
});

/** A quick test of a text's first word, which spares most runs the making of that map. */
export const mayOpenDayPeriod = (word: string): boolean =>
  word !== '' &&
  (!isPlainWord(word) ||
    isCommonMark(word) ||
    [VOCABULARY.dayPeriods, SYSTEMS_OWN].some((list) => hasItemStart(list, word)));

/** `CH`, `em` or `sore` may as well be a country, a tag or an English word. */
export const isPlainWord = (mark: string): boolean => /^[a-z]+$/i.test(mark);

/** Of those, the ones that common systems write after a clock. */
export const isCommonMark = (mark: string): boolean =>
  Object.values(LOCALE_MARKS).some((marks) => marks.includes(mark));

export function adviceOnDayPeriod(mark: string): string {
  const tag = dayPeriods().get(mark);
  return tag ? `give --locale ${tag}` : 'no --locale reads it, so replace it with AM or PM first';
}

/** Whether a word is the first of several that name a part of the day: `in`, `de`. */
export const opensLongDayPeriod = (word: string): boolean => hasItemStart(VOCABULARY.dayPeriods, `${word} `);
