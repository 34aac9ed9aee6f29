// A stamp that is part of a file name, a path, a URL or an identifier says nothing about its line, and must stay.
import {
  byteSet,
  COLON,
  COMMA,
  CR,
  DIGITS,
  DOT,
  isBlank,
  isLetter,
  LETTERS,
  LF,
  latin1,
  SPACE,
  WORD,
} from '../../bytes/ascii.js';
import type { Charset } from '../../bytes/charset.js';
import { shapeText } from '../../bytes/watched.js';
import type { Part } from '../../layout/tokens.js';
import { Has } from '../../plan/fields.js';
import { type FieldScan, fieldScan } from '../../plan/read/field-scan.js';
import { LEVEL } from './look-alikes.js';

const LONGEST_NAME = 256;
const LONGEST_TAG = 64;
const JOINS_BEFORE = byteSet('._-/\\@#?&~');
const JOINS_AFTER = byteSet('._-/\\');
const KEY_BYTES = byteSet(`${DIGITS}${LETTERS}_.-`);
const BEFORE_URL_KEY = byteSet('?&/;]');
const BEFORE_URL_LABEL = byteSet('?&/=+');
const CLOSERS = byteSet(')]');
/** What ends a name on either side. */
const BREAKS = byteSet('"\'`<>()[]{}|,;').fill(1, 0, SPACE + 1);
/** A query may have brackets, commas and semicolons in it. */
const URL_BREAKS = byteSet('"\'`<>').fill(1, 0, SPACE + 1);
const [EQUALS, UPPER_Z] = Buffer.from('=Z');

