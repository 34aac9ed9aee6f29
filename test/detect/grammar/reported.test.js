// Stamps that cannot be read whole stay as they are, and the message names the remedy.
import test from 'ava';
import { convert } from 'tsconv';
import { LOCALE_MARKS } from '../../../dist/layout/locale/marks.js';
import { NOW } from '../../support/marked.js';
import { transform } from '../../support/streams.js';
import { converts } from '../../support/tables.js';
import { assertRefuses } from '../../support/values.js';

const D = '2024-03-05';

/** Each stamp, the locale that reads it, and its instant there. */
const FOREIGN = [
  ['août 19 11:08:37', 'fr', '2023-08-19T11:08:37Z'],
  ['15-Mär-2019 18:54:42', 'de', '2019-03-15T18:54:42Z'],
  ['15/Okt/2019:18:54:42 +0100', 'de', '2019-10-15T17:54:42Z'],
  ['15. Dezember 2019, 18:54', 'de', '2019-12-15T18:54:00Z'],
  ['5 de enero de 2024 14:30', 'es', '2024-01-05T14:30:00Z'],
  ['ene 15, 2024 2:30:07 PM', 'es', '2024-01-15T14:30:07Z'],
  ['gen  5 14:30:07', 'it', '2024-01-05T14:30:07Z'],
  ['5 paź 2023 14:30', 'pl', '2023-10-05T14:30:00Z'],
  ['окт 15 14:30:07', 'ru', '2023-10-15T14:30:07Z'],
  ['5 Şub 2024 14:30', 'tr', '2024-02-05T14:30:00Z'],
  ['18:54:42 15 août 2019', 'fr', '2019-08-15T18:54:42Z'],
  ['25/3/2024, 2:30 م', 'ar', '2024-03-25T14:30:00Z'],
  ['25/3/2024 2:30:07 μ.μ.', 'el', '2024-03-25T14:30:07Z'],
  ['25/3/2024 2:30:07 CH', 'vi', '2024-03-25T14:30:07Z'],
  ['25.03.2024 ÖS 2:30:07', 'tr', '2024-03-25T14:30:07Z'],
];

async function assertReported(t, input, remedy, options) {
  const { text, warnings } = await transform(input, { now: NOW, zone: 'UTC', ...options });
  t.deepEqual([text, warnings.map(({ code }) => code)], [input, ['BAD_VALUE']]);
  t.regex(warnings[0]?.message ?? '', remedy);
}

for (const [stamp, locale, instant] of FOREIGN) {
  test(`${stamp} names --locale ${locale}, which reads it`, async (t) => {
    const remedy = new RegExp(`--locale ${locale}$`);
    assertRefuses(t, 'BAD_VALUE', [[stamp, remedy]]);
    await assertReported(t, `${stamp} up\n`, remedy);
    await assertReported(t, `n,time\n1,"${stamp}"\n`, remedy, { column: 'time' });
    await assertReported(t, `{"time":"${stamp}"}\n`, remedy, { field: 'time' });
    t.is((await transform(`${stamp} up\n`, { now: NOW, zone: 'UTC', locale })).text, `${instant} up\n`);
  });
}

test('each AM/PM mark is read by the locale that is named for it', (t) => {
  for (const [locale, [am, pm]] of Object.entries(LOCALE_MARKS)) {
    const hours = [am, pm].map((mark) => convert(`${D} 2:30 ${mark}`, { locale, out: '%H' }));
    t.deepEqual(hours, ['02', '14'], locale);
  }
});

for (const format of ['auto', '%d-%b-%Y %T']) {
  test(`a log that runs from Feb into Mär says so under ${format}`, async (t) => {
    const { text, warnings } = await transform('28-Feb-2019 18:54:42 a\n01-Mär-2019 18:54:43 b\n', { in: format });
    t.is(text, '2019-02-28T18:54:42Z a\n01-Mär-2019 18:54:43 b\n');
    t.regex(warnings[0].message, /:2: .*--locale de$/);
  });
}

