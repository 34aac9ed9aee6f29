// What follows a stamp like a zone and cannot be read as one. Passing over it would give a wrong time.
import { quote } from '../../base/errors.js';
import { COMMA, DOT, isDigit, latin1, MINUS, PLUS, SPACE, skipDigits, skipSpaces } from '../../bytes/ascii.js';
import { FULL_OFFSET, UNIT } from '../../layout/parts.js';
import { NAME_END } from '../../layout/surroundings.js';
import { ahead, choice, not, type Part, SPACES, scan } from '../../layout/tokens.js';
import { fieldScan, having, markUnread, unread } from '../../plan/field-scan.js';
import { type Circumstances, Has, type Objection } from '../../plan/fields.js';
import { WordList } from './word-list.js';
import { skipZoneWords } from './zone-words.js';

const OPEN_PARENTHESIS = '('.charCodeAt(0);

/** The user has named the zone, or the wall clock is only rearranged, so that a zone beside it stays true. */
const isHarmless = ({ zoneGiven, output }: Circumstances): boolean => zoneGiven || (output.standing & Has.UNREAD) !== 0;

const unknownZone: Objection = (bytes, start, end, given) => {
  const word = quote(given.charset.decode(bytes.subarray(start, end)));
  return isHarmless(given)
    ? undefined
    : `${word} after it looks like a zone that tsconv does not know; name the zone with --in-zone`;
};

/** The word stays in the text, since it may be something else. Without a year, it is more likely syslog's host. */
const WORD = fieldScan((bytes, at, charset, fields) => {
  if (bytes[at] !== SPACE || (fields.has & Has.YEAR) === 0) return -1;
  const next = skipSpaces(bytes, at);
  const start = bytes[next] === OPEN_PARENTHESIS ? next + 1 : next;
  const end = skipZoneWords(bytes, start, charset, fields);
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

const partedOffset: Objection = (_bytes, _start, _end, given) =>
  isHarmless(given)
    ? undefined
    : 'an offset stands a little after it and was not read; give the layout of it all with --in';

const PARTED_OFFSET = [
  ahead(LEFTOVER, ' ', not(choice('+0000', '+00:00')), FULL_OFFSET),
  unread((_, at) => at, partedOffset),
];

/** A sign that is escaped, full-width or spaced, or that stands behind a separator; and zones that stand so. */
const STRAY_STARTS = new WordList([
  ...['%2B', '%2b', '&#43;', '&#x2B;', '&plus;', '\\u002B', '\\u002b', '＋', '－', ' ＋', ' －', ' + ', ' +0', ' -0'],
  ...['\t+', '\t-', ',+', ',-', ';+', ';-', ', C', ', E', ', P', ', M', ', J', ', B'],
  ...['Africa', 'America', 'Asia', 'Australia', 'Europe', 'Pacific'].map((area) => ` [${area}/`),
]);
const STRAY_ZONES = [
  /^(?:%2B|&#43;|&#x2B;|&plus;|\\u002B| ?[＋－])(?:0\d|1[0-4])(?:(?::|%3A)?[0-5]\d)?(?!\d)/i,
  /^(?: \+ |[\t,;][+-])(?!00:?00)(?:(?:0\d|1[0-4]):|0\d)(?:00|30|45)(?![\w:.])/,
  /^ (?:\+0[3-9]|-03)\.(?:30|45)(?!\w)/,
  /^, (?:[ECMP][SD]T|CES?T|JST|BST)(?![\w=-])/,
  /^ \[\w+\/[A-Z][\w/-]+\]/,
];
const LONGEST_STRAY = 40;

const strayZone: Objection = (bytes, start, end, given) =>
  isHarmless(given)
    ? undefined
    : `${quote(given.charset.decode(bytes.subarray(start, end)).trim())} after it looks like its zone, written in a way that tsconv does not read; name the zone with --in-zone`;

const STRAY_ZONE = fieldScan((bytes, at, charset, fields) => {
  if (STRAY_STARTS.endAt(bytes, at, charset) < 0) return -1;
  const text = charset.decode(Buffer.from(latin1(bytes, at, at + LONGEST_STRAY), 'latin1'));
  const [zone] = STRAY_ZONES.flatMap((pattern) => pattern.exec(text) ?? []);
  if (zone === undefined) return -1;
  markUnread(fields, strayZone, at, at + (charset.encode(zone)?.length ?? 0));
  return at;
});

/** For a stamp in text that has no zone: what makes it a bad value, if that follows. */
export const ZONE_LIKE: Part = choice(
  [having(0, Has.OFFSET), choice([ODD_OFFSET, NAME_END], PARTED_OFFSET, STRAY_ZONE, WORD)],
  [],
);
