// Options, drawn freely but so that most make sense for the input. Each is a list of words, such as ['-z', 'UTC'].
import { list } from './dice.js';
import { anyLayout, formatFor, write } from './stamps.js';
import { anyZone, DAY } from './times.js';

const OUTPUTS = list`same  same  same  keep  keep  RFC3339  RFC3339Nano  DateTime  DateOnly  TimeOnly  UnixSecs  UnixMilli
  UnixNano  RFC1123  RFC2822  HTTP  CLF  Syslog  ANSIC  UnixDate  Kitchen  Relative  Excel  GPS  FILETIME  %G-W%V-%u  %j
  %FT%TZ  2006-01-02 15:04:05.000 MST  dddd, MMMM Do YYYY, h:mm a  yyyy-MM-dd'T'HH:mm:ss.SSSXXX`;
const INPUTS = list`ISO8601  RFC3339  DateTime  DateOnly  Syslog  CLF  ANSIC  RFC2822  Unix  UnixSecs  auto`;
const REGEXES = ['^\\S+ \\S+', '^(\\S+)', '\\[(.+?)\\]', '=(?<ts>\\d\\S+)', '\\b\\d{10}\\b'];
export const DURATION_FORMATS = list`s  ms  ns  h  human  human  iso  clock  %_Dd %_d0H:%_h0M:%_m0S  %_M.2`;

export const anyDuration = (dice) =>
  dice.chance(80)
    ? `${1 + dice.below(dice.pick([3, 15, 100]))}${dice.pick(['ms', 's', 'm', 'm', 'h', 'h', 'd'])}`
    : dice.pick(['1h30m', '2.5s', 'PT45M', 'P1DT2H', '1:30:00', '3600']);

/** Makes `maybe(percent, flag, value)`, which gives a list of one option or none. A list of values is drawn from. */
export const maybeWith = (dice) => (percent, flag, value) => {
  if (!dice.chance(percent)) return [];
  return [value === undefined ? [flag] : [flag, Array.isArray(value) ? dice.pick(value) : value]];
};

export function reading(dice, { zone, layouts, times }) {
  const maybe = maybeWith(dice);
  const formats = dice.chance(80) && layouts.length > 0 ? layouts.slice(0, 1 + dice.below(3)).map(formatFor) : [];
  const order = /%-?d.%-?m/.test(layouts) ? 'dmy' : /%y.%m/.test(layouts) ? 'ymd' : 'mdy';
  return [
    ...(dice.chance(18) ? (formats.length > 0 ? formats : dice.some(INPUTS, 2)).map((format) => ['-i', format]) : []),
    ...maybe(25, '--in-zone', [zone, zone, zone, anyZone(dice), 'local', '-05:00']),
    ...maybe(/[/-]%-?[dm][/-]%y|%y\//i.test(layouts) ? 60 : 3, '--date-order', order),
    ...maybe(5, '--dst', ['earlier', 'later', 'reject']),
    ...maybe(4, '--year', write('%Y', times[0], zone)),
    ...maybe(1, '--pivot-year', ['1900', '1950', '2000']),
    ...maybe(3, '--locale', ['de', 'fr', 'ja', 'en-GB']),
  ];
}

export function writing(dice, { zone }) {
  const maybe = maybeWith(dice);
  return [
    ...maybe(40, '-o', dice.chance(70) ? OUTPUTS : anyLayout(dice, zone)),
    ...maybe(40, '-z', [anyZone(dice), anyZone(dice), anyZone(dice), 'UTC', 'local', '+05:45']),
    ...maybe(12, '--shift', dice.pick(['', '-']) + anyDuration(dice)),
  ];
}

export const truncating = (dice) =>
  maybeWith(dice)(8, '--truncate', dice.chance(70) ? anyDuration(dice) : ['day', 'week', 'month', 'year']);

export function finding(dice, { kind, places, delimiter, hasHeader }) {
  const maybe = maybeWith(dice);
  if (kind === 'log') return dice.pick([maybe(20, '--first'), maybe(20, '--text'), maybe(20, '--regex', REGEXES)]);
  if (dice.chance(4)) return [['--text']];
  const [flag, structure] = kind === 'table' ? ['-c', delimiter === '\t' ? '--tsv' : '--csv'] : ['-f', '--jsonl'];
  const chosen = dice.chance(50) ? dice.some(places, 3) : [];
  return [
    ...(dice.chance(20) && chosen.length > 0 ? [chosen.join(',')] : chosen).map((place) => [flag, place]),
    ...maybe(20, structure),
    ...(kind === 'table' ? [...maybe(10, '-d', delimiter), ...maybe(hasHeader ? 0 : 80, '--no-header')] : []),
  ];
}

export function selecting(dice, { zone, times }) {
  const maybe = maybeWith(dice);
  const [since, until] = [dice.pick(times), dice.pick(times) + dice.pick([1000, DAY])].sort((a, b) => a - b);
  const layout = dice.pick(list`%Y-%m-%dT%H:%M:%S%:z  %Y-%m-%dT%H:%M:%SZ  %Y-%m-%d %H:%M:%S  %Y-%m-%d  %s`);
  const range = [
    ...maybe(70, '--since', dice.chance(85) ? write(layout, since, zone) : [anyDuration(dice), 'yesterday', '09:00']),
    ...maybe(50, '--until', write(layout, until, zone)),
    ...maybe(10, '--sorted'),
  ];
  return [
    ...(dice.chance(25) ? range : maybe(3, '--last', anyDuration(dice))),
    ...maybe(15, '--on-error', ['keep', 'blank', 'drop', 'fail']),
  ];
}

export function adding(dice, { kind, places, times }) {
  const maybe = maybeWith(dice);
  const base = kind === 'log' ? 'previous' : `${kind === 'table' ? 'column' : 'field'}:${dice.pick(places)}`;
  const deltas = [
    ['--delta'],
    ...maybe(40, '--delta-format', DURATION_FORMATS),
    ...maybe(20, '--delta-from', ['first', 'first', base]),
    ...maybe(times.length > 1000 ? 80 : 25, '--delta-by', kind === 'log' ? 'user=(\\w+)' : 'user'),
  ];
  return [...(dice.chance(20) ? deltas : []), ...maybe(8, '--annotate'), ...maybe(5, '--sort')];
}
