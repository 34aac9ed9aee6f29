// Whether words name a zone, as the tz database and Intl have them in any language. Few of these can be read.
import { once } from '../../base/cache.js';
import { DIGEST_LENGTH, digestOf, digestOfStart } from '../../base/digest.js';
import { VOCABULARY } from '../../base/vocabulary.js';
import { hasItem, hasItemStart } from '../../base/word-string.js';
import { isAbbreviation } from './abbreviations.js';
import { findNamedZone } from './find.js';

/** Dropped from the tz database in 2017 or never in it, and still written by Java, PostgreSQL and people. */
const UNOFFICIAL = `NZT|ACWT|IDLW|MEWT|CVT|FKT|FKST|FNT|PMST|PMDT|EGT|EGST|SRET|HOVT|HOVST|ULAT|ULAST|ORAT|QYZT|TAHT|GAMT|\
KOST|TVT|VUT|WFT|WAKT|NCT|PWT|TLT|MHT|EASST|GALT|WARST|AESST|FET|CHOT|CHOST|SBT|CHUT|CKT|CXT|DAVT|DDUT|PONT|ROTT|SYOT|\
VOST|МСК|мск|北京时间|北京時間|日本時間|한국시간`;

/** These have an abbreviation's spelling or its look, and are more often words. */
const WORDS = `ACT|AFT|ART|BOT|CAST|CAT|COT|EAT|HAST|MET|PET|VET|WAST|WAT|WEST|WET|WIT|HAR|SRT|\
ASST|CNST|CRDT|DNST|EXST|INDT|INST|NXST|RQST|SRST|SYST|TRST|UPDT|USDT`;

/** As the abbreviations of standard and daylight time end, and with too few vowels for a word such as `POST`. */
const ABBREVIATION_SHAPE = /^[A-Z][B-DF-HJ-NP-TV-Z]{1,2}[SDZ]T$/;

export function isZoneAbbreviation(word: string): boolean {
  if (isAbbreviation(word) || hasItem(VOCABULARY.abbreviations, word) || hasItem(UNOFFICIAL, word)) return true;
  return ABBREVIATION_SHAPE.test(word) && !hasItem(WORDS, word);
}

/** Whether an abbreviation may as well be a word or a tag: `CAT`, `PT`. */
export const mayBeWord = (abbreviation: string): boolean => abbreviation.length <= 2 || hasItem(WORDS, abbreviation);

/** `Japan`, `NZ` */
export const isShortZoneName = (word: string): boolean => hasItem(VOCABULARY.shortNames, word);

/** The `Area/City` that a text starts with, if there is such a zone. */
export function zoneNameAtStart(text: string): string | undefined {
  const [path, area = ''] = /^([A-Za-z]+)(?:\/[\w+-]+){1,2}/.exec(text) ?? [];
  let name = hasItem(VOCABULARY.areas, area.toLowerCase()) ? path : undefined;
  // The marks inside a name may also part it from what follows.
  while (name?.includes('/') && !findNamedZone(name)) name = /^(.*)[/_-]/.exec(name)?.[1];
  return name?.includes('/') ? name : undefined;
}

/** `London time`, `pacific standard time` */
export function placeTimeAtStart(text: string): string | undefined {
  const [phrase, place = ''] =
    /^([a-z ]{2,30}?)(?: standard| daylight| summer)? time\b(?! ?[:=]| \d)/i.exec(text) ?? [];
  return hasItem(VOCABULARY.places, place.toLowerCase()) || /^(UK|Beijing)$/.test(place) ? phrase : undefined;
}

function hasDigest(wanted: string): boolean {
  const { digests } = VOCABULARY;
  let [low, high] = [0, digests.length / DIGEST_LENGTH];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (digests.slice(middle * DIGEST_LENGTH, (middle + 1) * DIGEST_LENGTH) < wanted) low = middle + 1;
    else high = middle;
  }
  return digests.startsWith(wanted, low * DIGEST_LENGTH);
}

/** The name in any language that a text starts with: `Mitteleuropäische Sommerzeit`, `日本標準時`. */
export function speltNameAtStart(text: string): string | undefined {
  if (!hasDigest(digestOfStart(text))) return undefined;
  const words = /^(?:[^\d=|\s]+ ?){1,9}/.exec(text)?.[0] ?? '';
  // Each word may be the last, and so may each character of a script that has no spaces.
  const ends = Array.from(words.matchAll(/[A-Za-z\xc0-\u0dff]+|[^ -~]/g), ({ 0: word, index }) => index + word.length);
  const end = ends.findLast((each) => each > 3 && hasDigest(digestOf(words.slice(0, each))));
  return end === undefined ? undefined : words.slice(0, end);
}

const seasons = once(() => VOCABULARY.seasons.split('|'));

/** Whether a word may be the first of a zone's name that has several. */
export function mayOpenName(word: string): boolean {
  const small = word.toLowerCase();
  const isEnglish = hasItem(VOCABULARY.places, small) || hasItemStart(VOCABULARY.places, `${small} `);
  return (
    isEnglish ||
    hasItem(VOCABULARY.areas, small) ||
    hasItemStart(VOCABULARY.seasons, `${small} `) ||
    hasDigest(digestOfStart(word))
  );
}

/** The first few words of a text, if they hold "standard time" or "summer time" in a language other than English. */
export function seasonAtStart(text: string): string | undefined {
  const words = /^(?:[^\d\s=|:;]+ ?){1,4}/.exec(text)?.[0] ?? '';
  const small = words.toLowerCase().replace("'", '’');
  const phrase = seasons().find((each) => small.includes(each));
  return phrase && words.slice(0, small.indexOf(phrase) + phrase.length);
}
