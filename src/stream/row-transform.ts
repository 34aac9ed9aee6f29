import { usageError } from '../base/errors.js';
import { asBuffer } from '../bytes/ascii.js';
import { checkOptions, toList } from '../value/options.js';
import { Engine } from './engine.js';
import { EngineStream, type TsconvStream } from './engine-stream.js';
import { Job } from './job.js';
import {
  ADDITION_OPTION_TYPES,
  type AdditionOptions,
  COLUMN_OPTION_TYPES,
  type ColumnOptions,
  RECORD_OPTION_TYPES,
  type RecordOptions,
} from './options.js';

export interface RowTransformOptions extends RecordOptions, AdditionOptions, ColumnOptions {}

type Row = unknown[] | Record<string, unknown>;

/** A row on its way through the engine. The keys of the first object make a header row that has no `original`. */
interface Sent {
  readonly original: Row | undefined;
  readonly cells: string[];
}

function textOf(cell: unknown): string {
  if (cell instanceof Date) return cell.toJSON() ?? '';
  return /^(string|number|bigint)$/.test(typeof cell) ? `${cell}` : '';
}

const CELL = /(?:"([^"]*(?:""[^"]*)*)"|([^,\n]*))([,\n])/g;

/** Passes rows through the CSV engine in one fixed dialect, so that they are treated exactly as a file's would be. */
class RowStream extends EngineStream<Row> {
  private readonly hasHeader: boolean;
  private sent: Sent[] = [];
  /** For each data row that the engine has finished with, whether it wrote it. */
  private readonly kept: boolean[];
  private headerDue: boolean;
  /** The keys of object rows, and after them the names of the new columns. */
  private keys: string[] | undefined;
  private names: string[] = [];

  constructor(job: Job, hasHeader: boolean) {
    const kept: boolean[] = [];
    super(new Engine(job, { observer: { record: (_, __, keeps) => void kept.push(keeps) } }), { objectMode: true });
    this.kept = kept;
    this.hasHeader = hasHeader;
    this.headerDue = hasHeader;
  }

  protected encode(row: Row | undefined): Uint8Array {
    if (row === undefined) return Buffer.alloc(0);
    if (typeof row !== 'object' || row instanceof Uint8Array) {
      throw usageError('createRowTransform takes rows as arrays or objects; for CSV text use createTransform');
    }
    const batch: Sent[] = [];
    if (!Array.isArray(row) && !this.keys) {
      if (!this.hasHeader)
        throw usageError('noHeader is for rows that are arrays; the keys of an object are its header');
      this.keys = Object.keys(row);
      batch.push({ original: undefined, cells: this.keys });
    }
    const values = Array.isArray(row) ? row : (this.keys ?? []).map((key) => row[key]);
    batch.push({ original: row, cells: values.map(textOf) });
    this.sent.push(...batch);
    return Buffer.from(
      batch.map(({ cells }) => `"${cells.map((cell) => cell.replaceAll('"', '""')).join('","')}"\n`).join(''),
    );
  }

  protected deliver(piece: Uint8Array): void {
    const written: string[][] = [[]];
    for (const [, quoted, bare, after] of asBuffer(piece).toString().matchAll(CELL)) {
      written[written.length - 1].push(quoted?.replaceAll('""', '"') ?? bare);
      if (after === '\n') written.push([]);
    }
    const header = this.headerDue && written.length > 1;
    if (header) this.headerDue = false;
    const kept = [...(header ? [true] : []), ...this.kept.splice(0)];
    const rows = this.sent.splice(0, kept.length).filter((_, i) => kept[i]);
    for (const [i, row] of rows.entries()) this.pushRow(row, written[i]);
  }

  /** A cell that the engine left alone keeps its value, and so its type. */
  private pushRow({ original, cells }: Sent, result: string[]): void {
    const changed = (i: number): boolean => result[i] !== (cells[i] ?? '').toWellFormed() || i >= cells.length;
    if (original === undefined) {
      this.names = result;
    } else if (Array.isArray(original)) {
      this.push(original.length === 0 ? original : result.map((cell, i) => (changed(i) ? cell : original[i])));
    } else {
      const changes = result.flatMap((cell, i) => (changed(i) ? [[this.names[i], cell]] : []));
      this.push({ ...original, ...Object.fromEntries(changes) });
    }
  }
}

/** Rows in and rows out, as csv-parse makes them and csv-stringify takes them: objects, or arrays after a header row. */
export function createRowTransform(options: RowTransformOptions = {}): TsconvStream {
  checkOptions(options, { ...RECORD_OPTION_TYPES, ...ADDITION_OPTION_TYPES, ...COLUMN_OPTION_TYPES });
  const hasHeader = !options.noHeader && options.header !== false;
  const [keyColumn] = toList(options.deltaBy);
  const table = { delimiter: ',', header: hasHeader && 'first', columns: toList(options.column), keyColumn } as const;
  return new RowStream(new Job(options, { name: 'input' }, { kind: 'csv', ...table }), hasHeader);
}
