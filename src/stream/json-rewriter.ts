import { Cache } from '../base/cache.js';
import { quote, usageError } from '../base/errors.js';
import { trimEnd, trimStart } from '../bytes/ascii.js';
import type { Block } from '../bytes/block.js';
import type { Findings } from '../detect/findings.js';
import type { Finding } from '../detect/formats.js';
import { lateFinding } from '../detect/value-tally.js';
import { isBlankValue } from '../locate/blank.js';
import { JsonLocator, type JsonValue } from '../locate/json.js';
import { type JsonPath, normalizePath } from '../locate/json-paths.js';
import { Lines } from '../locate/lines.js';
import type { Reader } from '../plan/reader.js';
import { Deltas, HeldTime } from './deltas.js';
import type { Editor } from './editor.js';
import { escapeJson, quoteJson } from './quoting.js';
import type { Rewriter } from './rewriter.js';
import { type Series, SeriesTable } from './series.js';

const NULL = Buffer.from('null');

/** How the values at one path are read. */
interface Field {
  readonly finding: Finding;
  /** Most paths never hold a stamp, so they share a reader until one seems to. */
  reader: Reader;
  series: Series | undefined;
  readonly isKey: boolean;
  readonly isRead: boolean;
}

/** A delta whose place is reserved. It is worked out only if the record stays. */
class DueDelta extends HeldTime {
  series!: Series;
  handle = 0;
  keyStart = 0;
  keyEnd = 0;
}

export class JsonRewriter implements Rewriter {
  readonly series: SeriesTable;
  private readonly editor: Editor;
  private readonly lines: Lines;
  private readonly locator: JsonLocator;
  private readonly selected: readonly string[];
  private readonly keyPath: string | undefined;
  private readonly deltas: Deltas | undefined;
  private readonly due: DueDelta[] = [];
  private dueCount = 0;
  private findings: Findings;
  /** By the paths' numbers. */
  private fields: (Field | undefined)[] = [];
  private readonly sharedReaders = new Cache<string, Reader>(64);

  constructor(editor: Editor, selected: readonly string[], findings: Findings) {
    const { formats, delta } = editor.job;
    const { charset } = formats.settings;
    this.editor = editor;
    this.series = new SeriesTable(formats, (path) => ['field', path]);
    this.lines = new Lines(findings.lineEnd);
    this.selected = selected;
    this.keyPath = delta?.by === undefined ? undefined : normalizePath(delta.by);
    const paths = this.keyPath === undefined ? selected : [...selected, this.keyPath];
    this.locator = new JsonLocator(selected.length > 0 ? paths : undefined, charset);
    this.deltas = delta && new Deltas(delta, charset);
    this.findings = findings;
  }

  learn(findings: Findings): void {
    this.findings = findings;
    this.fields = [];
  }

  rewrite(block: Block, final: boolean): number {
    const { editor, lines, locator, deltas } = this;
    lines.load(block, final);
    locator.load(block);
    while (lines.advance()) {
      editor.begin(lines);
      locator.scan(lines.start, lines.end);
      this.dueCount = 0;
      let key: string | undefined;
      for (let i = 0; i < locator.count && !editor.dropped; i++) {
        const value = locator.values[i];
        const field = this.fieldOf(value.path);
        if (field.isKey) key ??= locator.text(value);
        if (field.isRead) this.rewriteValue(value, field);
      }
      if (deltas !== undefined && editor.keeps) this.addDeltas(deltas, key);
      editor.finish(lines, 1);
    }
    return lines.next;
  }

  private fieldOf({ number, name }: JsonPath): Field {
    const known = number < 0 ? undefined : this.fields[number];
    if (known !== undefined) return known;
    const { formats } = this.editor.job;
    const selected = this.selected.length > 0;
    const found = this.findings.places.get(name);
    // Unmistakable stamps count in any field.
    const finding = found === null ? { forms: [], bounded: true } : (found ?? lateFinding(name, selected));
    const field: Field = {
      finding,
      reader: this.sharedReaders.get(JSON.stringify(finding), () => formats.reader('value', finding)),
      series: undefined,
      isKey: name === this.keyPath,
      isRead: !selected || this.selected.includes(name),
    };
    if (number >= 0) this.fields[number] = field;
    return field;
  }

