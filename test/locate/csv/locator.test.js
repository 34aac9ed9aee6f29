import assert from 'node:assert/strict';
import test from 'ava';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { Block } from '../../../dist/bytes/block.js';
import { UTF8 } from '../../../dist/bytes/charset.js';
import { readTable } from '../../../dist/locate/csv/header.js';
import { CsvLocator } from '../../../dist/locate/csv/locator.js';
import { holds } from '../../support/property.js';
import { transform } from '../../support/streams.js';
import { converts, EPOCH, ISO, MAIL } from '../../support/tables.js';

const block = new Block();

/** The rows that the locator finds, each cell without its quoting. */
function locate(text, delimiter, lineEnd) {
  const locator = new CsvLocator(delimiter.charCodeAt(0), lineEnd.at(-1).charCodeAt(0));
  locator.load(block.load(Buffer.from(text)), true);
  const rows = [];
  while (locator.advance()) {
    const cellAt = (_, i) => block.bytes.toString('utf8', locator.cellStart(i), locator.cellEnd(i));
    const cells = Array.from({ length: locator.count }, cellAt);
    rows.push(cells.map((cell) => (cell.startsWith('"') ? cell.slice(1, -1).replaceAll('""', '"') : cell)));
  }
  return rows;
}

const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 });
const quoted = textOf('a', 'é', ' ', ',', ';', '\t', '|', '""', '\n', '\r', '\r\n').map((text) => `"${text}"`);
const bare = textOf('a', '1', 'é', ' ', 'x"', '\\');
const cell = fc.oneof(bare, quoted);
const delimiters = fc.constantFrom(',', ';', '\t', '|');
const lineEnds = fc.constantFrom('\n', '\r\n', '\r');

const judge = (text, delimiter, lineEnd) =>
  parse(text, { delimiter, record_delimiter: lineEnd, relax_column_count: true, relax_quotes: true });

test('the locator finds the cells that csv-parse finds', async (t) => {
  const rows = fc.array(fc.array(cell, { maxLength: 80, size: 'max' }), { maxLength: 6 });
  await holds(t, [rows, delimiters, lineEnds, fc.boolean()], (table, delimiter, lineEnd, ended) => {
    const text = table.map((row) => row.join(delimiter)).join(lineEnd) + (ended ? lineEnd : '');
    assert.deepEqual(locate(text, delimiter, lineEnd), judge(text, delimiter, lineEnd));
  });
});

test('csv-parse reads a converted table as the old one with new stamps', async (t) => {
  const stamp = fc.constantFrom(EPOCH, `"${EPOCH}"`, '');
  const rows = fc.array(fc.tuple(cell, stamp, cell), { minLength: 1 });
  await holds(t, [rows, delimiters, lineEnds], async (table, delimiter, lineEnd) => {
    const input = [['a', 't', 'b'], ...table].map((row) => row.join(delimiter) + lineEnd).join('');
    const { text, error } = await transform(input, { column: 't', in: 'UnixSecs', out: 'RFC1123' });
    const wanted = judge(input, delimiter, lineEnd).map((row) => row.with(1, row[1].replace(EPOCH, MAIL)));
    assert.ifError(error);
    assert.deepEqual(judge(text, delimiter, lineEnd), wanted);
  });
});

const withStray = (time) => `time,a\n${time},"open\n${time},b\n${time},say "x" now\n${time},c\n${time},d\n`;

converts([
  ['a thin space after a value stays', { column: 't' }, `t,a\n${EPOCH}\u2009,b\n`, `t,a\n${ISO}\u2009,b\n`],
  ['spaces around a quoted cell', { column: 't' }, `a,b,t\nx, "b, c" ,${EPOCH}\n`, `a,b,t\nx, "b, c" ,${ISO}\n`],
  ['in a sniffed table, a stray quote takes no rows with it', {}, withStray(EPOCH), withStray(ISO)],
]);

test('a live input is not taken for a table until its header has come', (t) => {
  const request = { header: true, columns: ['t'] };
  const read = (head) => readTable(Buffer.from(head), '\n'.charCodeAt(0), request, UTF8, true);
  t.is(read('\n\n'), undefined);
  t.is(read('\n\nReport\n'), undefined);
  t.like(read('\n\nReport\na,t\n'), { leadingRows: 4, selected: [[1]] });
});
