import { quote, usageError } from '../../../base/errors.js';
import type { Block } from '../../../bytes/block.js';
import type { JsonValue } from '../../../locate/json/locator.js';
import { HeldTime, type Instant } from '../../../time/instant.js';
import type { Deltas } from '../deltas.js';
import type { Editor } from '../editor.js';
import { quoteJson } from '../quoting.js';
import type { Series } from '../series.js';
import { type JsonRecords, TakenKeys } from './taken-keys.js';

export const NULL = Buffer.from('null');

/** A delta whose place is reserved. It is worked out only if the record stays. */
class DueDelta extends HeldTime {
  series!: Series;
  value!: JsonValue;
  handle = 0;
}

/** The keys that `--annotate` and `--delta` add straight after a field. */
export class JsonAdditions {
  /** The first `dueCount` belong to the current record. */
  private readonly due: DueDelta[] = [];
  private dueCount = 0;
  private readonly taken: TakenKeys;

  constructor(
    private readonly editor: Editor,
    private readonly deltas: Deltas | undefined,
  ) {
    this.taken = new TakenKeys(editor);
  }

  load(block: Block): void {
    this.taken.load(block);
  }

  begin(): void {
    this.dueCount = 0;
  }

  /** Refuses a selected element of an array, after which no key can stand. */
  requireKey({ keyStart, path }: JsonValue): void {
    if (keyStart >= 0) return;
    const { job, ledger } = this.editor;
    const cause =
      path.name === ''
        ? 'the times here are bare elements of an array; make each a field of an object'
        : `${quote(path.name)} is an array of bare times; name other fields with --field`;
    throw usageError(
      `${ledger.where}: ${job.annotate ? '--annotate' : '--delta'} adds a key after a field, but ${cause}`,
    );
  }

  /** Adds the editor's last result, which is a JSON value by now. */
  annotate(value: JsonValue): void {
    const { editor } = this;
    const { edits, textStart } = editor;
    const textEnd = edits.text.length;
    this.appendKey(value, '_converted');
    edits.replace(value.end, value.end, textEnd);
    editor.replace(value.end, value.end, textStart, textEnd);
  }

  /** Holds a place for the delta of the stamp that a series has just read. */
  reserveDelta(value: JsonValue, series: Series): void {
    if (this.deltas === undefined || value.keyStart < 0) return;
    if (this.dueCount === this.due.length) this.due.push(new DueDelta());
    const due = this.due[this.dueCount++];
    due.set(series.resolver.stamp);
    due.series = series;
    due.value = value;
    due.handle = this.editor.edits.reserve(value.end);
  }

  /** Adds the time from `start`, if the record has one, to the stamp that a series has just read. */
  addDeltaFrom(value: JsonValue, { resolver }: Series, start: Instant | undefined): void {
    const { editor, deltas } = this;
    if (deltas === undefined || value.keyStart < 0) return;
    const { text } = editor.edits;
    const textStart = text.length;
    this.appendKey(value, '_delta');
    const valueStart = text.length;
    if (start === undefined) text.append(NULL);
    else deltas.between(text, resolver.stamp, start);
    if (start !== undefined && !deltas.numeric) quoteJson(text, valueStart);
    editor.edits.replace(value.end, value.end, textStart);
  }

  /** Ends a record. `key` is its value for `--delta-by`. */
  finish(key: string | undefined, records: JsonRecords): void {
    if (this.deltas !== undefined && this.editor.keeps) this.fillDeltas(this.deltas, key);
    this.taken.check(records);
  }

  private fillDeltas(deltas: Deltas, key: string | undefined): void {
    const { editor, dueCount } = this;
    const { text } = editor.edits;
    for (let i = 0; i < dueCount; i++) {
      const due = this.due[i];
      const textStart = text.length;
      this.appendKey(due.value, '_delta');
      const valueStart = text.length;
      if (!deltas.append(text, due.series, due, key)) text.append(NULL);
      else if (!deltas.numeric) quoteJson(text, valueStart);
      editor.edits.fill(due.handle, textStart);
    }
  }

  /** Appends `,"KEY_suffix":`, with the key as the record spells it. */
  private appendKey(value: JsonValue, suffix: string): void {
    const { keyStart, keyEnd } = value;
    this.taken.add(value, suffix);
    const { bytes, edits } = this.editor;
    const { text } = edits;
    text.appendAscii(',"');
    for (let at = keyStart; at < keyEnd; at++) text.push(bytes[at]);
    text.appendAscii(suffix);
    text.appendAscii('":');
  }
}
