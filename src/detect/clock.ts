// The times of day that `auto` knows, and what may stand between a date and one.
import { COLON, DOT, isDigit, isLetter, MINUS, SPACE } from '../bytes/ascii.js';
import { basicTime } from '../layout/iso8601.js';
import type { AnchorHint, Setting } from '../layout/layout.js';
import { commaFraction, DOT_FRACTION, optionalFraction } from '../layout/parts.js';
import { CLOCK_END, FRACTION_IN_THREES, NAME_END } from '../layout/surroundings.js';
import { ahead, choice, digits, fraction, name, not, optional, type Part, SPACES, scan } from '../layout/tokens.js';

export const HOUR = digits('hour', 1, 2);
export const MINUTE = digits('minute', 1, 2);
export const SECOND = digits('second', 1, 2);
export const NO_DIGIT = scan((bytes, at) => (isDigit(bytes[at]) ? -1 : at));

const MERIDIEM = [name('meridiem'), NAME_END];
export const OPTIONAL_MERIDIEM = optional(optional(SPACES), MERIDIEM);

/** `14.30.07` is a time only straight after a date's last digit; elsewhere it is an address or a version. */
const followsDate = (bytes: Uint8Array, at: number): boolean =>
  (bytes[at - 1] === SPACE || bytes[at - 1] === MINUS) && isDigit(bytes[at - 2]);
const AFTER_DATE = scan((bytes, at) => (followsDate(bytes, at) ? at : -1));

export function anyFraction(setting: Setting): Part {
  return choice(DOT_FRACTION, commaFraction(setting), [FRACTION_IN_THREES, fraction('input', { separator: ':' })], []);
}

export function withSeconds(setting: Setting): Part {
  return [HOUR, ':', MINUTE, ':', SECOND, NO_DIGIT, anyFraction(setting)];
}

/** `14:30`, `2:30:07.250 PM`. Minutes may lack their zero only where seconds follow. */
export function colonClock(setting: Setting): Part {
  const rest = choice([MINUTE, ':', SECOND, NO_DIGIT, anyFraction(setting)], [digits('minute', 2), CLOCK_END]);
  return [HOUR, ':', rest, OPTIONAL_MERIDIEM];
}

const EAST_ASIAN = [
  [HOUR, choice('時', '时', '点', '시')],
  optional(optional(SPACES), MINUTE, choice('分', '분')),
  optional(optional(SPACES), SECOND, optional(DOT_FRACTION), choice('秒', '초')),
];

/** `2pm`, `2 p.m.` */
export const BARE_HOUR = [digits('hour', 1, 2, [1, 12]), optional(' '), ahead(choice('a', 'p', 'A', 'P')), MERIDIEM];

export function clock(setting: Setting): Part {
  const twoDigits = (field: 'hour' | 'minute' | 'second'): Part => digits(field, 2);
  const dotted = [
    twoDigits('minute'),
    '.',
    twoDigits('second'),
    optionalFraction(setting),
    CLOCK_END,
    OPTIONAL_MERIDIEM,
  ];
  const typed = [HOUR, choice('.', 'h'), twoDigits('minute'), CLOCK_END, OPTIONAL_MERIDIEM];
  return choice(
    colonClock(setting),
    setting === 'text' ? [AFTER_DATE, twoDigits('hour'), '.', dotted] : choice([HOUR, '.', dotted], typed),
    BARE_HOUR,
    EAST_ASIAN,
    // Chinese, Japanese and Korean put their AM and PM first.
    [
      name('meridiem'),
      optional(SPACES),
      choice([HOUR, ':', MINUTE, optional(':', SECOND, anyFraction(setting)), NO_DIGIT], EAST_ASIAN),
    ],
  );
}

/** `5日14時` needs nothing between. */
const AFTER_IDEOGRAPH = scan((bytes, at) => (bytes[at - 1] >= 0x80 ? at : -1));
const WORDS_BETWEEN = choice('at', 'At', 'AT', '@', '-', 'um', 'à', 'a las', 'às', 'alle', 'om', 'kl.', 'klo');

/** From the end of a date to the end of its time. */
export function thenClock(setting: Setting): Part {
  const between = choice(
    [optional(','), SPACES, optional(WORDS_BETWEEN, SPACES)],
    choice('T', 't', '_', '-', ':', ',', '\t', '@'),
    AFTER_IDEOGRAPH,
  );
  return choice([between, clock(setting)], ['T', basicTime(setting), not(':')]);
}

/** Whatever the date, the clock beside it has one of these shapes. So do ports, addresses and words, less exactly. */
export const CLOCK_ANCHORS: Pick<AnchorHint, 'shapes' | 'screen'> = {
  shapes: ['0:0', '.00.0', 'T000', '[0 ][apAP][mM.]', '0^'],
  screen(bytes, at) {
    const byte = bytes[at];
    if (byte === DOT) return followsDate(bytes, at - 2);
    if (byte === SPACE) return isDigit(bytes[at - 1]);
    if (!isDigit(byte)) return isLetter(byte);
    const threeBefore = isDigit(bytes[at - 1]) && isDigit(bytes[at - 2]);
    const threeAfter = isDigit(bytes[at + 3]) && isDigit(bytes[at + 4]);
    return bytes[at + 1] !== COLON || !(threeBefore || threeAfter);
  },
};
