// The dates of mail and of HTTP. Each is written in one form, and its standard has readers accept older ones too.

import { BACKSLASH, CR, isBlank, LF } from '../../bytes/ascii.js';
import { shapeAt } from '../../bytes/watched.js';
import { goTokens } from '../dialects/go.js';
import type { LayoutParts, Setting } from '../layout.js';
import { ENGLISH } from '../locale/locale.js';
import { optionalFraction } from '../reading/parts.js';
import { readingOf } from '../reading/reading.js';
import { choice, digits, name, offset, optional, type Part, SPACES, scan, sequence, zone } from '../tokens.js';

const OPEN = '('.charCodeAt(0);
const CLOSE = ')'.charCodeAt(0);
const LONGEST_COMMENT = 256;

/** The end of the comment at a position, or -1. Comments nest, and a backslash quotes the next character. */
function skipComment(bytes: Uint8Array, start: number): number {
  if (shapeAt(bytes, start) !== OPEN) return -1;
  let depth = 0;
  let quoted = false;
  for (let at = start; at < start + LONGEST_COMMENT; at++) {
    const byte = bytes[at];
    if (byte === LF || byte === 0) break;
    if (!quoted && byte === OPEN) depth++;
    if (!quoted && byte === CLOSE && --depth === 0) return at + 1;
    quoted = !quoted && byte === BACKSLASH;
  }
  return -1;
}

/** Any run of spaces, tabs, comments and the CRLF of a folded header. */
const FILLER = scan((bytes, start) => {
  let at = start;
  for (;;) {
    const byte = shapeAt(bytes, at);
    const folded = byte === CR && bytes[at + 1] === LF && isBlank(bytes[at + 2]);
    const end = folded ? at + 2 : isBlank(byte) ? at + 1 : skipComment(bytes, at);
    if (end < 0) return at > start ? at : -1;
    at = end;
  }
}, ' \t\r(');

/** A comment that gives the zone again, and so would be false beside a converted time. */
const ZONE_COMMENT = scan((bytes, start) => {
  const end = skipComment(bytes, start);
  let text = '';
  for (let at = start + 1; at < end - 1; at++) text += String.fromCharCode(bytes[at]);
  return /^((GMT|UTC)?[+-]\d[\d:]*|[A-Z][A-Za-z. ]+ Time)$/.test(text) ? end : -1;
}, '(');

/** 00 to 49 are from 2000 on. 50 to 99, and any three digits, count from 1900. */
const MAIL_YEAR = choice(
  digits('year', 4),
  { ...digits('year', 3), base: 1900 },
  { ...digits('shortYear', 2, 2, [50, 68]), base: -100 },
  digits('shortYear', 2),
);

/** RFC 822 had the signs of these wrong, so RFC 2822 says that they tell nothing about the zone. */
const MILITARY_ZONE = scan((bytes, at) => {
  const isLetter = (byte: number): boolean => /[a-z/]/i.test(String.fromCharCode(byte));
  return /[a-ik-y]/i.test(String.fromCharCode(bytes[at])) && !isLetter(bytes[at + 1]) ? at + 1 : -1;
});

/** In free text, brackets and single letters may well belong to the text, so only a value has every obsolete form. */
function readMailDate(setting: Setting): Part {
  const alone = setting === 'value';
  const gap = alone ? choice(FILLER, SPACES) : SPACES;
  const slack = alone ? optional(FILLER) : [];
  const colon = [slack, ':', slack];
  const zoneInBrackets = choice(['(', zone('abbreviation', { words: 'likely' }), ')'], ZONE_COMMENT);
  return [
    [slack, optional(name('weekday'), slack, ',', optional(gap))],
    [digits('day', 1, 2), gap, name('month'), gap, MAIL_YEAR, gap],
    [digits('hour', 1, 2), colon, digits('minute', 2), optional(colon, digits('second', 2), optionalFraction(setting))],
    [
      gap,
      choice([offset('minutes'), optional(SPACES, zoneInBrackets)], ...(alone ? [MILITARY_ZONE] : []), zone()),
      slack,
    ],
  ];
}

export const RFC2822: LayoutParts = {
  tokens: goTokens('Mon, 02 Jan 2006 15:04:05 -0700'),
  locale: ENGLISH,
  reading: (setting) => sequence(readMailDate(setting)),
};

/** `GMT` is part of the format, but a stamp that goes on to say `GMT+0100` means that. */
const HTTP_ZONE = [SPACES, choice(offset('minutes'), zone('abbreviation', { words: 'known' }))];
const HTTP_FORM = 'Mon, 02 Jan 2006 15:04:05';

/** Besides its own form it reads RFC 850's, the same with the long year that cookies have, and asctime's. */
export const HTTP: LayoutParts = {
  tokens: sequence(goTokens(HTTP_FORM), ' GMT'),
  locale: ENGLISH,
  utc: true,
  reading(setting) {
    const form = (layout: string): Part => readingOf('HTTP', goTokens(layout), setting);
    const zoned = [HTTP_FORM, 'Monday, 02-Jan-06 15:04:05', 'Mon, 02-Jan-2006 15:04:05'];
    const asctime = [form('Mon Jan _2 15:04:05 2006'), optional(HTTP_ZONE)];
    return [choice(...zoned.map((layout) => [form(layout), HTTP_ZONE]), asctime)];
  },
  anchors: { shapes: ['0:00:00'], words: 6, marks: ' ,-.:' },
};
