// Tables and JSON: the same kinds of column, in any order, saved as different programs save them.
import { list, repeat } from './dice.js';
import { duration } from './logs.js';
import { anyLayout, clockLayout, damage, dateLayout, write } from './stamps.js';
import { anyZone, DAY } from './times.js';

const TIME_NAMES = list`time  timestamp  ts  @timestamp  created_at  updated  eventTime  start  end  expires  Zeit  value`;
const DATE_NAMES = list`date  day  due_date  valid_from  valid_to  shipped  Datum  Buchung  Valuta  start  end`;
const PAIR_NAMES = list`date+time  Date+Time  start_date+start_time  Datum+Uhrzeit  day+duration`;
const NOTES = ['ok', 'Köln, Süd', 'said "no"', 'two\nlines'];
const PLACEHOLDERS = ['', '', 'NULL', 'N/A', '-', 'pending', '0', '0000-00-00 00:00:00'];

/** A column has a name and a `cell` for each time. One of stamps also has their layout. */
function drawColumns(dice, { zone, users }) {
  const stamps = (name, layout, moved = (time) => time) => {
    const flawedPercent = dice.pick([0, 0, 0, 0, 0, 15]);
    const flawed = (stamp) => (dice.chance(25) ? damage(dice, stamp) : dice.pick(PLACEHOLDERS));
    const cell = (time) => {
      const stamp = write(layout, moved(time), zone);
      return dice.chance(flawedPercent) ? flawed(stamp) : stamp;
    };
    return { name, layout, cell };
  };
  const mixed = (name, ...both) => ({ name, layout: both[1], cell: (time) => write(dice.pick(both), time, zone) });
  const later = (time) => time + dice.below(20 * DAY);
  const [layout, date] = [anyLayout(dice, zone), dateLayout(dice)];
  const withStamps = [
    () => [stamps(dice.pick(TIME_NAMES), layout)],
    () => [stamps(dice.pick(TIME_NAMES), layout, later)],
    () => [stamps(dice.pick(TIME_NAMES), anyLayout(dice, zone))],
    () => dice.some(DATE_NAMES, 3).map((name) => stamps(name, date, later)),
    () => [mixed(dice.pick(TIME_NAMES), date, dice.pick([layout, `${date} %H:%M:%S`]))],
    () => [stamps(dice.pick(['born', 'birth_date', 'founded']), date, (time) => time - dice.below(80_000) * DAY)],
    () => {
      const [dateName, clockName] = dice.pick(PAIR_NAMES).split('+');
      return [stamps(dateName, date), stamps(clockName, clockLayout(dice))];
    },
  ];
  const others = Object.entries({
    id: () => String(10_000_000 + dice.below(20_000_000)),
    total: () => `${dice.below(100)}.${10 + dice.below(90)}`,
    phone: () => String(2_025_550_100 + dice.below(100)),
    version: () => repeat(3, () => 1 + dice.below(24)).join('.'),
    elapsed: () => duration(dice),
    tz: () => anyZone(dice),
    note: (time) => (dice.chance(80) ? dice.pick(NOTES) : `back ${write(layout, later(time), zone)}`),
  }).map(([name, cell]) => [{ name, cell }]);
  const user = [{ name: 'user', cell: () => `u${dice.below(users)}` }];
  const groups = [...dice.some(withStamps, 3).map((draw) => draw()), ...dice.some(others, 2), user];
  const columns = dice.shuffle(groups).flat();
  return columns.filter(({ name }, index) => columns.findIndex((first) => first.name === name) === index);
}

function describe(columns, placeOf) {
  const stamped = columns.filter(({ layout }) => layout);
  return { places: stamped.map(placeOf), layouts: stamped.map(({ layout }) => layout) };
}

export function table(dice, setting) {
  const columns = drawColumns(dice, setting);
  const delimiter = dice.pick([',', ',', ',', ';', ';', '\t', '|']);
  const [quotesAll, hasHeader] = [dice.chance(15), dice.chance(92)];
  const quote = (cell) =>
    quotesAll || cell.includes(delimiter) || /["\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  const rows = setting.times.map((time) => columns.map(({ cell }) => cell(time)));
  if (hasHeader) rows.unshift(columns.map(({ name }) => name));
  const title = hasHeader && dice.chance(8) ? dice.pick(['Monthly export\n\n', `sep=${delimiter}\n`]) : '';
  const text = title + rows.map((row) => `${row.map(quote).join(delimiter)}\n`).join('');
  const name = dice.chance(75) ? `export.${delimiter === '\t' ? 'tsv' : 'csv'}` : 'export.txt';
  const placeOf = (column) => (hasHeader && dice.chance(85) ? column.name : `${columns.indexOf(column) + 1}`);
  return { kind: 'table', name, text, delimiter, hasHeader, ...describe(columns, placeOf) };
}

const NESTINGS = [
  ...repeat(8, () => ({ path: (name) => name, wrap: (member) => member })),
  { path: (name) => `${name}_of.${name}`, wrap: (member, name) => `"${name}_of":{${member}}` },
  { path: (name) => `${name}_list[].${name}`, wrap: (member, name) => `"${name}_list":[{${member}},{${member}}]` },
];

export function json(dice, setting) {
  const columns = drawColumns(dice, setting).map((column) => ({ ...column, ...dice.pick(NESTINGS) }));
  const [hasNumbers, missingPercent, shuffles] = [dice.chance(80), dice.pick([0, 0, 0, 20]), dice.chance(10)];
  const literal = (cell) => {
    if (cell === 'NULL') return 'null';
    return hasNumbers && /^-?[1-9]\d*(\.\d+)?$/.test(cell) ? cell : JSON.stringify(cell);
  };
  const comma = dice.pick([',', ',', ', ']);
  const objects = setting.times.map((time) => {
    const present = (shuffles ? dice.shuffle(columns) : columns).filter(() => !dice.chance(missingPercent));
    return `{${present.map(({ name, cell, wrap }) => wrap(`"${name}":${literal(cell(time))}`, name)).join(comma)}}`;
  });
  const prefix = dice.chance(8) ? 'web | ' : '';
  const lines = objects.map((object) => `${prefix}${object}\n`).join('');
  const [name, text] = dice.chance(10)
    ? ['data.json', dice.pick([`[${objects.join(',')}]\n`, `[\n  ${objects.join(',\n  ')}\n]\n`])]
    : [dice.pick(['events.jsonl', 'events.jsonl', 'events.log']), lines];
  return { kind: 'json', name, text, ...describe(columns, ({ name, path }) => path(name)) };
}
