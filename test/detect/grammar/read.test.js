// Stamps with something before, inside or after them that has to be read for the time to be right.
import test from 'ava';
import { NOW, unmark } from '../../support/marked.js';
import { transform } from '../../support/streams.js';
import { assertConverts } from '../../support/values.js';

const D = '2024-03-05';
/** Each stamp, and its instant. */
const STAMPS = [
  [`${D} 14:30:07 W. Europe Standard Time`, `${D}T13:30:07Z`],
  ['2024-07-05 14:30:07 W. Europe Standard Time', '2024-07-05T12:30:07Z'],
  ['2024-07-05 14:30:07 W. Europe Daylight Time', '2024-07-05T12:30:07Z'],
  ['2024-07-05 14:30:07 GMT Standard Time', '2024-07-05T13:30:07Z'],
  [`${D} 14:30:07 AUS Eastern Standard Time`, `${D}T03:30:07Z`],
  [`${D} 14:30:07 Tokyo Standard Time`, `${D}T05:30:07Z`],
  ['2024-07-05 14:30:07 Central Standard Time (Mexico)', '2024-07-05T20:30:07Z'],
  [`${D} 14:30:07 Pacific Standard Time`, `${D}T22:30:07Z`],
  ['2024-03-10 01:30:00 Eastern Standard Time', '2024-03-10T06:30:00Z'],
  ['2024-11-03 01:30:00 Eastern Standard Time', '2024-11-03T06:30:00Z'],
  ['2024-07-05 14:30:07 EASTERN DAYLIGHT TIME', '2024-07-05T18:30:07Z'],
  ['05-MAR-24 02.30.07.250000 PM AMERICA/NEW_YORK', `${D}T19:30:07.250000Z`],
  [`${D} 14:30:07 US/PACIFIC`, `${D}T22:30:07Z`],
  [`${D} 14:30:07 Brazil/East`, `${D}T17:30:07Z`],
  [`${D} 14:30:07 europe/berlin`, `${D}T13:30:07Z`],
  [`${D} 14:30:07 [W. Europe Standard Time]`, `${D}T13:30:07Z`],
  [`${D} 14:30:07 Russia TZ 2 Standard Time`, `${D}T11:30:07Z`],
  [`${D} 2:30:07 (PM)`, `${D}T14:30:07Z`],
  [`${D} 2:30:07\u2009PM`, `${D}T14:30:07Z`],
  [`${D}\u300014:30:07\u200a+0100`, `${D}T13:30:07Z`],
  [`${D} 14:30:07 –0500`, `${D}T19:30:07Z`],
  [`${D}T14:30:07–05:00`, `${D}T19:30:07Z`],
  [`${D}T14:30–05:00`, `${D}T19:30:00Z`],
  [`${D} 14:30:07 UTC–5`, `${D}T19:30:07Z`],
  [`${D}-14.30.07.250000+060`, `${D}T13:30:07.250000Z`],
  [`${D}-14.30.07.250000-300`, `${D}T19:30:07.250000Z`],
  ['20240305143007.000000+330', `${D}T09:00:07.000000Z`],
  ['20240305143007.000000-480', `${D}T22:30:07.000000Z`],
  ['2024.03.05 14:30:07 907 +0200', `${D}T12:30:07.907Z`],
  [`${D}T14:30:07+02:00[+02:00]`, `${D}T12:30:07Z`],
  [`${D}T14:30:07Z[+02:00]`, `${D}T14:30:07Z`],
  [`${D}T14:30:07[+02:00]`, `${D}T12:30:07Z`],
  [`${D}T14:30:07+01:00[!Europe/Paris]`, `${D}T13:30:07Z`],
  [`${D}T14:30:07+01:00[Europe/Paris][u-ca=hebrew]`, `${D}T13:30:07Z`],
  [`${D}T14:30:07Z[u-ca=islamic-civil][_x=1]`, `${D}T14:30:07Z`],
  ['2024\u200e-\u200e03\u200e-\u200e05T14:30:07.25Z', `${D}T14:30:07.25Z`],
  ['Tuesday, \u200eMarch \u200e5, \u200e2024 \u200f\u200e2:30:07 PM', `${D}T14:30:07Z`],
  ['@4000000065e72c790ee6b280', `${D}T14:30:07.250000000Z`],
  [`${D}T14`, `${D}T14:00:00Z`],
  [`${D}T14+02`, `${D}T12:00:00Z`],
  [`${D}+08:00`, '2024-03-04T16:00:00Z'],
];