const ISO_PART = String.raw`(?:\d{4}-?\d\d-?\d\d(?:T[\d:.+-]+Z?)?|\d\d:\d\d[\d:.+-]*Z?|P[\dT][\dYMWDTHS.]+)`;
/** The first half of an ISO 8601 interval or of a range, after any label. */
const INTERVAL_BEFORE = new RegExp(String.raw`(?:^|^[^/]*[=:])(?:R\d*/)?(?:(?:${ISO_PART}|\.\.)(?:[/~]|--?|\.\.))?$`);
const INTERVAL_AFTER = new RegExp(String.raw`^(?:/|--?)(?:${ISO_PART}|\d\d(?:-\d\d)?T[\d:.+-]+Z?|\.\.)?[.:]?$`);
const EXTENSION = String.raw`\.(?:[a-z][a-z\d]{0,7}|[A-Z][A-Z\d]{1,3}|7z)`;
const EXTENSION_NEXT = new RegExp(String.raw`^(?:\.\d+)*${EXTENSION}(?![A-Za-z\d])`);
const EXTENSION_LAST = new RegExp(`${EXTENSION}[.:]?$`);
/** A word with `#` for its stamp that is a path, has an extension, or names a rotated log. A host has dots too. */
const FILE_NAME = new RegExp(String.raw`[/\\?]|#.*${EXTENSION}(?![A-Za-z\d])|\.log[._-]#`);
const PATH = /:\/\/|^(?:[\w.-]+=)?(?:~|\.{0,2}|[A-Za-z]:)[/\\]+[^/\\]/;
/** In a URL, in its query, or in a folder such as `dt=…`. */
const IN_URL = /:\/\/|\?\S*[=&]$|\w\/(?![\w.-]*\.\w+-)[\w.-]+=$|^\/[^;\]]*[?#]$/;
/** A key with a domain before it, as Kubernetes has them: `example.io/restartedAt=`. */
const QUALIFIED_KEY = /^[\w.-]+\.(?:io|com|org|dev|sh)\/[\w.-]+=$/;
const IN_QUERY = /\/\S*\?\S+=/;
const TAG_BEFORE = /^[A-Z]+[-/]$/;
const LEVEL_BEFORE = new RegExp(`^${LEVEL}[-/]$`);
const LEVEL_AFTER = new RegExp(`^[_/]${LEVEL}(?![A-Za-z.])`);
/** What `grep -A` puts before a line: a file's name or the line's number, and a dash. */
const GREP_CONTEXT = /(?:\.[a-z\d]{1,4}|\/(?:syslog|messages)|(?:^|-)\d+)-$/;
/** With `#` where a stamp starts: the rest of `09-Mar-23 10:10:28`, after the whole of it was passed over. */
const REST_OF_DATE = /(?<!\d)(?:\d\d?|\d{4})([-/.])#[A-Za-z]+\1\d/;

/** A stamp, and the rest of the run of text that it stands in. */
interface Placed {
  readonly before: string;
  readonly stamp: string;
  readonly after: string;
  /** The run opens its line, and more text follows it. */
  readonly opensLine: boolean;
}

function continuesName({ before, stamp, opensLine }: Placed): boolean {
  const joiner = before.at(-1) as string;
  if (/[=?&#]/.test(joiner)) return IN_URL.test(before) && !QUALIFIED_KEY.test(before);
  // After a URL that opens the line and has no query, a colon is grep's.
  if (/[:,]/.test(joiner)) return IN_QUERY.test(before) || (!opensLine && before.includes('://'));
  if (LEVEL_BEFORE.test(before) && stamp.includes(':')) return false;
  if (INTERVAL_BEFORE.test(before) && !IN_URL.test(before)) return false;
  if (REST_OF_DATE.test(`${before}#${stamp}`)) return true;
  if (/\s/.test(stamp)) return joiner !== '-' && PATH.test(before);
  if (joiner === '@') return before.includes('/') || (before !== '@' && stamp.includes('_'));
  // Programs that name files after the time seldom keep its colons, and hardly ever its fraction too.
  const logged = /T\d\d:\d\d/.test(stamp) && (GREP_CONTEXT.test(before) || /:\d\d[.,]\d/.test(stamp));
  if (opensLine && ((joiner === '-' && logged) || (TAG_BEFORE.test(before) && stamp.includes(':')))) return false;
  return /[A-Za-z\d\x80-\xff][._/\\~-]+$|^\.?\/$/.test(before) && !before.endsWith('..');
}

function startsName({ stamp, after }: Placed): boolean {
  if (INTERVAL_AFTER.test(after)) return false;
  if (EXTENSION_NEXT.test(after)) return true;
  if (/\s/.test(stamp) || (LEVEL_AFTER.test(after) && stamp.includes(':'))) return false;
  // A backslash may start an escape, such as `\n`.
  if (/^(?:\/[^/]|_[A-Za-z\d]|\\[^nrtu\\]\w)/.test(after) || EXTENSION_LAST.test(after)) return true;
  return /^-[A-Za-z\d]/.test(after) && !stamp.includes(':') && !/^\d+(\.\d+)?$/.test(stamp);
}

function isJoinedBefore(bytes: Uint8Array, start: number, end: number, charset: Charset): boolean {
  const before = bytes[start - 1];
  // The second of a query's two stamps is as long as the first, which spares reading back through every row.
  if (before === COMMA) return bytes[start - 2] === UPPER_Z && bytes[2 * start - end - 2] === EQUALS;
  const labelled = before === COLON && isLetter(bytes[start - 2]);
  if (before !== EQUALS && !labelled)
    return JOINS_BEFORE[before] === 1 && charset.isTrailByte?.(bytes, start - 1) !== true;
  let key = start - 1;
  while (KEY_BYTES[bytes[key - 1]] === 1) key--;
  return (labelled ? BEFORE_URL_LABEL : BEFORE_URL_KEY)[bytes[key - 1]] === 1;
}

/** `app(2024-03-05T14:30:07).log` */
function isBracketedInName(bytes: Uint8Array, start: number, end: number): boolean {
  if (CLOSERS[bytes[end]] === 0 || bytes[end + 1] !== DOT || WORD[bytes[start - 2]] !== 1) return false;
  return /^[a-z][a-z\d]{1,3}\b/.test(latin1(bytes, end + 2, end + 7));
}

function place(bytes: Uint8Array, start: number, end: number, joinedBefore: boolean): Placed {
  let [from, to] = [start, end];
  const breaks = bytes[start - 1] === EQUALS || bytes[start - 1] === COMMA ? URL_BREAKS : BREAKS;
  if (joinedBefore) while (breaks[bytes[from - 1]] === 0 && start - from < LONGEST_NAME) from--;
  if (JOINS_AFTER[bytes[end]] === 1) while (BREAKS[bytes[to]] === 0 && to - end < LONGEST_NAME) to++;
  const opensLine = joinedBefore && bytes[from - 1] < SPACE && bytes[end] === SPACE;
  return {
    before: latin1(bytes, from, start),
    stamp: shapeText(bytes, start, end),
    after: latin1(bytes, end, to),
    opensLine,
  };
}

/** Ends a stamp in text, and passes unless that stamp is part of a name. Most are settled by the byte on each side. */
const outsideNames: FieldScan = (bytes, end, charset, { start, has }) => {
  if (isBracketedInName(bytes, start, end)) return -1;
  const joinedBefore = isJoinedBefore(bytes, start, end, charset);
  if (!joinedBefore && JOINS_AFTER[bytes[end]] === 0) return end;
  const placed = place(bytes, start, end, joinedBefore);
  // A name ends at a space. If it took only the weekday, the rest would be converted without that.
  const weekdayFirst = (has & Has.WEEKDAY) !== 0 && /^[A-Za-z]+[.,]* /.test(placed.stamp);
  return (joinedBefore && !weekdayFirst && continuesName(placed)) || (placed.after !== '' && startsName(placed))
    ? -1
    : end;
};

/** Whether a stamp is in the first word of its line, which is no path or file name, and a message follows that word. */
function isInOpeningWord(bytes: Uint8Array, start: number, end: number): boolean {
  let [from, to] = [start, end];
  while (bytes[from - 1] > SPACE && start - from < LONGEST_TAG) from--;
  if (bytes[from - 1] !== LF && bytes[from - 1] !== CR) return false;
  while (BREAKS[bytes[to]] === 0 && to - end < LONGEST_TAG) to++;
  if (FILE_NAME.test(`${shapeText(bytes, from, start)}#${shapeText(bytes, end, to)}`)) return false;
  while (isBlank(bytes[to])) to++;
  return bytes[to] > SPACE;
}

/** Which stamps that are part of a name count all the same: none, those in the word that opens a line, or all. */
export type InNames = 'none' | 'opening' | 'all';

export const NAME_RULES: Record<InNames, Part> = {
  none: fieldScan(outsideNames),
  opening: fieldScan((bytes, end, charset, fields) =>
    isInOpeningWord(bytes, fields.start, end) ? end : outsideNames(bytes, end, charset, fields),
  ),
  all: [],
};
