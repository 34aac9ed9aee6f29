// On a slow pipe, the first lines do not decide for the rest.
import test from 'ava';
import { Engine } from '../../dist/stream/engine.js';
import { Job } from '../../dist/stream/job.js';
import { NOW, unmark } from '../support/marked.js';

const T = '2024-03-05T14:30:07Z';
const EPOCH = `«1709649007→${T}»`;

/** Converts as if each line came after a long pause. */
function trickle(input, options) {
  const engine = new Engine(new Job({ now: NOW, ...options }, { name: 'input' }));
  let text = '';
  const take = (output) => {
    for (const piece of output) text += Buffer.from(piece);
  };
  for (const line of input.split(/(?<=\n)/)) {
    take(engine.write(Buffer.from(line)));
    take(engine.release());
  }
  take(engine.end());
  return { text, codes: engine.takeWarnings().map(({ code }) => code) };
}

const PIPES = {
  'a banner with a date': [`Built 2024-01-15\n${EPOCH} a\n${EPOCH} b`, {}, []],
  'a banner with a date in doubt': [`Built 03/04/2024 at noon\n${EPOCH} a\n${EPOCH} b`, {}, []],
  'a banner in the other order': [`Built 01/25/2024\n«25/03/2024 14:30:07→2024-03-25T14:30:07Z» a`, {}, []],
  'a banner with a full stamp': [`Up «2024-03-05 14:30:07→${T}»\n1709649007 a\n${EPOCH} b`, {}, ['UNDECIDED']],
  'a year that is shown late': [
    '«Feb 20 10:00:00→2024-02-20T10:00:00Z» a\n«Feb 20 10:00:02→2021-02-20T10:00:02Z» at «2021-02-20 10:00:02→2021-02-20T10:00:02Z»',
    {},
    ['ASSUMED_DATE'],
  ],
  'cells that are pending': [`id,closed\n1,pending\n2,pending\n3,«2024-03-05 14:30:07→${T}»`, { csv: true }, []],
  'a field that is pending': [`{"ts":"pending"}\n{"ts":«1709649007→"${T}"»}`, { jsonl: true }, []],
};

for (const [what, [sample, options, codes]] of Object.entries(PIPES)) {
  test(`${what} does not decide for a slow pipe`, (t) => {
    const { input, output } = unmark(sample);
    t.deepEqual(trickle(input, options), { text: output, codes });
  });
}
