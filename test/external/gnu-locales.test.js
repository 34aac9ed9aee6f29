// GNU date writes a log in each of the C library's locales. It must be read right, or reported.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import test from 'ava';
import { transform } from '../support/streams.js';

/** Each takes a second to compile, so `GNU_LOCALES` may name more. */
const LOCALES = (
  process.env.GNU_LOCALES ??
  'ar_EG da_DK de_DE el_GR en_US fi_FI fil_PH fr_FR he_IL hi_IN hu_HU ja_JP ko_KR lv_LV nb_NO pa_IN ru_RU sw_KE th_TH zh_TW'
).split(/\s+/);
const TIMES = [1648225929, 1648231390, 1648324991];
const folder = mkdtempSync(join(tmpdir(), 'tsconv-locales-'));

test.after.always(() => rmSync(folder, { recursive: true }));

for (const name of LOCALES) {
  test(name, async (t) => {
    execFileSync('localedef', ['-i', name, '-f', 'UTF-8', join(folder, `${name}.UTF-8`)]);
    const env = { ...process.env, LOCPATH: folder, LC_ALL: `${name}.UTF-8`, TZ: 'UTC' };
    const known = Intl.DateTimeFormat.supportedLocalesOf(name.replace('_', '-'));
    for (const layout of [[], ['+%c'], ['+%x %X']]) {
      const times = TIMES.map((time) => `@${time}\n`).join('');
      const input = execFileSync('date', ['-f', '-', ...layout], { input: times, env, encoding: 'utf8' });
      for (const locale of [undefined, ...known]) {
        const { text, warnings, error } = await transform(input, {
          text: true,
          locale,
          out: '<%s>',
          now: '2026-01-01',
        });
        const isRight = `${text.match(/<\d+>/g)}` === `${TIMES.map((time) => `<${time}>`)}`;
        t.true(isRight !== (warnings.length > 0 || error !== undefined), `${input} gave ${text} under ${locale}`);
      }
    }
  });
}
