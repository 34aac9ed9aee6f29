// Zones and PM are crossed with separators and sides. The truth comes from luxon and Intl, and not from the rules.
import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import { NOW, unmark } from '../../support/marked.js';
import { holds } from '../../support/property.js';
import { cut, transform } from '../../support/streams.js';

const oneOf = (...values) => fc.constantFrom(...values);
const D = '2024-03-05';
const OUT = '<%s>';

const WRAPS = [' ', ', ', ',', '; ', ';', '|', ' | ', '\t', '_', ' - ', ': ', ' / ', ' · ', '，', '] [', '" "']
  .map((mark) => [mark, mark])
  .concat([' ()', ' []', ' <>', ' {}'].map((pair) => [pair.slice(0, 2), `${pair[2]} `]));
const place = fc.tuple(oneOf(...WRAPS), fc.boolean()).map(([[open, close], after]) => ({
  after,
  around: (stamp, word) => (after ? `${stamp}${open}${word}${close}a` : `${open.trim()}${word}${close}${stamp} a`),
}));
const layout = oneOf('yyyy-MM-dd #', 'yyyy/MM/dd #.SSS', 'dd/MM/yyyy #', 'MMM d, yyyy #');

/** From one to five times in a row, between 04:00 and 22:00 on a day whose order is clear. */
const timesIn = (zones) =>
  fc
    .tuple(zones, fc.integer({ min: 1, max: 12 }), fc.integer({ min: 4 * 3600, max: 22 * 3600 }), oneOf(1, 2, 3, 5))
    .map(([zone, month, seconds, count]) => {
      const first = DateTime.fromObject({ year: 2023, month, day: 17 }, { zone }).plus({ seconds });
      return Array.from({ length: count }, (_, i) => first.plus({ seconds: 7 * i }));
    });

async function assertRightOrSaid(lines, times, options) {
  const input = `${lines.join('\n')}\n`;
  const { text, warnings } = await transform(input, { text: true, out: OUT, now: NOW, ...options });
  if (warnings.length > 0) return false;
  assert.deepEqual([input, text.match(/<\d+>/g)], [input, times.map((time) => `<${time.toSeconds()}>`)]);
  return true;
}

const named = (locale, timeZoneName) => (time) =>
  time
    .setLocale(locale)
    .toLocaleParts({ timeZoneName })
    .find(({ type }) => type === 'timeZoneName').value;
const spelling = fc.oneof(
  oneOf('z', 'ZZ', 'ZZZ').map((format) => (time) => time.toFormat(format)),
  fc.tuple(oneOf('en-US', 'en-GB', 'en-AU', 'en-IN', 'de'), oneOf('short', 'long')).map((style) => named(...style)),
  oneOf('fr', 'es', 'ru', 'ja', 'zh', 'ko', 'tr', 'fi', 'pl', 'hi', 'sw').map((locale) => named(locale, 'long')),
);

test('a zone beside a stamp is read or reported, on either side and behind any punctuation', async (t) => {
  const outcomes = [];
  const zones = oneOf(...Intl.supportedValuesOf('timeZone').filter((zone) => DateTime.now().setZone(zone).isValid));
  const check = async (times, spell, { around }, format) => {
    const word = spell(times[0]);
    // On one line, these are as likely a word or an amount.
    fc.pre(times.length > 1 || !/^([+-]1\d\d\d|CAT|EAT|WAT|WET|WEST)$/.test(word));
    const lines = times.map((time) => around(time.toFormat(format.replace('#', 'HH:mm:ss')), word));
    outcomes.push(await assertRightOrSaid(lines, times));
  };
  await holds(t, [timesIn(zones), spelling, place, layout], check, 600);
  t.true(outcomes.filter(Boolean).length > outcomes.length / 4, 'reporting everything would pass too');
});

