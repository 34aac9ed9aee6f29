import { byteSet, COLON, QUOTE, TAB, trimEnd, trimStart } from '../../../bytes/ascii.js';
import type { Block } from '../../../bytes/block.js';
import { type Findings, type Structure, TEXT } from '../../../detect/findings.js';
import { lateFinding } from '../../../detect/records/values.js';
import { textSearch } from '../../../detect/text/search.js';
import { type ColumnFiller, type Lane, regexLane, textLane } from '../../../lane/index.js';
import { Lines } from '../../../locate/lines.js';
import { compileRegex, RegexLocator } from '../../../locate/regex.js';
import { TextLocator } from '../../../locate/text.js';
import type { Reader } from '../../../plan/reader.js';
import { Deltas, HeldTime } from '../deltas.js';
import type { Editor } from '../editor.js';
import { quoteJson } from '../quoting.js';
import type { Rewriter } from '../rewriter.js';
import { type Series, SeriesTable } from '../series.js';
import { MissingDates } from './missing-dates.js';

const OPEN_NOTE = Buffer.from(' (');
const CLOSE_NOTE = Buffer.from(')');
const JSON_KEY = /" ?:$/;
const ENDS_JSON_VALUE = byteSet(',}');

export class TextRewriter implements Rewriter {
  readonly series: SeriesTable;
  private readonly editor: Editor;
  private readonly own: Series;
  private readonly missing: MissingDates;
  /** The first line with a stamp of the log's main doubtful form, as far as is known. */
  private firstLine: number | undefined;
  private readonly lines: Lines;
  private readonly firstOnly: boolean;
  /** What `--regex` selects is read as a whole value. Without one, `locator` searches the line. */
  private readonly selector: RegexLocator | undefined;
  private selected: Reader | undefined;
  private locator: TextLocator<Reader> | undefined;
  /** The steady place holds a JSON member's number, which as anything else needs quotes. */
  private inJson = false;
  private readonly deltas: Deltas | undefined;
  private readonly keys: RegexLocator | undefined;
  private readonly time = new HeldTime();
  private lane: Lane | undefined;

  constructor(editor: Editor, { regex, first }: Structure & { kind: 'text' }, findings: Findings) {
    const { formats, delta } = editor.job;
    const { charset } = formats.settings;
    this.editor = editor;
    this.series = new SeriesTable(editor.job, () => undefined);
    this.own = this.series.get(TEXT);
    this.missing = new MissingDates(editor, this.own.resolver);
    this.lines = new Lines(findings.lineEnd);
    this.firstOnly = first;
    this.selector = regex && new RegexLocator(regex, charset);
    this.deltas = delta && new Deltas(delta, charset);
    this.keys = delta?.by === undefined ? undefined : new RegexLocator(compileRegex('--delta-by', delta.by), charset);
    this.learn(findings);
  }

  learn({ places, context }: Findings): void {
    const { editor, lines, keys } = this;
    const { job } = editor;
    const { formats } = job;
    const { resolver } = this.own;
    const laneOptions = { firstOnly: this.firstOnly, fillColumn: this.deltas && this.fillColumn };
    const finding = places.get(TEXT) ?? undefined;
    if (this.selector) {
      resolver.selected = true;
      this.selected = formats.reader('value', finding ?? lateFinding(TEXT, true), resolver);
      this.lane = keys ? undefined : regexLane(editor, lines, this.selector, this.selected, laneOptions);
      return;
    }
    this.locator = new TextLocator(textSearch(formats, finding, resolver, context));
    this.missing.learn(finding?.text, context?.calendar);
    this.noteLinesPassed(finding?.text?.firstLine);
    this.inJson = !job.annotate && !!finding?.text?.steady.some(({ place }) => JSON_KEY.test(`${place}`));
    const options = { ...laneOptions, quotesMembers: this.inJson };
    this.lane = keys || this.missing.hasHeadings ? undefined : textLane(editor, lines, this.locator.search, options);
  }

