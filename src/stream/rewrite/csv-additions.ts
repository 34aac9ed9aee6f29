import { quote, usageError } from '../../base/errors.js';
import { csvStringify } from '../../base/libraries.js';
import type { ByteSet } from '../../bytes/ascii.js';
import type { CsvLocator } from '../../locate/csv.js';
import type { Table } from '../../locate/csv-header.js';
import type { Column } from './csv-column.js';
import { Deltas } from './deltas.js';
import type { Editor } from './editor.js';
import { csvSpecials, quoteCsv } from './quoting.js';

/** The last columns that `--annotate` and `--delta` add to a table: first every `_converted`, then every `_delta`. */
export class CsvAdditions {
  /** The columns that have new ones beside them. The header fixes which they are. */
  private sources: readonly Column[];
  private readonly editor: Editor;
  private readonly rows: CsvLocator;
  private readonly table: Table;
  private readonly deltas: Deltas | undefined;
  private readonly specials: ByteSet;
  private readonly delimiter: Buffer;

  constructor(editor: Editor, rows: CsvLocator, table: Table, columns: readonly Column[]) {
    const { delta, formats } = editor.job;
    this.sources = columns.filter(({ certain }) => certain);
    this.editor = editor;
    this.rows = rows;
    this.table = table;
    this.deltas = delta && new Deltas(delta, formats.settings.charset);
    this.specials = csvSpecials(table.delimiter);
    this.delimiter = Buffer.of(table.delimiter);
  }

  extends(index: number): boolean {
    return this.sources.some((column) => column.index === index);
  }

  /** Takes the same columns from a new list of them. */
  follow(columns: readonly Column[]): void {
    this.sources = columns.filter(({ index }) => this.extends(index));
  }

  addToHeader(): void {
    const { editor, rows, sources } = this;
    if (sources.length === 0) return;
    const named = (suffix: string): string[] => sources.map(({ index }) => this.storedName(index) + suffix);
    const cells = [...(editor.job.annotate ? named('_converted') : []), ...(this.deltas ? named('_delta') : [])];
    this.refuseTaken(cells);
    const options = { delimiter: this.delimiter.toString(), eof: false, quoted_match: /[\r\n]/ };
    const text = csvStringify().stringify([cells], options);
    const at = this.makeRoom(rows.count);
    editor.edits.insert(at, this.delimiter);
    editor.edits.insert(at, Buffer.from(text, 'latin1'));
  }

  addToRow(): void {
    const { editor, rows, table, sources, deltas } = this;
    if (sources.length === 0 || rows.end === rows.start) return;
    const at = this.makeRoom(table.hasHeader ? table.names.length : rows.count);
    if (editor.job.annotate) this.addResults(at);
    if (deltas !== undefined) this.addDeltas(at, deltas);
  }

  /** As in a second run over tsconv's own output. Of two columns with one name, programs take either. */
  private refuseTaken(headings: readonly string[]): void {
    const taken = this.table.names.find((_, index) => headings.includes(this.storedName(index)));
    if (taken === undefined) return;
    throw usageError(`${this.editor.where}: the column ${quote(taken)} is there already; remove or rename it first`);
  }

  /** A heading's bytes as Latin-1, so that the new ones come out in the file's own encoding. */
  private storedName(index: number): string {
    const { editor, rows } = this;
    if (index >= rows.count) return `${index + 1}`;
    rows.select(index);
    const name = editor.bytes.toString('latin1', rows.valueStart, rows.valueEnd);
    return rows.quoted ? name.replaceAll('""', '"') : name;
  }

  /** Where new cells go to stand under their headings: a short row is filled up, and a long one keeps its surplus last. */
  private makeRoom(headings: number): number {
    const { editor, rows, sources } = this;
    const width = Math.max(headings, sources[sources.length - 1].index + 1);
    if (rows.count > width) return rows.cellEnd(width - 1);
    for (let count = rows.count; count < width; count++) editor.edits.insert(rows.end, this.delimiter);
    return rows.end;
  }

  private addResults(at: number): void {
    const { editor, sources } = this;
    for (let i = 0; i < sources.length; i++) {
      const column = sources[i];
      editor.edits.insert(at, this.delimiter);
      if (column.converted) editor.replace(at, at, column.textStart, column.textEnd);
    }
  }

  private addDeltas(at: number, deltas: Deltas): void {
    const { sources } = this;
    const { edits } = this.editor;
    const { text } = edits;
    const key = this.key();
    const textStart = text.length;
    for (let i = 0; i < sources.length; i++) {
      const column = sources[i];
      text.push(this.table.delimiter);
      const cellStart = text.length;
      if (column.converted) deltas.append(text, column.series, column.time, key);
      quoteCsv(text, cellStart, this.specials);
    }
    edits.replace(at, at, textStart);
  }

  private key(): string | undefined {
    const { rows } = this;
    const { keyColumn } = this.table;
    if (keyColumn === undefined || keyColumn >= rows.count) return undefined;
    rows.select(keyColumn);
    return this.editor.bytes.toString('latin1', rows.valueStart, rows.valueEnd);
  }
}
