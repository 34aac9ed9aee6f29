import { escapeControls, quote, TsconvError } from '../base/errors.js';
import { csvStringify } from '../base/libraries.js';
import { QUOTE } from '../bytes/ascii.js';
import type { Block } from '../bytes/block.js';
import type { Findings } from '../detect/findings.js';
import { lateFinding } from '../detect/value-tally.js';
import { isBlankValue } from '../locate/blank.js';
import { CsvLocator } from '../locate/csv.js';
import type { Table } from '../locate/csv-header.js';
import type { Reader } from '../plan/reader.js';
import { Deltas, HeldTime } from './deltas.js';
import type { Editor } from './editor.js';
import { csvSpecials, doubleQuotes, surroundWithQuotes } from './quoting.js';
import type { Rewriter } from './rewriter.js';
import { type Series, SeriesTable } from './series.js';

const A_QUOTE = Buffer.of(QUOTE);

/** A column that is read, and what it held in the current row. */
class Column {
  readonly index: number;
  readonly series: Series;
  readonly reader: Reader;
  /** It is known to hold stamps, so that anything else in it is a bad value. */
  readonly certain: boolean;
  converted = false;
  readonly time = new HeldTime();
  textStart = 0;
  textEnd = 0;

  constructor(index: number, series: Series, reader: Reader, certain: boolean) {
    this.index = index;
    this.series = series;
    this.reader = reader;
    this.certain = certain;
  }
}

export class CsvRewriter implements Rewriter {
  readonly series: SeriesTable;
  /** This input's header row without its line end, once it has come. */
  header: Buffer | undefined;
  /** Title and header rows still to come. */
  leadingRows: number;
  private readonly editor: Editor;
  private readonly table: Table;
  private readonly rows: CsvLocator;
  private readonly specials: Uint8Array;
  private readonly delimiter: Buffer;
  private readonly deltas: Deltas | undefined;
  private readonly headerWritten: Uint8Array | undefined;
  private columns: Column[] = [];
  /** The columns that have new ones beside them. They are fixed by the header. */
  private extended: Column[] | undefined;

  /** `headerWritten` is the header of an earlier input in the same output; the same again is left out. */
  constructor(editor: Editor, findings: Findings, headerWritten: Uint8Array | undefined) {
    const { formats, delta } = editor.job;
    const table = findings.table as Table;
    this.editor = editor;
    this.table = table;
    this.series = new SeriesTable(formats, (id) => ['column', table.names[Number(id)] || `${Number(id) + 1}`]);
    this.rows = new CsvLocator(table.delimiter, findings.lineEnd);
    this.specials = csvSpecials(table.delimiter);
    this.delimiter = Buffer.of(table.delimiter);
    this.deltas = delta && new Deltas(delta, formats.settings.charset);
    this.headerWritten = headerWritten;
    this.leadingRows = table.leadingRows;
    this.learn(findings);
  }

  learn({ places }: Findings): void {
    const { table, editor } = this;
    const { formats, annotate } = editor.job;
    const selected = table.selected.length > 0;
    this.columns = (selected ? table.selected : [...table.names.keys()]).flatMap((index) => {
      const finding = places.get(`${index}`);
      const certain = selected || Boolean(finding);
      const known = this.extended?.find((column) => column.index === index);
      // With `--annotate` no cell is changed, so a column that has no new one beside it is not read at all.
      if (finding === null || (annotate && !(this.extended ? known : certain))) return [];
      const series = this.series.get(`${index}`);
      const reader = formats.reader(
        'value',
        finding ?? lateFinding(table.names[index] ?? '', selected),
        series.resolver,
      );
      return [new Column(index, series, reader, certain)];
    });
    const wanted = this.extended?.map(({ index }) => index);
    this.extended = this.columns.filter(({ index, certain }) => (wanted ? wanted.includes(index) : certain));
  }