const CONTAINERS = {
  text: (stamp) => `${stamp} up\n`,
  csv: (stamp) => `n,time\n1,"${stamp}"\n`,
  jsonl: (stamp) => `{"time":"${stamp}"}\n`,
};

for (const [stamp, instant] of STAMPS) {
  test(`${JSON.stringify(stamp)} is read whole`, async (t) => {
    assertConverts(t, [[stamp, instant, { zone: 'UTC' }]]);
    for (const [kind, wrap] of Object.entries(CONTAINERS)) {
      const { text, warnings } = await transform(wrap(stamp), { [kind]: true, zone: 'UTC' });
      t.deepEqual([text, warnings], [wrap(instant), []], kind);
    }
  });
}

test('a value may have what in text would be something else', (t) => {
  const rows = [
    [`${D} 14:30:07.25 +0100 CET m=+0.001`, `${D}T14:30:07.25+01:00`],
    [`${D} 14:30:07 -0300 -03 m=-12.500000001`, `${D}T14:30:07-03:00`],
    [`${D}T14:30:07Z[foo=bar]`, `${D}T14:30:07Z`],
    ['\u200e3/\u200e25/\u200e2024 2:30 PM\u200e', '2024-03-25T14:30:00Z'],
    [`${D}-05:00`, `${D}T00:00:00-05:00`],
    [`${D}-05:17`, `${D}T05:17:00Z`],
    [`${D}-05:00`, `${D}T05:00:00+09:00`, { inZone: 'Asia/Tokyo' }],
    [`${D}Z`, `${D}T00:00:00Z`],
    ['17+02', '2024-06-01T17:00:00+02:00'],
    ['17+02', '2024-06-01T17:00:00+02:00', { in: 'ISO8601' }],
    [`${D}T20`, `${D}T20:00:00Z`, { in: 'ISO8601' }],
    [`${D}+08:00`, `${D}T00:00:00+08:00`, { in: 'ISO8601' }],
    [`${D}-05:00`, `${D}T00:00:00-05:00`, { in: 'ISO8601' }],
  ];
  assertConverts(t, rows, { now: NOW });
});

test("a column of XML's dates keeps their offsets, and one of many hours has clocks", async (t) => {
  const rows = async (...cells) =>
    (await transform(`day\n${cells.join('\n')}`, { csv: true })).text.split('\n').slice(1);
  t.deepEqual(await rows(`${D}-05:00`, '2024-07-05-04:00'), [`${D}T00:00:00-05:00`, '2024-07-05T00:00:00-04:00']);
  t.deepEqual(await rows(`${D}-05:00`, `${D}-17:00`), [`${D}T05:00:00Z`, `${D}T17:00:00Z`]);
});

test('a column of months that nobody selected stays, and nothing is said', async (t) => {
  const { text, warnings } = await transform(`at,fiscal_date\n${D} 14:30:07,202403\n`, { csv: true });
  t.deepEqual([text, warnings], [`at,fiscal_date\n${D}T14:30:07Z,202403\n`, []]);
});

