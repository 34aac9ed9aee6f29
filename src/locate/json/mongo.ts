// MongoDB's Extended JSON wraps a number in objects that give its type, as in `{"$date":{"$numberLong":"0"}}`.
import { BACKSLASH, CLOSE_BRACE, COLON, OPEN_BRACE, QUOTE } from '../../bytes/ascii.js';
import { JSON_SPACE, type JsonValue } from './locator.js';

/** A `date` is in milliseconds and a `timestamp` in seconds. The others are plain numbers. */
export type MongoType = 'date' | 'timestamp' | 'Long' | 'Int' | 'Double' | 'Decimal';

const WRAPPED = /(?:^|\.)\$(?:(date)\.\$numberLong|(timestamp)\.t|number(Long|Int|Double|Decimal))$/;

/** The type of the numbers at a path, if they are wrapped. */
export const mongoTypeOf = (path: string): MongoType | undefined =>
  WRAPPED.exec(path)?.slice(1).find(Boolean) as MongoType | undefined;

/** A path, and those under it at which MongoDB would have its date. */
export const mongoDatePaths = (path: string): string[] =>
  path.endsWith('$date') ? [path, `${path}.$numberLong`] : [path, `${path}.$date`, `${path}.$date.$numberLong`];

export interface MongoNumber {
  readonly type: MongoType;
  /** The object that has the number and nothing else, if there is one. */
  readonly inner: JsonValue | undefined;
  /** The whole value, with its own key. If that is not all in the record, it has no key and is the number alone. */
  readonly outer: JsonValue;
}

/** Finds the objects around a number, in a record that starts at `from`. */
export function mongoWrappers(bytes: Buffer, value: JsonValue, type: MongoType, from: number): MongoNumber {
  const around = (member: JsonValue | undefined): JsonValue | undefined => member && objectOf(bytes, member, from);
  const inner = around(type === 'timestamp' ? withCounter(bytes, value) : value);
  const outer = type === 'date' || type === 'timestamp' ? around(inner) : inner;
  return { type, inner, outer: outer ?? { ...value, kind: 'object', keyStart: -1 } };
}

/** A timestamp's `t` and the `i` on either side of it, as if they were one member. */
function withCounter(bytes: Buffer, value: JsonValue): JsonValue {
  const keyStart = bytes.indexOf(QUOTE, bytes.lastIndexOf(OPEN_BRACE, value.start)) + 1;
  return { ...value, keyStart, end: bytes.indexOf(CLOSE_BRACE, value.end) };
}

/** The object whose only member a value is. */
function objectOf(bytes: Buffer, member: JsonValue, from: number): JsonValue | undefined {
  const before = (position: number): number => {
    let at = position - 1;
    while (at >= from && JSON_SPACE[bytes[at]] === 1) at--;
    return at < from ? -1 : at;
  };
  const start = before(member.keyStart - 1);
  let close = member.end;
  while (JSON_SPACE[bytes[close]] === 1) close++;
  if (bytes[start] !== OPEN_BRACE || bytes[close] !== CLOSE_BRACE) return undefined;

  const colon = before(start);
  const keyEnd = bytes[colon] === COLON ? before(colon) : -1;
  let keyStart = bytes[keyEnd] === QUOTE ? keyEnd : -1;
  while (keyStart > from && (bytes[keyStart - 1] !== QUOTE || bytes[keyStart - 2] === BACKSLASH)) keyStart--;
  return { ...member, kind: 'object', start, end: close + 1, keyStart: keyStart > from ? keyStart : -1, keyEnd };
}
