import { OPEN_BRACE, trimStart } from '../../../bytes/ascii.js';
import type { Block } from '../../../bytes/block.js';
import type { Findings } from '../../../detect/findings.js';
import { JSON_SYNTAX } from '../../../detect/head/head.js';
import { jsonLane, type Lane } from '../../../lane/index.js';
import type { JsonPath } from '../../../locate/json-paths.js';
import { Lines } from '../../../locate/lines.js';
import { refuseHiddenSyntax } from '../../structure.js';
import type { Editor } from '../editor.js';
import type { Rewriter } from '../rewriter.js';
import type { SeriesTable } from '../series.js';
import { JsonRecord } from './record.js';

/** JSON with a record on each line. */
export class JsonRewriter implements Rewriter {
  readonly series: SeriesTable;
  private readonly editor: Editor;
  private readonly lines: Lines;
  private readonly record: JsonRecord;
  private lane: Lane | undefined;

  constructor(editor: Editor, findings: Findings) {
    refuseHiddenSyntax(editor.job.encoding, JSON_SYNTAX);
    this.editor = editor;
    this.lines = new Lines(findings.lineEnd);
    this.record = new JsonRecord(editor, findings);
    this.series = this.record.series;
    this.learn(findings);
  }

  learn(findings: Findings): void {
    const { editor, record } = this;
    record.learn(findings);
    const { fields, locator, prose } = record;
    const { formats, delta } = editor.job;
    const unmistakable = formats.reader('value', { forms: [], bounded: true });
    const counts = (path: JsonPath): 'nothing' | 'unmistakable' | 'more' => {
      const { isRead, finding } = fields.of(path);
      if (!isRead) return 'nothing';
      const doubtful = formats.settings.auto && finding.forms.length > 0;
      return fields.chosen || doubtful || (unmistakable.readsNumbers && !finding.bounded) ? 'more' : 'unmistakable';
    };
    const places = { lines: this.lines, locator, prose: prose?.locator.search, unmistakable, counts };
    const fillColumn = prose?.fillColumn;
    this.lane = (!delta || fillColumn) && fields.watched.size === 0 ? jsonLane(editor, places, fillColumn) : undefined;
  }

  rewrite(block: Block, final: boolean): number {
    const { editor, lines, record, lane } = this;
    const { locator, prose } = record;
    const { bytes } = block;
    lines.load(block, final);
    record.load(block);
    lane?.enter(block);
    while (lines.advance()) {
      editor.begin(lines);
      // In a log that was only sniffed, a line with text before its object is text.
      const prefixed = prose !== undefined && bytes[trimStart(bytes, lines.start, lines.end)] !== OPEN_BRACE;
      if (!prefixed) locator.scan(lines.start, lines.end);
      record.rewrite(lines, prefixed || locator.count === 0);
      editor.finish(lines, 1);
      lane?.proceed();
    }
    return lines.next;
  }
}
