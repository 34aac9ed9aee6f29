// Whether the words around a doubtful stamp in a line of text let it be one.

import { visible } from '../../bytes/invisible.js';
import type { SteadyPlace } from '../../locate/steady-place.js';
import type { DoubtfulForm } from '../grammar/doubtful.js';
import { deniesTime, suggestsTime } from '../names.js';

/** Text that has the shape of a doubtful form, with what its line has on either side. */
export interface DoubtfulMatch {
  readonly form: DoubtfulForm;
  readonly place: SteadyPlace;
  readonly before: string;
  readonly text: string;
  readonly after: string;
  readonly hasClock: boolean;
}

const NEAR = 64;
/** The other half of a stamp, behind a separator that `auto` does not know. Half a stamp is a wrong time. */
const DATE_BEFORE = /\d([-/.:])\d\d?\1\d+\W*(time=\W*)?$/;
const CLOCK_AFTER = /^\W*(time=\W*)?\d\d?[:h]\d\d/;

const VERSION = /^\d+\.\d+\.\d\d?$/;
const IPV6_GROUP_BEFORE = /:[\da-f]{0,4}:$/i;
const DURATION_BEFORE = /^(in|after|for|ETA|eta)$/;
const DURATION_AFTER = /^ *(elapsed|remaining|left|ago)\b/;
const UNIT_AFTER = /^ *(bytes?|[kmgt]i?b|[nuµm]?s|rows|items|records|packets)\b/i;
const NUMBERED_THING =
  /^(order|user|customer|invoice|ticket|txn|transaction|request|session|job|inode|block|item|sku|call|sent|read)s?$/i;

/** Whether it has both a date and a time of day. */
export function isWhole({ form, hasClock }: DoubtfulMatch): boolean {
  return form === 'packed' || (form === 'numeric' && hasClock);
}

/** The text on either side without its colours, and the last word before it. */
function surroundingsOf({ before, after }: DoubtfulMatch): { near: string; after: string; word: string } {
  const near = visible(before.slice(-NEAR));
  const word = /([A-Za-z_][\w.-]*)\W*$/.exec(near)?.[1] ?? '';
  return { near, after: visible(after.slice(0, NEAR)), word };
}

const isAmount = (word: string, after: string): boolean => UNIT_AFTER.test(after) || NUMBERED_THING.test(word);

/** Whether nothing around a long number says that it is something other than a time. */
export function mayBeEpoch(match: DoubtfulMatch): boolean {
  if (match.form !== 'number' || !/^\d{9}/.test(match.text)) return false;
  const { after, word } = surroundingsOf(match);
  return !deniesTime(word) && !isAmount(word, after);
}

export function isPlausible(match: DoubtfulMatch): boolean {
  if (isWhole(match)) return true;
  const { form, place, text } = match;
  const { near, after, word } = surroundingsOf(match);
  if (deniesTime(word)) return false;

  if (form === 'time') {
    const duration = DURATION_BEFORE.test(word) || DURATION_AFTER.test(after);
    return !duration && !DATE_BEFORE.test(near) && !IPV6_GROUP_BEFORE.test(near) && !after.startsWith('::');
  }
  if (form === 'number') {
    // Measurements have exponents too.
    if (/e/i.test(text)) return place === 0 || suggestsTime(word);
    if (isAmount(word, after) || (text.length === 8 && CLOCK_AFTER.test(after))) return false;
    const labelled = typeof place === 'string' || /[a-z_]"?[=:] *"?$/.test(near);
    return !labelled || suggestsTime(word);
  }
  // `10.11.12` and `2024.1.15` are versions as often as dates, unless they are padded or open the line.
  const dated = text.length === 10 || (place === 0 && text.length >= 8);
  return !CLOCK_AFTER.test(after) && (dated || !VERSION.test(text));
}
