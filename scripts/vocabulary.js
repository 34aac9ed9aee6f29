// Gathers the words for zones and for parts of the day from the tz database and from Intl. Asking Intl about every
// language takes seconds, so it is done here and not in a run. src/base/vocabulary.d.ts describes the result.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { digestOf, digestOfStart } from '../dist/base/digest.js';

const tz = createRequire(import.meta.url)('moment-timezone');

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const VARIANTS = [
  'fil',
  'yue',
  'kok',
  'zh-Hant',
  'zh-HK',
  'sr-Latn',
  'pt-PT',
  'es-MX',
  'es-US',
  'fr-CA',
  'en-GB',
  'en-AU',
  'en-IN',
];
const [WINTER, SUMMER] = [Date.UTC(2024, 0, 15), Date.UTC(2024, 6, 15)];
const EARLIER = [Date.UTC(2010, 0, 15), Date.UTC(1995, 0, 15)];
/** Zones on five continents that change their clocks, each with a day of its summer. */
const SUMMERS = {
  'Europe/Berlin': SUMMER,
  'America/Halifax': SUMMER,
  'Asia/Jerusalem': SUMMER,
  'Australia/Sydney': WINTER,
  'America/Santiago': WINTER,
};
const UNSPACED = /[\p{sc=Han}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;

const unique = (items) => [...new Set(items)];
const formatOf = (tag, options) => new Intl.DateTimeFormat(tag, { timeZone: 'UTC', calendar: 'gregory', ...options });
const partOf = (format, time, kind) => format.formatToParts(time).find(({ type }) => type === kind)?.value;

function namesOf(tag, timeZone, timeZoneName, times = [WINTER, SUMMER]) {
  const format = formatOf(tag, { timeZone, timeZoneName });
  return times.map((time) => partOf(format, time, 'timeZoneName'));
}

/** A zone that has no name in a language is called by its offset. */
const isSpelt = (name) => !/\p{Nd}/u.test(name);

/** The tz database may be newer than this Node's Intl. */
function isKnown(timeZone) {
  try {
    return Boolean(formatOf('en', { timeZone }));
  } catch {
    return false;
  }
}

function allLanguages() {
  const codes = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));
  return unique(Intl.DateTimeFormat.supportedLocalesOf([...codes, ...VARIANTS]));
}

/** One zone for each pair of names, and for choice one that has long had them. */
function typicalZones() {
  const byNames = new Map();
  for (const zone of Intl.supportedValuesOf('timeZone')) {
    const [winter, summer, ...earlier] = namesOf('en', zone, 'long', [WINTER, SUMMER, ...EARLIER]);
    const age = earlier.filter((name) => name === winter).length;
    const key = `${winter} ${summer}`;
    if (isSpelt(key) && age > (byNames.get(key)?.age ?? -1)) byNames.set(key, { zone, age });
  }
  return Array.from(byNames.values(), ({ zone }) => zone);
}

/** Those that the tz database has had since 1970, and those that Intl writes in the countries of each zone. */
function abbreviations(languages) {
  const inDatabase = tz.tz.names().flatMap((name) => {
    const { abbrs, untils } = tz.tz.zone(name);
    return abbrs.filter((_, i) => untils[i] > 0);
  });
  const inIntl = tz.tz.countries().flatMap((country) => {
    const tags = unique([new Intl.Locale(`und-${country}`).maximize().language, 'en']).map(
      (own) => `${own}-${country}`,
    );
    const zones = tz.tz.zonesForCountry(country).filter(isKnown);
    return tags.flatMap((tag) => zones.flatMap((zone) => namesOf(tag, zone, 'short')));
  });
  const abroad = languages.flatMap((tag) =>
    ['Europe/Lisbon', 'Europe/Berlin', 'Europe/Athens'].flatMap((zone) => namesOf(tag, zone, 'short')),
  );
  const american = ['New_York', 'Chicago', 'Denver', 'Los_Angeles'].flatMap((city) =>
    namesOf('fr-CA', `America/${city}`, 'short'),
  );
  return unique(
    [...inDatabase, ...inIntl, ...abroad, ...american].filter((word) => /^\p{Lu}{3,6}$/u.test(word)),
  ).sort();
}

/** What stands before `time` in English: `Pacific`, `Central European`, `London`. */
function places(zones) {
  const named = zones.flatMap((zone) => namesOf('en', zone, 'long')).map((name) => name.replace(/( \w+)?$/, ''));
  const regions = named.map((name) => name.replace(/ (Standard|Daylight|Summer|Mean)$/, ''));
  const cities = tz.tz
    .names()
    .flatMap((name) => (/^[A-Z][a-z]+\/(.*\/)?[A-Z][a-z]/.test(name) ? name.split('/').at(-1) : []));
  return unique([...regions, ...cities].map((name) => name.replaceAll('_', ' ').toLowerCase())).sort();
}

/** The runs of one to three words in a name, or of up to twelve characters in a script that has no spaces. */
function piecesOf(name) {
  const [units, joint, most] = UNSPACED.test(name) ? [[...name], '', 12] : [name.split(' '), ' ', 3];
  return unique(units.flatMap((_, i) => units.slice(i, i + most).map((_, n) => units.slice(i, i + n + 1).join(joint))));
}

