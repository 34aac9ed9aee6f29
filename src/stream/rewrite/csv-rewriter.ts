import { TsconvError } from '../../base/errors.js';
import { QUOTE } from '../../bytes/ascii.js';
import type { Block } from '../../bytes/block.js';
import type { Findings } from '../../detect/findings.js';
import { csvLane, type Lane } from '../../lane/index.js';
import { CsvLocator } from '../../locate/csv.js';
import type { Table } from '../../locate/csv-header.js';
import { refuseHiddenSyntax } from '../structure.js';
import { CsvAdditions } from './csv-additions.js';
import { CsvCells } from './csv-cells.js';
import { checkHeader, checkQuotes } from './csv-checks.js';
import { type Column, Columns, headingOf } from './csv-column.js';
import type { Editor } from './editor.js';
import type { JoinedPlace, Place } from './place.js';
import { PlaceEditor } from './place-editor.js';
import { PROSE, Prose } from './prose.js';
import { quoteCsv } from './quoting.js';
import type { Rewriter } from './rewriter.js';
import { SeriesTable } from './series.js';

export class CsvRewriter implements Rewriter {
  readonly series: SeriesTable;
  /** This input's header row without its line end, once it has come. */
  header: Buffer | undefined;
  /** Rows of titles, the header and rows of units that are still to come. */
  leadingRows: number;
  private readonly editor: Editor;
  private readonly table: Table;
  private readonly rows: CsvLocator;
  private readonly cells: CsvCells;
  private readonly places: PlaceEditor;
  private readonly prose: Prose | undefined;
  private readonly additions: CsvAdditions | undefined;
  private readonly headerWritten: Uint8Array | undefined;
  private repeatsHeader = false;
  private columns: readonly Column[] = [];
  /** For each cell, the column whose result it takes, or `null` if nothing in it may change. */
  private owners: (Column | null | undefined)[] = [];
  private lane: Lane | undefined;

  /** `headerWritten` is the header of an earlier input in the same output; the same again is left out. */
  constructor(editor: Editor, findings: Findings, headerWritten: Uint8Array | undefined) {
    const { formats, encoding, annotate, delta } = editor.job;
    const { sniffed, deltaInFront } = findings.structure;
    const table = findings.table as Table;
    refuseHiddenSyntax(encoding, String.fromCharCode(table.delimiter));
    this.editor = editor;
    this.table = table;
    this.series = new SeriesTable(formats, (id) => (id === PROSE ? undefined : ['column', headingOf(table, id)]));
    this.rows = new CsvLocator(table.delimiter, findings.lineEnd, sniffed);
    this.cells = new CsvCells(editor, this.rows, table.delimiter);
    this.places = new PlaceEditor(editor, findings);
    this.prose = sniffed ? new Prose(editor, this.places, this.series, findings) : undefined;
    this.headerWritten = headerWritten;
    this.leadingRows = table.leadingRows;
    const adds = { results: annotate && !sniffed, deltas: delta !== undefined && !deltaInFront };
    if (adds.results || adds.deltas)
      this.additions = new CsvAdditions(editor, this.rows, table, this.cells, this.places, adds);
    this.learn(findings);
  }

  learn(findings: Findings): void {
    const { editor, additions, places, prose, table } = this;
    places.learn(findings);
    prose?.learn(findings);
    const columns = new Columns(editor, places, this.series, findings);
    additions?.follow(columns);
    // With `--annotate` no cell is changed, so a column that has no new one beside it is not read at all.
    this.columns = columns.read.filter(({ index }) => !additions?.addsResults || additions.extends(index));
    this.owners = [];
    for (const id of findings.untouched) this.owners[Number(id)] = null;
    for (const column of this.columns) for (const cell of column.cells) this.owners[cell] = column;

    const plain = !additions && !places.zone && !editor.job.delta && this.columns.every(({ join }) => !join);
    const read = this.columns.map(({ index }) => index);
    const isRow = (): boolean => prose === undefined || this.isRow;
    const isUntouched = (cell: number): boolean => this.owners[cell] === null;
    const layout = {
      rows: this.rows,
      delimiter: table.delimiter,
      read,
      prose: prose?.locator.search,
      isRow,
      isUntouched,
    };
    this.lane = plain ? csvLane(editor, layout) : undefined;
  }

  /** Whether a line of a sniffed table has enough cells to be one of its rows. */
  private get isRow(): boolean {
    const { count } = this.rows;
    return count > 1 && count * 2 > this.table.names.length;
  }

