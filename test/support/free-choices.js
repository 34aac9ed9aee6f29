// Zones, layouts, durations and logs, put together at random from their parts, so that no one has picked the cases.
import { IANAZone } from 'luxon';
import { compile, listFormats } from 'tsconv';

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;
const ZONES = Intl.supportedValuesOf('timeZone');
const NAMED_FORMATS = listFormats().map(({ name }) => name);
const STRFTIME_LETTERS = [...'YyCqmbBdejaAuwGgVUWHHHkIlpPMMMSSSNNfLsszZFDTTTRrc', ':z', '::z', ':::z'];
const JAVA_LETTERS = 'yyyy MM d H HH k kk K hh a m mm s ss S SSS SSSSSS n XXX x O VV z zzzz'.split(' ');
const MOMENT_LETTERS = 'Do H HH k kk hh A m mm s ss S SS SSS X x Z ZZ'.split(' ');

const two = (number) => `${number}`.padStart(2, '0');
const times = (count, make) => Array.from({ length: count }, make);

export function anyZone({ below, pick }) {
  if (below(5) === 0) return `${pick('+-')}${two(below(13))}:${two(pick([0, 30, 45, below(60)]))}`;
  return below(3) === 0 ? pick(['UTC', 'Europe/Berlin', 'America/New_York', 'Australia/Lord_Howe']) : pick(ZONES);
}

/** From nanoseconds to days. Half are round, and half any number at all. */
export function anyDuration({ below, pick }) {
  const count = below(2) === 0 ? pick([1, 1, 2, 5, 10, 15, 30, 100]) : 1 + below(60);
  return `${count}${pick(['ns', 'us', 'ms', 'ms', 's', 's', 'm', 'm', 'm', 'h', 'h', 'd'])}`;
}

export const anyStep = (dice) =>
  dice.below(6) === 0 ? dice.pick(['day', 'week', 'month', 'year']) : anyDuration(dice);

/** Any layout that can be written, whether or not it makes sense. */
export function anyOutput({ below, pick }) {
  const code = () =>
    `%${pick(['', '', '', '', '-', '_', '0', '^'])}${pick(['', '', '', 1 + below(12)])}${pick(STRFTIME_LETTERS)}`;
  const join = (part) => times(1 + below(5), () => part() + pick(' :.-,"/')).join('');
  return pick([
    () => pick(NAMED_FORMATS),
    () => pick(['ISO8601', 'same', 'same', 'keep', 'RFC3339Nano', `2006-01-02 15:04:05.${'9'.repeat(1 + below(9))}`]),
    () => join(code),
    () => join(code),
    () => pick([`java:${join(() => pick(JAVA_LETTERS))}`, `moment:${join(() => pick(MOMENT_LETTERS))}`]),
  ])();
}

/** A layout that a log might have. */
export function anyInput({ below, pick }) {
  if (below(4) === 0) return pick(NAMED_FORMATS.filter((name) => !/^Relative/.test(name)));
  const fraction = pick(['', '', '', `${pick('..,:')}%${pick([3, 3, 6, 9, 1 + below(12)])}N`]);
  if (below(8) === 0) return `%s${fraction.replace(/^./, '.')}`;
  const date = pick(['%F', '%F', '%F', '%Y/%m/%d', '%Y%m%d', '%y%m%d', '%d/%b/%Y', '%b %e', '%a %b %d', '%b %-d, %Y']);
  const figures = pick(['%d/%m/%Y', '%m/%d/%y', '%d.%m.%Y', '%m-%d', '%m%d', '%Y-%j', '%G-W%V-%u']);
  const mark = pick([':', ':', ':', ':', '.', '-', '']);
  const pad = pick(['', '', '', '-']);
  const twelve = below(6) === 0;
  const seconds = below(6) === 0 ? '' : `${mark}%${pad}S${fraction}`;
  const clock = `%${pick(['', '', '-', '_'])}${twelve ? 'I' : 'H'}${mark}%${pad}M${seconds}${twelve ? ' %p' : ''}`;
  const zone = pick(['', '', '', '%z', '%:z', ' %z', ' %Z', ' %z %Z']);
  const day = below(4) === 0 ? figures : date;
  return below(10) === 0 ? `${clock}${zone} ${day}` : `${day}${pick('    T-_:\t')}${clock}${zone}`;
}

