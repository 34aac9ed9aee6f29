// No stamp is left behind in silence, and what only looks like one stays.
import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { compile } from 'tsconv';
import { NOW, unmark } from '../../support/marked.js';
import { holds } from '../../support/property.js';
import { cut, transform } from '../../support/streams.js';

const T = '2024-03-05T14:30:07Z';
const L = '2024-03-25T14:30:07Z';
const ISO_LINES = `«2024-03-05 14:30:07→${T}» a\n`.repeat(3);
const FLOW = '2 987654321098 eni-1a 10.0.0.7 10.0.0.8 20641 22 6 20';

const LOGS = {
  'a second stamp of the settled form': `«25/03/2024 14:30:07→${L}» next «26/03/2024 at 02:00→2024-03-26T02:00:00Z», due 27/03/2024`,
  'a second stamp that settles the order': `«05/03/2024 14:30:07→${T}» next «25/03/2024 14:30:07→${L}»`,
  'a second packed stamp': `«240305 143007→${T}» since «240325 143007→${L}» size 240305 1430`,
  'a second stamp with no year': `«03-05 14:30:07.250→2024-03-05T14:30:07.250Z» at=«03-25 14:30:07→${L}» pages 3-5 00:00:07`,
  'direction marks': `«3/\u200e25/\u200e2024 2:30:07 PM→${L}» next «3/5/2024 2:30:07 PM→${T}»`,
  'other marks in a message': `«03/25/2024 14:30:07→${L}» a «03-05-2024 14:30:07→${T}» b «05.03.2024 14:30:07→${T}» v1.2.34 10:30`,
  'epochs among doubtful stamps': `${`«25/03/2024 14:30:07→${L}» a\n`.repeat(3)}«1711377007→${L}» b\n«1711377007→${L}» c`,
  'labels that differ': `INFO:root:«25/03/2024 14:30:07→${L}» a\nWARN:db:«05/03/2024 14:30:07→${T}» b`,
  'the prefixes of grep -n': `a.log:12:«05/03/2024 14:30:07→${T}» a\nb.log:7:«25/03/2024 14:30:07→${L}» b`,
  'a doubtful stamp before an unmistakable one': `«25/03/2024 14:30:07→${L}» until «2024-03-05 14:30:07→${T}»`,
  'a second layout whose order its neighbours show': `${ISO_LINES}«05/03/2024 14:30:07→${T}» b`,
  'a second layout behind a prefix': `${ISO_LINES}web-1 | «03/05/2024 14:30:07→${T}» b`,
  'a packed second layout': `${ISO_LINES}«240305 143007→${T}» b`,
  'a second layout that takes its year from the first': `«2021-03-05 14:30:07→2021-03-05T14:30:07Z» a\nI«0305 14:30:08.250000→2021-03-05T14:30:08.250000Z» b`,
  'a second layout past the sample': `${ISO_LINES.repeat(400)}[«25/03/2024 14:30:07→${L}»] b\n«03/25/2024 14:30:07→${L}» c`,
  'epochs on a minority of the lines': `${ISO_LINES}«1709649007→${T}» b\n«1709649007→${T}» c`,
  'numbers far from the other lines': `${ISO_LINES}1500000000 b\n1500000001 c`,
  'a list of processes, and quoted data': `${ISO_LINES}1205 00:00:01 bash\n\tcannot parse 01/02/2020 09:00`,
  'the start and end of a flow': `${FLOW} 4249 «1709649007→${T}» «1709649008→2024-03-05T14:30:08Z» OK\n${FLOW} 1500000000 «1709649007→${T}» «1709649007→${T}» OK`,
  'an end past the twelfth field': `«1709649007→${T}» ${'x '.repeat(15)}«1709649007→${T}» 1500000000`,
  'labelled epochs': `ts=«1709649007→${T}» from=«1709649007→${T}» exp=«1711377007→${L}» to=1500000000 id=1709649007`,
  'tcsh history': `#+«1709649007→${T}»\nls\n#+«1711377007→${L}»\nexit`,
};

for (const [what, sample] of Object.entries(LOGS)) {
  test(what, async (t) => {
    const { input, output } = unmark(sample);
    const { text, warnings, error } = await transform(input, { now: NOW, text: true });
    t.deepEqual({ text, warnings, error }, { text: output, warnings: [], error: undefined });
  });
}

test('a second layout whose order nothing shows is a bad value, and the rest is converted', async (t) => {
  const { input, output } = unmark(`${ISO_LINES}01/02/2020 09:00 b`);
  const { text, warnings } = await transform(input);
  t.is(text, output);
  t.regex(warnings[0].message, /^input:4: .*--date-order/);
});

test('a column is not given up for its many placeholders', async (t) => {
  const { text, warnings } = await transform('closed\npending\npending\n2024-03-05 14:30:07\n', { csv: true });
  t.deepEqual([text, warnings], [`closed\npending\npending\n${T}\n`, []]);
});

test('a settled form is converted wherever it stands, however the log is cut', async (t) => {
  const layout = fc.constantFrom(
    '%d/%m/%Y %T',
    '%m-%d-%Y, %I:%M:%S %p',
    '%d.%m.%Y %H.%M.%S',
    '%y%m%d %H%M%S',
    '%F_%H-%M-%S',
  );
  const time = fc.integer({ min: 1_711_377_007, max: 1_711_377_007 + 5e6 }).map((seconds) => new Date(seconds * 1000));
  const before = fc.constantFrom(' next run ', ' due:', ' at=', ' [', ' "', ' (', '\t');
  const lines = fc.array(fc.tuple(time, fc.array(fc.tuple(before, time), { maxLength: 3 })), { maxLength: 300 });
  const sizes = fc.array(fc.integer({ min: 20, max: 5000 }), { minLength: 1 });
  const check = async (out, each, chunks) => {
    const logIn = (format) => {
      const { format: write } = compile({ out: format });
      const line = ([first, rest]) =>
        `${write(first)} a${rest.map(([text, at]) => `${text}${write(at)} b`).join('')}\n`;
      return [[new Date(L), []], ...each].map(line).join('');
    };
    const { text, warnings } = await transform(cut(Buffer.from(logIn(out)), chunks), { now: NOW, text: true });
    assert.deepEqual({ text, warnings }, { text: logIn('RFC3339'), warnings: [] });
  };
  await holds(t, [layout, lines, sizes], check, 60);
});
