import { BACKSLASH, OPEN_BRACE, SLASH, SPACE_BYTES, TAB, trimEnd, trimStart } from '../../bytes/ascii.js';
import { BARE_VALUE_STOPS, type JsonLocator, JsonValue } from '../../locate/json/locator.js';
import type { JsonPath } from '../../locate/json/paths.js';
import type { Records } from '../../locate/lines.js';
import type { TextSearch } from '../../locate/text.js';
import type { Reader } from '../../plan/read/reader.js';
import type { Host } from '../host.js';
import { isWholeStamp } from '../text/stencil-matcher.js';
import { Rejections } from './rejections.js';
import type { FreeValue, Syntax } from './syntax.js';

export interface JsonPlaces {
  readonly lines: Records;
  readonly locator: JsonLocator;
  readonly prose: TextSearch<Reader> | undefined;
  /** Reads what is a stamp at any path. */
  readonly unmistakable: Reader;
  /** What is converted at a wanted path: nothing at all, only what is `unmistakable`, or more. */
  counts(path: JsonPath): 'nothing' | 'unmistakable' | 'more';
}

const QUOTED_STOPS = '"\\\r\n';
const [LOWER_N, UPPER_D] = Buffer.from('nD');

export function jsonSyntax(host: Host, places: JsonPlaces): Syntax {
  const { lines, locator, prose, counts } = places;
  return {
    bareStops: BARE_VALUE_STOPS,
    quotedStops: QUOTED_STOPS,
    escape: BACKSLASH,
    leastLength: 1,
    wholeStamps: wholeStamps(host, places),
    prose: prose && { readers: prose, whole: places.unmistakable, specials: QUOTED_STOPS, alone: false },
    freeValues(stamps) {
      if (prose && host.bytes[lines.start] !== OPEN_BRACE) return undefined;
      // In a record that is out of range, no value is read after the one with its time.
      const values = locator.values.slice(0, locator.count);
      const unread = new Set(values.filter(({ state }) => state === 'new').map(({ start }) => start));
      return locator.scalarsOf(lines.start, lines.end).flatMap(({ start, end, path }): FreeValue[] => {
        const counted = path?.wanted && !unread.has(start) ? counts(path) : 'nothing';
        const isStamp = stamps.some(
          (stamp) => stamp.start >= start && stamp.end <= end && stamp.reader !== prose?.anywhere,
        );
        if (counted === 'more' || isStamp) return [];
        const mayBeStamp = counted === 'unmistakable';
        return [{ start, end, mayBeStamp, searched: mayBeStamp }];
      });
    },
  };
}

function wholeStamps(host: Host, { locator, unmistakable }: JsonPlaces): Syntax['wholeStamps'] {
  const escaped = Object.assign(new JsonValue(), { kind: 'escaped' });
  const rejections = new Rejections(unmistakable);
  const isTrimmed = (byte: number): boolean => byte === TAB || byte === BACKSLASH || SPACE_BYTES.includes(byte);
  const bare = unmistakable.formats.some(({ layout }) => layout.name !== 'auto');
  const starts = unmistakable.first.map((first, byte) => (first === 1 || isTrimmed(byte) ? 1 : 0));
  // Many values are paths, and to `auto` only `/Date(0)/` starts as they do.
  if (!bare) starts[SLASH] = UPPER_D;
  return {
    starts,
    bare,
    isOne(start, end, firstEscape) {
      const { bytes } = host;
      if (rejections.has(bytes, start)) return false;
      // A container's log ends each message with `\n`, which is trimmed. Any other escape has to be decoded.
      const endsLine = firstEscape === end - 2 && bytes[end - 1] === LOWER_N;
      if (firstEscape !== 0 && !endsLine) {
        escaped.start = start - 1;
        escaped.end = end + 1;
        return unmistakable.matchText(locator.text(escaped).trim());
      }
      const last = trimEnd(bytes, start, endsLine ? firstEscape : end);
      const first = trimStart(bytes, start, last);
      const isStamp = isWholeStamp(unmistakable, bytes, first, last);
      // What is remembered must hold without trimming, decoding, or hiding what follows.
      if (!isStamp && first === start && !unmistakable.hasShape(bytes, start)) rejections.add(bytes, start, last);
      return isStamp;
    },
  };
}
