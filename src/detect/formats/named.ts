// A layout that the user names may match only part of a stamp in free text. These layouts read the rest.

import type { Layout } from '../../layout/layout.js';
import { ENGLISH } from '../../layout/locale/locale.js';
import { AFTER_ZONE, UNIT } from '../../layout/reading/parts.js';
import { CLOCK_END, CLOCK_START, NUMBER_END } from '../../layout/reading/surroundings.js';
import {
  ahead,
  choice,
  digits,
  fieldOf,
  flatten,
  not,
  optional,
  type Part,
  SPACES,
  sequence,
  type Token,
} from '../../layout/tokens.js';
import { halfOf } from '../../layout/traits.js';
import { Has, type OutputTraits, ZONED } from '../../plan/fields.js';
import { perLayout } from '../../plan/per-layout.js';
import { fieldScan, having } from '../../plan/read/field-scan.js';
import { anyFraction, optionalMeridiem, thenZonedClock } from '../grammar/clock.js';
import { RECENT_YEAR } from '../grammar/dates.js';
import { ANY_WORD, IS_MONTH, UNREAD_MONTH } from '../grammar/foreign-month.js';
import { NO_CLOCK_BESIDE, NO_DATE_BESIDE, NO_YEAR_BEFORE } from '../grammar/halves.js';
import { NO_DIGIT } from '../grammar/look-alikes.js';
import { CLOCK_IS_OVER, zoneIfAny } from '../grammar/plain-ending.js';
import { CRITICAL_SUFFIX, ZONE_BEFORE } from '../grammar/zone.js';

/** No smaller unit follows one of these. */
const CLOSED = Has.MERIDIEM | ZONED;

const LAYOUT_END = fieldScan((_bytes, at, _charset, fields) => {
  fields.layoutEnd = at;
  fields.layoutHas = fields.has;
  return at;
});

/** `04:05PM` is not the time in `3:04:05PM`. */
const STARTED_CLOCK = fieldScan((bytes, at, charset, { start }) =>
  CLOCK_START.scan(bytes, start, charset) < 0 ? -1 : at,
);

const SMALLER_UNITS = [
  optional(':', having(Has.HOUR, Has.MINUTE | CLOSED), digits('minute', 2), NO_DIGIT),
  optional(':', having(Has.MINUTE, Has.SECOND | CLOSED), digits('second', 2), NO_DIGIT),
  optional(ahead(choice('.', ',', ':')), having(Has.SECOND, Has.FRACTION | CLOSED), anyFraction('text')),
];
const REST_OF_CLOCK = [SMALLER_UNITS, optional(having(Has.HOUR, CLOSED), optionalMeridiem('text'))];
const restOfClock = ({ locale }: Layout): Part =>
  locale === ENGLISH ? choice(CLOCK_IS_OVER, REST_OF_CLOCK) : REST_OF_CLOCK;
const YEAR_AFTER = [having(Has.MONTH, Has.YEAR), optional(','), SPACES, RECENT_YEAR, not(UNIT), NUMBER_END];
const JOINT = choice('-', '/', '.');

/** What may go on from the last token of a layout. */
function tailOf(
  layout: Layout,
  gives: (field: RegExp) => boolean,
  { keepsText, keepsZone, writesClock }: OutputTraits,
): Part {
  const last = layout.tokens[layout.tokens.length - 1];
  // A zone that is said twice has to go when the stamp moves to another.
  const saidAgain = keepsZone ? [] : [AFTER_ZONE, CRITICAL_SUFFIX];
  const zone = zoneIfAny();
  const needsYear = gives(/^month$/) && !gives(/year$/i);
  const year = needsYear ? optional(YEAR_AFTER, zone) : [];
  if (last.kind === 'offset' || last.kind === 'zone') return [choice([having(0, ZONED), zone], saidAgain), year];
  if (halfOf(last) === 'time') return [restOfClock(layout), zone, year];
  if (gives(/^hour/)) return zone;
  return [
    gives(/^day/) ? [] : optional(having(Has.MONTH), JOINT, digits('day', 2), CLOCK_END),
    needsYear ? choice([JOINT, RECENT_YEAR, NO_DIGIT], YEAR_AFTER, []) : [],
    writesClock ? [optional(having(Has.DAY), thenZonedClock('text')), keepsText ? [] : NO_CLOCK_BESIDE] : [],
  ];
}

function completed(layout: Layout, output: OutputTraits): Layout {
  const { tokens } = layout;
  const gives = (field: RegExp): boolean => tokens.some((token) => field.test(fieldOf(token)));
  if (tokens.some(({ kind }) => kind === 'epoch')) return layout;
  const last = tokens[tokens.length - 1];
  const before = [
    fieldOf(tokens[0]).startsWith('hour') && !gives(/^second$/) ? STARTED_CLOCK : [],
    // Whoever keeps the text and names a clock alone wants the time of day.
    gives(/^hour/) && !gives(/^(day|month)|week/i) && !output.keepsText ? NO_DATE_BESIDE : [],
    gives(/^month$/) && !gives(/year$/i) ? NO_YEAR_BEFORE : [],
    gives(/^hour/) ? ZONE_BEFORE : [],
  ];
  // ISO8601 writes an offset last, and reads a clock without one too.
  const open = layout.anchors && gives(/^hour/) ? restOfClock(layout) : [];
  const tail = halfOf(last) === undefined ? [] : [open, tailOf(layout, gives, output)];
  return { ...layout, tail: sequence(before, LAYOUT_END, tail) };
}

const isMonthName = (token: Token): boolean => token.kind === 'name' && token.of === 'month';

/** The same tokens with any word for their month and their weekday. */
function inAnyLanguage(tokens: readonly Token[]): Token[] {
  return sequence(
    tokens.map((token): Part => {
      if (token.kind === 'choice') return choice(...token.options.map(inAnyLanguage));
      if (isMonthName(token)) return [UNREAD_MONTH, optional('.', ahead(SPACES))];
      return token.kind === 'name' && token.of === 'weekday' ? ANY_WORD : token;
    }),
  );
}

const cache = perLayout<Layout[]>();

/** A layout as it is read in free text, and if it has a month's name, one that reports the months of other languages. */
export function layoutsInText(layout: Layout, output: OutputTraits): Layout[] {
  return cache(layout, `${output.keepsZone} ${output.writesClock} ${output.keepsText}`, () => {
    const reading = layout.reading('text');
    if (!flatten(reading).some(isMonthName)) return [completed(layout, output)];
    const foreign = inAnyLanguage(reading);
    return [completed(layout, output), { ...layout, reading: () => foreign, tail: [LAYOUT_END, IS_MONTH] }];
  });
}