test('a month in a code page names the encoding too', async (t) => {
  const { warnings } = await transform(Buffer.from('01-Mär-2019 18:54:43 b\n', 'latin1'));
  t.regex(warnings[0].message, /--locale de and --encoding windows-1252/);
});

const LINES = [
  ['lip 15 14:30:07 host a', /--locale pl if it is July, or --locale hr if it is June/],
  ['Mär  1 14:30:07 host a', /--locale de/, { in: 'Syslog' }],
  ['Fr Mär  1 14:30:07 2019', /--locale de/, { in: 'ANSIC' }],
  ['5 марта 2024 г., 14:30 a', /--locale ru/],
  ['Thg 3 05 14:30:07 host a', /--locale vi/],
  ['2024/3/5 晚上9:30 a', /"晚上" stands for AM or PM/],
  ['March 5, 2024 at 9:30 in the evening', /stands for AM or PM/],
  [`${D} 14:30:07 XYZT a`, /XYZT.*--in-zone/],
  [`${D} 14:30:07 NZT a`, /NZT.*--in-zone/],
  [`${D} 14:30:07 est a`, /"est".*--in-zone/],
  [`${D} 14:30:07 МСК a`, /МСК.*--in-zone/],
  [`${D} 14:30:07 XYZT a`, /XYZT.*--in-zone/, { in: 'DateTime' }],
  ['2024-07-05 14:30:07 Pacific Standard Time', /several meanings.*--in-zone/],
  ['2024-03-10 05:00:00 Eastern Standard Time', /several meanings/],
  [`${D} 14:30:07+060 a`, /offset \+060/],
  [`${D} 14:30:07 +530 a`, /offset \+530/],
  [`${D} 14:30:07.250-300 a`, /offset -300/],
  [`${D}T14:30:07+02:00[!Europe/Paris]`, /contradicts/],
  [`${D}T14:30:07Z[!foo=bar]`, /\[!foo=bar\] must be obeyed/],
  ['DTSTART;TZID=Customized Time Zone:20240305T143000', /TZID.*--in-zone/],
  ['DTSTART;TZID=Asia/Tokyo:20240305T143000', /TZID.*--out/, { out: 'same' }],
  [`${D} \x1b[31m14:30:0\x1b[m7 a`, /colour escape/],
  ['D20240305 14:30:07 a', /its date .* was not read/],
  ['2024.065 14:30:07 a', /its date "2024.065" was not read/],
  ['2024 03 05 14:30:07 a', /its date "2024 03 05" was not read/],
  ['15-Xyz-2019 14:30:07 a', /its date "15-Xyz-2019" was not read/],
  ['令和6年3月5日 14:30:07 a', /its date .* was not read/],
  [`${D} 14:30:07 a`, /its date "2024-03-05" was not read/, { in: 'TimeOnly' }],
  [`${D} 14h30 a`, /time of day beside it/, { in: 'DateOnly' }],
  [`14:30:07 ${D} a`, /time of day beside it/, { in: 'DateOnly' }],
  ['14:30:07 Mar 5 a', /its date "Mar 5" was not read/],
  ['D0305 14:30:07 a', /its date "D0305" was not read/],
  ['web1 mai 17 11:08:37 a', /--locale fr/],
  ['2024 m. kovo 5 d. 14:30:07 a', /--locale lt/],
  [`${D} 14:30:07,25 +0100 a`, /an offset stands a little after it/],
  [`${D} 14:30:07 (XYZT) a`, /XYZT.*--in-zone/],
  ...['_PM', '-PM', '\tPM', ', PM', ' [PM]'].map((mark) => [`${D} 02:30:07${mark} a`, /its AM or PM/]),
  [`${D} 12:30:07_AM a`, /its AM or PM/, { in: 'DateTime' }],
  ['March 5, 2024 2:00 - 3:00 PM a', /"- 3:00 PM" after it may be its AM or PM/],
  [`${D} 09:00-10:00 a`, /-10:00 may be its offset or the end of a range/],
  ['0044-03-15 14:30:07+01 BC a', /"BC" after it may be its era/],
  ['0044-03-15 14:30:07 BCE', /its era/, { in: 'DateTime' }],
  ['0044-03-15 BC a', /its era/],
  [`${D} 14:30:07 BC`, /its era/],
  ['[05/févr./2024:14:30:07 +0100] a', /--locale fr/],
  ['5 марта 2024 г. в 14:30 a', /--locale ru/],
  [`Screenshot ${D} at 14.30.07.png`, /time of day beside it/],
  ['25/3/2567 14:30:07 a', /Buddhist/],
  ['1402/12/15 14:30:07 a', /Persian/],
  [`${D} 14:30:07 UTC+5.5 a`, /the rest of its offset/],
  [`${D} 14:30:07 GMT + 1 a`, /the rest of its offset/],
  ['٢٠٢٤-٠٣-٠٥ 14:30:07 a', /its date .* was not read/],
  ['２０２４年３月５日 14:30:07 a', /its date .* was not read/],
  ['2024–03–05 14:30:07 a', /its date .* was not read/],
  ['mar 12 ene 14:30:07 2021', /--locale/],
  [`Date: ${D} Time: 14:30:07 a`, /time of day beside it/],
  [`${D} | INFO | 14:30:07 a`, /time of day beside it/],
  ['2019 Mar  5 14:30:07 a', /year before it/, { in: 'Syslog' }],
];

