// Turns what `auto` read back into a format that a user can give to `--in`.
import { findLayout } from '../layout/find.js';
import type { Token } from '../layout/tokens.js';
import { Reader } from '../plan/reader.js';
import { Writer } from '../plan/writer.js';
import { EVERY_FORM, type Finding, type InputFormats } from './formats.js';

/** Where several fit, the first is proposed. Names that fix an order of day and month are left to layouts. */
const PROPOSALS = `RFC3339 ANSIC RubyDate UnixDate RFC822Z RFC822 RFC850 RFC1123Z RFC1123 CLF Syslog DateTime DateOnly
  TimeOnly Kitchen USDateTimeZ UnixSecs UnixMilli UnixMicro UnixNano RFC2822 ISO8601`.split(/\s+/);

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
  const { seconds, nanos } = auto.resolver.stamp;
  const { layout: settings, zone, charset, reference } = formats.settings;
  const fitting = PROPOSALS.flatMap((proposal) => {
    const layout = findLayout(proposal, settings);
    const reader = new Reader([{ layout, zone }], formats.resolver(), { setting: 'value', charset, bounded: false });
    const { stamp } = reader.resolver;
    if (!reader.matchText(text) || reader.problem || stamp.seconds !== seconds || stamp.nanos !== nanos) return [];
    return [{ proposal, exact: new Writer(layout, { zone: undefined, charset, now: reference }).text(stamp) === text }];
  });
  // In free text ISO8601 wants a date and a time, so it cannot stand for less.
  const whole = steps.some(([token]) => token.kind === 'number' && token.field === 'minute');
  const usable = fitting.filter(
    ({ proposal }) => proposal !== 'ISO8601' || (whole && /^\d{4}-/.test(text)) || text.includes('T'),
  );
  return (usable.find(({ exact }) => exact) ?? usable[0])?.proposal ?? spellLayout(steps, settings.codeChar);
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
  'name month': ['b', 'MMM'],
  'name weekday': ['a', 'ddd'],
  'name meridiem': ['p', 'A'],
  fraction: ['N', 'SSS'],
  offset: ['z', 'Z'],
  zone: ['Z', 'z'],
  epoch: ['s', 'X'],
  ordinal: ['', 'o'],
};

function spellLayout(steps: [Token, string][], codeChar: string): string {
  const inMoment = steps.some(([token, text]) => token.kind === 'ordinal' && text !== '');
  const twelveHour = steps.some(([token]) => token.kind === 'name' && token.of === 'meridiem');
  const parts = steps.map(([token, text]) => {
    if (text === '') return '';
    const field =
      token.kind === 'number' && token.field === 'hour' && twelveHour
        ? 'hour12'
        : token.kind === 'number' && token.field;
    const spelling = SPELLINGS[field || (token.kind === 'name' ? `name ${token.of}` : token.kind)];
    if (!spelling) {
      const literal = token.kind === 'spaces' ? ' ' : text;
      return inMoment ? literal.replace(/[A-Za-z]+/g, '[$&]') : literal.replaceAll(codeChar, codeChar + codeChar);
    }
    return (token.kind === 'fraction' ? token.separator : '') + (inMoment ? spelling[1] : codeChar + spelling[0]);
  });
  return (inMoment ? 'moment:' : '') + parts.join('');
}
