// Tells whether the text beside a stamp would change its instant, if it were joined to it.
import { once } from '../../base/cache.js';
import { groupBy } from '../../base/group.js';
import { dayPeriods, isCommonMark, isPlainWord, mayOpenDayPeriod } from '../../layout/locale/day-periods.js';
import { Fields, Has } from '../../plan/fields.js';
import { readLongZone } from '../../plan/read/long-zone.js';
import { HOUR, MINUTE } from '../../time/calendar.js';
import { commonOffset } from '../../time/zone/abbreviations.js';
import { findNamedZone } from '../../time/zone/find.js';
import { shortenZoneName } from '../../time/zone/long-names.js';
import { hasTwoMeanings } from '../../time/zone/windows-names.js';
import {
  isShortZoneName,
  isZoneAbbreviation,
  mayBeWord,
  placeTimeAtStart,
  seasonAtStart,
  speltNameAtStart,
  zoneNameAtStart,
} from '../../time/zone/words.js';

export interface Neighbour {
  readonly text: string;
  readonly kind: 'zone' | 'meridiem';
  /**
   * A `sure` one is hardly ever anything else. A `likely` one counts unless the log has ordinary words in its place,
   * and a `weak` one only if the log has one there on line after line.
   */
  readonly strength: 'sure' | 'likely' | 'weak';
  /** What it adds to the fields of a stamp, if it can be read. */
  readonly reading?: Partial<Pick<Fields, 'zone' | 'offset' | 'meridiem'>> & Pick<Fields, 'has'>;
}

/** How a stamp is written, as far as that makes some neighbours more likely. */
export interface Manner {
  readonly has: number;
  /** A word stands before it. */
  readonly inSentence: boolean;
  /** It starts as ISO 8601 does, which goes with a 24-hour clock. */
  readonly yearFirst: boolean;
  /** Its hour has a leading zero. */
  readonly padded: boolean;
}

type Finder = (text: string, manner: Manner, gap: string) => Neighbour | undefined;

/** The letters and marks of every script, near enough. Patterns with Unicode's own classes are slow to make. */
export const LETTER = String.raw`A-Za-z\xc0-\u135f\u1369-\u1fff\u2c00-\u2dff\u3040-\ud7ff`;

const OFFSET = /^(UTC ?|GMT ?)?([+-])( ?)(\d\d?)(?:([:.]?)(00|30|45))?(?![A-Za-z\d%]|[:.,]\d)/;
const LETTERS_AT_START = new RegExp(`^[${LETTER}]*`);
const lettersOf = (text: string): string => (LETTERS_AT_START.exec(text) as RegExpExecArray)[0];
const PHRASE_END = /^(?:$|[\n\r\t,.;)\]"'|])/;

const offset: Finder = (text) => {
  const [whole, prefix, sign, space, hours, mark, minutes] = OFFSET.exec(text) ?? [];
  if (whole === undefined || Number(hours) > (sign === '-' ? 12 : 14)) return undefined;
  const padded = minutes !== undefined && hours.length === 2 && (mark === ':' || hours < '1');
  const found = { text: whole, kind: 'zone' } as const;
  // A dash that stands free mostly parts two fields, or the ends of a range.
  if (space && sign === '-') return padded && mark === '' ? { ...found, strength: 'weak' } : undefined;
  if (space || (mark === '.' && !prefix)) return padded ? { ...found, strength: 'likely' } : undefined;
  // The tz database has `-03` for an abbreviation. `+3` and `+1000` are more often amounts.
  const isShort = /^[+-]0[3-9]$/.test(whole);
  if (!padded && !prefix && !isShort) return /^-0?[012]$/.test(whole) ? undefined : { ...found, strength: 'weak' };
  const size = Number(hours) * HOUR + Number(minutes ?? 0) * MINUTE;
  const reading = { has: Has.OFFSET, offset: sign === '-' ? 0 - size : size };
  return { ...found, strength: isShort ? 'likely' : 'sure', reading };
};

const zoneNamed = (text: string, strength: Neighbour['strength'], zone?: string): Neighbour => ({
  text,
  kind: 'zone',
  strength,
  reading: zone === undefined ? undefined : { has: Has.ZONE, zone },
});

