import { quote } from '../../../base/errors.js';
import { latin1, QUOTE } from '../../../bytes/ascii.js';
import { type Block, withRestHidden } from '../../../bytes/block.js';
import type { Findings } from '../../../detect/findings.js';
import { textSearch } from '../../../detect/text/search.js';
import { TextLocator, type TextSearch } from '../../../locate/text.js';
import type { Reader } from '../../../plan/read/reader.js';
import { type Dress, TextEditor } from './text-editor.js';

/** No column or path has this name. */
export const PROSE = '\0';

/** Searches records as text: their messages, their titles, and the lines among them that are no records. */
export class Prose extends TextEditor {
  private locator!: TextLocator<Reader>;

  get readers(): TextSearch<Reader> {
    return this.locator.search;
  }

  learn({ prose }: Findings): void {
    const { anywhere, doubtful } = textSearch(this.editor.job.formats, prose, this.series.resolver);
    this.locator = new TextLocator(prose ? { anywhere, doubtful } : { anywhere });
  }

  override load(block: Block): void {
    super.load(block);
    this.locator.load(block);
  }

  /** Converts the stamps in `start..end`. Ranges must come in order. With `protect`, no stamp runs across a quote. */
  search(start: number, end: number, protect?: Dress): void {
    withRestHidden(this.editor.bytes, start, end, this.searchRange, protect);
  }

  private readonly searchRange = (bytes: Uint8Array, from: number, to: number, protect: Dress | undefined): void => {
    const { editor, locator } = this;
    for (let found = locator.first(from, to); found && !editor.record.dropped; found = locator.next()) {
      const { matcher, start, end } = locator;
      if (protect !== undefined && bytes.subarray(start, end).includes(QUOTE)) continue;
      if (matcher.problem === '' || matcher === locator.search.anywhere) {
        this.take(matcher, start, end, protect);
      } else {
        const problem = `${quote(latin1(bytes, start, end))} is left as it is: ${matcher.problem}`;
        editor.job.notes.add('UNDECIDED', `${editor.ledger.where}: ${problem}`, PROSE);
      }
    }
  };
}
