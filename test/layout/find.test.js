import test from 'ava';
import { convert } from 'tsconv';
import { assertConverts, assertRefuses, SAMPLE } from '../support/values.js';

const asOutput = (table) => Object.entries(table).map(([out, expected]) => [SAMPLE, expected, { out }]);

test('a dialect is known without its prefix', (t) => {
  const layouts = {
    '02.01.2006 15:04': '05.03.2024 14:30',
    'Jan 2': 'Mar 5',
    '3:04pm': '2:30pm',
    '%d.%m.%Y': '05.03.2024',
    'DD.MM.YYYY': '05.03.2024',
    YYYYMMDD: '20240305',
    'MMMM Do': 'March 5th',
    'HH:mm:ss.SSS': '14:30:07.123',
    L: '03/05/2024',
    'dd.MM.yyyy': '05.03.2024',
    'd MMM': '5 Mar',
    'mm:ss': '30:07',
    'dd/MM HH:mm': '05/03 14:30',
    "yyyy-MM-dd'T'HH": '2024-03-05T14',
  };
  assertConverts(t, asOutput(layouts));
});

test('a prefix decides', (t) => {
  const layouts = {
    'moment:dd': 'Tu',
    'java:dd': '05',
    'luxon:D': '3/5/2024',
    'CUSTOM:mm': '03',
    'go:2%': '5%',
    'v:c': '2',
  };
  assertConverts(t, asOutput(layouts));
});

test('formats that cannot be used', (t) => {
  const faults = {
    '': /empty/,
    'go:': /empty/,
    RFC3399: /did you mean RFC3339\?/,
    'ISO-8601': /did you mean ISO8601\?/,
    unixmili: /did you mean UnixMilli\?/,
    '%F %Q': /unknown code "%Q"/,
    '%F %': /unknown code "%"/,
    'just some words': /no time token/,
    '%%': /no time token/,
    epoch: /did you mean Unix\?/,
    'yyyy-mm-dd': /minutes \(mm\) in its date/,
    'YYYY-MM-DD HH:MM:SS': /month \(MM\) after the hour/,
    'MMM d, YYYY': /mixes moment's tokens/,
    'YYYY-MM-dd': /mixes moment's tokens/,
    "yyyy 'at": /quote is left open/,
    'yyyy at': /unknown token "t"/,
    auto: /input only/,
  };
  assertRefuses(t, 'USAGE', asOutput(faults));
});

test('a layout may have 1 KiB and no more, counted in bytes', (t) => {
  const padding = 'é'.repeat(511);
  t.is(convert(`2024${padding}`, { in: `%Y${padding}`, out: `strftime:${padding}%y` }), `${padding}24`);
  assertRefuses(t, 'LIMIT', [
    [SAMPLE, /1 KiB/, { in: `%Y${padding}!` }],
    [SAMPLE, /1 KiB/, { out: `%Y${padding}!` }],
  ]);
});

test('the longest layouts of the largest tokens compile', (t) => {
  const layout = '%c'.repeat(512);
  const text = 'Tue Mar  5 14:30:07 2024'.repeat(512);
  t.is(convert(text, { in: layout, out: layout }), text);
});

test('formats of your own', (t) => {
  const formats = { Berlin: { layout: 'DD.MM.YYYY HH:mm', zone: 'Europe/Berlin' }, day: 'DateOnly', broken: '%Q' };
  const rows = [
    [SAMPLE, '05.03.2024 15:30', { out: 'berlin' }],
    [SAMPLE, '05.03.2024 14:30', { out: 'berlin', zone: 'UTC' }],
    ['05.03.2024 15:30', '2024-03-05T15:30:00+01:00', { in: 'BERLIN' }],
    [SAMPLE, '2024-03-05', { out: 'day' }],
  ];
  assertConverts(t, rows, { formats });
  assertRefuses(t, 'USAGE', [
    [SAMPLE, /did you mean Berlin\?/, { formats, out: 'berln' }],
    [SAMPLE, /the format "broken": unknown code/, { formats, out: 'broken' }],
    [SAMPLE, /built-in/, { formats: { ansic: '%F' } }],
    [SAMPLE, /needs a layout/, { formats: { bare: { zone: 'UTC' } } }],
  ]);
});
