// The zone of a stamp, with what looks like one and cannot be read. Passing over that would give a wrong time.
import {
  asBuffer,
  COLON,
  COMMA,
  isDigit,
  isUpper,
  LF,
  MINUS,
  PLUS,
  SPACE,
  skipDigits,
  ZERO,
} from '../../bytes/ascii.js';
import type { Setting } from '../../layout/layout.js';
import { optionalZone, UNIT } from '../../layout/parts.js';
import { NAME_END, WORD_END } from '../../layout/surroundings.js';
import { choice, not, type Part, SPACES } from '../../layout/tokens.js';
import { fieldScan, markUnread, unread } from '../../plan/field-scan.js';
import { Has, type Objection } from '../../plan/fields.js';
import { DAY, daysFromCivil, HOUR } from '../../time/calendar.js';
import { findNamedZone } from '../../time/zone/find.js';
import { windowsZoneName } from '../../time/zone/windows-names.js';
import { offsetText } from '../../time/zone/zone.js';
import { WordList } from './word-list.js';

const textOf = (bytes: Uint8Array, start: number, end: number): string =>
  asBuffer(bytes).toString('latin1', start, end);

/** Abbreviations that programs and people write, and that the tz database does not have. */
const RARE_ZONES = new Set(
  `NZT AWT ACWT HKST IDLW IDLE MEWT MSKS OEZ OESZ WEZ WESZ HNE HAE HNP HAP HNR HAR HEC CVT GYT GFT FKT FKST FNT PMST PMDT
   EGT EGST SRET VOLT HOVT HOVST ULAT ULAST ORAT QYZT TAHT GAMT GILT KOST PONT CHUT TVT VUT WFT WAKT NRT NUT NCT SBT TKT
   PWT TLT CKT CXT CCT MHT FJST EASST GALT ARST WARST MSST AMDT ACDST AESST JDT KDT SLST`.split(/\s+/),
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

const LAST_LETTERS = Buffer.from('TZEWPRCS');
/** `ist` is left out, as a sentence in German may go on with it. */
const SMALL_ZONES = new WordList(
  'est edt cst cdt mst mdt pst pdt cet cest bst jst kst msk aest aedt МСК мск'.split(' '),
);

const unknownZone: Objection = (bytes, start, end, { charset, zoneGiven }) =>
  zoneGiven
    ? undefined
    : `${charset.decode(bytes.subarray(start + 1, end))} after it looks like a zone that tsconv does not know; say which zone the times are in with --in-zone`;

/** The word stays in the text, since it may be something else. Without a year, it is more likely syslog's host. */
const ZONE_LIKE_WORD = fieldScan((bytes, at, charset, fields) => {
  if (bytes[at] !== SPACE || (fields.has & (Has.YEAR | Has.OFFSET)) !== Has.YEAR) return -1;
  const start = at + 1;
  let end = start;
  while (isUpper(bytes[end]) && end - start < 6) end++;
  if (end === start) end = SMALL_ZONES.endAt(bytes, start, charset);
  else if (end - start < 3 || !LAST_LETTERS.includes(bytes[end - 1]) || !isZoneLike(textOf(bytes, start, end)))
    return -1;
  if (end < 0 || NAME_END.scan(bytes, end, charset) < 0) return -1;
  markUnread(fields, unknownZone, at, end);
  return at;
});

const oddOffset: Objection = (bytes, start, end) =>
  `its offset ${textOf(bytes, start, end)} is not in hours and minutes; give a layout that has it as fixed text with --in, and the zone with --in-zone`;

/** `+060` and `-300` may be minutes, and `+530` hours and minutes. Other numbers with a sign are amounts. */
function threeDigits(bytes: Uint8Array, at: number, attached: boolean): number {
  if ((bytes[at] !== PLUS && bytes[at] !== MINUS) || skipDigits(bytes, at + 1) !== at + 4) return -1;
  const text = textOf(bytes, at, at + 4);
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

/** Db2 and WMI count the offset in minutes: `+060`, `-300`. */
export const OFFSET_IN_MINUTES = fieldScan(
  (bytes, at, _, fields) => {
    const sign = bytes[at];
    if ((sign !== PLUS && sign !== MINUS) || skipDigits(bytes, at + 1) !== at + 4) return -1;
    const seconds = 60 * ((bytes[at + 1] - ZERO) * 100 + (bytes[at + 2] - ZERO) * 10 + bytes[at + 3] - ZERO);
    if (seconds > 14 * HOUR || seconds % (HOUR / 4) !== 0) return -1;
    fields.offset = sign === MINUS ? 0 - seconds : seconds;
    fields.has |= Has.OFFSET;
    return at + 4;
  },
  '+-',
  'offset in minutes',
);

const [OPEN, CLOSE, CRITICAL] = Buffer.from('[]!');
const brokenDemand: Objection = (bytes, start, end) =>
  `its suffix ${textOf(bytes, start, end)} must be obeyed, and is unknown or contradicts the offset; correct it, or remove the "!"`;

/** RFC 9557 marks with `!` a suffix that a reader must not pass over. */
export const CRITICAL_SUFFIX = fieldScan((bytes, at, _, fields) => {
  const unknown = bytes[at] === OPEN && bytes[at + 1] === CRITICAL;
  if ((fields.has & Has.OFFSET) === 0 || (!unknown && bytes[at - 1] !== CLOSE)) return at;
  const text = textOf(bytes, fields.start, unknown ? at + 64 : at);
  const match = (unknown ? /\[![\w/+:-]+(=[\w-]+)?\](?!\[!)/ : /(?<=\d)(?<!-00:00)\[!([^\]=]+)\]/).exec(text);
  if (!match) return at;
  const { year, month, day, hour, minute, offset } = fields;
  const seconds = daysFromCivil(year, month, day) * DAY + hour * HOUR + minute * 60 - offset;
  const agrees = match[1] === offsetText(offset) || findNamedZone(match[1] ?? '')?.periodAt(seconds).offset === offset;
  const start = fields.start + match.index;
  if (unknown || !agrees) markUnread(fields, brokenDemand, start, start + match[0].length);
  return Math.max(at, start + match[0].length);
});

const LONGEST_PROPERTY = 256;
const UPPER_T = 0x54;
const TZID = /;TZID="?([^";:]+|[^";]+(?="))"?(?:;[^:]*)?:[\dT,/]*$/i;

