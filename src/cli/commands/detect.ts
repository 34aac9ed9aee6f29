import { escapeControls, plural, quote, shellWord, usageError } from '../../base/errors.js';
import { engineFor, pump } from '../../files/convert/pump.js';
import { type Source, withSource } from '../../files/input/source.js';
import { discard, type Engine } from '../../stream/engine.js';
import { type DetectedFormat, Detector } from '../../stream/explain/detection.js';
import { DryRun } from '../../stream/explain/dry-run.js';
import { noStampWarning } from '../../stream/explain/no-stamp.js';
import { flagsOf, pin } from '../../stream/explain/pin.js';
import { mayBeIdentifiers } from '../../stream/explain/suggestions.js';
import { Job } from '../../stream/job.js';
import type { TransformOptions } from '../../stream/options.js';
import type { Runner } from '../flags/command-table.js';
import { streamOptions } from '../flags/options.js';
import { checkInputs } from '../inputs.js';
import { print, table, tell, toJson } from '../terminal.js';

/** What `--json` prints. */
interface Report {
  file: string;
  kind: 'text' | 'csv' | 'jsonl';
  delimiter: string | undefined;
  lines: number;
  formats: DetectedFormat[];
  flags: string[];
}

const NOT_PINNED = 'No flags are proposed: these numbers lie far from today, and may be identifiers.';

export const runDetect: Runner = (invocation) => {
  const { operands, flags } = invocation;
  if (operands.length > 1) throw usageError('detect takes one file; run it for each');
  const options = { ...streamOptions(invocation), onError: undefined };
  const [path] = checkInputs(operands, options);

  return withSource(path, async (source) => {
    const { engine, report } = await examine(source, options);
    const found = report.formats.length > 0;
    if (flags.json) print(toJson(report));
    else if (found) print(render(report));
    if (found) return 0;
    tell((noStampWarning(engine) ?? engine.takeWarnings()[0])?.message ?? `${source.name} is empty`);
    return 1;
  });
};

async function examine(source: Source, options: TransformOptions): Promise<{ engine: Engine; report: Report }> {
  const job = new Job(options, source);
  const detector = new Detector(job);
  const engine = await engineFor(job, source, { observer: detector, mostWarnings: 1 });
  for await (const output of pump(engine, source.chunks())) {
    discard(output);
    if (detector.full) break;
  }
  const { findings } = engine;
  const detection = findings && detector.result(findings);
  const given = { ...options, out: undefined };
  const { kind } = findings?.structure ?? job.structure;
  const dryRun = new DryRun(engine);
  const safe = detection !== undefined && detection.formats.length > 0 && !mayBeIdentifiers(detection, dryRun);
  const report: Report = {
    file: source.name,
    kind: kind === 'json' ? 'jsonl' : kind,
    delimiter: findings?.table && String.fromCharCode(findings.table.delimiter),
    lines: detection?.lines ?? 0,
    formats: detection?.formats ?? [],
    flags: safe ? flagsOf(pin(detection, given, dryRun)) : [],
  };
  return { engine, report };
}

function render({ file, kind, delimiter = '', lines, formats, flags }: Report): string {
  const what = { text: 'text', csv: `CSV with the delimiter ${quote(delimiter)}`, jsonl: 'JSON Lines' }[kind];
  const entries = formats.map(({ format, place, count, line, sample, time }) =>
    table([
      ...(place === undefined ? [] : [[kind === 'csv' ? 'column' : 'field', place]]),
      ['format', `${shellWord(format)} (${plural(count, 'stamp')})`],
      ['sample', `${sample} (line ${line})`],
      ['read as', time],
    ]),
  );
  const heading = `${escapeControls(file)}: ${what}, ${plural(lines, 'line')} sampled`;
  const advice = flags.length > 0 ? `To pin it: ${escapeControls(flags.map(shellWord).join(' '))}` : NOT_PINNED;
  return [heading, ...entries, advice].join('\n\n');
}
