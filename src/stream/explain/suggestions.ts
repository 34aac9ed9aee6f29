// Looks for flags that would find stamps in an input that had none. Each is tried on the input's start first.
import { shellWord } from '../../base/errors.js';
import { isEpochFormat, isLikelyEpoch } from '../../detect/advice/flag.js';
import { type Findings, type Structure, TEXT } from '../../detect/findings.js';
import { LONG_COUNTS } from '../../detect/formats/rivals.js';
import { deniesTime, suggestsTime } from '../../detect/names.js';
import type { TransformOptions } from '../options.js';
import type { DetectedFormat, Detection } from './detection.js';
import type { DryRun } from './dry-run.js';
import { flagsOf, pin } from './pin.js';

/** These counts have so many digits that they are worth trying on a column whose name says nothing. */
const LONG_FORMATS = LONG_COUNTS.map(({ format }) => format);

/** Flags as a shell takes them, with any condition on them. */
export function suggestFlags(dryRun: DryRun, structure: Structure, findings: Findings | undefined): string | undefined {
  const options = everywhere(structure);
  const names = findings?.table?.names;
  return (
    suggest(dryRun, options) ??
    (names && suggestColumns(dryRun, options, names)) ??
    (structure.kind === 'text' ? undefined : suggest(dryRun, { text: true }, true))
  );
}

const spellFlags = (options: TransformOptions): string => flagsOf(options).map(shellWord).join(' ');

/** The same kind of input, with nothing selected. */
export function everywhere(structure: Structure): TransformOptions {
  if (structure.kind === 'csv') return { csv: true, delimiter: structure.delimiter, noHeader: !structure.header };
  return structure.kind === 'json' ? { jsonl: true } : { text: true };
}

/** The flags for what `auto` finds under some options. `asText` says that they read a table or JSON as text. */
function suggest(dryRun: DryRun, options: TransformOptions, asText = false): string | undefined {
  const sure = dryRun.detect(options);
  const given = sure ? options : ({ ...options, dateOrder: 'dmy' } as const);
  const detection = sure ?? dryRun.detect(given);
  if (!detection || mayBeIdentifiers(detection, dryRun, asText)) return undefined;
  const flags = spellFlags({ text: asText, ...pin(detection, given, dryRun) });
  return sure ? flags : `${flags}, if the day comes before the month`;
}

/** Whether a log's stamps are bare numbers that should not be pinned. Read as text, a table's numbers lose the column name that ruled them out. */
export function mayBeIdentifiers({ findings, formats }: Detection, dryRun: DryRun, asText = false): boolean {
  const [main] = findings.places.get(TEXT)?.text?.steady ?? [];
  if (main?.form !== 'number' || suggestsTime(`${main.place}`)) return false;
  return asText || !formats.some((format) => isBelievable(format, dryRun));
}

function isBelievable({ format, time }: DetectedFormat, { now }: DryRun): boolean {
  if (isEpochFormat(format) || LONG_FORMATS.includes(format)) return isLikelyEpoch(Date.parse(time) / 1000, now);
  // Any small number reads as a serial in 1900.
  return time >= '1971' && time < '2100';
}

/** Columns that count only when selected: months such as `2024-03`, a spreadsheet's serials, or other long counts. */
function suggestColumns(dryRun: DryRun, options: TransformOptions, names: readonly string[]): string | undefined {
  for (const format of [undefined, 'Excel', ...LONG_FORMATS]) {
    const long = LONG_FORMATS.includes(format ?? '');
    const tried = names.filter((name) => (long ? name !== '' && !deniesTime(name) : suggestsTime(name)));
    const found = tried.length === 0 ? undefined : dryRun.detect({ ...options, column: tried, in: format });
    const column = found?.formats.filter((each) => isBelievable(each, dryRun)).flatMap(({ place }) => place ?? []);
    if (column?.length) return spellFlags({ column: [...new Set(column)], in: format });
  }
  return undefined;
}
