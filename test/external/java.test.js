import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import test from 'ava';
import fc from 'fast-check';
import { compile, listFormats } from 'tsconv';
import { floorTo, instants, unlessRefused } from '../support/values.js';

const PROGRAM = fileURLToPath(new URL('JavaFormat.java', import.meta.url));
const SECOND = 1_000_000_000n;
const ZONES = ['UTC', 'America/St_Johns', 'America/Los_Angeles', 'Europe/Berlin', 'Asia/Kolkata'];

const RUNS = [...'abcdefghijklmnopqrstuvwxyz'].flatMap((letter) =>
  [1, 2, 3, 4, 5].flatMap((count) => [letter.repeat(count), letter.toUpperCase().repeat(count)]),
);
/** These keep luxon's meaning, as the manual says. */
const AS_IN_LUXON = ['ZZ', 'ZZZZ'];

/** Seeded times and zones for each layout, with the text that Java writes. Layouts that it rejects are left out. */
function writtenByJava(layouts, { locale = 'en-US', step = 1n, numRuns = 150 } = {}) {
  const samples = fc.sample(fc.tuple(instants(1990, 2068), fc.constantFrom(...ZONES)), { seed: 1, numRuns });
  const cases = layouts.flatMap((layout) =>
    samples.map(([instant, zone]) => ({ time: floorTo(instant, step), zone, layout })),
  );
  const input = cases.map(
    ({ time, zone, layout }) => `${[time / SECOND, time % SECOND, zone, locale, layout].join('\t')}\n`,
  );
  const texts = execFileSync('java', [PROGRAM], { input: input.join(''), encoding: 'utf8', maxBuffer: 2 ** 26 }).split(
    '\n',
  );
  return cases.map((each, i) => ({ ...each, locale, text: texts[i] })).filter(({ text }) => text !== '?');
}

/** The first difference for each layout that has one. A layout that tsconv refuses has no text. */
function mismatches(cases) {
  const found = {};
  for (const { time, zone, locale, layout, text } of cases) {
    const ours = unlessRefused(() => compile({ out: `java:${layout}`, zone, locale }).format(time));
    if (ours !== text) found[layout] ??= ours === undefined ? 'refused' : `${ours}, not ${text}`;
  }
  return found;
}

test('every token of Java is written as Java writes it, or is refused', (t) => {
  const layouts = new Set([...RUNS, ...listFormats('java').map(({ name }) => name)]);
  const found = mismatches(writtenByJava([...layouts].filter((layout) => !AS_IN_LUXON.includes(layout))));
  const unsupported = (layout) => found[layout] === 'refused' && /^([ABFgNnv])\1*$/.test(layout);
  t.deepEqual(
    Object.entries(found).filter(([layout]) => !unsupported(layout)),
    [],
  );
});

test('sections, quotes and padding', (t) => {
  const layouts = [
    "yyyy-MM-dd['T'HH:mm[:ss[.SSS]]][XXX]",
    'HH[:mm',
    "h 'o''clock' ''yy '['VV']'",
    'MMM ppd pppHH ppppppppppMMMM',
  ];
  const cases = writtenByJava(layouts);
  t.deepEqual([...new Set(cases.map(({ layout }) => layout))], layouts);
  t.deepEqual(mismatches(cases), {});
});

for (const locale of ['de-DE', 'ru-RU', 'en-GB']) {
  test(`weeks and long names in ${locale}`, (t) => {
    const cases = writtenByJava(['YYYY', 'w', 'W', 'e', 'c', 'MMMM', 'LLLL', 'EEEE', 'cccc'], { locale, numRuns: 400 });
    t.is(cases.length, 9 * 400);
    t.deepEqual(mismatches(cases), {});
  });
}

test('what Java writes is read', (t) => {
  const layouts = [
    "uuuu-MM-dd'T'HH:mm:ss[.SSS]XXXXX'['VV']'",
    'EEEE, MMMM ppd, y G K:m:s a O',
    'YYYY-ww-e kk:mm:ss OOOO',
    'yyyyDDDHHmmssx',
    'QQQ W dd.MM.yy HH:mm:ss zzzz',
  ];
  for (const { time, zone, layout, text } of writtenByJava(layouts, { step: SECOND })) {
    t.is(compile({ in: `java:${layout}`, inZone: zone }).parse(text).epochNanoseconds, time, text);
  }
});