const T = `${D}T14:30:07Z`;
const LINES = [
  [`I«240305 14:30:07→${T}» 1 x.go:1 up`],
  [`\u200e«3/\u200e25/\u200e2024 2:30:07 PM→2024-03-25T14:30:07Z» up`],
  [`\x1b[32m«${D}\x1b[0m \x1b[38;5;245m14:30:07→${T}\x1b[0m\x1b[38;5;245m»\x1b[0m up`],
  [`«${D} 15:30:07\x1b[0m \x1b[2m+0100→${T}\x1b[0m\x1b[2m»\x1b[0m up`, { zone: 'UTC' }],
  [`«Mar\x1b[0m \x1b[1m 5 14:30:07→${T}\x1b[0m\x1b[1m» up`],
  [`DTSTART;TZID=America/New_York:«20240305T093007→${T}»`, { zone: 'UTC' }],
  [`DTSTART;TZID="W. Europe Standard Time":«20240305T153007→${T}»`, { zone: 'UTC' }],
  [`EXDATE;TZID=Asia/Tokyo;VALUE=DATE-TIME:«20240305T233007→${T}»,«20240305T233007→${T}»`, { zone: 'UTC' }],
  [`«2024-07-05 14:30:07 Pacific Standard Time→2024-07-05T14:30:07-07:00»`, { inZone: 'America/Los_Angeles' }],
  [`«2024-07-05 14:30:07 Mountain Standard Time→2024-07-05T14:30:07-07:00»`, { inZone: 'America/Phoenix' }],
  [`«${D} 14:30:07→${D}T14:30:07+13:00» NZT up`, { inZone: 'Pacific/Auckland' }],
  [`«${D} 14:30:07 +0000 UTC→${T}» m=+0.001`],
  [`«${T}→${T}»[pid=7] up`],
  [`«5 Jan 2024 14:30 Uhr MEZ→2024-01-05T14:30:00+01:00»`],
  [`«${D} 14:30:07→${T}» europe/sales.csv`],
  [`«${D} 09:00→${D}T09:00:00Z»–10:00 talk`],
  [`«${D} 14:30:07→${T}» – 500 rows`],
  [`«${D} 14:30:07→${T}»\tPM up`],
  [`«${D} 11:00→${D}T11:00:00Z» - 1:00 PM lunch`],
  [`«${D} 14:30-10:00→${D}T14:30:00-10:00» up`],
  [`«${D}T09:00-10:00→${D}T09:00:00-10:00» up`],
  [`«${D} 14:30:07.250→${D}T14:30:07.250Z»-120-INFO up`],
  [`«14:30:07→2024-06-01T14:30:07Z» INFO 5 May items`],
  [`«${D}→${D}T00:00:00Z» INFO 00:00:05 elapsed`],
  [`la date «${D} 14:30:07→${T}» est invalide`],
  ['«Fri 03/25 14:30:07→2022-03-25T14:30:07Z» up'],
  [`«${D} 14:30:07→${T}» -300 points`],
  [`a «@4000000065e72c7900000000→${D}T14:30:07.000000000Z» b ann@4000000065e72c7900000000`],
];

for (const [sample, options] of LINES) {
  test(`in text: ${JSON.stringify(sample)}`, async (t) => {
    const { input, output } = unmark(sample);
    const { text, warnings } = await transform(input, { text: true, now: NOW, ...options });
    t.deepEqual([text, warnings], [output, []]);
  });
}

const ORDINARY = `START|POST /a|ALERT|CRIT|AUDIT|MQTT up|JWT ok|INIT|EXIT 0|TEST|IDLE|ABORT|GET|PUT|EVENT|INPUT|RESET|Total Time 5
  |em up|CH 1|TO ann|ist weg|est-1|ap.log|ip=1|مرحبا|задача 12 готова|服务器启动|set 5 00:00:30|timed out 3 10:00:00|W. Smith
  |USDT 1.00|BKPT|RXPKT 3|LYFT 17.2|est. 5 min|Mountain|Central server|Pacific Gas|BC Hydro|Response time 5|+ 5 rows`;

test('what follows a stamp in an ordinary log stays, and nothing is said', async (t) => {
  const lines = ORDINARY.split(/\s*\|/).map((rest) => `«${D} 09:30:07→${D}T09:30:07Z» ${rest}`);
  const { input, output } = unmark(lines.join('\n'));
  for (const format of ['auto', 'DateTime', 'ISO8601']) {
    const { text, warnings } = await transform(input, { in: format });
    t.deepEqual([text, warnings], [output, []], format);
  }
});

test("syslog's host is no zone and no PM", async (t) => {
  const lines = ['pst', 'XYZT', 'em', 'fm', 'NZT'].map((host) => `«Mar  5 11:30:07→${D}T11:30:07Z» ${host} cron: up`);
  const { input, output } = unmark(lines.join('\n'));
  const { text, warnings } = await transform(input, { now: NOW });
  t.deepEqual([text, warnings], [output, []]);
});

for (const gap of ['\t', ',', ';', '" "', '","', '", "', '";"', '"\t"', "','", ',"', '" ']) {
  test(`a date and a time parted by ${JSON.stringify(gap)} are one stamp`, async (t) => {
    const { text } = await transform(`a "${D}${gap}21:30:07" b\n`, { text: true, zone: 'Asia/Tokyo' });
    t.is(text, `a "2024-03-06${gap}06:30:07+09:00" b\n`);
  });
}

test('a neighbour that is no time of that date is not joined to it', async (t) => {
  const rests = [`{"day":"${D}","14:30":5}`, `{"${D}":"14:30"}`, `"${D}" "2pm"`, `${D}; 14:30 x`, `${D};10.11.12`];
  const { input, output } = unmark(rests.map((rest) => `«${D} 14:30:07→${T}» ${rest}`).join('\n'));
  t.is((await transform(input, { text: true })).text, output);
});
