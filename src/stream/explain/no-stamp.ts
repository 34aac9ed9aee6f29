import { escapeControls } from '../../base/errors.js';
import type { Structure } from '../../detect/findings.js';
import { isUptimeLog, uptimeRemedy } from '../../detect/text/uptime.js';
import type { Engine } from '../engine.js';
import type { Warning } from '../report.js';
import { DryRun } from './dry-run.js';
import { adviceByGuess } from './guessed-flags.js';
import { everywhere, suggestFlags } from './suggestions.js';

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
  // Times that were left alone for want of their date have a note, which says more.
  if (engine.findings?.untouched.length && !selects(job.structure)) return undefined;
  const { named, auto } = job.formats.settings;
  const wanted = auto ? 'timestamp' : `${named.map(({ layout }) => layout.name).join(' or ')} timestamp`;
  const message = `${job.source}: no ${wanted} found${whereOf(structureOf(engine))}; ${remedyFor(engine)}`;
  return { code: 'NO_STAMP', message: escapeControls(message) };
}

const structureOf = ({ findings, job }: Engine): Structure => findings?.structure ?? job.structure;

const selects = (structure: Structure): boolean =>
  structure.kind !== 'text' && (structure.kind === 'csv' ? structure.columns : structure.fields).length > 0;

function whereOf(structure: Structure): string {
  if (structure.kind === 'text') return structure.regex ? ' by --regex' : '';
  const [kind, names] = structure.kind === 'csv' ? ['column', structure.columns] : ['field', structure.fields];
  return names.length > 0 ? ` in the ${kind} ${names.join(' or ')}` : ` in any ${kind}`;
}

function remedyFor(engine: Engine): string {
  const start = engine.head.contents().toString('hex', 0, 4);
  const container = CONTAINERS.find(([signature]) => start.startsWith(signature));
  if (container) return container[1];
  if (isUptimeLog(engine.head.contents())) return uptimeRemedy(engine.job.notes);

  const { findings } = engine;
  const table = findings?.table;
  const dryRun = new DryRun(engine);
  const suggestion = suggestFlags(dryRun, structureOf(engine), findings);
  if (suggestion) return `try ${suggestion}`;
  if (table && engine.stats.lines <= table.leadingRows) return 'the table has no rows';
  const { example, flags } = (findings && adviceByGuess(dryRun, everywhere(structureOf(engine)), findings)) ?? {};
  if (flags) return `if ${example} is one, try ${flags}`;
  const general = 'give the layout with --in, or select the stamps with --regex, --column or --field';
  return example ? `if ${example} is one, ${general}` : general;
}