/** How a language says "standard time" and "summer time": what the names of one season share around the world. */
function seasonsIn(tag) {
  const namesAt = (style, timeOf) =>
    Object.entries(SUMMERS).map(([zone, summer]) => namesOf(tag, zone, style, [timeOf(summer)])[0].toLowerCase());
  const allYear = namesAt('longGeneric', () => WINTER);
  const shared = (names) =>
    piecesOf(names[0])
      .filter((piece) => names.filter((name) => name.includes(piece)).length >= names.length - 1)
      .filter((piece) => Buffer.byteLength(piece) >= 9 && !allYear.some((name) => name.includes(piece)))
      .sort((a, b) => b.length - a.length)[0] ?? [];
  const seasons = [namesAt('long', (summer) => WINTER + SUMMER - summer), namesAt('long', (summer) => summer)];
  // A preposition at the end goes with the place.
  return seasons.flatMap(shared).map((phrase) =>
    phrase
      .replace(/ d\S?\S?$/, '')
      .trim()
      .normalize('NFKC'),
  );
}

/** A digest of each name that a language spells out, and of its start. The names themselves would come to a megabyte. */
function digests(languages, zones) {
  const namesOfZone = (tag, zone) => [
    ...namesOf(tag, zone, 'long', [WINTER, SUMMER, ...EARLIER]),
    ...(/^(America|Europe|Australia)/.test(zone) ? namesOf(tag, zone, 'longGeneric', [WINTER]) : []),
  ];
  const namesIn = (tag) => zones.flatMap((zone) => namesOfZone(tag, zone));
  const names = languages.flatMap(namesIn).filter(isSpelt);
  return unique([...names.map(digestOf), ...names.map(digestOfStart)]).sort();
}

/** Each language's AM and PM with its tag, and its other parts of the day, such as `in the evening`, with none. */
function dayPeriods(languages) {
  const hours = Array.from({ length: 12 }, (_, i) => Date.UTC(2024, 0, 1, 2 * i + 1));
  const periodsOf = (tag, options) => {
    const format = formatOf(tag, { hour: 'numeric', hour12: true, ...options });
    return hours.flatMap((time) => partOf(format, time, 'dayPeriod') ?? []);
  };
  const marks = {};
  for (const tag of languages) for (const mark of periodsOf(tag, {})) marks[mark] ??= tag;
  for (const tag of languages)
    for (const dayPeriod of ['short', 'long']) for (const mark of periodsOf(tag, { dayPeriod })) marks[mark] ??= '';
  return Object.entries(marks).filter(([mark]) => !/^([ap]\.?\s?m\.?|[a-z]\.?)$/i.test(mark));
}

/** The words between a date and its clock: `at`, `um`, `klo`. */
function links(languages) {
  const between = (tag) => {
    const parts = formatOf(tag, { dateStyle: 'long', timeStyle: 'medium', hourCycle: 'h23' }).formatToParts(WINTER);
    const hour = parts.findIndex(({ type }) => type === 'hour');
    return (
      /\s(\p{L}[\p{L}\p{M}. ]*)\s$/u.exec(hour > 1 ? parts[hour - 1].value : '')?.[1].replace(/^\S+\. (?=\S)/, '') ?? []
    );
  };
  return unique(languages.flatMap(between));
}

function gather() {
  const languages = allLanguages();
  const zones = typicalZones();
  const names = tz.tz.names();
  const lists = {
    abbreviations: abbreviations(languages),
    areas: unique(names.filter((name) => name.includes('/')).map((name) => name.split('/')[0].toLowerCase())),
    shortNames: names.filter((name) => !name.includes('/') && tz.tz.zone(name).offsets.some(Boolean)),
    places: places(zones),
    typicalZones: zones,
    seasons: unique(languages.flatMap(seasonsIn)).filter((phrase) => !phrase.endsWith(' time')),
    dayPeriods: dayPeriods(languages).map(([mark, tag]) => `${mark}=${tag}`),
    links: links(languages),
  };
  const joined = Object.entries(lists).map(([name, items]) => [name, items.join('|')]);
  return { ...Object.fromEntries(joined), digests: digests(languages, zones).join('') };
}

/** The text of the module. It is kept for the next build with the same sources. */
export function vocabularyModule() {
  const sources = [import.meta.url, new URL('../dist/base/digest.js', import.meta.url)].map((url) =>
    readFileSync(new URL(url)),
  );
  const key = createHash('sha256').update(`${sources} ${process.versions.icu} ${tz.tz.dataVersion}`).digest('hex');
  const kept = `node_modules/.cache/tsconv/vocabulary-${key.slice(0, 16)}.js`;
  if (!existsSync(kept)) {
    mkdirSync(dirname(kept), { recursive: true });
    writeFileSync(kept, `export const VOCABULARY = ${JSON.stringify(gather())};\n`);
  }
  return readFileSync(kept);
}
