import { Cache } from '../../base/cache.js';
import { trimEnd, trimStart } from '../../bytes/ascii.js';
import type { Block } from '../../bytes/block.js';
import type { Findings } from '../../detect/findings.js';
import type { Finding } from '../../detect/formats.js';
import { lateFinding } from '../../detect/value-tally.js';
import { isBlankValue } from '../../locate/blank.js';
import { JsonLocator, type JsonValue } from '../../locate/json.js';
import { type JsonPath, normalizePath } from '../../locate/json-paths.js';
import { Lines } from '../../locate/lines.js';
import type { Reader } from '../../plan/reader.js';
import type { FastLane } from '../lane/fast-lane.js';
import { jsonLane } from '../lane/record-course.js';
import { refuseHiddenSyntax } from '../structure.js';
import type { Editor } from './editor.js';
import { JsonAdditions, NULL } from './json-additions.js';
import { escapeJson, JSON_SPECIALS, mayWrite, surroundWithQuotes } from './quoting.js';
import type { Rewriter } from './rewriter.js';
import { type Series, SeriesTable } from './series.js';

/** Unmistakable stamps count in any field, even one whose sample had none. */
const UNMISTAKABLE: Finding = { forms: [], bounded: true };

/** How the values at one path are read. */
interface Field {
  readonly finding: Finding;
  /** Most paths never hold a stamp, so they share a reader and have no series until one seems to. */
  reader: Reader;
  series: Series | undefined;
  readonly isKey: boolean;
  readonly isRead: boolean;
}

export class JsonRewriter implements Rewriter {
  readonly series: SeriesTable;
  private readonly editor: Editor;
  private readonly lines: Lines;
  private readonly locator: JsonLocator;
  private readonly selected: readonly string[];
  /** The user named the fields, so that anything but a stamp in one is a bad value. */
  private readonly chosen: boolean;
  private readonly keyPath: string | undefined;
  private readonly additions: JsonAdditions | undefined;
  private readonly writesStrings: boolean;
  private readonly mayNeedEscapes: boolean;
  private findings: Findings;
  private lane: FastLane | undefined;
  /** By the paths' numbers. */
  private fields: (Field | undefined)[] = [];
  private readonly sharedReaders = new Cache<string, Reader>(64);

  constructor(editor: Editor, selected: readonly string[], findings: Findings) {
    const { formats, conversion, encoding, annotate, delta } = editor.job;
    refuseHiddenSyntax(encoding, '\\{}[]');
    this.editor = editor;
    this.series = new SeriesTable(formats, (path) => ['field', path]);
    this.lines = new Lines(findings.lineEnd);
    this.selected = selected;
    this.chosen = selected.length > 0;
    this.keyPath = delta?.by === undefined ? undefined : normalizePath(delta.by);
    const paths = this.keyPath === undefined ? selected : [...selected, this.keyPath];
    this.locator = new JsonLocator(this.chosen ? paths : undefined, formats.settings.charset);
    this.additions = annotate || delta ? new JsonAdditions(editor) : undefined;
    this.writesStrings = editor.writer?.numeric === false;
    this.mayNeedEscapes = mayWrite(conversion.layout, JSON_SPECIALS);
    this.findings = findings;
    this.learn(findings);
  }

  learn(findings: Findings): void {
    this.findings = findings;
    this.fields = [];
    const stampless = (path: JsonPath): boolean => this.fieldOf(path).finding.forms.length === 0;
    this.lane = this.editor.job.delta ? undefined : jsonLane(this.editor, this.lines, this.locator, stampless);
  }

  rewrite(block: Block, final: boolean): number {
    const { editor, lines, locator, additions, lane } = this;
    lines.load(block, final);
    locator.load(block);
    lane?.enter(block);
    while (lines.advance()) {
      editor.begin(lines);
      additions?.begin();
      locator.scan(lines.start, lines.end);
      let key: string | undefined;
      for (let i = 0; i < locator.count && !editor.dropped; i++) {
        const value = locator.values[i];
        const field = this.fieldOf(value.path);
        if (field.isKey) key ??= locator.text(value);
        if (field.isRead) this.rewriteValue(value, field);
      }
      additions?.finish(key);
      editor.finish(lines, 1);
      lane?.proceed();
    }
    return lines.next;
  }

  private fieldOf(path: JsonPath): Field {
    if (path.number < 0) return this.createField(path.name);
    this.fields[path.number] ??= this.createField(path.name);
    return this.fields[path.number] as Field;
  }

  private createField(name: string): Field {
    const { formats } = this.editor.job;
    const found = this.findings.places.get(name);
    const finding = found === null ? UNMISTAKABLE : (found ?? lateFinding(name, this.chosen));
    return {
      finding,
      reader: this.sharedReaders.get(JSON.stringify(finding), () => formats.reader('value', finding)),
      series: undefined,
      isKey: name === this.keyPath,
      isRead: !this.chosen || this.selected.includes(name),
    };
  }

  private rewriteValue(value: JsonValue, field: Field): void {
    const { editor, chosen } = this;
    const { bytes } = editor;
    // Of the elements of an array, which can have no key beside them, only those asked for are worth an error.
    if (editor.job.annotate && value.keyStart < 0 && !chosen) return;
    const isString = value.kind === 'string' || value.kind === 'escaped';
    const end = isString ? trimEnd(bytes, value.start + 1, value.end - 1) : value.end;
    const start = isString ? trimStart(bytes, value.start + 1, end) : value.start;
    const matched = this.match(value, field.reader, start, end);
    if (!matched && (!chosen || isBlankValue(bytes, start, end))) return;

    const { series, reader } = field;
    if (series === undefined) {
      this.openSeries(field, value);
      this.rewriteValue(value, field);
    } else if (matched ? editor.convert(reader, series, start, end) : editor.reject(series, start, end)) {
      if (chosen) this.additions?.requireKey(value);
      this.placeResult(value, isString, start, end);
      this.additions?.reserveDelta(value, series);
    } else if (editor.blanks) {
      editor.edits.remove(value.start, value.end);
      editor.edits.insert(value.end, NULL);
    }
  }

  private match(value: JsonValue, reader: Reader, start: number, end: number): boolean {
    if (value.kind === 'escaped') return reader.matchText(this.locator.text(value).trim());
    return value.kind !== 'object' && reader.matchWhole(this.editor.bytes, start, end);
  }

  private openSeries(field: Field, value: JsonValue): void {
    const { lines } = this;
    this.additions?.refuseTaken(value, this.editor.bytes.subarray(lines.start, lines.end));
    field.series = this.series.get(value.path.name);
    field.reader = this.editor.job.formats.reader('value', field.finding, field.series.resolver);
  }

  /** `start..end` is the stamp, without the quotes and outer spaces that a string keeps. */
  private placeResult(value: JsonValue, isString: boolean, start: number, end: number): void {
    const { editor, writesStrings } = this;
    const { textStart } = editor;
    const { text } = editor.edits;
    const { annotate } = editor.job;
    if (this.mayNeedEscapes) escapeJson(text, textStart);
    if (writesStrings && isString && !annotate) {
      editor.replace(start, end, textStart, text.length);
      return;
    }
    if (writesStrings) surroundWithQuotes(text, textStart);
    if (annotate) this.additions?.annotate(value);
    else editor.replace(value.start, value.end, textStart, text.length);
  }
}
