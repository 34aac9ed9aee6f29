// Turns what `auto` read back into a format that a user can give to `--in`.
import { findLayout } from '../../layout/find.js';
import type { Token } from '../../layout/tokens.js';
import { type Fields, ZONED } from '../../plan/fields.js';
import { Reader } from '../../plan/read/reader.js';
import { FOUND } from '../../plan/resolve/resolver.js';
import { Writer } from '../../plan/write/writer.js';
import type { Stamp } from '../../time/instant.js';
import type { Finding } from '../findings.js';
import { EVERY_FORM, type InputFormats } from '../formats/input-formats.js';

/** A token that matched, and its text. */
type Matched = [token: Token, text: string];

/** Where several fit, the first is proposed. Names that fix an order of day and month are left to layouts. */
const NAMES = `RFC3339 ANSIC RubyDate UnixDate RFC822Z RFC822 RFC850 RFC1123Z RFC1123 CLF Syslog DateTime DateOnly
  TimeOnly Kitchen USDateTimeZ UnixSecs UnixMilli UnixMicro UnixNano TAI64N RFC2822 ISO8601`.split(/\s+/);
/** ISO8601 reads less than a date and a time only as a whole value, so it is not proposed for that. */
const ISO_IN_TEXT = /^\d{4}-\d\d-\d\d \d|T\d/;

/** A format that reads `text` as `auto` does, or nothing if `auto` does not read it. */
export function describeFormat(
  text: string,
  formats: InputFormats,
  finding: Finding = { forms: EVERY_FORM },
): string | undefined {
  const auto = formats.reader('value', finding);
  if (!auto.matchText(text) || auto.problem) return undefined;
  const { name } = auto.formats[auto.matched].layout;
  if (name !== 'auto') return name;
  const steps = auto.traceText();
  const { stamp, fields } = auto.resolver;
  const wanted = { stamp, zoned: namesZone(fields) };
  const known = findName(text, wanted, formats);
  if (known !== undefined) return known;
  const spelt = spellLayout(steps, formats.settings.layout.codeChar);
  // A layout has no code for some zones, and as literal text they would be dropped.
  return !wanted.zoned || readAs(spelt, text, wanted, formats) ? spelt : 'auto';
}

/** What `auto` made of a text. */
interface Wanted {
  readonly stamp: Stamp;
  readonly zoned: boolean;
}

const namesZone = ({ has }: Fields): boolean => (has & ZONED) !== 0;

/** The stamp that a format reads in `text`, if that is the `wanted` one, with its zone. */
function readAs(format: string, text: string, wanted: Wanted, formats: InputFormats): Stamp | undefined {
  const { layout: settings, zone, charset } = formats.settings;
  const layout = findLayout(format, settings);
  const reader = new Reader([{ layout, zone }], formats.resolver(FOUND), { setting: 'value', charset, bounded: false });
  const { stamp, fields } = reader.resolver;
  if (!reader.matchText(text) || reader.problem || (wanted.zoned && !namesZone(fields))) return undefined;
  return stamp.seconds === wanted.stamp.seconds && stamp.nanos === wanted.stamp.nanos ? stamp : undefined;
}

/** The named format that reads `text` as `wanted`; for choice, one that would also write it so. */
function findName(text: string, wanted: Wanted, formats: InputFormats): string | undefined {
  const { layout: settings, charset, reference } = formats.settings;
  let fitting: string | undefined;
  for (const name of NAMES) {
    if (name === 'ISO8601' && !ISO_IN_TEXT.test(text)) continue;
    const stamp = readAs(name, text, wanted, formats);
    if (!stamp) continue;
    const layout = findLayout(name, settings);
    if (new Writer(layout, { zone: undefined, charset, now: reference }).text(stamp) === text) return name;
    fitting ??= name;
  }
  return fitting;
}

/** Each token as strftime and as moment spell it. Only moment has ordinals. */
const SPELLINGS: Record<string, [strftime: string, moment: string]> = {
  year: ['Y', 'YYYY'],
  shortYear: ['y', 'YY'],
  month: ['m', 'MM'],
  day: ['d', 'D'],
  dayOfYear: ['j', 'DDDD'],
  isoYear: ['G', 'GGGG'],
  isoWeek: ['V', 'WW'],
  isoWeekday: ['u', 'E'],
  hour: ['H', 'HH'],
  hour12: ['I', 'h'],
  minute: ['M', 'mm'],
  second: ['S', 'ss'],
  millisecond: ['L', 'SSS'],
  'unpadded millisecond': ['-L', 'SSS'],
  'name month': ['b', 'MMM'],
  'name weekday': ['a', 'ddd'],
  'name meridiem': ['p', 'A'],
  fraction: ['N', 'SSS'],
  offset: ['z', 'Z'],
  zone: ['Z', 'z'],
  epoch: ['s', 'X'],
  ordinal: ['', 'o'],
};

function spellingKey(token: Token, twelveHour: boolean): string {
  if (token.kind === 'name') return `name ${token.of}`;
  if (token.kind !== 'number') return token.kind;
  if (token.field === 'millisecond' && token.digits?.[0] === 1) return 'unpadded millisecond';
  return token.field === 'hour' && twelveHour ? 'hour12' : token.field;
}

function spellLayout(allSteps: Matched[], codeChar: string): string {
  const steps = allSteps.filter(([, text]) => text !== '');
  const inMoment = steps.some(([token]) => token.kind === 'ordinal');
  const twelveHour = steps.some(([token]) => token.kind === 'name' && token.of === 'meridiem');
  const literal = (text: string): string =>
    inMoment
      ? text.replace(/[A-Za-z]+/g, '[$&]')
      : text
          .split(codeChar)
          .join(codeChar + codeChar)
          .replaceAll('\t', '\\t');

  const parts = steps.map(([token, text]) => {
    if (token.kind === 'spaces') return ' ';
    if (token.kind === 'scan' && (token.means === 'invisible' || token.means === 'annotation')) return '';
    if (token.kind === 'epoch' && token.places === 3) return `${codeChar}s${codeChar}3N`;
    const spelling = SPELLINGS[spellingKey(token, twelveHour)];
    if (!spelling) return literal(text);
    const separator = token.kind === 'fraction' ? token.separator : '';
    return separator + (inMoment ? spelling[1] : codeChar + spelling[0]);
  });
  return (inMoment ? 'moment:' : '') + parts.join('');
}
