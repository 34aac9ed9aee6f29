// Proposes a layout or a join for an input in which `auto` finds nothing. Each is tried on the input's start first.
import { quote, shellWord } from '../../base/errors.js';
import { type Guess, guessLayouts } from '../../detect/advice/layout-guess.js';
import type { Findings } from '../../detect/findings.js';
import { deniesTime, namesClock, namesDatePart } from '../../detect/names.js';
import { joinOf } from '../../detect/records/selection.js';
import { isBlankText } from '../../locate/blank.js';
import { parseRows } from '../../locate/csv/sample.js';
import type { TransformOptions } from '../options.js';
import type { DryRun } from './dry-run.js';
import { flagsOf } from './pin.js';

/** Some lines, or the values at one place, and the options that select those. */
interface Selected {
  readonly texts: readonly string[];
  readonly selection: TransformOptions;
  readonly namesYear?: boolean;
}

const MOST_PLACES = 64;
const MOST_TRIALS = 4;
const CLOCK_PART = /^(hh?|hr|mm?|mi|mins?|minutes?|ss?|secs?|seconds?)$/i;

function tableOf({ head, charset }: DryRun, { table, lineEnd }: Findings): Map<string, string[]> | undefined {
  if (!table) return undefined;
  const rows = parseRows(head, String.fromCharCode(table.delimiter), lineEnd, charset).slice(table.leadingRows);
  return new Map(table.names.slice(0, MOST_PLACES).map((name, i) => [name, rows.map((row) => row[i]?.trim() ?? '')]));
}

/** The members of JSON Lines that are not nested. */
function fieldsOf(lines: readonly string[]): Map<string, string[]> {
  const fields = new Map<string, string[]>();
  for (const line of lines) {
    for (const [, key, text, number] of line.matchAll(/"([\w @-]+)" ?: ?(?:"([^"]*)"|([\d.]+))/g))
      if (!fields.get(key)?.push(text ?? number) && fields.size < MOST_PLACES) fields.set(key, [text ?? number]);
  }
  return fields;
}

/** Each place by itself, and before those the run of places that are named as the parts of a date. */
function sourcesOf(places: Map<string, string[]>, flag: 'column' | 'field'): Selected[] {
  const names = [...places.keys()];
  const isPart = (name: string): boolean =>
    namesDatePart(name) || namesClock(name) || CLOCK_PART.test(name) || /^\d$/.test(name);
  const parts = names.filter(
    (name) =>
      isPart(name) &&
      places
        .get(name)
        ?.slice(0, 8)
        .every((text) => /^[\w:]{0,9}$/.test(text)),
  );
  const joins = parts.flatMap((_, i) => (i < parts.length - 1 ? [parts.slice(0, parts.length - i)] : []));
  return [...joins, ...names.filter((name) => name !== '' && !deniesTime(name)).map((name) => [name])].map(
    (chosen) => ({
      texts: (places.get(chosen[0]) ?? []).map((_, row) => chosen.map((name) => places.get(name)?.[row]).join(' ')),
      selection: { [flag]: joinOf(chosen) },
      namesYear: chosen.length === 1 && namesDatePart(chosen[0]),
    }),
  );
}

/** Flags that read most of what has the guess's shape. */
function tryGuess(
  dryRun: DryRun,
  options: TransformOptions,
  { selection }: Selected,
  { layouts, count }: Guess,
): string | undefined {
  const reads = (layout: string): boolean =>
    (dryRun.detect({ ...options, ...selection, in: layout, codeChar: '%' })?.formats[0].count ?? 0) * 2 > count;
  const layout = layouts.slice(0, MOST_TRIALS).find(reads);
  if (layout === undefined) return undefined;
  const flags = flagsOf({ ...selection, in: layout })
    .map(shellWord)
    .join(' ');
  const swapped = layout.replace(/%[dm]/g, (code) => (code === '%d' ? '%m' : '%d'));
  const first = layout.indexOf('%d') < layout.indexOf('%m') ? 'day' : 'month';
  return swapped !== layout && layouts.includes(swapped) ? `${flags}, if the ${first} comes first` : flags;
}

/** Quotes the text that looks most like a stamp, with the flags that read it if any do. */
export function adviceByGuess(
  dryRun: DryRun,
  options: TransformOptions,
  findings: Findings,
): { example: string; flags?: string } | undefined {
  const lines = dryRun.charset.decode(dryRun.head).split(/[\r\n]+/);
  const places = tableOf(dryRun, findings) ?? (findings.structure.kind === 'json' ? fieldsOf(lines) : undefined);
  const sources = places ? sourcesOf(places, findings.table ? 'column' : 'field') : [{ texts: lines, selection: {} }];
  let likeliest: string | undefined;
  for (const source of sources) {
    const guess = guessLayouts(
      source.texts.filter((text) => !isBlankText(text)),
      source.namesYear,
    );
    const flags = guess && tryGuess(dryRun, options, source, guess);
    if (guess && flags) return { example: quote(guess.example), flags };
    likeliest ??= guess?.example;
  }
  return likeliest === undefined ? undefined : { example: quote(likeliest) };
}
