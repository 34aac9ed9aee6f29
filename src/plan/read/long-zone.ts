// Zones that are spelt out, for parse plans: `Eastern Daylight Time`, `W. Europe Standard Time`.
import { DOT, hasBytesAt, isDigit, isLetter, isUpper, latin1, MINUS, SPACE, skipDigits } from '../../bytes/ascii.js';
import { shortenZoneName } from '../../time/zone/long-names.js';
import { hasTwoMeanings, startsWindowsName, windowsZoneName } from '../../time/zone/windows-names.js';
import type { RuleFields } from '../fields.js';

const MOST_WORDS = 5;
/** Windows has `Russia TZ 2 Standard Time` and `Central Standard Time (Mexico)`. */
const [TIME, TIME_IN_CAPITALS, NUMBERED, MEXICO] = ['Time', 'TIME', 'TZ ', ' (Mexico)'].map((text) =>
  Buffer.from(text),
);

const OTHER_FIRST_WORDS = ['ALASKA', 'JAPAN', 'KOREAN', 'MOSCOW'];

/** Whether a short word in capitals may start such a name. Most are a log's levels, and nothing after them need be read. */
export const startsLongZone = (word: string): boolean => OTHER_FIRST_WORDS.includes(word) || startsWindowsName(word);

/** Reads capitalised words up to `Time`. No string is made until that word is seen, since messages start so too. */
export function readLongZone(bytes: Uint8Array, start: number, fields: RuleFields): number {
  let at = start;
  for (let count = 0; count < MOST_WORDS && isUpper(bytes[at]); count++) {
    const word = at;
    while (isLetter(bytes[at])) at++;
    const isTime = at - word === 4 && (hasBytesAt(bytes, word, TIME) || hasBytesAt(bytes, word, TIME_IN_CAPITALS));
    if (count > 0 && isTime) {
      const end = hasBytesAt(bytes, at, MEXICO) ? at + MEXICO.length : at;
      const name = zoneWordFor(latin1(bytes, start, end));
      if (name === undefined) return -1;
      fields.zone = name;
      return end;
    }
    // Windows writes `W. Europe Standard Time`.
    if (bytes[at] === DOT && at - word <= 3) at++;
    if (hasBytesAt(bytes, word, NUMBERED) && isDigit(bytes[at + 1])) at = skipDigits(bytes, at + 1);
    if (bytes[at] !== SPACE && bytes[at] !== MINUS) break;
    at++;
  }
  return -1;
}

function zoneWordFor(text: string): string | undefined {
  const name = text.replace(/(?<=[A-Z])[A-Z]{3,}|(?<=\bN)EW\b/g, (rest) => rest.toLowerCase());
  if (hasTwoMeanings(name)) return name;
  return shortenZoneName(name) ?? windowsZoneName(name);
}