for (const [line, remedy, options] of LINES) {
  test(`${JSON.stringify(line)} is reported ${JSON.stringify(options ?? {})}`, (t) =>
    assertReported(t, `${line}\n`, remedy, { text: true, ...options }));
}

const UNREAD_ZONES = [
  ...['＋09:00', '%2B09:00', '%2B09%3A00', '&#43;01:00', '\\u002B01:00', ' －05:00', ' + 01:00', ' +05.30', '\t+0100'],
  ...[
    ',-05:00',
    ', CET',
    ' [Europe/Paris]',
    ' PM Pacific',
    ' PM Eastern,',
    ' pacific time',
    ' London time',
    ' NZT',
    '  SBT',
    ' est',
  ],
  ...[' heure normale d’Europe centrale', ' Westeuropäische Normalzeit', ' (東京 (標準時))', ' 대한민국 표준시'],
];

for (const zone of UNREAD_ZONES) {
  test(`${JSON.stringify(zone)} is reported as a zone, and --in-zone settles it`, async (t) => {
    const line = `${D} 12:30:07${zone} a\n`;
    for (const format of ['auto', 'DateTime']) {
      await assertReported(t, line, /--in-zone$/, { text: true, in: format });
      const { text, warnings } = await transform(line, { text: true, in: format, inZone: 'Asia/Tokyo' });
      t.deepEqual([text, warnings], [`${D}T12:30:07+09:00${zone.replace(' PM', '')} a\n`, []]);
    }
  });
}

test('an unread zone or era stays, with nothing said, beside a wall clock that is only rearranged', async (t) => {
  const lines = (stamp) => [' NZT a', ', CET a', '%2B09:00 a', ' BC'].map((rest) => `${stamp}${rest}\n`).join('');
  for (const format of ['auto', 'DateTime']) {
    const { text, warnings } = await transform(lines(`${D} 14:30:07`), { text: true, in: format, out: '%d.%m.%Y %T' });
    t.deepEqual([text, warnings], [lines('05.03.2024 14:30:07'), []]);
  }
});

converts([
  [
    'an offset in minutes that no zone has',
    {},
    '2024-03-05-14.30.07.250000+061 a\n',
    '2024-03-05-14.30.07.250000+061 a\n',
    [/its offset \+061 is not in hours and minutes/],
  ],
]);
