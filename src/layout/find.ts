import { Cache } from '../base/cache.js';
import { quote, usageError } from '../base/errors.js';
import { checkLayoutLength } from '../base/layout-text.js';
import { didYouMean } from '../base/suggest.js';
import type { Instant } from '../time/instant.js';
import type { DialectSettings } from './dialects/dialect.js';
import { goTokens } from './dialects/go.js';
import { DIALECTS, findPrefix, guessDialect, looksLikeName } from './dialects/index.js';
import type { Layout, LayoutParts } from './layout.js';
import { type Definition, EPOCH_DIGITS, NAMED } from './named.js';
import { readingOf } from './reading/reading.js';
import { anchorsOfForms } from './reading/sections.js';
import { countSince } from './standards/since.js';
import { epoch, type FractionToken, flatten, optional, type Token } from './tokens.js';

/** Everything besides its text that a layout depends on. */
export interface LayoutSettings extends DialectSettings {
  readonly epochDigits: readonly number[];
  /** What `Uptime` counts from. */
  readonly boot?: Instant;
}

export const settingsKey = ({ locale, codeChar, epochDigits, boot }: LayoutSettings): string =>
  `${locale.tag} ${codeChar} ${epochDigits} ${boot?.seconds}.${boot?.nanos}`;

const NAMES = new Map(Object.keys(NAMED).map((name) => [name.toLowerCase(), name]));
const layouts = new Cache<string, Layout>(256);

export function isFormatName(text: string): boolean {
  return NAMES.has(text.toLowerCase());
}

/** The layout that a format's name or text stands for. `otherNames` are offered too when it is misspelt. */
export function findLayout(format: string, settings: LayoutSettings, otherNames: string[] = []): Layout {
  return layouts.get(`${settingsKey(settings)} ${format}`, () => {
    const known = NAMES.get(format.toLowerCase());
    const name = known ?? format;
    const definition = known ? NAMED[known] : define(format, settings, otherNames);
    const own = partsOf(definition, settings.boot);
    const spelt = tidy(own.tokens).map((token) =>
      token.kind === 'epoch' && token.places === EPOCH_DIGITS ? epoch(settings.epochDigits) : token,
    );
    const sectioned = spelt.some(({ kind }) => kind === 'choice');
    return {
      name,
      locale: settings.locale,
      reading: (setting) => readingOf(name, spelt, setting),
      anchors: sectioned ? anchorsOfForms(spelt) : undefined,
      ...own,
      tokens: sectioned ? tidy(flatten(spelt)) : spelt,
    };
  });
}

function partsOf(definition: Definition, boot: Instant | undefined): LayoutParts {
  if (typeof definition === 'string') return { tokens: goTokens(definition) };
  return typeof definition === 'function' ? definition(boot) : definition;
}

/** What people type for a format, where the nearest name would be another one. */
const GUESSES: [RegExp, string][] = [
  [/^(unix|epoch)?[_-]?(ms|millis(econds)?)$/i, 'UnixMilli'],
  [/^(unix|epoch)?[_-]?(us|micros(econds)?)$/i, 'UnixMicro'],
  [/^(unix|epoch)?[_-]?(ns|nanos(econds)?)$/i, 'UnixNano'],
  [/^date$/i, 'DateOnly'],
  [/^time$/i, 'TimeOnly'],
  [/^(my|postgre)?sql$/i, 'DateTime'],
];

function define(format: string, settings: LayoutSettings, otherNames: string[]): LayoutParts {
  const [, lead = '', rest] = /^(\w+):(.*)$/s.exec(format) ?? [];
  const prefixed = DIALECTS.get(findPrefix(lead) ?? '');
  const layout = prefixed ? rest : format;
  checkLayoutLength(layout);
  if (layout === '') throw usageError('the layout is empty; give a name such as RFC3339 or a layout such as %F');
  const count = prefixed ? undefined : countSince(layout, settings.codeChar);
  if (count) return count;

  const tokens = (prefixed ?? guessDialect(layout, settings.codeChar))?.tokenize(layout, settings) ?? [];
  if (flatten(tokens).some((token) => token.kind !== 'literal')) return { tokens };
  if (prefixed || !(looksLikeName(format) || /^\w\w?$/.test(format))) {
    throw usageError(`the layout ${quote(format)} has no time token; \`tsconv formats\` lists the names and dialects`);
  }
  const meant = GUESSES.find(([guess]) => guess.test(format))?.[1] ?? format.replace(/^(epoch|timestamp)/i, 'Unix');
  const nearest = didYouMean(meant, [...NAMES.values(), ...otherNames]);
  throw usageError(`unknown format ${quote(format)}${nearest || '; `tsconv formats` lists the names and dialects'}`);
}

/** Joins the tokens that dialects spell apart but that are read and written as one. */
function tidy(tokens: readonly Token[]): Token[] {
  const tidied: Token[] = [];
  for (const token of tokens) {
    const last = tidied.at(-1);
    const joined = last && join(last, token);
    if (joined) tidied[tidied.length - 1] = joined;
    else tidied.push(token.kind === 'choice' ? optional(tidy(token.options[0])) : token);
  }
  return tidied;
}

function join(first: Token, second: Token): Token | undefined {
  if (first.kind === 'literal' && second.kind === 'literal') return { kind: 'literal', text: first.text + second.text };
  if (second.kind !== 'fraction' || second.separator !== '') return undefined;
  if (first.kind === 'literal' && /^[.,:]$/.test(first.text) && !second.trim) {
    return { ...second, separator: first.text as FractionToken['separator'] };
  }
  // `%s%3N` is a count of milliseconds.
  const places = Number(second.digits);
  return first.kind === 'epoch' && first.places === 0 && !first.fill && places <= 9 && !second.trim
    ? epoch(places)
    : undefined;
}