  private rewriteValue(value: JsonValue, field: Field): void {
    const { editor } = this;
    const { bytes, edits } = editor;
    const isString = value.kind === 'string' || value.kind === 'escaped';
    const end = isString ? trimEnd(bytes, value.start + 1, value.end - 1) : value.end;
    const start = isString ? trimStart(bytes, value.start + 1, end) : value.start;
    const matched = this.match(value, field.reader, start, end);
    if (!matched && (this.selected.length === 0 || isBlankValue(bytes, start, end))) return;
    if (field.series === undefined) {
      field.series = this.series.get(value.path.name);
      field.reader = editor.job.formats.reader('value', field.finding, field.series.resolver);
      this.rewriteValue(value, field);
      return;
    }

    const { series } = field;
    if (!(matched ? editor.convert(field.reader, series, start, end) : editor.reject(series, start, end))) {
      if (editor.blanks) this.replaceWithNull(value);
      return;
    }
    const { text } = edits;
    const { textStart } = editor;
    const numeric = editor.writer?.numeric !== false;
    const inPlace = isString && !numeric && !editor.job.annotate;
    if (inPlace) escapeJson(text, textStart);
    else if (!numeric) quoteJson(text, textStart);
    const textEnd = text.length;

    if (inPlace) {
      editor.replace(start, end, textStart, textEnd);
    } else if (editor.job.annotate) {
      this.checkKeyed(value, '--annotate');
      this.appendKey(value, '_converted');
      edits.replace(value.end, value.end, textEnd);
      editor.replace(value.end, value.end, textStart, textEnd);
    } else {
      editor.replace(value.start, value.end, textStart, textEnd);
    }
    if (this.deltas !== undefined) this.reserveDelta(value, series);
  }

  private match(value: JsonValue, reader: Reader, start: number, end: number): boolean {
    if (value.kind === 'escaped') return reader.matchText(this.locator.text(value).trim());
    return value.kind !== 'object' && reader.matchWhole(this.editor.bytes, start, end);
  }

  private replaceWithNull({ start, end }: JsonValue): void {
    const { edits } = this.editor;
    edits.remove(start, end);
    edits.insert(end, NULL);
  }

  private checkKeyed({ keyStart, path }: JsonValue, flag: string): void {
    if (keyStart >= 0) return;
    throw usageError(
      `${this.editor.job.source}:${this.editor.line}: ${flag} adds a key after a field, but ${quote(path.name)} ` +
        'is an array of bare times; name other fields with --field',
    );
  }

  /** Appends `,"KEY_suffix":`, with the key as the record spells it. */
  private appendKey({ keyStart, keyEnd }: { keyStart: number; keyEnd: number }, suffix: string): void {
    const { bytes, edits } = this.editor;
    const { text } = edits;
    text.appendAscii(',"');
    for (let at = keyStart; at < keyEnd; at++) text.push(bytes[at]);
    text.appendAscii(suffix);
    text.appendAscii('":');
  }

  private reserveDelta(value: JsonValue, series: Series): void {
    this.checkKeyed(value, '--delta');
    if (this.dueCount === this.due.length) this.due.push(new DueDelta());
    const due = this.due[this.dueCount++];
    due.set(series.resolver.stamp);
    due.series = series;
    due.handle = this.editor.edits.reserve(value.end);
    due.keyStart = value.keyStart;
    due.keyEnd = value.keyEnd;
  }

  private addDeltas(deltas: Deltas, key: string | undefined): void {
    const { edits } = this.editor;
    const { text } = edits;
    for (let i = 0; i < this.dueCount; i++) {
      const due = this.due[i];
      const textStart = text.length;
      this.appendKey(due, '_delta');
      const valueStart = text.length;
      if (!deltas.append(text, due.series, due, key)) text.append(NULL);
      else if (!deltas.numeric) quoteJson(text, valueStart);
      edits.fill(due.handle, textStart);
    }
  }
}
