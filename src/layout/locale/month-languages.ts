// Which `--locale` reads a word as a month. Asking Intl takes a while, so this is for text that was not understood.
import { Cache } from '../../base/cache.js';
import { groupBy } from '../../base/group.js';
import { ENGLISH } from './locale.js';

/** Languages by their script, the most used first. */
const LATIN = `de fr es pt it nl pl sv da nb fi cs tr ro hu sk hr sl et lv lt id ms vi ca gl eu is ga cy sq af sw az uz
  fil bs mt lb fo fy br gd rm tk so zu`.split(/\s+/);
const OTHER = `ru uk bg sr be mk kk ky mn tg el ar he fa ur hi mr ne bn gu pa ta te kn ml si th lo km my ka hy am
  zh ps as or tt ti yi`.split(/\s+/);
/** Shorter words are too often something else. */
const SHORTEST = 3;

/** A word as it is looked up: in lower case, with no dots and no accents. */
const keyOf = (word: string): string =>
  word
    .normalize('NFD')
    .replace(/\.|[\u0300-\u036f]/g, '')
    .toLowerCase();

interface Month {
  readonly tag: string;
  /** From 0. */
  readonly month: number;
  readonly spelling: string;
}

function monthsOf(tag: string): Month[] {
  const styles = (['short', 'long'] as const).flatMap((month): Intl.DateTimeFormatOptions[] => [
    { month },
    { month, day: 'numeric' },
  ]);
  const months = styles.flatMap((style) => {
    const format = new Intl.DateTimeFormat(tag, { ...style, timeZone: 'UTC', calendar: 'gregory' });
    return ENGLISH.names.month.long.map((_, month) => {
      const part = format.formatToParts(Date.UTC(2001, month, 15)).find(({ type }) => type === 'month');
      return { tag, month, spelling: part?.value.replace(/\.$/, '') ?? '' };
    });
  });
  // The C library cuts names to three letters, and Windows and Java abbreviate März their own way.
  const cut = months.map((each) => ({ ...each, spelling: each.spelling.slice(0, SHORTEST) }));
  const own = tag === 'de' ? [{ tag, month: 2, spelling: 'Mrz' }] : [];
  return [...months, ...cut.filter(({ spelling }) => /[^\0-\x7f]/.test(spelling)), ...own];
}

const indexes = new Cache<readonly string[], Map<string, Month[]>>(2);

function index(tags: readonly string[]): Map<string, Month[]> {
  return groupBy(Intl.DateTimeFormat.supportedLocalesOf([...tags]).flatMap(monthsOf), ({ spelling }) =>
    keyOf(spelling),
  );
}

const advice = new Cache<string, string>(1024);

/** The `--locale` that reads a word as a month, such as `--locale fr`. Empty if none does. */
export function localeForMonth(word: string): string {
  return advice.get(word, () => {
    const key = keyOf(word);
    const latin = /^[a-z]/.test(key);
    if (/^[\d ]*$/.test(key) || (latin && key.length < SHORTEST)) return '';
    const months = indexes.get(latin ? LATIN : OTHER, index).get(key) ?? [];
    const exact = months.filter(({ spelling }) => spelling === word.replace(/\.$/, ''));
    // `lip` is July in Polish and June in Croatian, so each meaning gets its say.
    const meanings = (exact.length > 0 ? exact : months).filter(
      ({ month }, i, all) => all.findIndex((other) => other.month === month) === i,
    );
    const note = (month: number): string => (meanings.length > 1 ? ` if it is ${ENGLISH.names.month.long[month]}` : '');
    return meanings.map(({ tag, month }) => `--locale ${tag}${note(month)}`).join(', or ');
  });
}
