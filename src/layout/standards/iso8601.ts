import type { AnchorHint, Setting } from '../layout.js';
import { optionalFraction, optionalZone } from '../reading/parts.js';
import { CLOCK_END, WORD_END } from '../reading/surroundings.js';
import { ahead, choice, digits, offset, optional, type Part, SPACES, sequence, type Token } from '../tokens.js';

const YEAR = digits('year', 4);
const MONTH = digits('month', 2);
const DAY = digits('day', 2);
const DAY_OF_YEAR = digits('dayOfYear', 3);
const WEEK = [digits('isoYear', 4), optional('-'), 'W', digits('isoWeek', 2)];
const HOUR = digits('hour', 2);
const MINUTE = digits('minute', 2);
const SECOND = digits('second', 2);
const QUARTER = choice('00', '30', '45');

/** Ordinal and week dates. */
export const OTHER_ISO_DATE = choice([YEAR, '-', DAY_OF_YEAR], [WEEK, optional('-'), digits('isoWeekday', 1)]);
export const ISO_DATE = [YEAR, '-', MONTH, '-', DAY];
/** XML's dates may have an offset and no time: `2020-07-20+08:00`, `2020-07-20Z`. */
export const XML_OFFSET = [
  ahead(choice('Z', [choice(['+', HOUR], ['-', digits('hour', 2, 2, [0, 12])]), ':', QUARTER, CLOCK_END])),
  offset('minutes'),
  WORD_END,
];
const DATE = choice(ISO_DATE, [YEAR, MONTH, DAY], OTHER_ISO_DATE, [YEAR, DAY_OF_YEAR]);

function extendedTime(setting: Setting): Part {
  return [HOUR, ':', MINUTE, choice([':', SECOND, optionalFraction(setting)], CLOCK_END)];
}

export function basicTime(setting: Setting): Part {
  return [HOUR, MINUTE, choice([SECOND, optionalFraction(setting)], CLOCK_END)];
}

function time(setting: Setting): Part {
  const afterT = choice(extendedTime(setting), basicTime(setting), [HOUR, CLOCK_END]);
  const afterSpace = choice(extendedTime(setting), [HOUR, MINUTE, SECOND, optionalFraction(setting)]);
  return [choice([choice('T', 't'), afterT], [SPACES, afterSpace]), optionalZone(setting)];
}

/** Parts of a stamp that are values in their own right: `17:57`, `120000Z`, `17+02`, `--05-07`, `2024-03`, `2024-W10`. */
export const ISO_FRAGMENT = choice(
  [
    choice(OTHER_ISO_DATE, ['--', MONTH, optional('-'), DAY], [YEAR, DAY_OF_YEAR, time('value')]),
    optional(time('value')),
  ],
  [YEAR, '-', MONTH],
  WEEK,
  [extendedTime('value'), optionalZone('value')],
  [choice(basicTime('value'), HOUR), ahead(choice('Z', '+', '-')), offset('minutes')],
  time('value'),
);

export function readIso8601(setting: Setting): Token[] {
  if (setting === 'text') return sequence(choice([DATE, time(setting)], [ISO_DATE, XML_OFFSET]));
  return sequence(choice([DATE, choice(time(setting), XML_OFFSET, [])], ISO_FRAGMENT, YEAR));
}

export const ISO_ANCHORS: AnchorHint = { shapes: ['00:00', '0[Tt]00', '000000', '-00Z'], words: 6, marks: ' -+' };
