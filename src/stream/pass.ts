import { TsconvError } from '../base/errors.js';
import { NOTHING } from '../bytes/ascii.js';
import type { Findings } from '../detect/findings.js';
import { Framer } from '../locate/framer.js';
import { Checkpoints } from './checkpoint.js';
import type { OutputState } from './encoder.js';
import { CsvRewriter } from './rewrite/csv/rewriter.js';
import type { Editor } from './rewrite/editor.js';
import { JsonDocumentRewriter } from './rewrite/json/document-rewriter.js';
import { JsonLinesRewriter } from './rewrite/json/lines-rewriter.js';
import type { Rewriter } from './rewrite/rewriter.js';
import { TextRewriter } from './rewrite/text/rewriter.js';

/** The conversion proper, of decoded input whose shape is known: frame, locate, convert, splice. */
export class Pass {
  private framer!: Framer;
  private rewriter!: Rewriter;

  /** `output` is how other inputs have left the output. In a live merge they may yet write its header. */
  constructor(
    private readonly editor: Editor,
    private findings: Findings,
    private readonly output?: OutputState,
  ) {
    this.start(NOTHING, undefined);
  }

  /** Takes on what has been found out since. The lines so far may turn out to have been a banner, titles or a header. */
  learn(findings: Findings): void {
    const same = findings.structure.kind === this.findings.structure.kind && findings.table === this.findings.table;
    this.findings = findings;
    if (same) this.rewriter.learn(findings);
    else this.start(this.rest, this.header);
  }

  /** A table's header row, once it has come. */
  get header(): Buffer | undefined {
    return this.rewriter.header;
  }

  /** The start of a record that has not ended. */
  get rest(): Buffer {
    return this.framer.rest.contents();
  }

  /** Nothing if the input cannot be entered in its middle. */
  get checkpoints(): Checkpoints | undefined {
    return Checkpoints.of([...this.editor.carried, ...this.rewriter.carried], this.framer);
  }

  /** Has stamps that lack a date or a year go by the reference time again, after a long time with none. */
  catchUp(): void {
    this.rewriter.series.catchUp();
  }

  /** Whether no stamp so far has left anything for the next, such as its year. */
  get standsAlone(): boolean {
    return this.rewriter.series.state.length === 0;
  }

  /**
   * Takes up to a block of input. The output is only good until any pass on this thread is next used.
   * If it comes with an error, it holds the records before the one that failed.
   */
  convert(chunk: Uint8Array, final: boolean): { output: Buffer; error?: unknown } {
    const { editor, framer, rewriter } = this;
    // One byte more than the limit may be the CR of a CRLF.
    const overlong = (length: number): boolean => length > editor.job.maxRecord + 1;
    const block = framer.frame(chunk, final || overlong(framer.rest.length + chunk.length));
    if (!block) return { output: NOTHING };

    let end: number;
    let error: unknown;
    editor.watch(undefined);
    try {
      end = rewriter.rewrite(block, final);
      error = final ? rewriter.faultAt?.('end') : undefined;
    } catch (thrown) {
      end = editor.takeBack();
      error = thrown instanceof TsconvError && thrown.code === 'LIMIT' ? this.placed(thrown) : thrown;
    }
    framer.keep(block, end);
    if (overlong(framer.rest.length)) error ??= rewriter.faultAt?.('limit') ?? this.placed(editor.tooLong());
    editor.ledger.stats.dstDecided += rewriter.series.takeDecided();
    return { output: block.splice(end), error };
  }

  private start(rest: Uint8Array, ownHeader: Buffer | undefined): void {
    const { editor, findings } = this;
    const { structure, lineEnd, table, document } = findings;
    this.framer = new Framer(lineEnd, document !== undefined);
    this.framer.restart(rest);
    if (table)
      this.rewriter = new CsvRewriter(editor, table, findings, { written: () => this.output?.header, own: ownHeader });
    else if (structure.kind === 'text') this.rewriter = new TextRewriter(editor, structure, findings);
    else this.rewriter = new (document ? JsonDocumentRewriter : JsonLinesRewriter)(editor, findings);
  }

  private placed({ code, message }: TsconvError): TsconvError {
    return new TsconvError(code, `${this.editor.ledger.where}: ${message}`);
  }
}
