import { BACKSLASH, SLASH } from '../../../bytes/ascii.js';
import type { Treatment } from '../../../detect/findings.js';
import type { JsonValue } from '../../../locate/json/locator.js';
import type { Editor } from '../editor.js';
import type { Share } from '../places/shares.js';
import { copyToEnd, escapeJson, JSON_SPECIALS, mayWrite, surroundWithQuotes } from '../quoting.js';
import type { Dress } from '../text/text-editor.js';
import { type JsonAdditions, NULL } from './additions.js';
import { isString } from './values.js';

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?$/i;

/** Puts results into JSON, as strings or numbers. `start..end` is always a value without its quotes and outer spaces. */
export class JsonResults {
  private readonly mayNeedEscapes: boolean;

  constructor(
    private readonly editor: Editor,
    private readonly additions: JsonAdditions | undefined,
    private readonly treatment: Treatment,
  ) {
    this.mayNeedEscapes = mayWrite(editor.job.conversion.output, JSON_SPECIALS);
  }

  /** For a result inside a string. */
  readonly dress: Dress = (start) => {
    if (!this.keepsEscapes(start)) this.escape(this.editor.textStart);
  };

  goesInBrackets(value: JsonValue): boolean {
    return this.editor.job.annotate && this.treatment.annotation === 'in brackets' && isString(value);
  }

  /** Puts the editor's last result in the place of a value, or under `--annotate` beside it. */
  place(value: JsonValue, start: number, end: number): void {
    const { editor } = this;
    const { textStart } = editor;
    const { text } = editor.edits;
    this.escape(textStart);
    if (this.keepsEscapes(start)) text.appendAscii(text.take(textStart).toString('latin1').replaceAll('/', '\\/'));
    if (!editor.job.annotate) {
      this.replace(value, start, end, textStart, this.isNumber(value, textStart));
    } else if (this.goesInBrackets(value)) {
      editor.annotate(end);
    } else {
      if (!this.isNumber(value, textStart)) surroundWithQuotes(text, textStart);
      this.additions?.annotate(value);
    }
  }

  /** Gives a part of a joined value its share of the result. With none, it is emptied. */
  placeShare(value: JsonValue, start: number, end: number, [from, to]: Share): void {
    const { editor } = this;
    const textStart = copyToEnd(editor.edits.text, from, to);
    if (from === to && !isString(value)) editor.edits.text.append(NULL);
    this.escape(textStart);
    this.replace(value, start, end, textStart, from === to ? !isString(value) : this.isNumber(value, textStart));
  }

  blank(value: JsonValue): void {
    const { edits } = this.editor;
    edits.remove(value.start, value.end);
    edits.insert(value.end, NULL);
  }

  /** Whether `--out same` writes `\/Date(0)\/` again. To .NET, only those escapes make the string a date. */
  private keepsEscapes(start: number): boolean {
    const { bytes, job } = this.editor;
    return job.conversion.output.same && bytes[start] === BACKSLASH && bytes[start + 1] === SLASH;
  }

  private escape(textStart: number): void {
    if (this.mayNeedEscapes) escapeJson(this.editor.edits.text, textStart);
  }

  /** Under `--out same` a value keeps its type, as long as the result can be of that type. */
  private isNumber(value: JsonValue, textStart: number): boolean {
    const { editor } = this;
    if (!editor.job.conversion.output.same) return editor.numeric;
    return !isString(value) && JSON_NUMBER.test(editor.edits.text.contents(textStart).toString('latin1'));
  }

  private replace(value: JsonValue, start: number, end: number, textStart: number, bare: boolean): void {
    const { editor } = this;
    const { text } = editor.edits;
    const staysString = !bare && isString(value);
    if (!bare && !staysString && editor.writer !== undefined) surroundWithQuotes(text, textStart);
    if (staysString) editor.replace(start, end, textStart, text.length);
    else editor.replace(value.start, value.end, textStart, text.length);
  }
}
