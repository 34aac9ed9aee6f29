import { QUOTE } from '../../../bytes/ascii.js';
import { fromLatin1 } from '../../../bytes/charset.js';
import type { CsvLocator } from '../../../locate/csv/locator.js';
import type { Editor } from '../editor.js';
import type { JoinedPlace, Place } from '../places/place.js';
import type { PlaceEditor } from '../places/place-editor.js';
import { sharesOf } from '../places/shares.js';
import { quoteCsv } from '../quoting.js';
import type { Prose } from '../text/prose.js';
import type { CsvCells } from './cells.js';
import { checkQuotes } from './checks.js';
import type { Column } from './columns.js';

/** Converts the cells of the current row of data. */
export class CsvRow {
  columns: readonly Column[] = [];
  /** For each cell, the column whose result it takes, or `null` if nothing in it may change. */
  private owners: (Column | null | undefined)[] = [];
  private readonly editor: Editor;
  private readonly rows: CsvLocator;

  constructor(
    private readonly cells: CsvCells,
    private readonly places: PlaceEditor,
  ) {
    this.editor = places.editor;
    this.rows = cells.rows;
  }

  /** Sets the columns that are read, and the places that stay as they are. */
  follow(columns: readonly Column[], untouched: readonly string[]): void {
    this.columns = columns;
    this.owners = [];
    for (const id of untouched) this.owners[Number(id)] = null;
    for (const column of columns) for (const cell of column.cells) this.owners[cell] = column;
  }

  isUntouched(cell: number): boolean {
    return this.owners[cell] === null;
  }

  /** Where text is searched, a line with too few cells is no row, and is taken as text. */
  get isRow(): boolean {
    const { count } = this.rows;
    return this.places.prose === undefined || (count > 1 && count * 2 > this.cells.table.names.length);
  }

  /** Call between `editor.begin` and `editor.finish`. Whole cells go first, since one of them is the row's time. */
  rewrite(): void {
    const { editor, rows, columns, cells, places, isRow } = this;
    const { prose, treatment, zone } = places;
    prose?.begin(rows);
    if (rows.innerLines > 0 && treatment.strict) checkQuotes(editor, rows);
    zone?.set(fromLatin1(cells.textOf(cells.table.zoneColumn) ?? '', editor.job.charset));
    for (let i = 0; i < columns.length; i++) {
      columns[i].converted = false;
      columns[i].taken = isRow && !editor.record.dropped && this.rewriteColumn(columns[i]);
    }
    if (prose !== undefined) this.searchRest(prose);
  }

  private searchRest(prose: Prose): void {
    const { editor, rows, cells, owners, isRow } = this;
    if (!isRow) prose.search(rows.start, rows.end);
    for (let cell = 0; isRow && cell < rows.count && !editor.record.dropped; cell++) {
      const owner = owners[cell];
      if (owner === undefined || (owner !== null && !owner.taken)) cells.search(cell, prose);
    }
    prose.finish(rows, cells.textOf(cells.table.keyColumn));
  }

  /** Returns whether the column's cells have been dealt with. */
  private rewriteColumn(column: Column): boolean {
    const { editor, rows, places } = this;
    const { place, index, join } = column;
    if (join !== undefined) return this.rewriteJoined(column, join);
    if (!this.cells.selectFilled(index)) return true;

    const { valueStart: start, valueEnd: end } = rows;
    const matched = place.reader.matchWhole(editor.bytes, start, end) || this.matchUnescaped(place);
    const outcome = places.take(place, matched, start, end);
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

    for (const [i, [textStart, textEnd]] of sharesOf(editor, join).entries()) {
      const cell = join.parts[join.written[i]];
      if (cells.selectFilled(cell)) cells.replace(cell, textStart, textEnd);
    }
    return true;
  }

  /** Keeps a column's time for the new cells. Under `--annotate` it deals with the result too, and returns true. */
  private holdResult(column: Column, lastCell: number): boolean {
    const { editor, places, cells } = this;
    const { text } = editor.edits;
    column.converted = true;
    column.time.set(column.place.series.resolver.stamp);
    if (!editor.job.annotate) return false;
    if (places.treatment.annotation === 'in brackets') {
      cells.annotate(lastCell);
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
    const text = job.charset.decode(bytes.subarray(valueStart, valueEnd));
    return place.reader.matchText(text.replaceAll('""', '"'));
  }
}