  rewrite(block: Block, final: boolean): number {
    const { editor, lines, locator, selector, deltas, lane } = this;
    lines.load(block, final);
    (locator ?? selector)?.load(block);
    this.keys?.load(block);
    lane?.enter(block);
    while (lines.advance()) {
      editor.begin(lines);
      const column = deltas === undefined ? 0 : editor.edits.reserve(lines.start);
      this.own.resolver.leads = true;
      this.own.resolver.missing.lineDay = undefined;
      if (locator !== undefined) this.search(locator);
      else this.select(selector as RegexLocator, this.selected as Reader);
      if (this.missing.hasHeadings) this.missing.finishLine(lines.start, lines.end);
      if (deltas !== undefined && editor.keeps) this.addDelta(deltas, column, editor.timed);
      editor.finish(lines, 1);
      lane?.proceed();
    }
    return lines.next;
  }

  /** On a live input, lines may have been written before it was clear that they hold stamps. */
  private noteLinesPassed(firstLine: number | undefined): void {
    const { job, stats } = this.editor;
    if (firstLine !== undefined && firstLine !== this.firstLine && firstLine <= stats.lines) {
      const passed = `line ${firstLine} was written as it came, before the form of the stamps was clear`;
      job.notes.add('UNDECIDED', `${job.source}: ${passed}; name the form with --in`, 'passed');
    }
    this.firstLine = firstLine;
  }

  private search(locator: TextLocator<Reader>): void {
    let found = locator.first(this.lines.start, this.lines.end);
    while (found && this.take(locator.matcher, locator.start, locator.end)) found = locator.next();
  }

  private select(selector: RegexLocator, reader: Reader): void {
    const { editor } = this;
    for (let found = selector.first(this.lines.start, this.lines.end); found; found = selector.next()) {
      const end = trimEnd(editor.bytes, selector.start, selector.end);
      const start = trimStart(editor.bytes, selector.start, end);
      const matched = reader.matchWhole(editor.bytes, start, end);
      if (!this.take(matched ? reader : undefined, start, end)) return;
    }
  }

  /** Deals with one match, or with a selection that no reader matched. Returns whether to go on along the line. */
  private take(reader: Reader | undefined, start: number, end: number): boolean {
    const { editor, own } = this;
    const { edits } = editor;
    const { resolver } = own;
    if (reader?.problem === '') this.missing.take(start);
    if (reader === undefined ? editor.reject(own, start, end) : editor.convert(reader, own, start, end)) {
      if (resolver.leads) this.time.set(resolver.stamp);
      resolver.leads = false;
      if (editor.job.annotate || (this.inJson && !editor.numeric)) this.dress(start, end);
      else editor.replace(start, end, editor.textStart, edits.text.length);
    } else if (editor.blanks) {
      edits.remove(start, end);
    }
    return !this.firstOnly && !editor.dropped;
  }

  /** Places a result that needs something around it. */
  private dress(start: number, end: number): void {
    const { editor } = this;
    const { edits, bytes, textStart } = editor;
    if (editor.job.annotate) {
      const textEnd = edits.text.length;
      edits.insert(end, OPEN_NOTE);
      editor.replace(end, end, textStart, textEnd);
      edits.insert(end, CLOSE_NOTE);
      return;
    }
    const before = trimEnd(bytes, this.lines.start, start);
    const member = bytes[before - 1] === COLON && bytes[trimEnd(bytes, this.lines.start, before - 1) - 1] === QUOTE;
    if (member && ENDS_JSON_VALUE[bytes[trimStart(bytes, end, this.lines.end)]] === 1) quoteJson(edits.text, textStart);
    editor.replace(start, end, textStart, edits.text.length);
  }

  private readonly fillColumn: ColumnFiller = (column, seconds, nanos) => {
    const timed = !Number.isNaN(seconds);
    this.time.seconds = timed ? seconds : 0;
    this.time.nanos = nanos;
    this.addDelta(this.deltas as Deltas, column, timed);
  };

  private addDelta(deltas: Deltas, column: number, timed: boolean): void {
    const { editor, keys, lines } = this;
    const { text } = editor.edits;
    const textStart = text.length;
    if (timed) {
      const key = keys?.first(lines.start, lines.end)
        ? editor.bytes.toString('latin1', keys.start, keys.end)
        : undefined;
      deltas.append(text, this.own, this.time, key);
    }
    text.push(TAB);
    editor.edits.fill(column, textStart);
  }
}
