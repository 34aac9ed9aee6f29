import test from 'ava';
import { NOW, unmark } from '../support/marked.js';
import { JSON_LINES, LOGS, TABLES } from '../support/producers.js';
import { transform } from '../support/streams.js';

for (const [kind, samples] of Object.entries({ text: LOGS, csv: TABLES, jsonl: JSON_LINES })) {
  for (const [producer, sample] of Object.entries(samples)) {
    test(`${kind}: ${producer}`, async (t) => {
      const { input, output } = unmark(sample);
      const { text, warnings, error } = await transform(input, { [kind]: true, now: NOW });
      t.deepEqual({ text, warnings, error }, { text: output, warnings: [], error: undefined });
    });
  }
}