test('a log from many zones has all its offsets read', async (t) => {
  const names = Intl.supportedValuesOf('timeZone').filter((zone) => DateTime.now().setZone(zone).isValid);
  const zone = fc.oneof(oneOf(...names), oneOf(...names.filter((name) => /^(Pacific|Atlantic|Australia)/.test(name))));
  const spellings = oneOf(
    (time) => time.toFormat('ZZZ'),
    (time) => time.toFormat('ZZ'),
    (time) => time.toFormat('ZZ').replace(':00', ''),
  );
  const check = async (zones, repeats, spell, format) => {
    const times = zones.flatMap((each) => Array(repeats).fill(DateTime.utc(2023, 1, 17, 12).setZone(each)));
    const lines = times.map((time) => `${time.toFormat(format.replace('#', 'HH:mm:ss'))} ${spell(time)} LOG a`);
    assert.ok(await assertRightOrSaid(lines, times), lines.join('\n'));
  };
  await holds(t, [fc.array(zone, { minLength: 1, maxLength: 30 }), oneOf(1, 2, 9), spellings, layout], check, 400);
});

test('AM or PM beside a stamp is read or reported too', async (t) => {
  const marks = oneOf(['AM', 'PM'], ['am', 'pm'], ['a.m.', 'p.m.'], ['午前', '午後'], ['π.μ.', 'μ.μ.'], ['ÖÖ', 'ÖS']);
  const check = (times, [am, pm], { around }, format, named) => {
    const lines = times.map((time) => around(time.toFormat(format.replace('#', 'hh:mm:ss')), time.hour < 12 ? am : pm));
    return assertRightOrSaid(lines, times, named && format.endsWith('dd #') ? { in: 'DateTime' } : {});
  };
  await holds(t, [timesIn(oneOf('UTC')), marks, place, layout, fc.boolean()], check, 400);
});

const ORDINARY = [
  'TRACE DEBUG INFO NOTICE WARN ERROR FATAL CRIT ALERT AUDIT',
  'GET PUT POST HEAD DELETE PATCH CAT EAT SET LIST EXIT TEST START WEST ACT',
  'web1 db-2 tokyo paris pm-01 est1 cache lb.example.org Japan Poland',
  'Starting Stopped Central Pacific Eastern Mountain Total Response Standard',
  'cat est wet met sore am ist tag user done',
  '12 200 -1 +1 +12 -10 +1000 -37 +250 3.50 +15.2 1e3',
].map((words) => words.split(' '));

test('levels, verbs, hosts, words and numbers beside a stamp stay, and nothing is said', async (t) => {
  const words = oneOf(...ORDINARY).chain((all) =>
    fc.shuffledSubarray(all, { minLength: 9 }).map((some) => [...some, ...some]),
  );
  const check = async (each, { around }, hour, size) => {
    const lines = each.map((word, i) => around(`«${D} ${hour}:30:${10 + i}→${D}T${hour}:30:${10 + i}Z»`, word));
    const { input, output } = unmark(lines.join('\n'));
    const { text, warnings } = await transform(cut(Buffer.from(input), [size]), { text: true });
    assert.deepEqual({ text, warnings }, { text: output, warnings: [] });
  };
  await holds(t, [words, place, oneOf('09', '12', '14'), oneOf(7, 50, 1 << 16)], check, 300);
});

const at = (clock, shown = clock) => `«${D} ${clock}→${D}T${shown}Z»`;
const repeat = (count, line) => `${line}\n`.repeat(count);

