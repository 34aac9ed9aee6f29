// The zone of a stamp, in the places and spellings that only the fields can make sense of.

import { VOCABULARY } from '../../base/vocabulary.js';
import { COLON, COMMA, isDigitAt, LF, latin1, MINUS, PLUS, skipDigits, ZERO } from '../../bytes/ascii.js';
import { shapeAt, shapeText } from '../../bytes/watched.js';
import type { Setting } from '../../layout/layout.js';
import { optionalZone } from '../../layout/reading/parts.js';
import { choice, type Part, SPACES, scan, zone } from '../../layout/tokens.js';
import { Has, type Objection, ZONED } from '../../plan/fields.js';
import { fieldScan, markUnread } from '../../plan/read/field-scan.js';
import { brokenDemand } from '../../plan/resolve/stamp-zone.js';
import { HOUR } from '../../time/calendar.js';
import { findNamedZone } from '../../time/zone/find.js';
import { windowsZoneName } from '../../time/zone/windows-names.js';
import { zoneNameAtStart } from '../../time/zone/words.js';
import { NO_ERA, NO_OFFSET_LEFT, NO_RANGE, ODD_OFFSET } from './loose-ends.js';
import { WordList } from './word-list.js';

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
const LONGEST_SUFFIX = 64;
const unknownDemand: Objection = (bytes, start, end) => brokenDemand(latin1(bytes, start, end));

/** RFC 9557 marks with `!` a suffix that a reader must not pass over. Only the resolver can tell whether a zone agrees. */
export const CRITICAL_SUFFIX = fieldScan((bytes, at, _, fields) => {
  if ((fields.has & Has.OFFSET) === 0) return at;
  if (bytes[at] === OPEN && bytes[at + 1] === CRITICAL) {
    const unknown = /^(\[![\w/+:-]+(=[\w-]+)?\])+/.exec(latin1(bytes, at, at + LONGEST_SUFFIX));
    if (unknown) markUnread(fields, unknownDemand, at, at + unknown[0].length);
    return at + (unknown?.[0].length ?? 0);
  }
  if (shapeAt(bytes, at - 1) !== CLOSE) return at;
  // After `Z` and `-00:00` the offset is unknown, so no zone contradicts it.
  const demand = /(?<=0)\[![^\]=]+\]/.exec(shapeText(bytes, fields.start, at));
  const start = fields.start + (demand?.index ?? 0);
  if (!demand || (fields.offset === 0 && shapeAt(bytes, start - 6) === MINUS)) return at;
  fields.demand = latin1(bytes, start + 2, start + demand[0].length - 1);
  fields.has |= Has.DEMAND;
  return at;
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
  if ((has & ZONED) !== 0 || shapeAt(bytes, start + 8) !== UPPER_T || !isDigitAt(bytes, start + 4)) return at;
  if (bytes[start - 1] !== COLON && bytes[start - 1] !== COMMA) return at;
  let from = start;
  while (bytes[from - 1] !== LF && start - from < LONGEST_PROPERTY) from--;
  const id = TZID.exec(latin1(bytes, from, start))?.[1];
  if (id === undefined) return at;
  // Some programs put a path of their own before the name.
  const names = [windowsZoneName(id) ?? id, id.split('/').slice(-2).join('/'), `Etc/${id}`];
  const known = names.find((each) => each.includes('/') && findNamedZone(each));
  markUnread(fields, known ? falseTzid : unknownTzid, from, start);
  if (known === undefined) return at;
  fields.zone = known;
  fields.has |= Has.ZONE;
  return at;
});

const AREAS = new WordList(() => VOCABULARY.areas.split('|').flatMap((area) => (area.length > 3 ? `${area}/` : [])));

/** A zone's name in small letters starts here, and not a path such as `europe/sales.csv`. */
const SMALL_NAME = AREAS.lendTo(
  scan((bytes, at, charset) => {
    if (AREAS.endAt(bytes, at, charset) < 0) return -1;
    const [path] = /^[\w/+-]*/.exec(latin1(bytes, at, at + 48)) as RegExpExecArray;
    return zoneNameAtStart(path) === path ? at : -1;
  }),
);

/** Whatever zone follows a stamp's time. */
export function stampZone(setting: Setting): Part {
  const otherwise = choice([SPACES, SMALL_NAME, zone('name')], setting === 'text' ? ODD_OFFSET : []);
  const ending = setting === 'text' ? [NO_OFFSET_LEFT, NO_ERA] : [];
  return [NO_RANGE, optionalZone(setting, otherwise), CRITICAL_SUFFIX, ending];
}
