import { escapeControls, plural, quote, shellWord, usageError } from '../../base/errors.js';
import { engineFor, pump } from '../../files/pump.js';
import { type Detection, Detector, spellFlags } from '../../stream/detection.js';
import { discard } from '../../stream/engine.js';
import { Job } from '../../stream/job.js';
import { noStampWarning } from '../../stream/no-stamp.js';
import type { Runner } from '../command-table.js';
import { checkInputs, streamOptions, withSource } from '../streams.js';
import { print, table, tell, toJson } from '../terminal.js';

export const runDetect: Runner = (invocation) => {
  const { operands, flags } = invocation;
  if (operands.length > 1) throw usageError('detect takes one file; run it for each');
  const options = { ...streamOptions(invocation), onError: undefined };
  const [path] = checkInputs(operands, options);

  return withSource(path, async (source) => {
    const job = new Job(options, source);
    const detector = new Detector(job);
    const engine = await engineFor(job, source, { observer: detector, mostWarnings: 1 });
    for await (const output of pump(engine, source.chunks())) {
      discard(output);
      if (detector.full) break;
    }
    const detection = engine.findings && detector.result(engine.findings);
    if (flags.json) print(toJson({ file: source.name, ...detection }));
    if (!detection || detection.formats.length === 0) {
      tell((noStampWarning(engine) ?? engine.takeWarnings()[0])?.message ?? `${source.name} is empty`);
      return 1;
    }
    if (!flags.json) print(render(source.name, detection));
    return 0;
  });
};

function render(name: string, { kind, delimiter, lines, formats, flags }: Detection): string {
  const what = { text: 'text', csv: `CSV with the delimiter ${quote(delimiter ?? '')}`, jsonl: 'JSON Lines' }[kind];
  const entries = formats.map(({ format, place, count, line, sample, time }) =>
    table([
      ...(place === undefined ? [] : [[kind === 'csv' ? 'column' : 'field', place]]),
      ['format', `${shellWord(format)} (${plural(count, 'stamp')})`],
      ['sample', `${sample} (line ${line})`],
      ['read as', time],
    ]),
  );
  const heading = `${escapeControls(name)}: ${what}, ${plural(lines, 'line')} sampled`;
  return [heading, ...entries, `To pin it: ${escapeControls(spellFlags(flags))}`].join('\n\n');
}
