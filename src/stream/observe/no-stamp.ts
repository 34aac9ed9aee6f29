import { escapeControls, shellWord } from '../../base/errors.js';
import type { Structure } from '../../detect/findings.js';
import { suggestsTime } from '../../detect/names.js';
import type { Engine } from '../engine.js';
import type { TransformOptions } from '../options.js';
import type { Warning } from '../report.js';
import { flagsOf, pin } from './pin.js';
import { Rehearsal } from './rehearsal.js';

/** Inputs that are not text at all, by their first bytes in hex. */
const CONTAINERS: [signature: string, remedy: string][] = [
  ['1f8b', 'the input is gzip, so unpack it first'],
  ['28b52ffd', 'the input is zstd, so unpack it first'],
  ['fd377a58', 'the input is xz, so unpack it first'],
  ['425a68', 'the input is bzip2, so unpack it first'],
  ['504b0304', 'the input is a ZIP archive or a workbook, so unpack it or save it as CSV'],
  ['d0cf11e0', 'the input is a workbook, so save it as CSV'],
];

/** The warning for an input that had no stamp, with the flags that would have found some. Nothing if it had one. */
export function noStampWarning(engine: Engine): Warning | undefined {
  const { job } = engine;
  if (!engine.foundNothing || job.onError === 'keep') return undefined;
  const { named, auto } = job.formats.settings;
  const wanted = auto ? 'timestamp' : `${named.map(({ layout }) => layout.name).join(' or ')} timestamp`;
  const message = `${job.source}: no ${wanted} found${whereOf(job.structure)}; ${remedyFor(engine)}`;
  return { code: 'NO_STAMP', message: escapeControls(message) };
}

function whereOf(structure: Structure): string {
  if (structure.kind === 'text') return structure.regex ? ' by --regex' : '';
  const [kind, names] = structure.kind === 'csv' ? ['column', structure.columns] : ['field', structure.fields];
  return names.length > 0 ? ` in the ${kind} ${names.join(' or ')}` : ` in any ${kind}`;
}

function remedyFor(engine: Engine): string {
  const start = engine.head.contents().toString('hex', 0, 4);
  const container = CONTAINERS.find(([signature]) => start.startsWith(signature));
  if (container) return container[1];

  const rehearsal = new Rehearsal(engine);
  const { structure } = engine.job;
  const table = engine.findings?.table;
  const suggestion =
    suggest(rehearsal, everywhere(structure)) ??
    (table && suggestColumns(rehearsal, everywhere(structure), table.names)) ??
    (structure.kind === 'text' ? undefined : suggest(rehearsal, { text: true }, { text: true }));
  if (suggestion) return `try ${suggestion}`;
  if (table && engine.stats.lines <= table.leadingRows) return 'the table has no rows';
  return 'give the layout with --in, or select the stamps with --regex, --column or --field';
}

const spellFlags = (options: TransformOptions): string => flagsOf(options).map(shellWord).join(' ');

/** The same kind of input, with nothing selected. */
function everywhere(structure: Structure): TransformOptions {
  if (structure.kind === 'csv') return { csv: true, delimiter: structure.delimiter, noHeader: !structure.header };
  return structure.kind === 'json' ? { jsonl: true } : { text: true };
}

/** The flags for what `auto` finds under some options, after those in `lead`. */
function suggest(rehearsal: Rehearsal, options: TransformOptions, lead: TransformOptions = {}): string | undefined {
  const sure = rehearsal.detect(options);
  if (sure) return spellFlags({ ...lead, ...pin(sure, options, rehearsal) });
  const dayFirst = { ...options, dateOrder: 'dmy' } as const;
  const guessed = rehearsal.detect(dayFirst);
  if (!guessed) return undefined;
  return `${spellFlags({ ...lead, ...pin(guessed, dayFirst, rehearsal) })}, if the day comes before the month`;
}

/** Columns named as times that count only when selected: months such as `2024-03`, or a spreadsheet's serials. */
function suggestColumns(rehearsal: Rehearsal, options: TransformOptions, names: readonly string[]): string | undefined {
  const timely = names.filter(suggestsTime);
  if (timely.length === 0) return undefined;
  for (const format of [undefined, 'Excel']) {
    const formats = rehearsal.detect({ ...options, column: timely, in: format })?.formats ?? [];
    // Any small number reads as a time in 1970, or as a serial in 1900.
    const column = formats.filter(({ time }) => time >= '1971' && time < '2100').flatMap(({ place }) => place ?? []);
    if (column.length > 0) return spellFlags({ column: [...new Set(column)], in: format });
  }
  return undefined;
}
