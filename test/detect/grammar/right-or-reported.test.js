// tsconv is right, or it says so: stamps are built from known instants, and each must come out as its own or be reported.
import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { DateTime } from 'luxon';
import { convert } from 'tsconv';
import { holds } from '../../support/property.js';
import { transform } from '../../support/streams.js';
import { unlessRefused } from '../../support/values.js';

const oneOf = (...values) => fc.constantFrom(...values);
const written =
  (format, locale = 'en') =>
  (time) =>
    time.setLocale(locale).toFormat(format);
const DATE_TIME = written('yyyy-MM-dd HH:mm:ss');
const twelveHour = (am, pm) => (time) => `${time.toFormat('h:mm:ss')}${time.hour < 12 ? am : pm}`;

const LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'nl', 'sv', 'tr', 'ru', 'el'];
const date = fc.oneof(
  oneOf('yyyy-MM-dd', 'yyyy/M/d', 'yyyyMMdd', 'yyyy\u200e-\u200eMM\u200e-\u200edd', "yyyy'年'M'月'd'日'").map(written),
  fc
    .tuple(oneOf('dd-MMM-yyyy', 'd MMMM yyyy', 'dd/MMM/yyyy', 'MMM d, yyyy', 'yyyy-MMM-dd'), oneOf(...LANGUAGES))
    .map(([format, locale]) => written(format, locale)),
);
const between = oneOf(' ', ' ', ', ', ' at ', '\u00a0', '\u2009', '\x1b[0m \x1b[1m', ' \u200f');
const MARKS = [
  [' AM', ' PM'],
  ['\u2009am', '\u2009pm'],
  ['\u202fa.m.', '\u202fp.m.'],
  [' ص', ' م'],
  [' π.μ.', ' μ.μ.'],
  [' 上午', ' 下午'],
  [' vorm.', ' nachm.'],
];
const clock = fc.oneof(oneOf(written('HH:mm:ss')), oneOf(...MARKS.map(([am, pm]) => twelveHour(am, pm))));

const PLACES = {
  'America/New_York': 'Eastern Standard Time',
  'Europe/Berlin': 'W. Europe Standard Time',
  'Europe/London': 'GMT Standard Time',
  'Asia/Kolkata': 'India Standard Time',
  'Australia/Sydney': 'AUS Eastern Standard Time',
  'America/Sao_Paulo': 'E. South America Standard Time',
};
const tail = oneOf(
  written(' ZZZ'),
  written(' ZZ'),
  written(" 'GMT'Z"),
  written(' z'),
  written(' ZZ[z]'),
  written(' ZZ[ZZ]'),
  written(" ZZ[!z]'[u-ca=iso8601]'"),
  written(' ZZZZZ'),
  (time) => time.toFormat(' ZZZ').replace('-', '–'),
  (time) => time.toFormat(' ZZ').replace('-', '−'),
  (time) => ` ${time.zoneName.toUpperCase()}`,
  (time) => ` ${PLACES[time.zoneName]}`,
  (time) => `\x1b[0m \x1b[2m${time.toFormat('ZZZ')}`,
);
const inMinutes = ({ offset }) => `${offset < 0 ? '-' : '+'}${`${Math.abs(offset)}`.padStart(3, '0')}`;

const spelling = fc.oneof(
  { weight: 8, arbitrary: fc.tuple(date, between, clock, tail) },
  fc.tuple(oneOf('yyyy-MM-dd-HH.mm.ss.SSS000', 'yyyyMMddHHmmss.SSS000').map(written), oneOf(inMinutes)),
  fc.tuple(oneOf(DATE_TIME), oneOf(written(" ZZZ 'XYZT m=+0.001'"), written('.SSS ZZZ'), written(' SSS ZZZ'))),
);

/** Times between 04:00 and 22:00, so that none falls in a repeated hour. */
const time = fc
  .tuple(oneOf(...Object.keys(PLACES)), fc.nat(3000), fc.integer({ min: 4 * 3600, max: 22 * 3600 }))
  .map(([zone, days, seconds]) => DateTime.fromISO('2016-01-01', { zone }).plus({ days }).plus({ seconds }));

const stampOf = (instant, parts) => parts.map((part) => (typeof part === 'string' ? part : part(instant))).join('');

const PREFIXES = [
  '',
  '[',
  'INFO ',
  'ts=',
  'a/b.log:',
  'web-1 | ',
  '\x1b[32m',
  '\u200e',
  'a.log.2024-01-01_00:00:00 ',
  '开始',
];
const container = fc.oneof(
  fc.tuple(oneOf(...PREFIXES), oneOf('', ' START a', '] b', ', c')).map(([before, after]) => ({
    wrap: (stamp) => `${before}${stamp}${after}\n`,
    options: { text: true },
  })),
  oneOf(
    { wrap: (stamp) => `n,time\n1,"${stamp}"\n`, options: { csv: true } },
    { wrap: (stamp) => `n,x\n1,"${stamp}"\n`, options: { column: 'x' } },
    { wrap: (stamp) => `${JSON.stringify({ time: stamp })}\n`, options: { jsonl: true } },
    { wrap: (stamp) => `${JSON.stringify({ x: stamp })}\n`, options: { field: 'x' } },
  ),
);

const OUT = '<%s>';

/** Returns whether the stamp was converted. */
async function assertRightOrReported(input, instant, options) {
  const { text, warnings, error } = await transform(input, { out: OUT, ...options });
  const results = text.match(/<-?\d+>/g) ?? [];
  if (results.length > 0) assert.deepEqual([input, results], [input, [`<${instant.toSeconds()}>`]]);
  else assert.ok(text === input && (warnings.length > 0 || error), `${JSON.stringify(input)} passed in silence`);
  return results.length > 0;
}

test('under auto, a stamp comes out as its instant or is reported, in any container', async (t) => {
  const outcomes = [];
  const check = async (instant, parts, { wrap, options }) =>
    outcomes.push(await assertRightOrReported(wrap(stampOf(instant, parts)), instant, options));
  await holds(t, [time, spelling, container], check, 400);
  t.true(outcomes.filter(Boolean).length > outcomes.length / 4, 'reporting everything would keep the promise too');
});

test('a single value comes out as its instant or is refused', async (t) => {
  await holds(t, [time, spelling], (instant, parts) => {
    const stamp = stampOf(instant, parts);
    const result = unlessRefused(() => convert(stamp, { out: OUT }));
    if (result !== undefined) assert.deepEqual([stamp, result], [stamp, `<${instant.toSeconds()}>`]);
  });
});

test('under a layout that stops short, a stamp comes out as its instant or is reported', async (t) => {
  const parts = fc.tuple(oneOf(written('yyyy-MM-dd ')), clock, tail);
  const layout = oneOf('DateTime', 'ISO8601', '%F %H:%M', '%F %H', 'DateOnly', '%Y-%m', 'TimeOnly');
  await holds(t, [time, parts, layout], (instant, spelt, format) =>
    assertRightOrReported(`${stampOf(instant, spelt)} up\n`, instant, { in: format }),
  );
});
