// Options, drawn freely but so that most make sense for the input. Each is a list of words, such as ['-z', 'UTC'].
import { list } from './dice.js';
import { anyLayout, write } from './stamps.js';
import { anyZone, DAY } from './times.js';

const OUTPUTS = list`same  same  same  keep  keep  RFC3339  RFC3339Nano  DateTime  DateOnly  TimeOnly  UnixSecs  UnixMilli
  UnixNano  RFC1123  RFC2822  HTTP  CLF  Syslog  ANSIC  UnixDate  Kitchen  Relative  Excel  GPS  FILETIME  %G-W%V-%u  %j
  %FT%TZ  2006-01-02 15:04:05.000 MST  dddd, MMMM Do YYYY, h:mm a  yyyy-MM-dd'T'HH:mm:ss.SSSXXX`;
const INPUTS = list`ISO8601  RFC3339  DateTime  DateOnly  Syslog  CLF  ANSIC  RFC2822  Unix  UnixSecs  auto`;
const BOUNDS = list`%Y-%m-%dT%H:%M:%S%:z  %Y-%m-%dT%H:%M:%SZ  %Y-%m-%d %H:%M:%S  %Y-%m-%d  %s`;
const REGEXES = ['^\\S+ \\S+', '^(\\S+)', '\\[(.+?)\\]', '=(?<ts>\\d\\S+)', '\\b\\d{10}\\b'];
const DURATION_FORMATS = list`s  ms  ns  h  human  human  iso  clock  %_Dd %_d0H:%_h0M:%_m0S  %_M.2`;

export const anyDuration = (dice) =>
  dice.chance(80)
    ? `${1 + dice.below(dice.pick([3, 15, 100]))}${dice.pick(['ms', 's', 'm', 'm', 'h', 'h', 'd'])}`
    : dice.pick(['1h30m', '2.5s', 'PT45M', 'P1DT2H', '1:30:00', '3600']);

// Each of these gives rows of a percentage, a flag, and perhaps a value or a list to draw one from.

function reading(dice, { zone, layouts, times }) {
  const own = layouts.slice(0, 1 + dice.below(3)).map((layout) => (layout.startsWith('%s') ? 'Unix' : layout));
  const formats = own.length > 0 && dice.chance(80) ? own : dice.some(INPUTS, 2);
  const order = /%-?d.%-?m/.test(layouts) ? 'dmy' : /%y.%m/.test(layouts) ? 'ymd' : 'mdy';
  return [
    ...(dice.chance(18) ? formats.map((format) => [100, '-i', format]) : []),
    [25, '--in-zone', [zone, zone, zone, anyZone(dice), 'local', '-05:00']],
    [/[/-]%-?[dm][/-]%y|%y\//i.test(layouts) ? 60 : 3, '--date-order', order],
    [5, '--dst', ['earlier', 'later', 'reject']],
    [4, '--year', write('%Y', times[0], zone)],
    [1, '--pivot-year', ['1900', '1950', '2000']],
    [3, '--locale', ['de', 'fr', 'ja', 'en-GB']],
  ];
}

const writing = (dice, { zone }) => [
  [40, '-o', dice.chance(70) ? OUTPUTS : anyLayout(dice, zone)],
  [40, '-z', [anyZone(dice), anyZone(dice), anyZone(dice), 'UTC', 'local', '+05:45']],
  [12, '--shift', dice.pick(['', '-']) + anyDuration(dice)],
  [8, '--add', dice.pick(['', '-']) + dice.pick(list`1d  1w  1mo  1y2mo3d4h  P1M`)],
];

const truncating = (dice) => [
  [8, '--truncate', dice.chance(70) ? anyDuration(dice) : list`day  week  month  quarter  year`],
];

function finding(dice, { kind, places, delimiter, hasHeader }) {
  if (kind === 'log') return [dice.chance(65) ? [20, dice.pick(['--first', '--text'])] : [20, '--regex', REGEXES]];
  if (dice.chance(4)) return [[100, '--text']];
  const chosen = dice.chance(50) ? dice.some(places, 3) : [];
  const selectors = dice.chance(20) && chosen.length > 0 ? [chosen.join(',')] : chosen;
  if (kind === 'json') return [[20, '--jsonl'], ...selectors.map((place) => [100, '-f', place])];
  return [
    [20, delimiter === '\t' ? '--tsv' : '--csv'],
    [10, '-d', delimiter],
    [hasHeader ? 0 : 80, '--no-header'],
    ...selectors.map((place) => [100, '-c', place]),
  ];
}

function selecting(dice, { zone, times }) {
  const ends = [dice.pick(times), dice.pick(times) + dice.pick([1000, DAY])].sort((a, b) => a - b);
  const layout = dice.pick(BOUNDS);
  const range = [
    [
      70,
      '--since',
      dice.chance(85) ? write(layout, ends[0], zone) : [anyDuration(dice), 'yesterday', 'last monday', '09:00'],
    ],
    [50, '--until', write(layout, ends[1], zone)],
    [10, '--sorted'],
  ];
  const onError = [15, '--on-error', ['keep', 'blank', 'drop', 'fail']];
  return [onError, ...(dice.chance(25) ? range : [[3, '--last', anyDuration(dice)]])];
}

function adding(dice, { kind, places, times }) {
  const base = kind === 'log' ? 'previous' : `${kind === 'table' ? 'column' : 'field'}:${dice.pick(places)}`;
  const deltas = [
    [90, '--delta'],
    [40, '--delta-format', DURATION_FORMATS],
    [20, '--delta-from', ['first', 'first', base]],
    [times.length > 1000 ? 80 : 25, '--delta-by', kind === 'log' ? 'user=(\\w+)' : 'user'],
  ];
  const sorting = dice.chance(5)
    ? [
        [100, '--sort'],
        [25, '--reverse'],
      ]
    : [];
  return [
    [8, '--annotate'],
    [3, '--mask', ['', 'TIME']],
    ...sorting,
    [2, '--color', 'always'],
    ...(dice.chance(20) ? deltas : []),
  ];
}

const saving = (dice) => [dice.chance(60) ? [100, '--in-place'] : [100, '--output', ['result', 'result.gz']]];

/** For each command, its groups of rows and its single ones. */
const ROWS = {
  filter: [reading, finding, writing, truncating, selecting, adding, [4, '--threads', '2']],
  saving: [saving, [10, '--backup', '.bak']],
  merge: [reading, finding, writing, truncating, selecting, adding, [30, '--label']],
  stats: [
    reading,
    finding,
    writing,
    selecting,
    [40, '--json'],
    [15, '--interval', list`1h  7h  day  month`],
    [10, '--by', ['user', 'file']],
    [10, '--gaps', '1h'],
  ],
  detect: [reading, finding, [30, '--json']],
  convert: [reading, writing, truncating],
  inspect: [reading, writing],
  diff: [reading, [60, '-o', [...DURATION_FORMATS, 'calendar']], [20, '--abs']],
  duration: [
    [60, '-o', DURATION_FORMATS],
    [20, '-i', ['ms', 'ns']],
  ],
};

export const optionsFor = (command, dice, input) =>
  ROWS[command]
    .flatMap((entry) => (Array.isArray(entry) ? [entry] : entry(dice, input)))
    .filter(([percent]) => dice.chance(percent))
    .map(([, ...words]) => words.map((word) => (Array.isArray(word) ? dice.pick(word) : word)));