/** No name of several words or parts starts so, and most of what logs have after a stamp does. */
const ONE_WORD = /^[A-Za-z]*(?:$|[!-&(-+\d:-@[-`{-~])/;
const scratch = new Fields();

const longName: Finder = (text) => {
  if (ONE_WORD.test(text)) return undefined;
  const name = zoneNameAtStart(text);
  if (name) return zoneNamed(name, 'sure', name);
  const end = / time\b/i.test(text) ? readLongZone(Buffer.from(`${text}\n`), 0, scratch) : -1;
  if (end >= 0) {
    const { zone } = scratch;
    const known = commonOffset(zone) !== undefined || hasTwoMeanings(zone) || findNamedZone(zone) !== undefined;
    return zoneNamed(text.slice(0, end), 'sure', known ? zone : undefined);
  }
  const spelt = speltNameAtStart(text);
  const words = spelt ?? placeTimeAtStart(text) ?? seasonAtStart(text);
  return words === undefined ? undefined : zoneNamed(words, spelt ? 'sure' : 'likely');
};

const meridiem: Finder = (text, _, gap) => {
  const mark = /^[ap](?:m|\. ?m\.?)(?![a-z\d])/i.exec(text)?.[0];
  if (mark === undefined) return undefined;
  const reading = { has: Has.MERIDIEM, meridiem: /^p/i.test(mark) ? 1 : 0 };
  // `PM:` opens a message, as those of a kernel's power management do.
  const isLabel = text.startsWith(': ', mark.length) && !gap.includes(':');
  return { text: mark, kind: 'meridiem', strength: isLabel ? 'weak' : 'likely', reading };
};

const periodsByInitial = once(() => groupBy(dayPeriods().keys(), (mark) => [...mark.normalize('NFKC')][0]));

const dayPeriod: Finder = (text, { yearFirst, padded }) => {
  if (!mayOpenDayPeriod(lettersOf(text))) return undefined;
  const stands = (mark: string): boolean => {
    const spelt = mark.normalize('NFKC');
    return text.startsWith(spelt) && lettersOf(text.slice(spelt.length)) === '';
  };
  const [mark] = (periodsByInitial().get(text[0]) ?? []).filter(stands).sort((a, b) => b.length - a.length);
  if (mark === undefined) return undefined;
  if (!isPlainWord(mark)) return { text: mark, kind: 'meridiem', strength: 'likely' };
  // Where Intl has such a short word, it does not pad the hour.
  if (yearFirst || (padded && dayPeriods().get(mark) !== '')) return undefined;
  return { text: mark, kind: 'meridiem', strength: isCommonMark(mark) ? 'likely' : 'weak' };
};

const word: Finder = (text, { has, inSentence }) => {
  const compound = /^[A-Z]+[-\d][A-Z][A-Za-z]+/.exec(text)?.[0] ?? '';
  const own = isShortZoneName(compound) ? compound : lettersOf(text);
  if (own === '' || /^\d/.test(text.slice(own.length))) return undefined;
  const [capitals, rest] = [own.toUpperCase(), text.slice(own.length)];
  const zone = commonOffset(capitals) === undefined ? undefined : capitals;
  if (isZoneAbbreviation(own) || own === 'ChST') return zoneNamed(own, mayBeWord(capitals) ? 'weak' : 'sure', zone);
  if (zone !== undefined && !mayBeWord(capitals)) {
    // In small letters it may be a word of a sentence, or one that is cut short: `est invalide`, `est. 5 min`.
    const isWord = /^\. [^A-Z]/.test(rest) || (inSentence && rest.startsWith(' '));
    return zoneNamed(own, isWord ? 'weak' : 'likely', zone);
  }
  if (isShortZoneName(own)) return zoneNamed(own, own === compound ? 'sure' : 'weak');
  if (!shortenZoneName(`${capitals[0]}${own.slice(1)} Time`)) return undefined;
  // People say `2:30 PM Pacific`, and a log says `14:30:07 Central server up`.
  const spoken =
    (has & Has.MERIDIEM) !== 0
      ? PHRASE_END.test(rest) || /^ [a-z]{1,3}\b/.test(rest)
      : (has & Has.SECOND) === 0 && PHRASE_END.test(rest);
  return zoneNamed(own, spoken ? 'likely' : 'weak');
};

/** The longer spellings first. */
const FINDERS = [offset, longName, meridiem, dayPeriod, word];

/** The neighbour that a text starts with, if it starts with one. `gap` is what parts it from the stamp. */
export function neighbourIn(text: string, gap: string, manner: Manner): Neighbour | undefined {
  for (const find of FINDERS) {
    const found = find(text, manner, gap);
    if (found === undefined) continue;
    // `pm-utils`, `EST_HOST` and `CAT=1` are names, unless that mark is what parts the fields here.
    const joiner = /^(?:[_=]|[-./@+](?=[A-Za-z\d]))/.exec(text.slice(found.text.length))?.[0];
    return joiner === undefined || gap.includes(joiner) ? found : undefined;
  }
  return undefined;
}

/** Any but UTC, which stamps are in anyway. */
export function changesInstant({ reading }: Neighbour): boolean {
  return reading?.offset !== 0 && commonOffset(reading?.zone ?? '') !== 0;
}
