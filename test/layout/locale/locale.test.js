import test from 'ava';
import { compile } from 'tsconv';
import { tsconv } from '../../support/cli.js';
import { transform } from '../../support/streams.js';
import { assertConverts, assertRefuses, SAMPLE } from '../../support/values.js';

test('names are written in the locale, inflected beside a day', (t) => {
  assertConverts(t, [
    [SAMPLE, 'Dienstag, 5. März', { locale: 'de_DE.UTF-8', out: '%A, %-d. %B' }],
    [SAMPLE, '5 марта', { locale: 'ru', out: 'D MMMM' }],
    [SAMPLE, 'март 2024', { locale: 'ru', out: 'MMMM YYYY' }],
    [SAMPLE, '5 marca', { locale: 'pl', out: '2 January' }],
    ['2024-02-01', '1er févr.', { locale: 'fr', out: 'Do MMM' }],
    [SAMPLE, '5e maart', { locale: 'nl', out: 'Do MMMM' }],
    [SAMPLE, 'mardi 5 mars 2024 14:30', { locale: 'fr', out: 'LLLL' }],
    [SAMPLE, '2024年3月5日', { locale: 'ja', out: 'LL' }],
    [SAMPLE, 'Tue, 05 Mar 2024 14:30:07 GMT', { locale: 'fr', out: 'HTTP' }],
  ]);
});

test('every form of a name is read', (t) => {
  const februaries = {
    fr: ['février', 'FÉVRIER', 'fevrier', 'fe\u0301vrier', 'févr.', 'févr', 'Feb'],
    ru: ['февраль', 'Февраля', 'февр.'],
    cs: ['únor', 'února'],
    el: ['ΦΕΒΡΟΥΑΡΙΟΥ'],
  };
  for (const [locale, names] of Object.entries(februaries)) {
    const rows = names.map((name) => [`5 ${name} 2024`, '2024-02-05']);
    assertConverts(t, rows, { locale, in: '%d %b %Y', out: '%F' });
  }
  const dotted = [
    ['5. Mrz 2024', '2024-03-05', { in: '%d. %b %Y' }],
    ['5. Okt. 2024', '2024-10-05', { in: '%d. %b. %Y' }],
    ['5. Okt.. 2024', '2024-10-05', { in: '%d. %b. %Y' }],
  ];
  assertConverts(t, dotted, { locale: 'de', out: '%F' });
});

const LOCALES = `fr de es it pt-BR nl sv da nb fi is pl cs sk ru uk bg el tr hu ro hr sr sl lt lv et ca eu ga cy
  he ar fa hi bn ta th vi id ja ko zh zh-TW ka hy kk sw en-GB en-AU`.split(/\s+/);

for (const locale of LOCALES) {
  test(`${locale} reads back every month, alone and in text`, async (t) => {
    const dates = Array.from({ length: 12 }, (_, month) => new Date(Date.UTC(2024, month, month + 1, month * 2)));
    for (const layout of ['%a %d.%b.%Y %r', '%^A %d %^B %Y %R', 'LLLL']) {
      const { format, convert } = compile({ locale, in: layout, out: layout });
      const texts = dates.map((date) => format(date));
      t.deepEqual(texts.map(convert), texts);
      const { text } = await transform(texts.map((stamp) => `<${stamp}>\n`).join(''), { locale, in: layout, out: 'x' });
      t.is(text, dates.map((date) => `<${+date}>\n`).join(''), layout);
    }
  });
}

test('unknown locales', (t) => {
  const rows = ['xx', 'not a tag', ''].map((locale) => [SAMPLE, /unknown locale/, { locale }]);
  assertRefuses(t, 'USAGE', rows);
});

test('the environment counts only with --locale system', async (t) => {
  const env = { LANG: 'fr_FR.UTF-8', LC_TIME: 'de_DE.UTF-8' };
  t.like(await tsconv(t, ['convert', SAMPLE, '-o', '%B'], { env }), { stdout: 'March\n' });
  t.like(await tsconv(t, ['convert', SAMPLE, '-o', '%B', '--locale', 'system'], { env }), { stdout: 'März\n' });
});
