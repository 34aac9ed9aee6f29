// Tokens that read by hand and, unlike a plain scan, see and set the fields.
import { latin1 } from '../../bytes/ascii.js';
import type { Charset } from '../../bytes/charset.js';
import type { Meaning, Scan, Token } from '../../layout/tokens.js';
import { type Fields, Has, type Objection, type RuleFields } from '../fields.js';

/** Returns the new position, or -1. What it adds to `fields.has` is taken back if its branch fails. */
export type FieldScan = (bytes: Uint8Array, at: number, charset: Charset, fields: RuleFields) => number;

export function fieldScan(read: FieldScan, first?: string, means?: Meaning): Token {
  return { kind: 'scan', scan: read as Scan, first, means, usesFields: true };
}

/** The clock that has been read up to a position. Its digits are read again, so the fast lane sees that they count. */
export function clockOf(bytes: Uint8Array, at: number, fields: RuleFields): Pick<Fields, 'hour' | 'minute'> {
  latin1(bytes, fields.start, at);
  return fields as Fields;
}

/** Passes if the stamp so far has all of the `Has` bits in `wanted`, and none of those in `unwanted`. */
export function having(wanted: number, unwanted = 0): Token {
  return fieldScan((_bytes, at, _charset, { has }) => ((has & (wanted | unwanted)) === wanted ? at : -1));
}

/** Makes the match a bad value because of the text at `start..end`, unless it is one already. */
export function markUnread(fields: RuleFields, objection: Objection, start: number, end: number): void {
  if ((fields.has & Has.UNREAD) !== 0) return;
  fields.has |= Has.UNREAD;
  fields.objection = objection;
  fields.unreadStart = start;
  fields.unreadEnd = end;
}

/** Takes text that belongs to a stamp and cannot be read, and so makes the match a bad value. */
export function unread(read: FieldScan, objection: Objection, first?: string): Token {
  return fieldScan((bytes, at, charset, fields) => {
    const end = read(bytes, at, charset, fields);
    if (end >= 0) markUnread(fields, objection, at, end);
    return end;
  }, first);
}
