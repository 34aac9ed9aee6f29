import { quote } from '../../../base/errors.js';
import { LF, QUOTE, TAB } from '../../../bytes/ascii.js';
import type { Block } from '../../../bytes/block.js';
import type { Findings } from '../../../detect/findings.js';
import { textSearch } from '../../../detect/text/search.js';
import type { ColumnFiller } from '../../../lane/index.js';
import type { Records } from '../../../locate/lines.js';
import { compileRegex, RegexLocator } from '../../../locate/regex.js';
import { TextLocator } from '../../../locate/text.js';
import type { Reader } from '../../../plan/reader.js';
import { Deltas } from '../deltas.js';
import type { Editor } from '../editor.js';
import type { PlaceEditor } from '../places/place-editor.js';
import type { Series, SeriesTable } from '../series.js';

/** No column or path has this name. */
export const PROSE = '\0';
const OPEN_NOTE = Buffer.from(' (');
const CLOSE_NOTE = Buffer.from(')');

/** Makes the end of `edits.text`, from a position on, fit to stand inside a cell or a string. */
export type Escape = (textStart: number) => void;

/**
 * What sniffed records keep from free text: the search for stamps inside messages, titles and stray lines, the
 * annotation in brackets, and the delta in front of the line.
 */
export class Prose {
  locator!: TextLocator<Reader>;
  private readonly editor: Editor;
  private readonly places: PlaceEditor;
  private readonly series: Series;
  private readonly deltas: Deltas | undefined;
  private readonly keys: RegexLocator | undefined;
  private deltaEdit = 0;

  constructor(editor: Editor, places: PlaceEditor, table: SeriesTable, { structure, table: head }: Findings) {
    const { formats, delta } = editor.job;
    const { charset } = formats.settings;
    this.editor = editor;
    this.places = places;
    this.series = table.get(PROSE);

    this.deltas = structure.deltaInFront ? delta && new Deltas(delta, charset) : undefined;
    const pattern = this.deltas && head?.keyColumn === undefined ? delta?.by : undefined;
    this.keys = pattern === undefined ? undefined : new RegexLocator(compileRegex('--delta-by', pattern), charset);
  }

  learn({ prose }: Findings): void {
    const { formats } = this.editor.job;
    const { anywhere, doubtful } = textSearch(formats, prose, this.series.resolver);
    this.locator = new TextLocator(prose ? { anywhere, doubtful } : { anywhere });
  }

  load(block: Block): void {
    this.locator.load(block);
    this.keys?.load(block);
  }

  /** Call after `editor.begin`. */
  begin({ start }: Records): void {
    this.series.resolver.leads = true;
    if (this.deltas !== undefined) this.deltaEdit = this.editor.edits.reserve(start);
  }

  /** Converts the stamps in `start..end`. Ranges must come in order. With `protect`, no stamp runs across a quote. */
  search(start: number, end: number, protect?: Escape): void {
    const { editor, locator } = this;
    const { bytes } = editor;
    // Parsers have no limit, and must not take the next cell for a fraction.
    const next = bytes[end];
    bytes[end] = LF;
    try {
      for (let found = locator.first(start, end); found && !editor.dropped; found = locator.next()) {
        if (protect === undefined || !bytes.subarray(locator.start, locator.end).includes(QUOTE)) this.take(protect);
      }
    } finally {
      bytes[end] = next;
    }
  }

  /** Puts a result in brackets after a position. */
  annotate(at: number, textStart: number, textEnd: number): void {
    const { editor } = this;
    editor.edits.insert(at, OPEN_NOTE);
    editor.replace(at, at, textStart, textEnd);
    editor.edits.insert(at, CLOSE_NOTE);
  }

  /** Call before the record's edits are sorted. `key` is its cell for `--delta-by`, if that names a column. */
  finish({ start, end }: Records, key?: string): void {
    const { editor, deltas, keys } = this;
    if (deltas === undefined) return;
    const timed = editor.timed && editor.keeps;
    const found = timed && keys?.first(start, end) ? editor.bytes.toString('latin1', keys.start, keys.end) : key;
    this.addDelta(this.deltaEdit, timed, found);
  }

  /** How the fast lane adds the deltas in front of lines. Nothing if there are none, or if they need a key. */
  get fillColumn(): ColumnFiller | undefined {
    if (this.deltas === undefined || this.editor.job.delta?.by !== undefined) return undefined;
    const { time } = this.places;
    return (edit, seconds, nanos) => {
      const timed = !Number.isNaN(seconds);
      time.seconds = timed ? seconds : 0;
      time.nanos = nanos;
      this.addDelta(edit, timed, undefined);
    };
  }

  private addDelta(edit: number, timed: boolean, key: string | undefined): void {
    const { edits } = this.editor;
    const textStart = edits.text.length;
    if (timed) this.deltas?.append(edits.text, this.series, this.places.time, key);
    edits.text.push(TAB);
    edits.fill(edit, textStart);
  }

  private take(protect: Escape | undefined): void {
    const { editor, series } = this;
    const { matcher, start, end } = this.locator;
    if (matcher.problem !== '' && matcher !== this.locator.search.anywhere) {
      const text = quote(editor.bytes.toString('latin1', start, end));
      editor.job.notes.add('UNDECIDED', `${editor.where}: ${text} is left as it is: ${matcher.problem}`, PROSE);
      return;
    }
    const leads = !editor.timed;
    if (!editor.convert(matcher, series, start, end)) {
      if (editor.blanks) editor.edits.remove(start, end);
      return;
    }
    if (leads) this.places.time.set(series.resolver.stamp);
    series.resolver.leads = false;
    protect?.(editor.textStart);
    if (editor.job.annotate) this.annotate(end, editor.textStart, editor.edits.text.length);
    else editor.replace(start, end, editor.textStart, editor.edits.text.length);
  }
}
