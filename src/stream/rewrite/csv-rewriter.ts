import { TsconvError } from '../../base/errors.js';
import { type ByteSet, QUOTE } from '../../bytes/ascii.js';
import type { Block } from '../../bytes/block.js';
import type { Findings } from '../../detect/findings.js';
import { lateFinding } from '../../detect/value-tally.js';
import { isBlankValue } from '../../locate/blank.js';
import { CsvLocator } from '../../locate/csv.js';
import type { Table } from '../../locate/csv-header.js';
import type { Reader } from '../../plan/reader.js';
import type { FastLane } from '../lane/fast-lane.js';
import { csvLane } from '../lane/record-course.js';
import { refuseHiddenSyntax } from '../structure.js';
import { CsvAdditions } from './csv-additions.js';
import { checkHeader, checkQuotes } from './csv-checks.js';
import { Column } from './csv-column.js';
import type { Editor } from './editor.js';
import { csvSpecials, doubleQuotes, mayWrite, quoteCsv } from './quoting.js';
import type { Rewriter } from './rewriter.js';
import { SeriesTable } from './series.js';

const A_QUOTE = Buffer.of(QUOTE);

export class CsvRewriter implements Rewriter {
  readonly series: SeriesTable;
  /** This input's header row without its line end, once it has come. */
  header: Buffer | undefined;
  /** Title and header rows still to come. */
  leadingRows: number;
  private readonly editor: Editor;
  private readonly table: Table;
  private readonly rows: CsvLocator;
  private readonly specials: ByteSet;
  private readonly mayNeedQuotes: boolean;
  private readonly headerWritten: Uint8Array | undefined;
  private readonly additions: CsvAdditions | undefined;
  private columns: readonly Column[] = [];
  private lane: FastLane | undefined;

  /** `headerWritten` is the header of an earlier input in the same output; the same again is left out. */
  constructor(editor: Editor, findings: Findings, headerWritten: Uint8Array | undefined) {
    const { formats, conversion, encoding, annotate, delta } = editor.job;
    const table = findings.table as Table;
    refuseHiddenSyntax(encoding, String.fromCharCode(table.delimiter));
    this.editor = editor;
    this.table = table;
    this.series = new SeriesTable(formats, (id) => ['column', table.names[Number(id)] || `${Number(id) + 1}`]);
    this.rows = new CsvLocator(table.delimiter, findings.lineEnd);
    this.specials = csvSpecials(table.delimiter);
    this.mayNeedQuotes = mayWrite(conversion.layout, this.specials);
    this.headerWritten = headerWritten;
    this.leadingRows = table.leadingRows;
    if (annotate || delta) this.additions = new CsvAdditions(editor, this.rows, table, this.columnsIn(findings));
    this.learn(findings);
  }

  learn(findings: Findings): void {
    const { editor, additions } = this;
    // With `--annotate` no cell is changed, so a column that has no new one beside it is not read at all.
    this.columns = this.columnsIn(findings).filter(({ index }) => !editor.job.annotate || additions?.extends(index));
    additions?.follow(this.columns);
    this.lane = additions
      ? undefined
      : csvLane(
          editor,
          this.rows,
          this.table.delimiter,
          this.columns.map(({ index }) => index),
        );
  }

  rewrite(block: Block, final: boolean): number {
    const { editor, rows, columns, additions, lane } = this;
    rows.load(block, final);
    while (this.leadingRows > 0 && rows.advance()) this.passLeadingRow();
    if (this.leadingRows > 0) return rows.next;

    lane?.enter(block);
    while (rows.advance()) {
      editor.begin(rows);
      if (rows.innerLines > 0) checkQuotes(editor, rows);
      for (let i = 0; i < columns.length && !editor.dropped; i++) this.rewriteCell(columns[i]);
      if (additions !== undefined && editor.keeps) additions.addToRow();
      editor.finish(rows, 1 + rows.innerLines);
      lane?.proceed();
    }
    return rows.next;
  }

