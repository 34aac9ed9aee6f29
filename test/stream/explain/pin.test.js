import test from 'ava';
import { discard, Engine } from '../../../dist/stream/engine.js';
import { Detector } from '../../../dist/stream/explain/detection.js';
import { DryRun } from '../../../dist/stream/explain/dry-run.js';
import { pin } from '../../../dist/stream/explain/pin.js';
import { Job } from '../../../dist/stream/job.js';
import { NOW, unmark } from '../../support/marked.js';
import { JSON_LINES, LOGS, TABLES } from '../../support/producers.js';
import { transform } from '../../support/streams.js';

/** Samples that no list of layouts reads as `auto` does. For these, only its decisions are pinned. */
const BEYOND_LAYOUTS = new Set([
  'PostgreSQL on Azure',
  'pino as text',
  'CloudFront',
  'fields parted by bars',
  'Windows Update',
  'zones after other marks',
]);

function pinned(input, options) {
  const job = new Job(options, { name: 'input' });
  const observer = new Detector(job);
  const engine = new Engine(job, { observer });
  discard(engine.write(Buffer.from(input)));
  discard(engine.end());
  return pin(observer.result(engine.findings), options, new DryRun(engine));
}

for (const [kind, samples] of Object.entries({ text: LOGS, csv: TABLES, jsonl: JSON_LINES })) {
  for (const [producer, sample] of Object.entries(samples)) {
    test(`the options that pin ${kind} from ${producer} give the same result years later`, async (t) => {
      const { input, output } = unmark(sample);
      const options = pinned(input, { [kind]: true, now: NOW });
      const { text, warnings } = await transform(input, { now: '2031-01-01', ...options });
      t.deepEqual({ text, warnings }, { text: output, warnings: [] });
      t.is(options.in === 'auto', BEYOND_LAYOUTS.has(producer));
    });
  }
}
