import { type ByteSet, QUOTE } from '../../../bytes/ascii.js';
import type { Findings } from '../../../detect/findings.js';
import { isBlankValue } from '../../../locate/blank.js';
import type { Table } from '../../../locate/csv/header.js';
import { CsvLocator } from '../../../locate/csv/locator.js';
import type { Editor } from '../editor.js';
import type { JoinedPlace } from '../places/place.js';
import { copyToEnd, csvSpecials, doubleQuotes, mayWrite } from '../quoting.js';
import type { Prose } from '../text/prose.js';
import type { Dress } from '../text/text-editor.js';

const A_QUOTE = Buffer.of(QUOTE);

/** Reads the cells of the current row, and puts results into them with the quotes that they need. */
export class CsvCells {
  readonly specials: ByteSet;
  readonly rows: CsvLocator;
  private readonly mayNeedQuotes: boolean;
  /** Something that needs quotes has been put into the cell in hand. */
  private needsQuotes = false;

  constructor(
    private readonly editor: Editor,
    readonly table: Table,
    { lineEnd, structure }: Findings,
  ) {
    this.rows = new CsvLocator(table.delimiter, lineEnd, !structure.treatment.strict);
    this.specials = csvSpecials(table.delimiter);
    this.mayNeedQuotes = mayWrite(editor.job.conversion.output, this.specials);
  }

  /** Selects a cell, and returns whether the row has it and it is not blank. */
  selectFilled(cell: number): boolean {
    const { rows } = this;
    if (cell >= rows.count) return false;
    rows.select(cell);
    return !isBlankValue(this.editor.bytes, rows.valueStart, rows.valueEnd);
  }

  /** A cell's bytes as Latin-1. Nothing if the row is too short to have it. */
  textOf(cell: number | undefined): string | undefined {
    const { rows } = this;
    if (cell === undefined || cell >= rows.count) return undefined;
    rows.select(cell);
    return this.editor.bytes.toString('latin1', rows.valueStart, rows.valueEnd);
  }

  /** Gives a joined place the texts of its cells, and leaves the first that is filled selected. */
  gather({ parts, value }: JoinedPlace<number>): void {
    const { rows, editor } = this;
    value.clear();
    for (const cell of parts) {
      if (this.selectFilled(cell)) value.add(editor.bytes, rows.valueStart, rows.valueEnd);
      else value.add(editor.bytes, 0, 0);
    }
    parts.some((cell) => this.selectFilled(cell));
  }

  /** Puts a range of `edits.text` in the place of the selected cell's value. */
  replace(cell: number, textStart: number, textEnd: number): void {
    const { editor, rows } = this;
    if (!this.mayNeedQuotes) {
      editor.replace(rows.valueStart, rows.valueEnd, textStart, textEnd);
      return;
    }
    const copy = copyToEnd(editor.edits.text, textStart, textEnd);
    this.quoting(cell, copy, (end) => editor.replace(rows.valueStart, rows.valueEnd, copy, end));
  }

  /** Puts the editor's last result in brackets after a cell's value. */
  annotate(cell: number): void {
    const { editor, rows } = this;
    rows.select(cell);
    this.quoting(cell, editor.textStart, (end) => editor.annotate(rows.valueEnd, end));
  }

  /** Converts the stamps inside a cell. */
  search(cell: number, prose: Prose): void {
    const { editor, rows } = this;
    const { edits } = editor;
    rows.select(cell);
    if (!this.mayNeedQuotes || rows.quoted) {
      prose.search(rows.valueStart, rows.valueEnd, this.dress);
      return;
    }
    const opening = edits.reserve(rows.cellStart(cell));
    const before = edits.length;
    this.needsQuotes = false;
    prose.search(rows.valueStart, rows.valueEnd, this.dress);
    if (edits.length === before) edits.length = opening;
    if (!this.needsQuotes) return;
    edits.text.push(QUOTE);
    edits.fill(opening, edits.text.length - 1);
    this.closeQuotes(cell);
  }

  private readonly dress: Dress = () => this.escape(this.editor.textStart);

  private escape(textStart: number): void {
    const { text } = this.editor.edits;
    if (!this.mayNeedQuotes || !text.holdsAny(textStart, this.specials)) return;
    this.needsQuotes = true;
    doubleQuotes(text, textStart);
  }

  /** New quotes go around the cell's outer spaces too, since a quote only counts at its very start. */
  private quoting(cell: number, textStart: number, put: (textEnd: number) => void): void {
    const { edits } = this.editor;
    this.needsQuotes = false;
    this.escape(textStart);
    const textEnd = edits.text.length;
    const gainsQuotes = this.needsQuotes && !this.rows.quoted;
    if (gainsQuotes) edits.insert(this.rows.cellStart(cell), A_QUOTE);
    put(textEnd);
    if (gainsQuotes) this.closeQuotes(cell);
  }

  /** A quote that stood in the bare cell has to be doubled now. */
  private closeQuotes(cell: number): void {
    const { editor, rows } = this;
    const end = rows.cellEnd(cell);
    for (let at = rows.cellStart(cell); at < end; at++) {
      if (editor.bytes[at] === QUOTE && !this.replaces(at)) editor.edits.insert(at, A_QUOTE);
    }
    editor.edits.insert(end, A_QUOTE);
  }

  private replaces(position: number): boolean {
    const { edits, record } = this.editor;
    return edits.since(record.firstEdit).some(({ from, to }) => from <= position && position < to);
  }
}