  rewrite(block: Block, final: boolean): number {
    const { editor, rows } = this;
    const adds = editor.job.annotate || this.deltas !== undefined;
    rows.load(block, final);
    while (rows.advance()) {
      editor.begin(rows);
      if (this.leadingRows > 0) {
        this.passLeadingRow();
        continue;
      }
      const { columns } = this;
      for (let i = 0; i < columns.length && !editor.dropped; i++) this.rewriteCell(columns[i]);
      if (adds && editor.keeps && rows.end > rows.start) this.addCells();
      editor.finish(rows, 1 + rows.innerLines);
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
    const { editor, rows, table } = this;
    if (--this.leadingRows === 0 && table.hasHeader) {
      this.header = Buffer.from(editor.bytes.subarray(rows.start, rows.end));
      if (this.headerWritten && this.header.equals(this.headerWritten)) editor.edits.remove(rows.start, rows.next);
      else this.addHeaderCells();
      this.checkHeader();
    }
    editor.stats.lines += 1 + rows.innerLines;
  }

  private checkHeader(): void {
    const { editor, table } = this;
    const name = this.columns
      .map(({ index }) => table.names[index] ?? '')
      .find((text, i) => {
        const { reader, certain } = this.columns[i];
        const { resolver } = reader;
        resolver.leads = false;
        const stamp = certain && text.length >= 8 && reader.matchText(text) && reader.problem === '';
        resolver.leads = true;
        return stamp;
      });
    if (name === undefined) return;
    const message = `${editor.job.source}:${editor.line}: the header holds the time ${quote(name)}; if this row is data, add --no-header`;
    editor.warnings.push({ code: 'STAMP_IN_HEADER', message: escapeControls(message) });
  }

  private addHeaderCells(): void {
    const { editor, rows, table } = this;
    const suffixes = [...(editor.job.annotate ? ['_converted'] : []), ...(this.deltas ? ['_delta'] : [])];
    // The names are taken as bytes, so that they come out in the file's own encoding.
    const nameOf = ({ index }: Column): string => {
      if (index >= rows.count) return `${index + 1}`;
      rows.select(index);
      const name = editor.bytes.toString('latin1', rows.valueStart, rows.valueEnd);
      return rows.quoted ? name.replaceAll('""', '"') : name;
    };
    const cells = suffixes.flatMap((suffix) => (this.extended ?? []).map((column) => nameOf(column) + suffix));
    if (cells.length === 0) return;
    const text = csvStringify().stringify([['', ...cells]], {
      delimiter: String.fromCharCode(table.delimiter),
      eof: false,
      quoted_match: /[\r\n]/,
    });
    editor.edits.insert(rows.end, Buffer.from(text, 'latin1'));
  }

  private rewriteCell(column: Column): void {
    const { editor, rows } = this;
    const { reader, series, index } = column;
    const { bytes, edits } = editor;
    column.converted = false;
    if (index >= rows.count) return;
    rows.select(index);
    const { valueStart: start, valueEnd: end } = rows;
    if (isBlankValue(bytes, start, end)) return;

    if (reader.matchWhole(bytes, start, end) || (rows.quoted && this.matchUnquoted(reader, start, end))) {
      column.converted = editor.convert(reader, series, start, end);
    } else if (column.certain) {
      editor.reject(series, start, end);
    } else {
      return;
    }
    if (!column.converted) {
      if (editor.blanks) edits.remove(start, end);
      return;
    }

    const { text } = edits;
    const { textStart } = editor;
    const special = text.holdsAny(textStart, this.specials);
    if (special) doubleQuotes(text, textStart);
    column.time.set(series.resolver.stamp);
    if (editor.job.annotate) {
      if (special) surroundWithQuotes(text, textStart);
      column.textStart = textStart;
      column.textEnd = text.length;
      return;
    }
    // New quotes go around the cell's outer spaces too, since a quote only counts at its very start.
    const textEnd = text.length;
    const needsQuotes = special && !rows.quoted;
    if (needsQuotes) edits.insert(rows.cellStart(index), A_QUOTE);
    editor.replace(start, end, textStart, textEnd);
    if (needsQuotes) edits.insert(rows.cellEnd(index), A_QUOTE);
  }

  /** For a layout that has a quote in it. */
  private matchUnquoted(reader: Reader, start: number, end: number): boolean {
    const cell = this.editor.bytes.subarray(start, end);
    return (
      cell.includes(QUOTE) &&
      reader.matchText(this.editor.job.formats.settings.charset.decode(cell).replaceAll('""', '"'))
    );
  }

  /** New cells go under their headings: a short row is filled up first, and a long one keeps its surplus last. */
  private addCells(): void {
    const { editor, rows, table, deltas, delimiter, extended = [] } = this;
    const { edits } = editor;
    const { text } = edits;
    if (extended.length === 0) return;
    const width = table.hasHeader ? Math.max(table.names.length, extended[extended.length - 1].index + 1) : rows.count;
    const at = rows.count > width ? rows.cellEnd(width - 1) : rows.end;
    for (let count = rows.count; count < width; count++) edits.insert(at, delimiter);

    for (const column of editor.job.annotate ? extended : []) {
      edits.insert(at, delimiter);
      if (column.converted) editor.replace(at, at, column.textStart, column.textEnd);
    }
    if (deltas === undefined) return;
    const key = this.key();
    for (const column of extended) {
      text.push(table.delimiter);
      const textStart = text.length;
      if (
        column.converted &&
        deltas.append(text, column.series, column.time, key) &&
        text.holdsAny(textStart, this.specials)
      ) {
        doubleQuotes(text, textStart);
        surroundWithQuotes(text, textStart);
      }
      edits.replace(at, at, textStart - 1);
    }
  }

  private key(): string | undefined {
    const { rows } = this;
    const { keyColumn } = this.table;
    if (keyColumn === undefined || keyColumn >= rows.count) return undefined;
    rows.select(keyColumn);
    return this.editor.bytes.toString('latin1', rows.valueStart, rows.valueEnd);
  }
}
