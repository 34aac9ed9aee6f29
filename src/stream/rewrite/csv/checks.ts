// Signs that a table is not what it was taken for.
import { quote, shellWord } from '../../../base/errors.js';
import { CR, LF, QUOTE } from '../../../bytes/ascii.js';
import { rankAsRecordTime } from '../../../detect/names.js';
import type { Table } from '../../../locate/csv/header.js';
import type { CsvLocator } from '../../../locate/csv/locator.js';
import type { Editor } from '../editor.js';
import type { Column } from './columns.js';

/** Shorter headings, such as `2024` or `1`, are more likely names than epochs. */
const SHORTEST_STAMP = 8;

/** Warns if the header, which is the current row, looks like data. */
export function checkHeader(editor: Editor, { names }: Table, columns: readonly Column[]): void {
  const column = columns.find((each) => readsAsTime(names[each.index] ?? '', each));
  if (column === undefined) return;
  const problem = `the header holds the time ${quote(names[column.index])}; if this row is data, add --no-header`;
  editor.ledger.warn('STAMP_IN_HEADER', problem);
}

/**
 * Gives a note if rows are cut or ordered by their leftmost stamp while another seems meant: one that the user named
 * first, or one that is named like their time where the leftmost is such as `dob`.
 */
export function checkLeadingColumn({ job, observer }: Editor, table: Table, columns: readonly Column[]): void {
  if (!(job.since ?? job.until ?? observer?.run)) return;
  const nameOf = ({ index }: Column): string => table.names[index] ?? '';
  const [first, ...others] = columns.filter(({ certain }) => certain);
  const meant =
    others.find(({ index }) => table.firstNamed?.includes(index)) ??
    others.find((other) => rankAsRecordTime(nameOf(other)) > 1 && rankAsRecordTime(nameOf(first)) === 0);
  if (meant === undefined) return;
  const problem = `a row's time is its first column of stamps, ${quote(nameOf(first))}`;
  const remedy = `to go by another, use --column ${shellWord(nameOf(meant))}${table.firstNamed ? ' alone' : ''}`;
  job.notes.add('ASSUMED_COLUMN', `${job.source}: ${problem}; ${remedy}`);
}

function readsAsTime(name: string, { place: { reader } }: Column): boolean {
  // A heading must not set the year or the day that the rows follow on from.
  const { state } = reader.resolver;
  const isTime = name.length >= SHORTEST_STAMP && reader.matchText(name) && reader.problem === '';
  reader.resolver.state = state;
  return isTime;
}

/**
 * Warns if a cell of the current row runs over lines and goes on after its closing quote. That is what two stray
 * quotes in a file without quoting come to, and the rows between them would otherwise pass in silence.
 */
export function checkQuotes(editor: Editor, rows: CsvLocator): void {
  const { bytes, job } = editor;
  if (job.onError === 'keep') return;
  for (let cell = 0; cell < rows.count; cell++) {
    rows.select(cell);
    if (rows.quoted || bytes[rows.valueStart] !== QUOTE) continue;
    const value = bytes.subarray(rows.valueStart, rows.valueEnd);
    if (!value.includes(LF) && !value.includes(CR)) continue;
    const problem =
      'a quote opens here and closes in the middle of a cell on a later line, so the lines between count as one cell; ' +
      'double the quote if it is text, or use --text';
    editor.ledger.warn('STRAY_QUOTE', problem, { lineNumber: editor.ledger.line });
    return;
  }
}
