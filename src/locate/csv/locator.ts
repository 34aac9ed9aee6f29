import { CR, isBlank, LF, QUOTE, SPACE, trimEnd, trimStart } from '../../bytes/ascii.js';
import { type Block, NO_MORE, seek } from '../../bytes/block.js';
import { type LineEnd, type Records, UNLISTED } from '../lines.js';

/** In a table that was only sniffed, a quote that stays open over lines for longer than this is a stray. */
const LONGEST_SNIFFED_CELL = 1 << 20;

/**
 * Finds the rows and cells of CSV as RFC 4180 has them, and as spreadsheets forgive them: a quote opens only at the
 * start of a cell, and whatever follows its closing quote still belongs to that cell.
 */
export class CsvLocator implements Records {
  start = 0;
  end = 0;
  next = 0;
  /** How many cells the row has, and how many line ends lie inside them. */
  count = 0;
  innerLines = 0;
  /** After the last row: the rest has an open quote, `innerLines` lines into it. */
  inQuote = false;
  /** What `select` found: the value without its quotes and outer spaces. */
  valueStart = 0;
  valueEnd = 0;
  quoted = false;
  private cellEnds = new Int32Array(64);
  private bytes: Uint8Array = Buffer.alloc(0);
  private block!: Block;
  private marks = UNLISTED;
  private index = 0;
  private blockEnd = 0;
  private final = false;

  /** With `forgiving`, a quote that does not close as a cell's would is taken for text, and never for an error. */
  constructor(
    private readonly delimiter: number,
    private readonly lineEnd: LineEnd,
    private readonly forgiving = false,
  ) {}

  load(block: Block, final: boolean): void {
    this.bytes = block.bytes;
    this.block = block;
    this.marks = UNLISTED;
    this.next = block.start;
    this.blockEnd = block.end;
    this.final = final;
  }

  skipTo(position: number): void {
    this.next = position;
    this.index = seek(this.marks, position);
  }

  advance(): boolean {
    if (this.marks === UNLISTED) {
      this.marks = this.block.findBytes(this.next, this.delimiter, QUOTE, this.lineEnd);
      this.index = 0;
    }
    const { bytes, marks, delimiter } = this;
    const start = this.next;
    let cellStart = start;
    let count = 0;
    this.innerLines = 0;
    this.inQuote = false;
    for (let i = this.index; ; i++) {
      const at = marks[i];
      if (at === NO_MORE)
        return this.final && start < this.blockEnd && this.finish(count, this.blockEnd, this.blockEnd, i);
      const byte = bytes[at];
      if (byte === delimiter) {
        this.endCell(count++, at);
        cellStart = at + 1;
      } else if (byte !== QUOTE) {
        return this.finish(count, at, at + 1, i + 1);
      } else if (at === cellStart || (bytes[at - 1] === SPACE && this.opensAfterSpaces(cellStart, i))) {
        i = this.skipQuoted(i);
        if (i < 0) return false;
      }
    }
  }

  cellStart(cell: number): number {
    return cell === 0 ? this.start : this.cellEnds[cell - 1] + 1;
  }

  cellEnd(cell: number): number {
    return this.cellEnds[cell];
  }

  select(cell: number): void {
    const { bytes } = this;
    let end = trimEnd(bytes, this.cellStart(cell), this.cellEnds[cell]);
    let start = trimStart(bytes, this.cellStart(cell), end);
    this.quoted = bytes[start] === QUOTE && end - start >= 2 && bytes[end - 1] === QUOTE;
    if (this.quoted) {
      end = trimEnd(bytes, start + 1, end - 1);
      start = trimStart(bytes, start + 1, end);
    }
    this.valueStart = start;
    this.valueEnd = end;
  }

  private endCell(cell: number, at: number): void {
    if (cell === this.cellEnds.length) {
      const cellEnds = new Int32Array(cell * 2);
      cellEnds.set(this.cellEnds);
      this.cellEnds = cellEnds;
    }
    this.cellEnds[cell] = at;
  }

  private finish(cells: number, at: number, next: number, index: number): true {
    this.start = this.next;
    this.end = at > this.start && this.bytes[at - 1] === CR ? at - 1 : at;
    this.next = next;
    this.endCell(cells, this.end);
    this.count = cells + 1;
    this.index = index;
    return true;
  }

  /** From the mark of an opening quote to that of its closing one, or -1 if the block ends first. A stray is its own end. */
  private skipQuoted(opening: number): number {
    const { bytes, marks, lineEnd } = this;
    let lines = 0;
    for (let i = opening + 1; marks[i] !== NO_MORE; i++) {
      const byte = bytes[marks[i]];
      if (byte === lineEnd) lines++;
      if (byte !== QUOTE) continue;
      if (bytes[marks[i] + 1] !== QUOTE) {
        if (lines > 0 && this.forgiving && !this.closesCell(marks[opening], marks[i])) return opening;
        this.innerLines += lines;
        return i;
      }
      i++;
    }
    if (this.forgiving && (this.final || (lines > 0 && this.blockEnd - marks[opening] > LONGEST_SNIFFED_CELL)))
      return opening;
    this.inQuote = true;
    return -1;
  }

  private closesCell(opening: number, closing: number): boolean {
    const after = this.bytes[closing + 1];
    return closing - opening < LONGEST_SNIFFED_CELL && (after === this.delimiter || after === LF || after === CR);
  }

  /** In `a, "b, c"` the quote opens a cell, provided that it closes that cell on the same line. Else it is a stray. */
  private opensAfterSpaces(cellStart: number, opening: number): boolean {
    const { bytes, marks } = this;
    let before = marks[opening];
    while (before > cellStart && bytes[before - 1] === SPACE) before--;
    if (before > cellStart) return false;
    for (let i = opening + 1; marks[i] !== NO_MORE && bytes[marks[i]] !== this.lineEnd; i++) {
      if (bytes[marks[i]] !== QUOTE) continue;
      let after = marks[i] + 1;
      if (bytes[after] === QUOTE) {
        i++;
        continue;
      }
      while (isBlank(bytes[after]) && bytes[after] !== this.delimiter) after++;
      return bytes[after] === this.delimiter || bytes[after] === LF || bytes[after] === CR;
    }
    return false;
  }
}
