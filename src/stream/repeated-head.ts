import { TsconvError } from '../base/errors.js';
import { CR, LF, NOTHING } from '../bytes/ascii.js';
import { leadingRows } from '../locate/csv/leading-rows.js';

const cellsOf = (row: Buffer): string[] =>
  row
    .toString('latin1')
    .split(/["\s]*[,;|\t\r\n]["\s]*|^"/)
    .filter(Boolean);

/** Takes the rows above a table's records off the start of a further file of it, however that is cut. */
export class RepeatedHead {
  /** Whether they were there. */
  found = false;
  /** What has come so far, until it shows what it is. */
  private start: Buffer | undefined = NOTHING;

  /** `source` names the input. */
  constructor(
    private readonly head: Buffer,
    private readonly source: string,
  ) {}

  strip(text: Uint8Array): Uint8Array {
    const { head } = this;
    if (this.start === undefined || head.length === 0) return text;
    const start = Buffer.concat([this.start, text]);
    const agrees = start.subarray(0, head.length).equals(head.subarray(0, start.length));
    const isOpen = agrees ? start.length < head.length : !start.includes(LF) && !start.includes(CR);
    this.start = isOpen ? start : undefined;
    if (isOpen) return NOTHING;
    const repeated = agrees ? head : this.headerIn(start);
    this.found = repeated.length > 0;
    return start.subarray(repeated.length);
  }

  /** Whatever is still held back. */
  end(): Uint8Array {
    const { start = NOTHING } = this;
    this.start = undefined;
    return start;
  }

  /** The first row, if it is the header in another spelling. Another header would put the stamps in other columns. */
  private headerIn(start: Buffer): Buffer {
    const row = leadingRows(start, 1);
    const [cells, names] = [row, this.head].map(cellsOf);
    if (cells.join() === names.join()) return row;
    // A row of data has the figures of a stamp. A banner, or what a truncation left of a row, has few cells.
    const isLikeHeader = cells.length >= names.length || cells.some((cell) => names.includes(cell));
    if (!isLikeHeader || cells.some((cell) => /\d{4}|\d[-/:.]\d/.test(cell))) return NOTHING;
    const problem = `${this.source} has other columns than it had before it was rotated`;
    throw new TsconvError('BAD_INPUT', `${problem}; start tsconv again, or add --text`);
  }
}