  rewrite(block: Block, final: boolean): number {
    const { editor, rows, additions, prose, lane } = this;
    rows.load(block, final);
    prose?.load(block);
    while (this.leadingRows > 0 && rows.advance()) this.passLeadingRow();
    if (this.leadingRows > 0) return rows.next;

    lane?.enter(block);
    while (rows.advance()) {
      editor.begin(rows);
      if (prose === undefined) this.rewriteRow();
      else this.rewriteSniffedRow(prose);
      if (additions !== undefined && editor.keeps) additions.addToRow();
      this.places.sortEdits();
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

  private passLeadingRow(): void {
    const { editor, rows, table, prose, additions } = this;
    const belowHeader = table.unitRows - --this.leadingRows;
    editor.begin(rows);
    if (belowHeader === 0 && table.hasHeader) {
      this.header = Buffer.from(editor.bytes.subarray(rows.start, rows.end));
      this.repeatsHeader = this.headerWritten !== undefined && this.header.equals(this.headerWritten);
      if (prose === undefined) checkHeader(editor, table, this.columns);
    }
    if (this.repeatsHeader) {
      editor.edits.remove(rows.start, rows.next);
    } else {
      if (prose !== undefined) this.rewriteTitle(prose);
      if (belowHeader === 0 && table.hasHeader) additions?.addToHeader();
      if (belowHeader > 0) additions?.addEmptyCells();
    }
    editor.stats.lines += 1 + rows.innerLines;
  }

  /** The head of a table stays whatever the range, and is no record. */
  private rewriteTitle(prose: Prose): void {
    const { editor, rows } = this;
    prose.begin(rows);
    editor.timed = true;
    prose.search(rows.start, rows.end);
    editor.timed = false;
    prose.finish(rows);
  }

  private rewriteRow(): void {
    const { editor, rows, columns, cells } = this;
    if (rows.innerLines > 0) checkQuotes(editor, rows);
    this.places.zone?.set(this.decode(cells.textOf(this.table.zoneColumn) ?? ''));
    for (let i = 0; i < columns.length && !editor.dropped; i++) this.rewriteColumn(columns[i]);
  }

  /** Whole cells go first, since one of them is the row's time. A line that is no row of the table is text. */
  private rewriteSniffedRow(prose: Prose): void {
    const { editor, rows, columns, cells, owners, table, isRow } = this;
    prose.begin(rows);
    for (let i = 0; i < columns.length; i++) {
      columns[i].converted = false;
      columns[i].taken = isRow && !editor.dropped && this.rewriteColumn(columns[i]);
    }
    if (!isRow) prose.search(rows.start, rows.end);
    for (let cell = 0; isRow && cell < rows.count && !editor.dropped; cell++) {
      const owner = owners[cell];
      if (owner === undefined || (owner !== null && !owner.taken)) cells.search(cell, prose);
    }
    prose.finish(rows, cells.textOf(table.keyColumn));
  }

  /** Returns whether the column's cells have been dealt with. */
  private rewriteColumn(column: Column): boolean {
    const { editor, rows, places } = this;
    const { place, index, join } = column;
    column.converted = false;
    if (join !== undefined) return this.rewriteJoined(column, join);
    if (!this.cells.selectFilled(index)) return true;

    const { valueStart: start, valueEnd: end } = rows;
    const outcome = places.take(place, places.match(place, start, end) || this.matchUnescaped(place), start, end);
    if (outcome === 'bad' && editor.blanks) editor.edits.remove(start, end);
    if (outcome === 'converted' && !this.holdResult(column, index)) {
      this.cells.replace(index, editor.textStart, editor.edits.text.length);
    }
    return outcome !== 'left';
  }

  private rewriteJoined(column: Column, join: JoinedPlace<number>): boolean {
    const { editor, rows, cells, places } = this;
    const filled = column.cells.filter((cell) => cells.selectFilled(cell));
    if (filled.length === 0) return true;
    cells.gather(join);
    const outcome = places.takeJoined(join, rows.valueStart, rows.valueEnd);
    if (outcome === 'bad' && editor.blanks) {
      for (const cell of filled) if (cells.selectFilled(cell)) editor.edits.remove(rows.valueStart, rows.valueEnd);
    }
    if (outcome !== 'converted' || this.holdResult(column, filled[filled.length - 1])) return outcome !== 'left';

    for (const [i, [textStart, textEnd]] of places.shares(join).entries()) {
      const cell = join.parts[join.written[i]];
      // A time that was blank stays so, but the first cell takes what is due to it.
      if (cells.selectFilled(cell) || (i === 0 && cell < rows.count)) cells.replace(cell, textStart, textEnd);
    }
    return true;
  }

  /** Keeps a column's time for the new cells. Under `--annotate` it deals with the result too, and returns true. */
  private holdResult(column: Column, lastCell: number): boolean {
    const { editor, prose, cells } = this;
    const { text } = editor.edits;
    column.converted = true;
    column.time.set(column.place.series.resolver.stamp);
    if (!editor.job.annotate) return false;
    if (prose !== undefined) {
      this.rows.select(lastCell);
      cells.annotate(lastCell, prose);
      return true;
    }
    quoteCsv(text, editor.textStart, cells.specials);
    column.textStart = editor.textStart;
    column.textEnd = text.length;
    return true;
  }

  /** For a layout that has a quote in it, which the cell has doubled. */
  private matchUnescaped(place: Place): boolean {
    const { bytes, job } = this.editor;
    const { quoted, valueStart, valueEnd } = this.rows;
    if (!quoted || bytes.indexOf(QUOTE, valueStart) >= valueEnd) return false;
    const text = job.formats.settings.charset.decode(bytes.subarray(valueStart, valueEnd));
    return this.places.matchText(place, text.replaceAll('""', '"'));
  }

  private decode(latin1: string): string {
    return /[\x80-\xff]/.test(latin1)
      ? this.editor.job.formats.settings.charset.decode(Buffer.from(latin1, 'latin1'))
      : latin1;
  }
}
