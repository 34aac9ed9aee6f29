// What follows a stamp like a zone and cannot be read as one. Passing over it would give a wrong time.
import { quote } from '../../base/errors.js';
import { byteSet, COMMA, DOT, isDigit, isUpper, latin1, MINUS, PLUS, SPACE, skipDigits } from '../../bytes/ascii.js';
import type { Charset } from '../../bytes/charset.js';
import { FULL_OFFSET, UNIT } from '../../layout/parts.js';
import { NAME_END, WORD_END } from '../../layout/surroundings.js';
import { ahead, choice, not, type Part, SPACES, scan } from '../../layout/tokens.js';
import { fieldScan, having, markUnread, unread } from '../../plan/field-scan.js';
import { Has, type Objection } from '../../plan/fields.js';
import { WordList } from './word-list.js';

/** Abbreviations that programs and people write, and that the tz database does not have. None is a word. */
const RARE_ZONES = new Set(
  `NZT ACWT HKST IDLW MEWT MSKS OEZ OESZ WEZ WESZ HNE HAE HNP CVT GYT GFT FKT FKST FNT PMST PMDT
   EGT EGST SRET HOVT HOVST ULAT ULAST ORAT QYZT TAHT GAMT KOST TVT VUT WFT WAKT NCT
   PWT TLT MHT FJST EASST GALT ARST WARST MSST AMDT ACDST AESST KDT SLST`.split(/\s+/),
);
/** Tags that have the look of an abbreviation. */
const TAGS = new Set(
  `ABRT ACCT ACPT ADPT AGNT ALRT ASRT ASST ATMT ATTMT CHKPT CKPT CLNT CMPT CMMT CNCT CNST CRPT CRYPT DFLT DHCT DRFT ELCT
   EMGT ENCT EVNT EXPT EXPRT IMPT IMPRT INDT INPT INST INSRT MGMT MGNT MQTT MSFT NXST OBJT PRNT PYMT PYMNT RCPT RPRT RQST
   RSLT SCRPT SFWT SLCT SPRT SRST STMT STRT SYST TMOUT TRST UPDT XFRT XMT XPRT XSLT`.split(/\s+/),
);

/** A known abbreviation, or four or five capitals that end in T and cannot be said as a word, unlike `START`. */
function isZoneLike(word: string): boolean {
  return RARE_ZONES.has(word) || (/^.[^AEIOU]{2,3}T$/.test(word) && !TAGS.has(word));
}

const LAST_LETTERS = byteSet('TZEWPS');
/** `ist` is left out, as a sentence in German may go on with it. */
const OTHER_SPELLINGS = new WordList(
  `est edt cst cdt mst mdt pst pdt cet cest bst jst kst msk aest aedt МСК мск 北京时间 北京時間 日本時間 日本標準時
   中国标准时间 한국시간 Mitteleuropäische`.split(/\s+/),
);
const OPEN_PARENTHESIS = '('.charCodeAt(0);

function skipZoneLike(bytes: Uint8Array, start: number, charset: Charset): number {
  let end = start;
  while (isUpper(bytes[end]) && end - start < 6) end++;
  if (end - start < 3) return OTHER_SPELLINGS.endAt(bytes, start, charset);
  return LAST_LETTERS[bytes[end - 1]] === 1 && isZoneLike(latin1(bytes, start, end)) ? end : -1;
}

const unknownZone: Objection = (bytes, start, end, { charset, zoneGiven }) => {
  const word = quote(charset.decode(bytes.subarray(start, end)));
  return zoneGiven
    ? undefined
    : `${word} after it looks like a zone that tsconv does not know; name the zone with --in-zone`;
};

/** The word stays in the text, since it may be something else. Without a year, it is more likely syslog's host. */
const WORD = fieldScan((bytes, at, charset, fields) => {
  if (bytes[at] !== SPACE || (fields.has & Has.YEAR) === 0) return -1;
  const start = bytes[at + 1] === OPEN_PARENTHESIS ? at + 2 : at + 1;
  const end = skipZoneLike(bytes, start, charset);
  if (end < 0 || NAME_END.scan(bytes, end, charset) < 0) return -1;
  markUnread(fields, unknownZone, start, end);
  return at;
});

const oddOffset: Objection = (bytes, start, end) =>
  `its offset ${latin1(bytes, start, end)} is not in hours and minutes; give a layout that has it as fixed text with --in, and the zone with --in-zone`;

/** `+060` and `-300` may be minutes, and `+530` hours and minutes. Other numbers with a sign are amounts. */
function threeDigits(bytes: Uint8Array, at: number, attached: boolean): number {
  if ((bytes[at] !== PLUS && bytes[at] !== MINUS) || skipDigits(bytes, at + 1) !== at + 4) return -1;
  const text = latin1(bytes, at, at + 4);
  const isOffset = /^([+-]0[0369]0|\+[359]30|\+545)$/.test(text);
  return isOffset || (attached && (bytes[at] === PLUS || Number(text) % 60 === 0)) ? at + 4 : -1;
}

const ODD_OFFSET = choice(
  // With no fraction before it, `-300` may be the milliseconds.
  unread(
    (bytes, at, _, { has }) => (bytes[at] === PLUS || (has & Has.FRACTION) !== 0 ? threeDigits(bytes, at, true) : -1),
    oddOffset,
    '+-',
  ),
  [SPACES, unread((bytes, at) => threeDigits(bytes, at, false), oddOffset, '+-'), not(UNIT)],
);

/** The rest of a fraction that the clock did not take, as in `07,25 +0100` and `07.250.123 +0100`; or a comma. */
const LEFTOVER = scan((bytes, at) => {
  if (bytes[at] !== COMMA && bytes[at] !== DOT) return -1;
  return isDigit(bytes[at + 1]) || bytes[at] === COMMA ? skipDigits(bytes, at + 1) : -1;
}, ',.');

const partedOffset: Objection = (_bytes, _start, _end, { zoneGiven }) =>
  zoneGiven ? undefined : 'an offset stands a little after it and was not read; give the layout of it all with --in';

const PARTED_OFFSET = [
  ahead(LEFTOVER, ' ', not(choice('+0000', '+00:00')), FULL_OFFSET),
  unread((_, at) => at, partedOffset),
];

/** For a stamp in text that has no zone: what makes it a bad value, if that follows. */
export const ZONE_LIKE: Part = choice([having(0, Has.OFFSET), choice([ODD_OFFSET, WORD_END], PARTED_OFFSET, WORD)], []);