const READ = {
  'a zone in a field of its own': `${at('14:30:07', '13:30:07')}|CET|a\n${at('14:30:08', '12:30:08')}|CEST|b`,
  'a zone before the stamp': `[+05:30] ${at('14:30:07', '09:00:07')} a\n[+05:30] ${at('14:30:08', '09:00:08')} b`,
  'a mark and a zone': `${at('11:30:07', '16:30:07')}|AM|EST\n${at('02:30:07', '19:30:07')}|PM|EST`,
  'a zone that changes past the sample': `${repeat(1100, `${at('14:30:07', '13:30:07')}; CET; a`)}${at('14:30:07', '05:30:07')}; JST; b`,
  'a verb past the sample': `${repeat(1100, `${at('14:30:07')} GET /`)}${at('14:30:08')} CAT /`,
  'an abbreviation among words like it': `${['NEW', 'SYN', 'EST', 'FIN', 'NEW'].map((state) => `${at('14:30:07')} ${state} 1`).join('\n')}`,
  'an abbreviation that some lines have before their level': `${repeat(5, `${at('14:30:07')} INFO a`)}${at('14:30:08 CET', '13:30:08')} INFO b`,
  'a tag in a log with a 24-hour clock': `${at('09:30:07')} [PM] a\n${at('14:30:07')} [PM] b`,
  'a verb on many of the lines': repeat(
    300,
    ['GET', 'CAT', 'PUT'].map((verb) => `${at('14:30:07')} ${verb} /`).join('\n'),
  ).trim(),
  'a word of a message': `${at('09:30:07')} Anmeldung am Server\n${at('09:31:07')} Fehler am Port`,
  'an offset among some that are cut short': ['-0800', '-08', '-0800']
    .map((offset) => `${at(`14:30:07 ${offset}`, '22:30:07')} a\n${at('14:30:07')} -0 b`)
    .join('\n'),
  'an abbreviation among amounts': `${at('14:30:07')} +250 a\n${at('14:30:08')} -37 b\n${at('14:30:09 CET', '13:30:09')} c`,
  'an offset before a comma and a number': `${at('14:30:07 +1000', '04:30:07')} a\n${at('14:30:08 +1000', '04:30:08')},200,ok`,
  'an offset that some of the lines lack': `${at('03:30:07')} ERROR a\n${repeat(3, `${at('14:30:08 +1100', '03:30:08')} b`)}${at('03:30:09')} c`,
  'a number behind a comma': `${at('14:30:07')},125,ok\n${at('14:30:08')},7,ok`,
};

for (const [what, sample] of Object.entries(READ)) {
  test(what, async (t) => {
    const { input, output } = unmark(sample);
    const { text, warnings } = await transform(input, { text: true, zone: 'UTC' });
    t.deepEqual({ text, warnings }, { text: output, warnings: [] });
  });
}

const NOTED = [
  [repeat(2, `${D} 14:30:07 Japan a`), /"Japan" after a stamp may be its zone.*--in-zone/],
  [repeat(2, `${D} 14:30:07 +1 a`), /"\+1" after a stamp/],
  [repeat(2, `${D} 14:30:07 INFO Europe/Berlin a`), /stands a word away from the stamps/],
  [repeat(2, `${D} 02:30:07|PM|a`), /was read as its AM or PM/],
  [`${D} 14:30:07; CET a\n`, /"CET" after a stamp may be its zone/],
  [`${D} 09:00 - 10:00 CET talk\n`, /"CET" stands a word away/],
  [`${D}T14:30:07Z+05:00 a\n`, /second offset, \+05:00/],
  [`Time (CET)           Value\n${D} 14:30:07  1\n`, /"CET" stands in a heading above/],
  [repeat(2, `${D} 14:30:07|CET|a`), /no longer fits/, { out: 'same', zone: 'UTC' }],
  [repeat(2, `${D} 02:30:07 [pm] a`), /"pm" after a stamp may be its AM or PM/],
  [`date=${D} devname=FG100 time=14:30:00\n`, /read as midnight.*"14:30:00"/],
  [`Log opened ${D} 23:50:00\n23:51 <ann> hi\n23:52 <bob> yo\n`, /hours and minutes.*--in %H:%M --in auto/],
  [`Started ${D}T23:50:00-08:00\n23:50:01 a\n`, /heading above them is at -08:00/],
  [`Chat with bob at ${D} 14:30:07 CET\n(14:30:08) bob: hi\n(14:30:18) me: hi\n`, /heading above them is at \+01:00/],
  [`-- Logs begin at ${D} 14:30:07 CET. --\nMar  5 14:30:07 box up\n`, /heading above them is at \+01:00/],
  [`${D} 1430Z a\n`, /read as midnight.*"1430Z"/],
  [`${D} 09 a\n${D} 10 b\n${D} 14 c\n2024-03-06 00 d\n`, /read as midnight.*"09"/],
  [`${D} 14:30:07,a,1\n`, /a comma parts the fields/, { text: undefined, out: 'RFC1123' }],
  [repeat(2, `${D} 14:30:07,CET,1`), /--in-zone column:2/, { text: undefined, csv: true }],
  [`date,time,x\n${D},02:30:07,PM\n`, /--column date\+time\+x$/, { text: undefined }],
  [`date,time\n${D},1430\n`, /may hold the time of day/, { text: undefined, csv: true }],
  ['25.03.2024, 11.32.09 a\n', /read as midnight.*"11.32.09"/],
  [`${D} 0930 a\n${D} 1145 b\n`, /read as midnight.*"0930"/],
  [`${D} 1430 a\n${D} 1431 b\n`, /read as midnight.*"1430"/],
  [`${D} 11.32 a\n${D} 16.03 b\n`, /read as midnight/, { in: 'DateOnly' }],
  ['2022. márc. 25., péntek, 16:32:09\n', /no year, but 2022 stands beside/],
];

