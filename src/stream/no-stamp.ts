import { escapeControls, TsconvError } from '../base/errors.js';
import type { Structure } from '../detect/findings.js';
import { Detector, spellFlags } from './detection.js';
import { discard, Engine } from './engine.js';
import { Job } from './job.js';
import type { Warning } from './report.js';

/** The warning for an input that had no stamp, with the flags that would have found some. Nothing if it had one. */
export function noStampWarning(engine: Engine): Warning | undefined {
  const { job } = engine;
  if (!engine.foundNothing || job.onError === 'keep') return undefined;
  const { named, auto } = job.formats.settings;
  const wanted = auto ? 'timestamp' : `${named.map(({ layout }) => layout.name).join(' or ')} timestamp`;
  const message = `${job.source}: no ${wanted} found${whereOf(job.structure)}; ${remedyFor(job, engine.head.contents())}`;
  return { code: 'NO_STAMP', message: escapeControls(message) };
}

function whereOf(structure: Structure): string {
  if (structure.kind === 'text') return structure.regex ? ' by --regex' : '';
  const [kind, names] = structure.kind === 'csv' ? ['column', structure.columns] : ['field', structure.fields];
  return names.length > 0 ? ` in the ${kind} ${names.join(' or ')}` : ` in any ${kind}`;
}

function remedyFor(job: Job, head: Buffer): string {
  const text: Structure = { kind: 'text', regex: undefined, first: false };
  const { structure } = job;
  const everywhere = structure.kind === 'text' ? text : { ...structure, columns: [], fields: [], keyColumn: undefined };
  for (const [tried, lead] of [
    [everywhere, []],
    [text, ['--text']],
  ] as const) {
    const flags = tryAuto(job, tried, head) ?? tryAuto(job, tried, head, 'dmy');
    if (flags)
      return `try ${spellFlags([...lead, ...flags.found])}${flags.guessed ? ', if the day comes before the month' : ''}`;
  }
  if (head[0] === 0x1f && head[1] === 0x8b) return 'the input is gzip, so unpack it first';
  return 'give the layout with --in, or select the stamps with --regex, --column or --field';
}

function tryAuto(
  job: Job,
  structure: Structure,
  head: Buffer,
  dateOrder?: 'dmy',
): { found: string[]; guessed: boolean } | undefined {
  const { layout, charset, order } = job.formats.settings;
  const options = {
    out: 'keep',
    onError: 'keep',
    locale: layout.locale.tag,
    encoding: charset.name,
    dateOrder: order ?? dateOrder,
  } as const;
  const probe = new Job(options, { name: job.source, modified: job.formats.settings.reference() }, structure);
  const detector = new Detector(probe);
  const engine = new Engine(probe, { observer: detector });
  try {
    discard(engine.write(head));
    discard(engine.end());
  } catch (error) {
    // A head that is cut off inside quotes, or whose dates are in doubt, has still shown what it could.
    if (!(error instanceof TsconvError)) throw error;
  }
  const found = engine.findings ? detector.result(engine.findings).flags : [];
  return found.length > 0 ? { found, guessed: dateOrder !== undefined } : undefined;
}
