// Words after a stamp that name a zone in a way that tsconv does not read.
import { byteSet, DOT, isLetter, isUpper, latin1, SPACE } from '../../bytes/ascii.js';
import type { Charset } from '../../bytes/charset.js';
import { Has, type RuleFields } from '../../plan/fields.js';
import { WordList } from './word-list.js';

/** Abbreviations that programs and people write, and that the tz database does not have. None is a word. */
const RARE_ZONES = new Set(
  `NZT ACWT HKST IDLW MEWT MSKS OEZ OESZ WEZ WESZ HNE HAE HNP CVT GYT GFT FKT FKST FNT PMST PMDT
   EGT EGST SRET HOVT HOVST ULAT ULAST ORAT QYZT TAHT GAMT KOST TVT VUT WFT WAKT NCT
   PWT TLT MHT FJST EASST GALT ARST WARST MSST AMDT ACDST AESST KDT SLST
   FET CHOT CHOST SBT CHUT CKT CXT DAVT DDUT PONT ROTT SYOT VOST WGST AQTT AZST`.split(/\s+/),
);
/** Tags that have the look of an abbreviation. */
const TAGS = new Set('ASST CNST CRDT DNST EXST INDT INST NXST RQST SRST SYST TRST UPDT USDT'.split(' '));
const LAST_LETTERS = byteSet('TZEWPS');

/** A known abbreviation, or one that ends as those of standard and daylight time do and is no word, unlike `POST`. */
function isAbbreviation(word: string): boolean {
  return RARE_ZONES.has(word) || (/^.[^AEIOU]{1,2}[SDZ]T$/.test(word) && !TAGS.has(word));
}

const listOf = (text: string): string[] => text.split(/\s*\|/);

const PLACES =
  listOf(`pacific|eastern|central|mountain|Pacific|Eastern|Central|Mountain|UK|London|Paris|Berlin|Moscow|India
  |Beijing|China|Hong Kong|Singapore|Japan|Tokyo|Korea|Sydney|New York|Chicago`);
const KINDS_OF_TIME = ['time', 'standard time', 'daylight time'];

/** Whole names, or how they start in a language. `ist` is left out, as a sentence in German may go on with it. */
const SPELLINGS = new WordList([
  ...listOf(`est|edt|cst|cdt|mst|mdt|pst|pdt|cet|cest|bst|jst|kst|msk|aest|aedt|Cest|МСК|мск
    |Mitteleuropäische|Westeuropäische|Osteuropäische|Nordamerikanische|Midden-Europese|West-Europa
    |heure normale|heure d’été|heure d'été|heure avancée|heure de Paris|Paris, Madrid
    |hora estándar|Hora estándar|hora de verano|Hora de verano|hora peninsular
    |Ora standard|Ora legale|ora legale|ora solare|Horário Padrão|Horário de Verão|horário de Brasília|Hora padrão
    |Hora oficial|czas środkowoeuropejski|středoevropský|centraleuropeisk|Centraleuropæisk|sentraleuropeisk
    |Itä-Euroopan|közép-európai|Türkiye Standart|Москва, стандартное|по московскому|по Москве|за київським
    |北京时间|北京時間|中国标准时间|中國標準時間|台北標準時間|香港標準時間|日本時間|日本標準時|東京 (標準時)|한국시간|한국 표준시|대한민국 표준시`),
  ...PLACES.flatMap((place) => KINDS_OF_TIME.map((kind) => `${place} ${kind}`)),
]);
/** Ordinary words, which name a zone only after a clock as people write it, with `PM` or with no seconds. */
const PLAIN_WORDS = new WordList(listOf('Pacific|Eastern|Central|Mountain|pacific|eastern'));
export const SMALL_AREAS = new WordList('africa/ america/ asia/ atlantic/ australia/ europe/ pacific/'.split(' '));
const PHRASE_ENDS = byteSet('\0\n\r\t,.;)]"\'|');

export const endsPhrase = (bytes: Uint8Array, at: number): boolean => PHRASE_ENDS[bytes[at]] === 1;

/** `est. 5 min`, or the French verb in the middle of a sentence. */
function isOrdinaryEst(bytes: Uint8Array, start: number, end: number, stampStart: number): boolean {
  if (end - start !== 3 || latin1(bytes, start, end) !== 'est') return false;
  if (bytes[end] === DOT) return bytes[end + 1] === SPACE && !isUpper(bytes[end + 2]);
  return bytes[end] === SPACE && bytes[stampStart - 1] === SPACE && isLetter(bytes[stampStart - 2]);
}

/** The end of such words at a position, or -1. */
export function skipZoneWords(bytes: Uint8Array, start: number, charset: Charset, fields: RuleFields): number {
  let end = start;
  while (isUpper(bytes[end]) && end - start < 6) end++;
  if (end - start >= 3)
    return LAST_LETTERS[bytes[end - 1]] === 1 && isAbbreviation(latin1(bytes, start, end)) ? end : -1;
  end = SPELLINGS.endAt(bytes, start, charset);
  if (end >= 0) return isOrdinaryEst(bytes, start, end, fields.start) ? -1 : end;
  if ((fields.has & (Has.SECOND | Has.MERIDIEM)) === Has.SECOND) return -1;
  end = PLAIN_WORDS.endAt(bytes, start, charset);
  if (end < 0) return -1;
  return endsPhrase(bytes, end) || (bytes[end] === SPACE && !isUpper(bytes[end + 1])) ? end : -1;
}
