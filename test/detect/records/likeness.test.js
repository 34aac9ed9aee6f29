// The values of a column are alike, and so are the rows of a table.
import assert from 'node:assert/strict';
import test from 'ava';
import fc from 'fast-check';
import { NOW, unmark } from '../../support/marked.js';
import { holds } from '../../support/property.js';
import { transform } from '../../support/streams.js';

const oneOf = (...values) => fc.constantFrom(...values);
const T = '2024-03-05T14:30:07Z';
const L = '2024-03-25T14:30:07Z';

test('a small number among the times of a column is a bad value', async (t) => {
  const stamp = oneOf('2024-03-25 14:30:07', '25/03/2024 14:30:07', '1711377007');
  const stray = fc.oneof(oneOf('45377.5', '2024', '-1', '0'), fc.integer({ min: -9999, max: 9_999_999 }).map(String));
  const check = async (text, odd, row, options) => {
    const cells = Array(4).fill(`«${text}→${L}»`).toSpliced(row, 0, odd);
    const { input, output } = unmark(`created,n\n${cells.map((cell) => `${cell},1`).join('\n')}`);
    const result = await transform(input, options);
    assert.deepEqual([result.text, result.warnings.map(({ code }) => code)], [output, ['BAD_VALUE']]);
  };
  await holds(t, [stamp, stray, fc.nat(4), oneOf({ csv: true }, { column: 'created' })], check, 100);
});

test('a rewrite keeps the number of fields', async (t) => {
  const fields = fc.shuffledSubarray(['CET', 'UTC', '+0100', 'PM', 'INFO', '', '7', 'Europe/Berlin'], { maxLength: 3 });
  const check = async (mark, split, rest, out) => {
    const line = [split ? `2024-03-05${mark}02:30:07` : '2024-03-05 02:30:07', ...rest, 'a'].join(mark);
    const { text } = await transform(`${line}\n${line}\n`, { text: true, zone: 'Asia/Tokyo', out });
    assert.equal(text.split('\n')[1].split(mark).length, line.split(mark).length, `${line} gave ${text}`);
  };
  await holds(t, [oneOf('\t', ',', ';', '|'), fc.boolean(), fields, oneOf('RFC3339', 'UnixSecs', 'same')], check);
});

const INPUTS = {
  'epochs that reach back to 1970': [
    `born_at\n«0→1970-01-01T00:00:00Z»\n«631152000→1990-01-01T00:00:00Z»\n«1709649007→${T}»`,
    { csv: true },
  ],
  'a number that agrees with a stamp': [
    `{"msec":"«1709649007→${T}»","size":"1500000000","at":"«2024-03-05T14:30:07+00:00→${T}»"}`,
  ],
  'the same beside a local time': [
    `n,bytes,at\n«1709645407→2024-03-05T13:30:07Z»,1709600000,«2024-03-05 14:30:07→${T}»`,
    { csv: true },
  ],
  'the same with a placeholder': [
    `n,at\n«1709649007→${T}»,«${T}→${T}»\npending,«${T}→${T}»\n«1711377007→${L}»,«${L}→${L}»`,
    { csv: true },
  ],
  'the same in text': [`«${T}→${T}» msec=«1709649007→${T}» size=1500000000`],
  'a first row of dates': [
    '«18.09.2017→2017-09-18T00:00:00Z»;tea;-3,87\n«19.09.2017→2017-09-19T00:00:00Z»;jam;-2,55',
    { csv: true },
  ],
  'a first row of epochs': [`«1709649007→${T}»,nan,14.4\n«1711377007→${L}»,1.5,14.5`, { csv: true }],
  'an exponent': [`«1.709649007e+09→${T}»\tINFO\n«1.711e+09→2024-03-21T05:46:40Z»\tINFO 1.5e9 bytes`],
  'an exponent under a named format': ['at «1.711e+09→2024-03-21T05:46:40Z» of 1.5e9', { in: 'Unix' }],
  'a padded hour': ['[«11/Jun/2024: 6:00:15 +0000→2024-06-11T06:00:15Z»] GET'],
  "Chromium's prefix": [`[«0305/143007.476→2024-03-05T14:30:07.476Z»:WARNING:a.cc(15)] a`],
  'the same after a process and a thread': [
    `[812:17:«0305/143007.476123→2024-03-05T14:30:07.476123Z»:ERROR:a.cc(1)] a`,
  ],
};

for (const [what, [sample, options]] of Object.entries(INPUTS)) {
  test(what, async (t) => {
    const { input, output } = unmark(sample);
    const { text, warnings } = await transform(input, { now: NOW, ...options });
    t.deepEqual({ text, warnings }, { text: output, warnings: [] });
  });
}

test('headings that are dates, and columns of identifiers with no heading, stay', async (t) => {
  for (const input of [
    'place,2020-01-22,2020-01-23\nOslo,1,2\nLima,3,4\n',
    '2025550143,Ann\n3125550188,Bo\n2125550111,Cy\n',
  ]) {
    const { text, warnings } = await transform(input, { csv: true, now: NOW });
    t.deepEqual([text, warnings.at(-1).code], [input, 'NO_STAMP']);
  }
});