/** The first change of a zone's clocks in the year after a time, or else that time. */
function nextChange(name, time) {
  const zone = IANAZone.create(name);
  const differs = (later) => zone.isValid && zone.offset(later) !== zone.offset(time);
  let high = times(6, (_, i) => time + (i + 1) * 61 * DAY).find(differs);
  if (high === undefined) return time;
  for (let low = time; high - low > MINUTE; ) {
    const middle = Math.round((low + high) / 2);
    if (differs(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** A time in milliseconds at which something turns over: the clocks of one of some zones, a day, a year or an epoch's digits. */
export function anyTurn({ below, pick }, zones) {
  const year = pick([2024, 2024, 2024, 1999, 2099, 2000 + below(40), 1880 + below(250)]);
  const time = Date.UTC(year, 0, 1) + below(365 * 1440) * MINUTE;
  const change = () => nextChange(pick(zones), time);
  const nearChange = () => change() + pick([-1, 1]) * below(30 * 60) * MINUTE;
  return pick([change, change, nearChange, () => time, () => time - (time % 1e9), () => Date.UTC(year + 1, 0, 1)])();
}

/** A zone's offset on the day before or after a time. A log may keep that while the zone's clocks change. */
export const offsetNear = (time, zone, { pick }) =>
  compile({ out: '%:z', zone }).format(new Date(time + pick([-DAY, DAY])));

export const ZONE_WORDS = {
  'Europe/Berlin': ['CET', 'CEST', 'W. Europe Standard Time'],
  'Europe/Moscow': ['MSK'],
  'America/New_York': ['ET', 'EST', 'EDT', 'EST5EDT', 'Eastern Time'],
  'America/Los_Angeles': ['PT', 'Pacific Standard Time'],
};

/** What may follow a stamp and bear on its zone, or seem to. It need not agree with the stamp. */
export function anySuffix(dice, zone) {
  const { below, pick } = dice;
  const name = below(4) === 0 ? anyZone(dice) : zone;
  const word = pick(ZONE_WORDS[zone] ?? Object.values(ZONE_WORDS).flat());
  const clock = `${two(below(24))}:${pick(['00', '30', two(below(60))])}`;
  const others = [`_${pick(['AM', 'PM'])}`, `-${clock}`, ` - ${1 + below(12)} PM`, ' CH', ` took ${clock}:05`];
  return pick([
    `[${name}]`,
    `[!${name}]`,
    `[!${word}]`,
    `[${word}]`,
    ` ${name}`,
    ` ${word}`,
    ` (${word})`,
    pick(others),
  ]);
}

/**
 * Gives stamps one by one, from a clock that mostly runs on and passes `turn` about half-way through `count` of them.
 * A few have a digit spoilt.
 */
export function stampsAround(turn, count, writing, { below, pick }) {
  const writer = compile(writing);
  const step = pick([50, 2000, 20_000, 400_000, 2_000_000, 9_000_000]);
  const coarseness = pick([1n, 1n, 1000n, 10_000_000n]);
  let time = BigInt(turn - (count * step) / 4) * 1_000_000n;
  return () => {
    time += BigInt(below(step) - (below(50) === 0 ? step * 3 : 0)) * 1_000_003n;
    const text = writer.format(time - (time % coarseness));
    const at = below(text.length);
    return below(40) === 0 && /\d/.test(text[at]) ? text.slice(0, at) + below(10) + text.slice(at + 1) : text;
  };
}
