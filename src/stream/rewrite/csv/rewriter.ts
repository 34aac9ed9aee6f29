import { TsconvError } from '../../../base/errors.js';
import type { Block } from '../../../bytes/block.js';
import type { Findings } from '../../../detect/findings.js';
import { csvLane, type Lane } from '../../../lane/index.js';
import { CsvLocator } from '../../../locate/csv.js';
import type { Table } from '../../../locate/csv-header.js';
import { refuseHiddenSyntax } from '../../structure.js';
import { sortEdits } from '../edit-order.js';
import type { Editor } from '../editor.js';
import { PlaceEditor } from '../places/place-editor.js';
import type { Rewriter } from '../rewriter.js';
import { SeriesTable } from '../series.js';
import { PROSE, Prose } from '../text/prose.js';
import { CsvAdditions } from './additions.js';
import { CsvCells } from './cells.js';
import { checkHeader, checkLeadingColumn } from './checks.js';
import { Columns, headingOf } from './columns.js';
import { CsvRow } from './row.js';

export class CsvRewriter implements Rewriter {
  readonly series: SeriesTable;
  /** This input's header row without its line end, once it has come. */
  header: Buffer | undefined;
  /** Rows of titles, the header and rows of units that are still to come. */
  leadingRows: number;
  private readonly editor: Editor;
  private readonly table: Table;
  private readonly rows: CsvLocator;
  private readonly row: CsvRow;
  private readonly places: PlaceEditor;
  private readonly prose: Prose | undefined;
  private readonly additions: CsvAdditions | undefined;
  private readonly headerWritten: Uint8Array | undefined;
  private repeatsHeader = false;

  private lane: Lane | undefined;

  /** `headerWritten` is the header of an earlier input in the same output; the same again is left out. */
  constructor(editor: Editor, findings: Findings, headerWritten: Uint8Array | undefined) {
    const { encoding, annotate, delta } = editor.job;
    const { sniffed, deltaInFront } = findings.structure;
    const table = findings.table as Table;
    refuseHiddenSyntax(encoding, String.fromCharCode(table.delimiter));
    this.editor = editor;
    this.table = table;
    this.series = new SeriesTable(editor.job, (id) => (id === PROSE ? undefined : ['column', headingOf(table, id)]));
    this.rows = new CsvLocator(table.delimiter, findings.lineEnd, sniffed);
    const cells = new CsvCells(editor, this.rows, table.delimiter);
    this.places = new PlaceEditor(editor, findings);
    this.prose = sniffed ? new Prose(editor, this.places, this.series, findings) : undefined;
    this.row = new CsvRow(editor, this.rows, table, cells, this.places, this.prose);
    this.headerWritten = headerWritten;
    this.leadingRows = table.leadingRows;
    const adds = { results: annotate && !sniffed, deltas: delta !== undefined && !deltaInFront };
    if (adds.results || adds.deltas)
      this.additions = new CsvAdditions(editor, this.rows, table, cells, this.places, adds);
    this.learn(findings);
  }

  learn(findings: Findings): void {
    const { editor, additions, places, prose, table, row } = this;
    places.learn(findings);
    prose?.learn(findings);
    const columns = new Columns(editor, places, this.series, findings);
    additions?.follow(columns);
    // With `--annotate` no cell is changed, so a column that has no new one beside it is not read at all.
    const read = columns.read.filter(({ index }) => !additions?.addsResults || additions.extends(index));
    row.follow(read, findings.untouched);
    checkLeadingColumn(editor, table, read);

    const fillColumn = prose?.fillColumn;
    const plain = !additions && !places.zone && (!editor.job.delta || fillColumn) && read.every(({ join }) => !join);

    const layout = {
      rows: this.rows,
      delimiter: table.delimiter,
      read: read.map(({ index }) => index),
      prose: prose?.locator.search,
      isRow: () => row.isRow,
      isUntouched: (cell: number) => row.isUntouched(cell),
    };
    this.lane = plain ? csvLane(editor, layout, fillColumn) : undefined;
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
      this.row.rewrite();
      if (additions !== undefined && editor.keeps) additions.addToRow();
      sortEdits(editor);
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
      if (prose === undefined) checkHeader(editor, table, this.row.columns);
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
}
