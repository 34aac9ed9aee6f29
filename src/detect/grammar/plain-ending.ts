// Most stamps are followed by nothing of theirs. Seeing that from a few bytes saves compiling the grammar of tails.
import { byteSet, isDigit, isLetter, OPEN_BRACKET, SPACE } from '../../bytes/ascii.js';
import type { Charset } from '../../bytes/charset.js';
import { fieldScan } from '../../plan/field-scan.js';
import { Has, type RuleFields } from '../../plan/fields.js';
import { readZoneWord, Words } from '../../plan/read-zone.js';
import { WordList } from './word-list.js';
import { SMALL_NAME } from './zone.js';

const CLOSERS = byteSet('\n\r])>}"\'|');
/** How the words start that belong to a zone or an era, and that neither of the readers below knows. */
const OTHER_STARTS = new WordList(() => [
  ...'utc gmt Utc Gmt UTC GMT ist est edt cst cdt mst mdt pst pdt cet cest bst jst Uhr hrs Z BC B.C v. av.'.split(' '),
  'a. ',
]);

/** Where the next word starts, if one space and perhaps a bracket come before it. Else -1. */
function nextWord(bytes: Uint8Array, at: number): number {
  if (bytes[at] !== SPACE) return -1;
  return bytes[at + 1] === OPEN_BRACKET ? at + 2 : at + 1;
}

function isOrdinaryWord(bytes: Uint8Array, at: number, charset: Charset, fields: RuleFields): boolean {
  return (
    isLetter(bytes[at]) &&
    OTHER_STARTS.endAt(bytes, at, charset) < 0 &&
    SMALL_NAME.scan(bytes, at, charset) < 0 &&
    readZoneWord(bytes, at, fields, Words.known) < 0
  );
}

/** Passes where `stampZone` is sure to find nothing, or is not needed. Where it fails, there may still be no zone. */
export const NO_ZONE_NEXT = fieldScan((bytes, at, charset, fields) => {
  if ((fields.has & (Has.HOUR | Has.OFFSET | Has.ZONE)) !== Has.HOUR || CLOSERS[bytes[at]] === 1) return at;
  const word = nextWord(bytes, at);
  if (word < 0) return -1;
  return isDigit(bytes[word]) || isOrdinaryWord(bytes, word, charset, fields) ? at : -1;
});

/** Passes where a clock is sure to have no smaller unit and no mark next. In English, no mark has three letters in a row. */
export const CLOCK_IS_OVER = fieldScan((bytes, at, _, { has }) => {
  if (CLOSERS[bytes[at]] === 1) return at;
  const word = (has & Has.SECOND) === 0 ? -1 : nextWord(bytes, at);
  if (word < 0) return -1;
  if (isDigit(bytes[word])) return at;
  const long = isLetter(bytes[word]) && isLetter(bytes[word + 1]) && isLetter(bytes[word + 2]);
  return long ? at : -1;
});
