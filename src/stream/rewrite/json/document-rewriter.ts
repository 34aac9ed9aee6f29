import { type TsconvError, usageError } from '../../../base/errors.js';
import { COMMA, LF, SPACE } from '../../../bytes/ascii.js';
import type { Block } from '../../../bytes/block.js';
import type { Findings } from '../../../detect/findings.js';
import { type Cutting, JsonDocument } from '../../../locate/json/document.js';
import { UNSAVABLE } from '../../checkpoint.js';
import type { Editor } from '../editor.js';
import type { Rewriter } from '../rewriter.js';
import type { SeriesTable } from '../series.js';
import { JsonRecord } from './record.js';

/** JSON whose records are not lines: pretty-printed, an array, or a line of any length. */
export class JsonDocumentRewriter implements Rewriter {
  readonly series: SeriesTable;
  /** Which arrays and objects are open depends on all that came before. */
  readonly carried = [UNSAVABLE] as const;
  private readonly record: JsonRecord;
  private readonly document: JsonDocument;
  /** The line ends before this position are in the ledger's count. */
  private counted = 0;
  private lastByte = LF;

  constructor(
    private readonly editor: Editor,
    findings: Findings,
  ) {
    this.record = new JsonRecord(editor, findings, (position) => this.countLinesTo(position));
    this.document = new JsonDocument(this.record.locator, chooseCutting(editor, findings));
    this.series = this.record.places.series;
    this.learn(findings);
  }

  learn(findings: Findings): void {
    this.record.learn(findings);
  }

  rewrite(block: Block, final: boolean): number {
    const { editor, document, record } = this;
    document.load(block, final);
    record.load(block);
    this.counted = block.start;
    editor.keepUpTo(block.start);
    while (document.advance()) {
      this.countLinesTo(document.start);
      editor.begin(document);
      record.rewrite(document, document.stray);
      if (editor.record.dropped && document.cutting !== 'records')
        throw refusal(editor.ledger.where, '--on-error drop');
      if (document.stray) this.passStray();
      else if (editor.keeps) this.keepElement();
      this.countLinesTo(this.firstByteOfRecord());
      editor.finish(document, 0);
      // An error in finding the next piece must not take this one back.
      editor.keepUpTo(document.next);
    }
    this.countLinesTo(document.next);
    if (block.end > block.start) this.lastByte = block.bytes[block.end - 1];
    if (final && this.lastByte !== LF) editor.ledger.stats.lines++;
    return document.next;
  }

  /** A piece may start with the comma and the line end after the record above it. */
  private firstByteOfRecord(): number {
    const { bytes } = this.editor;
    let at = this.document.start;
    while (at < this.document.end && (bytes[at] <= SPACE || bytes[at] === COMMA)) at++;
    return at;
  }

  /** The first element that is written has no comma before it, whichever it was in the input. */
  private keepElement(): void {
    const { editor, document } = this;
    const { container, comma } = document;
    if (container === undefined || container.hasElement) return;
    container.hasElement = true;
    if (comma >= document.start) editor.edits.remove(comma, comma + 1);
  }

  private passStray(): void {
    const { editor, document, record } = this;
    if (!record.places.treatment.strict || document.container === undefined) return;
    const problem =
      'this is not JSON, and is left as it is up to the end of the line; to convert it as text, use --text';
    editor.job.notes.add('NOT_JSON', `${editor.ledger.where}: ${problem}`);
  }

  /** A record's time may be taken before the values above it, so the count goes either way. */
  private countLinesTo(position: number): void {
    const { bytes } = this.editor;
    const { stats } = this.editor.ledger;
    for (let at = this.counted; at < position; at++) if (bytes[at] === LF) stats.lines++;
    for (let at = position; at < this.counted; at++) if (bytes[at] === LF) stats.lines--;
    this.counted = position;
  }
}

/** Of a single object nothing can be left out, but the elements of its arrays serve as records for all else. */
function chooseCutting({ job }: Editor, { document, joins }: Findings): Cutting {
  const flag = job.flagThatNeedsRecords;
  if (document !== 'object') return flag === undefined ? 'pieces' : 'records';
  if (flag === '--since' || flag === '--until') throw refusal(job.source, flag);
  // A value that depends on another has to be in one piece with it, and an array may stand between the two.
  const joinsOuterKeys = joins.some(({ parts }) => parts.some((part) => !part.includes('.')));
  return job.zoneFrom || job.delta?.since || joinsOuterKeys ? 'pieces' : 'elements';
}

function refusal(where: string, flag: string): TsconvError {
  return usageError(
    `${where}: ${flag} needs records, and this JSON is a single object; ` +
      'give it a top-level array, such as `jq .KEY` makes from the array under KEY, or one object on each line and --jsonl',
  );
}
