// Finds the flags that read an input as `auto` did. Each proposal is tried on the input's start before it is made.
import { TAB } from '../../bytes/ascii.js';
import { isEpochFormat } from '../../detect/advice/flag.js';
import { type Findings, TEXT } from '../../detect/findings.js';
import type { Table } from '../../locate/csv/header.js';
import type { SteadyPlace } from '../../locate/steady-place.js';
import type { TransformOptions } from '../options.js';
import type { DetectedFormat, Detection } from './detection.js';
import type { DryRun } from './dry-run.js';

const ODD_ZONE = '+05:45';

/** `given` has the options under which the detection was made. The result adds to them. */
export function pin(detection: Detection, given: TransformOptions, dryRun: DryRun): TransformOptions {
  const { findings, formats, inferred } = detection;
  // Under UTC alone, a layout that drops a zone of `Z` or `+0000` would seem to do as well as one that reads it.
  const trials = [given, { ...given, inZone: ODD_ZONE }];
  const expected = trials.map((options) => dryRun.output(options, findings));
  const named = inList(formats);
  const proposals = placings(detection, given).map((placing) => ({ ...placing, in: named, ...inferred }));
  const faithful = proposals.find((proposal) =>
    trials.every((options, i) => dryRun.output({ ...options, ...proposal }).equals(expected[i])),
  );
  // No layout says all that `auto` does, such as skipping a zone's description. Then only its decisions are pinned.
  const { csv, tsv, jsonl } = given;
  return faithful ?? { csv, tsv, jsonl, in: given.in ?? 'auto', dateOrder: soleOrder(findings), ...inferred };
}

/** The formats for `--in`. Where one matches the start of another, the longer has to be tried first. */
function inList(formats: DetectedFormat[]): string[] {
  const longestFirst = formats.toSorted((a, b) => b.sample.length - a.sample.length).map(({ format }) => format);
  // Each of these would read the other's numbers too, in the wrong unit.
  const units = new Set(longestFirst.filter(isEpochFormat));
  return [...new Set(longestFirst.map((format) => (units.size > 1 && units.has(format) ? 'Unix' : format)))];
}

/** Ways to say where the stamps are, the plainest first. */
function placings({ findings, formats }: Detection, given: TransformOptions): TransformOptions[] {
  const { table } = findings;
  const steady = findings.places.get(TEXT)?.text?.steady[0]?.place;
  const places = [...new Set(formats.flatMap(({ place }) => place ?? []))];
  if (table) return [{ ...dialectOf(table), column: places }];
  if (places.length > 0) return [{ field: places }];
  if (steady === undefined) return [{ regex: given.regex, first: given.first }];

  const selected = { regex: regexFor(steady, formats) };
  // Further along a line, the first number that passes for an epoch may well be another.
  const bareNumbers = formats.every(({ sample }) => /^[\d.]+$/.test(sample));
  return bareNumbers && steady !== 0 ? [selected] : [{ first: true }, selected, {}];
}

function dialectOf({ delimiter, hasHeader }: Table): TransformOptions {
  return { delimiter: delimiter === TAB ? 'tab' : String.fromCharCode(delimiter), noHeader: !hasHeader };
}

const escapeRegex = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** Selects text that has the shape of a sample, at a steady place. */
function regexFor(place: SteadyPlace, formats: DetectedFormat[]): string {
  const shapes = formats.map(({ sample }) =>
    escapeRegex(sample)
      .replace(/[A-Za-z]+/g, '[A-Za-z]+')
      .replace(/ +/g, ' +')
      .replace(/\d+/g, (digits) => (digits.length <= 2 ? '\\d+' : `\\d{${digits.length}}`)),
  );
  const stamp = `\\W*(${[...new Set(shapes)].join('|')})\\b`;
  if (typeof place === 'string') return `${/^\w/.test(place) ? '\\b' : ''}${escapeRegex(place)}${stamp}`;
  return `^${place === 0 ? '' : `\\s*(?:[^\\s,;|]+[\\s,;|]+){${place}}`}${stamp}`;
}

/** The order of day and month, if the input has dates that need one and they all have the same. */
function soleOrder({ places }: Findings): TransformOptions['dateOrder'] {
  const orders = new Set([...places.values()].flatMap((finding) => finding?.order ?? []));
  return orders.size === 1 ? [...orders][0] : undefined;
}

/** Options as the arguments of a command. */
export function flagsOf(options: TransformOptions): string[] {
  return Object.entries(options).flatMap(([key, value]) => {
    const flag = `--${key.replace(/[A-Z]/g, '-$&').toLowerCase()}`;
    if (value === undefined || value === false) return [];
    return value === true ? [flag] : [value].flat().flatMap((each) => [flag, `${each}`]);
  });
}
