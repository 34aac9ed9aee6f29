// Logs: a stamp, what stands around it, and a message that may hold times or things that look like them.
import { SERVER_LOGS } from '../../bench/server-logs.js';
import { list } from './dice.js';
import { anyLayout, clockLayout, damage, dateLayout, write } from './stamps.js';
import { DAY, HOUR } from './times.js';

// In each of these, @ stands for the stamp with what it has gained so far.
const AROUND = list`[@]  [@]  [@]  "@"  (@)  ts=@  time="@"  \x1b[32m@\x1b[0m`;
const BEFORE = list`{level} @  {host} @  {address} - - @  app.log:{n}:@  {host} | @  <14>@  {level}:@  {host}-@  I@`;
const AFTER = list`@ {level}  @ {host} app[{n}]:  @ [{level}]  @:  @ -  @|{level}|  @\t{level}  @,{level},  @-{level}-
  @[main]  @[pid={n}]  @ {duration}  @ {other}`;
const PLAIN_MESSAGES = list`started  GET /orders/{n} 200  user={user} logged in  POST /pay from {address}:{n}
  Größe geändert  job {n} done for user={user}`;
const TRICKY_MESSAGES = list`took {duration}  elapsed {duration} user={user}  finished in {n}.{n}s  up 12 days, {duration}
  retry at {stamp}  next run {other}  due={other}  expires {date}  born {date}, seen {clock}  exp={epoch}
  from {stamp} to {stamp}  {stamp}/{stamp}  window {date} {hour}-{hour}  booked {date} {hour} - {hour}  {stamp}-{hour}
  wrote backup-{other}.tar.gz  rotated app.log.{date}  GET /report?since={other}  /var/{date}/{n}.log  snapshot_{other}
  version 10.11.{n}  v2.3.24  mac 00:1a:22:33:44:55  fe80::12:34:56  sent 1500000000 bytes  order {epoch}{n}
  May retry in 5 min  PM notified  EST value {n}  {"time":"{other}","n":{n}}`;
const STRAY_LINES = ['', '\tat shop.Gateway.charge(Gateway.java:41)', '--- restarted ---', '{other} {host} was here'];

export const duration = (dice) => write(dice.pick(['%H:%M:%S', '%-H:%M:%S.%3N', '%M:%S']), dice.below(3 * HOUR), 'UTC');

function lineTemplates(dice) {
  const wrap = (inner, choices) => (dice.chance(40) ? dice.pick(choices).replace('@', inner) : inner);
  const head = [AROUND, BEFORE, AFTER].reduce(wrap, '{own}');
  const messages = [...dice.some(PLAIN_MESSAGES, 2), ...(dice.chance(60) ? dice.some(TRICKY_MESSAGES, 2) : [])];
  return dice.some(messages, 4).map((message) => `${head} ${message}`);
}

export function log(dice, { zone, times, users }) {
  const [own, other, date, clock] = [anyLayout, anyLayout, dateLayout, clockLayout].map((draw) => draw(dice, zone));
  const later = (layout) => (time) => write(layout, time + dice.below(2 * DAY), zone);
  const [damagedPercent, strayPercent] = [dice.pick([0, 0, 0, 0, 0, 5]), dice.pick([0, 0, 15])];
  const holes = {
    own: (time) => (dice.chance(damagedPercent) ? damage(dice, write(own, time, zone)) : write(own, time, zone)),
    stamp: later(own),
    other: later(other),
    date: later(date),
    clock: later(clock),
    hour: later('%H:00'),
    epoch: later('%s'),
    duration: () => duration(dice),
    level: () => dice.pick(['INFO', 'INFO', 'WARN', 'ERROR', 'DEBUG']),
    host: () => dice.pick(['web-01', 'db', 'mail2']),
    address: () => `192.0.2.${dice.below(256)}`,
    user: () => `u${dice.below(users)}`,
    n: () => dice.below(dice.pick([30, 60_000])),
  };

  const templates = lineTemplates(dice);
  const server = dice.chance(12) && SERVER_LOGS[dice.pick(['syslog', 'access', 'log4j'])];
  const template = () => {
    if (server) return server.record((second) => (second ? '{other}' : '{own}'), dice.below);
    return `${dice.pick(dice.chance(strayPercent) ? STRAY_LINES : templates)}\n`;
  };
  const text = times.map((time) => template().replace(/{(\w+)}/g, (_, hole) => holes[hole](time))).join('');
  return { kind: 'log', name: dice.pick(['app.log', 'app.log', 'out.txt', 'messages']), text, layouts: [own, other] };
}