const unknownTzid: Objection = (_bytes, _start, _end, { zoneGiven }) =>
  zoneGiven ? undefined : 'the TZID before it is no zone that tsconv knows; name the zone with --in-zone';
const falseTzid: Objection = (_bytes, _start, _end, { output }) =>
  output.keepsZone || output.writesZone
    ? undefined
    : 'the TZID before it would be false beside a time in another zone; give --out a layout that has the zone';

/** iCalendar has the zone before the stamp: `DTSTART;TZID=America/New_York:20240305T143000`. */
export const ZONE_BEFORE = fieldScan((bytes, at, _, fields) => {
  const { start, has } = fields;
  if ((has & (Has.OFFSET | Has.ZONE)) !== 0 || bytes[start + 8] !== UPPER_T || !isDigit(bytes[start + 4])) return at;
  if (bytes[start - 1] !== COLON && bytes[start - 1] !== COMMA) return at;
  let from = start;
  while (bytes[from - 1] !== LF && start - from < LONGEST_PROPERTY) from--;
  const id = TZID.exec(textOf(bytes, from, start))?.[1];
  if (id === undefined) return at;
  // Some programs put a path of their own before the name.
  const names = [windowsZoneName(id) ?? id, id.split('/').slice(-2).join('/'), `Etc/${id}`];
  const zone = names.find((each) => each.includes('/') && findNamedZone(each));
  markUnread(fields, zone ? falseTzid : unknownTzid, from, start);
  if (zone === undefined) return at;
  fields.zone = zone;
  fields.has |= Has.ZONE;
  return at;
});

/** Whatever zone follows a stamp's time. */
export function stampZone(setting: Setting): Part {
  const odd = [ODD_OFFSET, WORD_END];
  const zone = optionalZone(setting, setting === 'text' ? choice(odd, ZONE_LIKE_WORD, []) : []);
  return [zone, CRITICAL_SUFFIX];
}