for (const [input, note, options] of NOTED) {
  test(`a note: ${JSON.stringify(input)} ${JSON.stringify(options ?? {})}`, async (t) => {
    const { warnings, stats } = await transform(input, { text: true, now: NOW, ...options });
    t.deepEqual([warnings.length, stats.bad], [1, 0]);
    t.regex(warnings[0].message, note);
  });
}

test('amounts and identifiers beside a date get no note', async (t) => {
  for (const rests of [
    '1001 a|1002 b|1003 c',
    '12.45 EUR|3.99 EUR|8.10 EUR',
    'tea 3.50|jam 2.20',
    'v2.10 is out',
    '14 errors|11 warnings|20 notes|21 hints',
    'Bayern 0:1 Mainz|Bayern 2:1 Mainz',
    '12.50 EUR',
    'took 1:30|took 2:45',
  ]) {
    const { warnings } = await transform(rests.replace(/([^|]+)\|?/g, `${D} $1\n`));
    t.deepEqual(warnings, [], rests);
  }
  t.deepEqual((await transform('2024-03-05 1430 a\n2024-03-06 1431 b\n')).warnings, []);
});

test('a column of dates after another gets no note', async (t) => {
  const { warnings } = await transform('date;Valuta\n20.11.17;21.11.17\n07.11.17;12.11.17\n', {
    csv: true,
    dateOrder: 'dmy',
  });
  t.deepEqual(warnings, []);
});

const HEADINGS = [
  ['Time (CET)', '01', '11:00:00'],
  ['Time (CET/CEST)', '07', '10:00:00'],
  ['Date/Time (PT)', '07', '19:00:00'],
  ['timeJST', '07', '03:00:00'],
  ['Sent, Eastern Daylight Time', '07', '16:00:00'],
  ['est_arrival', '07', '12:00:00'],
  ['Time (EST)', '07', '17:00:00', /hold in summer too.*--in-zone America\/New_York/],
  ['Time (IST)', '07', '12:00:00', /"IST", which may be the zone/],
  ['created_pst', '07', '12:00:00', /"pst", which may be the zone/],
];

for (const [heading, month, clock, note] of HEADINGS) {
  test(`the heading ${heading}`, async (t) => {
    const { text, warnings } = await transform(`"${heading}",n\n2024-${month}-05 12:00:00,1\n`, {
      csv: true,
      zone: 'UTC',
    });
    t.is(text, `"${heading}",n\n2024-${month}-05T${clock}Z,1\n`);
    t.regex(warnings.map(({ message }) => message).join(), note ?? /^$/);
  });
}