  /** Whether the unfinished last row is inside quotes. */
  get inQuote(): boolean {
    return this.rows.inQuote;
  }

  unclosedQuote(because = ''): TsconvError {
    const { editor, rows } = this;
    const where = `${editor.job.source}:${editor.line + rows.innerLines}`;
    return new TsconvError(
      because ? 'LIMIT' : 'BAD_INPUT',
      `${where}: a quote opens here and is not closed${because}; close it, double it if it is text, or use --text`,
    );
  }

  /** The selected columns, or else all that are not known to hold something other than stamps. */
  private columnsIn({ places }: Findings): Column[] {
    const { names, selected } = this.table;
    const chosen = selected.length > 0;
    return (chosen ? selected : [...names.keys()]).flatMap((index) => {
      const found = places.get(`${index}`);
      if (found === null) return [];
      const series = this.series.get(`${index}`);
      const finding = found ?? lateFinding(names[index] ?? '', chosen);
      const reader = this.editor.job.formats.reader('value', finding, series.resolver);
      return [new Column(index, series, reader, chosen || found !== undefined)];
    });
  }

  private passLeadingRow(): void {
    const { editor, rows, table } = this;
    editor.begin(rows);
    if (--this.leadingRows === 0 && table.hasHeader) {
      this.header = Buffer.from(editor.bytes.subarray(rows.start, rows.end));
      if (this.headerWritten && this.header.equals(this.headerWritten)) editor.edits.remove(rows.start, rows.next);
      else this.additions?.addToHeader();
      checkHeader(editor, table, this.columns);
    }
    editor.stats.lines += 1 + rows.innerLines;
  }

  private rewriteCell(column: Column): void {
    const { editor, rows } = this;
    const { reader, series, index } = column;
    column.converted = false;
    if (index >= rows.count) return;
    rows.select(index);
    const { valueStart: start, valueEnd: end } = rows;
    if (isBlankValue(editor.bytes, start, end)) return;

    const matched = reader.matchWhole(editor.bytes, start, end) || this.matchUnescaped(reader);
    if (!matched && !column.certain) return;
    column.converted = matched ? editor.convert(reader, series, start, end) : editor.reject(series, start, end);
    if (column.converted) this.placeResult(column);
    else if (editor.blanks) editor.edits.remove(start, end);
  }

  /** For a layout that has a quote in it, which the cell has doubled. */
  private matchUnescaped(reader: Reader): boolean {
    const { bytes, job } = this.editor;
    const { quoted, valueStart, valueEnd } = this.rows;
    if (!quoted || bytes.indexOf(QUOTE, valueStart) >= valueEnd) return false;
    const text = job.formats.settings.charset.decode(bytes.subarray(valueStart, valueEnd));
    return reader.matchText(text.replaceAll('""', '"'));
  }

  private placeResult(column: Column): void {
    const { editor, rows } = this;
    const { textStart } = editor;
    const { text } = editor.edits;
    column.time.set(column.series.resolver.stamp);
    if (editor.job.annotate) {
      quoteCsv(text, textStart, this.specials);
      column.textStart = textStart;
      column.textEnd = text.length;
    } else if (this.mayNeedQuotes && text.holdsAny(textStart, this.specials)) {
      this.replaceInQuotes(column.index);
    } else {
      editor.replace(rows.valueStart, rows.valueEnd, textStart, text.length);
    }
  }

  /** New quotes go around the cell's outer spaces too, since a quote only counts at its very start. */
  private replaceInQuotes(cell: number): void {
    const { editor, rows } = this;
    const { edits, textStart } = editor;
    doubleQuotes(edits.text, textStart);
    const textEnd = edits.text.length;
    if (!rows.quoted) edits.insert(rows.cellStart(cell), A_QUOTE);
    editor.replace(rows.valueStart, rows.valueEnd, textStart, textEnd);
    if (!rows.quoted) edits.insert(rows.cellEnd(cell), A_QUOTE);
  }
}
