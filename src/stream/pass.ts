import { TsconvError } from '../base/errors.js';
import type { Block } from '../bytes/block.js';
import type { Findings } from '../detect/findings.js';
import { Framer } from '../locate/framer.js';
import { CsvRewriter } from './rewrite/csv/rewriter.js';
import type { Editor } from './rewrite/editor.js';
import { JsonDocumentRewriter } from './rewrite/json/document-rewriter.js';
import { JsonRewriter } from './rewrite/json/lines-rewriter.js';
import type { Rewriter } from './rewrite/rewriter.js';
import { TextRewriter } from './rewrite/text/rewriter.js';

/** All that the conversion of the rest of an input depends on, as plain data. */
export interface Checkpoint {
  /** Two passes with the same text here, and a `rest` of the same length, go on alike. */
  readonly state: string;
  /** The start of a record that has not ended. */
  readonly rest: Uint8Array;
}

const NOTHING = Buffer.alloc(0);

const framerFor = ({ lineEnd, document }: Findings): Framer => new Framer(lineEnd, document !== undefined);

/** The conversion proper, of decoded input whose shape is known: frame, locate, convert, splice. */
export class Pass {
  /** Why the pass stopped. The output that came with it holds the records before the one that failed. */
  error: unknown;
  rewriter: Rewriter;
  private readonly editor: Editor;
  private readonly headerWritten: Uint8Array | undefined;
  private findings: Findings;
  private framer: Framer;
  private csv: CsvRewriter | undefined;

  constructor(editor: Editor, findings: Findings, headerWritten?: Uint8Array) {
    this.editor = editor;
    this.findings = findings;
    this.headerWritten = headerWritten;
    this.framer = framerFor(findings);
    this.rewriter = this.createRewriter();
  }

  /** Takes on what has been found out since. The lines so far may turn out to have been a banner, titles or a header. */
  learn(findings: Findings): void {
    const same = findings.structure.kind === this.findings.structure.kind && findings.table === this.findings.table;
    this.findings = findings;
    if (same) {
      this.rewriter.learn(findings);
      return;
    }
    const { rest, header } = this;
    this.framer = framerFor(findings);
    this.framer.restart(rest);
    this.rewriter = this.createRewriter();
    if (this.csv === undefined) return;
    this.csv.leadingRows = Math.max(this.csv.leadingRows - this.editor.stats.lines, 0);
    this.csv.header = header;
  }

  /** A table's header row, once it has come. */
  get header(): Buffer | undefined {
    return this.csv?.header;
  }

  /** The start of a record that has not ended. */
  get rest(): Buffer {
    return this.framer.rest.contents();
  }

  /** Takes up to a block of input. The output is only good until any pass on this thread is next used. */
  convert(chunk: Uint8Array, final: boolean): Buffer {
    const { editor, framer } = this;
    // One byte more than the limit may be the CR of a CRLF.
    const overlong = (length: number): boolean => length > editor.job.maxRecord + 1;
    const block = framer.frame(chunk, final || overlong(framer.rest.length + chunk.length));
    if (!block) return NOTHING;

    const end = this.rewrite(block, final);
    framer.keep(block, end);
    if (this.error === undefined && overlong(framer.rest.length)) {
      this.error = this.csv?.inQuote
        ? this.csv.unclosedQuote(' within the limit of --max-record')
        : this.placed(editor.tooLong());
    }
    editor.stats.dstDecided += this.rewriter.series.takeDecided();
    return block.splice(end);
  }

  get state(): string {
    return JSON.stringify([this.editor.state, this.csv?.leadingRows ?? 0, this.rewriter.series.state]);
  }

  get checkpoint(): Checkpoint {
    return { state: this.state, rest: new Uint8Array(this.rest) };
  }

  set checkpoint({ state, rest }: Checkpoint) {
    const [editor, leadingRows, series] = JSON.parse(state);
    this.editor.state = editor;
    if (this.csv) this.csv.leadingRows = leadingRows;
    this.rewriter.series.state = series;
    this.framer.restart(rest);
    this.error = undefined;
  }

  private createRewriter(): Rewriter {
    const { editor, findings } = this;
    const { structure, document } = findings;
    if (structure.kind === 'text') return new TextRewriter(editor, structure, findings);
    if (structure.kind === 'json') return new (document ? JsonDocumentRewriter : JsonRewriter)(editor, findings);
    this.csv = new CsvRewriter(editor, findings, this.headerWritten);
    return this.csv;
  }

  private rewrite(block: Block, final: boolean): number {
    const { editor } = this;
    editor.load(block);
    try {
      const end = this.rewriter.rewrite(block, final);
      if (final && this.csv?.inQuote) this.error = this.csv.unclosedQuote();
      return end;
    } catch (error) {
      this.error = error instanceof TsconvError && error.code === 'LIMIT' ? this.placed(error) : error;
      editor.edits.length = editor.firstEdit;
      return editor.recordStart;
    }
  }

  private placed({ code, message }: TsconvError): TsconvError {
    return new TsconvError(code, `${this.editor.where}: ${message}`);
  }
}
