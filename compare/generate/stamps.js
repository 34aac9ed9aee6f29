// The ways in which programs and people write a time, as strftime layouts. They are filled in without tsconv's help.
import { DateTime } from 'luxon';
import { list, lookup } from './dice.js';
import { ZONES } from './times.js';

const DATES = list`%Y-%m-%d  %Y-%m-%d  %Y-%m-%d  %Y-%m-%d  %Y-%m-%d  %Y-%m-%d  %Y/%m/%d  %Y.%m.%d  %Y年%-m月%-d日
  %Y%m%d  %Y%m%d  %y%m%d  %d%m%Y  %d.%m.%Y  %d.%m.%Y  %d.%m.%y  %d.%m.%y  %-d.%-m.%y  %d/%m/%Y  %m/%d/%Y  %-m/%-d/%y
  %d-%m-%Y  %y/%m/%d  %d %b %Y  %d-%b-%Y  %d-%^b-%y  %b %-d, %Y  %B %-d, %Y  %-d %B %Y  %a, %d %b %Y  %A, %B %-d, %Y`;
const CLOCKS = list`%H:%M  %H:%M  %-H:%M:%S  %I:%M:%S %p  %-I:%M %p  %-I:%M%P  %H.%M.%S  %H%M%S  %H-%M-%S`;
const FRACTIONS = list`.%3N  .%3N  ,%3N  .%6N  .%9N  .%1N  :%3N`;
const BETWEEN = ['T', 'T', ', ', ' at ', '_', '-', ':', ' - ', '  ', '\t'];
const EPOCHS = list`%s  %s  %s  %s%3N  %s%3N  %s%6N  %s%9N  %s.%3N  %s.%6N`;
const OF_PROGRAMS = list`%Y-%m-%dT%H:%M:%SZ  %Y-%m-%dT%H:%M:%S.%3NZ  %Y-%m-%dT%H:%M:%S%:z  %Y-%m-%d %H:%M:%S
  %Y-%m-%d %H:%M:%S,%3N  %b %e %H:%M:%S  %a %b %e %H:%M:%S %Y  %a %b %d %H:%M:%S %Z %Y  %d/%b/%Y:%H:%M:%S %z
  %a, %d %b %Y %H:%M:%S %z  %m-%d %H:%M:%S.%3N  %m%d %H:%M:%S.%6N  %Y%m%dT%H%M%SZ  %Y%m%d%H%M%S  %Y%m%d%H%M`;

export const dateLayout = (dice) => dice.pick(DATES);

export function clockLayout(dice) {
  if (dice.chance(30)) return dice.pick(CLOCKS);
  return `%H:%M:%S${dice.chance(35) ? dice.pick(FRACTIONS) : ''}`;
}

function zoneLayout(dice, zone) {
  if (dice.chance(55)) return '';
  if (dice.chance(70)) return dice.pick(['Z', '%z', ' %z', '%:z', '%:z', ' %:z', ' %Z', ' UTC', ' GMT']);
  return dice.pick([' %z %Z', ' %z (%Z)', ' GMT%z', ` ${zone}`, `%:z[${zone}]`, `Z[${zone}]`, '%:z[u-ca=iso8601]']);
}

export function anyLayout(dice, zone) {
  const kind = dice.below(100);
  if (kind < 25) return dice.pick(OF_PROGRAMS);
  if (kind < 40) return dice.pick(EPOCHS);
  if (kind < 48) return dateLayout(dice);
  if (kind < 51) return clockLayout(dice);
  return dateLayout(dice) + (dice.chance(65) ? ' ' : dice.pick(BETWEEN)) + clockLayout(dice) + zoneLayout(dice, zone);
}

const LUXON_TOKENS = lookup`Y=yyyy  y=yy  m=MM  -m=M  b=MMM  B=MMMM  d=dd  -d=d  a=EEE  A=EEEE  H=HH  -H=H  I=hh  -I=h
  M=mm  S=ss  p=a  s=X  z=ZZZ  :z=ZZ`;

function fill(code, time) {
  if (code === 'e') return String(time.day).padStart(2);
  if (code === 'P') return fill('p', time).toLowerCase();
  if (code === '^b') return fill('b', time).toUpperCase();
  if (code === 'Z') return ZONES[time.zoneName].split(',').at(time.isInDST ? -1 : 0);
  if (code.endsWith('N')) return time.toFormat('SSS').repeat(3).slice(0, Number(code[0]));
  return time.toFormat(LUXON_TOKENS[code]);
}

/** A layout that names UTC in so many words is written in UTC. */
export function write(layout, millis, zone) {
  const time = DateTime.fromMillis(millis, { zone: /[^%]Z|UTC|GMT$/.test(layout) ? 'UTC' : zone, locale: 'en-US' });
  return layout.replace(/%([-^:\d]?[a-z])/gi, (_, code) => fill(code, time));
}

/** A stamp as it is after a slip of the hand or a full disk. */
export function damage(dice, stamp) {
  if (dice.chance(50)) return stamp.slice(0, -1 - dice.below(4));
  return stamp.replace(/(?<!\d)\d\d(?!\d)/, dice.pick(['00', '32']));
}
