import { once } from '../../base/cache.js';
import { COLON, isBlank, isDigit, latin1 } from '../../bytes/ascii.js';
import type { Block } from '../../bytes/block.js';
import type { Layout } from '../../layout/layout.js';
import { isWordStart } from '../../layout/reading/surroundings.js';
import { hasYear as namesYear } from '../../layout/traits.js';
import { type LineEnd, Lines } from '../../locate/lines.js';
import { steadyFinder } from '../../locate/steady-place.js';
import { TextLocator } from '../../locate/text.js';
import { GIVES_YEAR, Has } from '../../plan/fields.js';
import type { Reader } from '../../plan/read/reader.js';
import { DAY } from '../../time/calendar.js';
import { wallTime } from '../../time/zone/zone.js';
import { ContextEvidence } from '../context/evidence.js';
import { TEXT } from '../findings.js';
import type { InputFormats } from '../formats/input-formats.js';
import { type Candidate, type Conclusions, Sampler, type SurveySettings } from '../sampler.js';
import { TextEvidence } from './evidence.js';
import { hasYear, type LineMatch, LineMatcher } from './line-matcher.js';
import { noteUnlikelyEpochs, noteUnreadUptimes } from './notes.js';
import { isWhole } from './plausibility.js';
import { hasOpeningShape } from './search.js';
import type { ShapeTally } from './shapes.js';
import { shapeOf } from './stamp-shape.js';
import { PlaceTally } from './steady-places.js';
import { startsWithUptime } from './uptime.js';

/** Doubtful stamps are looked for in a line's first kibibyte. */
const LINE_START = 1024;
/** A line such as `#Fields: time c-ip`, which describes a log and is no entry of it. */
const DIRECTIVE = /^#[A-Z][\w-]*:/;
/** Its stamp is no entry's, and must not outweigh the clocks of a short log. */
const DATE_HEADER = /^#Date:/;
const SHORT_CLOCK = /^[[(]?([01]\d|2[0-3]):[0-5]\d[\])]? /;
const FIRST_WORD = /^[^ \t]{0,160}/;
const JOINED_FIGURES = /\d{4}/;

/** The further stamps of so many lines are looked at for their own sake. */
const CLOSELY_READ = 64;

const LONGEST_START = 80;

/**
 * The start of a line, up to the end of its stamp. Most lines of a log start as the one before does but for the
 * digits of their clocks, and the sample can count those without reading them.
 */
class LineStart {
  readonly length: number;

  private constructor(
    private readonly bytes: Uint8Array,
    /** From here on, one digit is as good as another. */
    private readonly clock: number,
  ) {
    this.length = bytes.length;
  }

  /** Nothing if the stamp at `from..to` is far along its line. */
  static of(bytes: Buffer, lineStart: number, from: number, to: number): LineStart | undefined {
    if (to - lineStart > LONGEST_START) return undefined;
    const own = new Uint8Array(bytes.subarray(lineStart, to));
    const colon = own.indexOf(COLON, from - lineStart);
    // With no colon, as in `081109 203615`, the last four digits are surely the clock's.
    return new LineStart(own, colon < 0 ? own.length - 4 : colon);
  }

  fits(line: Uint8Array, start: number): boolean {
    const { bytes, clock } = this;
    for (let i = 0; i < bytes.length; i++) {
      const byte = line[start + i];
      if (byte !== bytes[i] && !(i >= clock && isDigit(byte) && isDigit(bytes[i]))) return false;
    }
    return true;
  }
}

interface Repeatable {
  readonly start: LineStart;
  /** Where its stamp starts, from the line's start, and which parts that has. */
  readonly offset: number;
  readonly has: number;
  /** Counts another such line. */
  readonly count: () => void;
}

const saysAll = ({ tokens, anchors }: Layout): boolean =>
  tokens.some(({ kind }) => kind === 'epoch') ||
  (!anchors && namesYear(tokens) && tokens.some(({ kind }) => /offset|zone/.test(kind)));

/** Goes through the first lines of a log, to find its doubtful stamps and what its stamps show about each other. */
export class TextSampler extends Sampler {
  private readonly formats: InputFormats;
  private readonly lines: Lines;
  private readonly locator: TextLocator<Reader>;
  private readonly matcher: LineMatcher;
  /** Reads the stamps that are joined to a line's first word, as in `web_2024-03-05T14:30:07 up`. */
  private readonly joined: () => Reader;
  private readonly tally: TextEvidence;
  private readonly around: ContextEvidence;
  private bytes: Buffer = Buffer.alloc(0);
  private line = 0;
  /** The last line that was read, if those that start like it need only be counted. */
  private last: Repeatable | undefined;

  private constructor(settings: SurveySettings, lineEnd: LineEnd) {
    super(settings, { lineEnd });
    const { formats } = settings;
    const finding = { forms: [], bounded: true, slots: 'unread' } as const;
    this.formats = formats;
    this.lines = new Lines(lineEnd);
    this.locator = new TextLocator({ anywhere: formats.reader('text', finding) });
    this.matcher = new LineMatcher(formats);
    this.joined = once(() => formats.reader('text', { ...finding, inNames: 'opening' }));
    this.tally = new TextEvidence(formats);
    this.around = new ContextEvidence(settings, this.tally, this.lines);
  }

  /** Nothing if the named formats lack nothing that a log could show. */
  static of(settings: SurveySettings, lineEnd: LineEnd): TextSampler | undefined {
    const { auto, named } = settings.formats.settings;
    return auto || !named.every(({ layout }) => saysAll(layout)) ? new TextSampler(settings, lineEnd) : undefined;
  }

  get harmless(): boolean {
    return this.tally.empty;
  }

  override get needsContext(): boolean {
    return this.around.doubtful;
  }

  conclude(): Conclusions {
    return { joins: [], untouched: [], context: this.around.context };
  }

  protected take(block: Block, final: boolean): number {
    const { lines } = this;
    this.bytes = block.bytes;
    lines.load(block, final);
    if (!this.full) this.locator.load(block);
    while (!this.full && lines.advance()) this.sample(lines.start, lines.end);
    if (this.full) this.follow();
    const { notes } = this.formats.settings;
    noteUnreadUptimes(this.tally, notes);
    if (this.full || final) noteUnlikelyEpochs(this.tally, notes);
    if (final) this.around.advise();
    return lines.next;
  }

  candidates(): Map<string, Candidate> {
    const candidate = this.tally.candidate(!this.full && !this.ended);
    return new Map(candidate && [[TEXT, candidate]]);
  }

  private sample(start: number, end: number): void {
    const { bytes, matcher, tally } = this;
    const { auto } = this.formats.settings;
    this.line++;
    this.countRecord(end - start);
    tally.firstLines.add(bytes, start, end);
    if (!this.countRepeat(start, end)) {
      matcher.load(bytes, start, Math.min(end, start + LINE_START));
      if (auto && startsWithUptime(bytes, start, end)) tally.uptimes++;
      if (!auto) this.around.addUnnamedDate(bytes);
      if (DATE_HEADER.test(latin1(bytes, start, start + 6))) return;
      if (this.locator.first(start, end)) this.sampleStamped();
      else if (auto) this.sampleUnstamped(end > start && !isBlank(bytes[start]));
    }
    // A live input may never end, so its notes do not wait for that.
    if (this.line === CLOSELY_READ || this.full) this.around.advise();
  }

  /** Counts a line that starts as the last did, unless what follows its stamp may tell something new. */
  private countRepeat(start: number, end: number): boolean {
    const { last, bytes } = this;
    if (!last?.start.fits(bytes, start)) return false;
    const stampEnd = start + last.start.length;
    const wantsYear = (last.has & GIVES_YEAR) === 0 && !this.tally.years.decided;
    if ((wantsYear || this.line <= CLOSELY_READ) && this.locator.hasAnchor(stampEnd, end)) return false;
    if (this.around.wants(bytes, start + last.offset, stampEnd, last.has)) return false;
    if (wantsYear && !this.formats.settings.auto) this.around.addUnnamedDate(bytes);
    last.count();
    return true;
  }

  private remember(from: number, to: number, has: number, count: () => void): void {
    const start = LineStart.of(this.bytes, this.lines.start, from, to);
    this.last = start && { start, offset: from - this.lines.start, has, count };
  }

  /** A line with an unmistakable stamp may still start with a doubtful one, which is then its time. */
  private sampleStamped(): void {
    const { locator, tally, around, bytes } = this;
    const { start, end } = locator;
    const { problem, resolver } = locator.matcher;
    const { has } = resolver.fields;
    const { seconds, zone } = resolver.stamp;
    tally.places.stamped++;
    const mayOpen = this.formats.settings.auto && start - this.lines.start >= 8;
    const opening = mayOpen ? this.matcher.opening(start) : undefined;
    const shape = opening && this.countShape(opening);
    const half = mayOpen && !opening ? this.countOpeningHalf(start, seconds) : undefined;
    if (opening) around.addMatch(bytes, opening);
    if (problem === '' || (has & Has.HOUR) !== 0) around.add(bytes, start, end, resolver.fields, !opening && !half);
    if (problem !== '') return;

    if (!opening && !half) this.remember(start, end, has, () => tally.places.stamped++);
    tally.days.add(seconds);
    if (this.formats.settings.auto && tally.agreeing.wanted) tally.agreeing.add(this.matcher.line, { seconds, has });
    if (opening && shape) this.countYear(opening, shape, (has & GIVES_YEAR) === 0 ? [] : [seconds]);
    else around.addDay(wallTime(zone, seconds), has, bytes[start - 1]);
    const wantsYear = (has & (GIVES_YEAR | Has.DAY)) === Has.DAY && this.formats.settings.year === undefined;
    const further = wantsYear || this.line <= CLOSELY_READ ? this.sampleFurther(!wantsYear) : [];
    if (wantsYear) tally.years.add(seconds, [...further, ...around.unnamedDates]);
  }

  /** An identifier may pass for an epoch, but hardly for one within a year of the stamp on its line. */
  private countOpeningHalf(limit: number, stamp: number): LineMatch | undefined {
    const match = this.matcher.openingHalf(limit);
    if (!match || (match.form === 'number' && Math.abs((match.seconds ?? 0) - stamp) > 366 * DAY)) return undefined;
    this.tally.places.add(match, this.line);
    return match;
  }

  /** Returns the times of the line's further stamps that have a year. `afterFull`: its first has one. */
  private sampleFurther(afterFull: boolean): number[] {
    const { locator, around, bytes } = this;
    const times: number[] = [];
    while (locator.next()) {
      const { fields, stamp } = locator.matcher.resolver;
      around.add(bytes, locator.start, locator.end, fields, false);
      if (locator.matcher.problem !== '' || (fields.has & (GIVES_YEAR | Has.DAY)) === 0) continue;
      if ((fields.has & GIVES_YEAR) !== 0) times.push(stamp.seconds);
      else if (afterFull && this.formats.settings.year === undefined) {
        around.addDay(stamp.seconds, fields.has, 0);
        this.tally.years.add(stamp.seconds, []);
      }
    }
    return times;
  }

  /** `flush` says that the line is not indented, as one of a stack trace is. */
  private sampleUnstamped(flush: boolean): void {
    const { matcher, line } = this;
    const { places } = this.tally;
    this.sampleJoined();
    if (SHORT_CLOCK.test(matcher.line)) this.tally.shortClocks++;
    const matches = matcher.atPlaces();
    let whole = false;
    for (const match of matches) {
      const place = places.add(match, line);
      const shape = isWhole(match) ? this.countShape(match) : undefined;
      if (!place || !shape) continue;
      place.shapes.add(shape.shape);
      if (!whole) this.countFirstWhole(match, shape, place);
      whole = true;
    }
    const elsewhere = whole ? [] : matcher.anywhere();
    for (const match of elsewhere) this.countShape(match);
    const clock = [...elsewhere, ...matches].find(({ hasClock }) => hasClock);
    if (clock) this.around.addMatch(this.bytes, clock);
    const counted = matches.some(({ unsupported }) => !unsupported);
    if (counted || (flush && !DIRECTIVE.test(matcher.line))) places.unstamped++;
  }

  private sampleJoined(): void {
    const { bytes, lines } = this;
    const word = FIRST_WORD.exec(this.matcher.line)?.[0] ?? '';
    if (!JOINED_FIGURES.test(word) || !this.locator.hasAnchor(lines.start, lines.start + word.length)) return;
    for (let at = lines.start; at < lines.start + word.length; at++) {
      const end = isWordStart(bytes, at) ? this.joined().match(bytes, at) : -1;
      if (end < 0) continue;
      this.tally.addJoined(this.line);
      this.around.add(bytes, at, end, this.joined().resolver.fields, true);
      return;
    }
  }

  private countFirstWhole(match: LineMatch, shape: ShapeTally, place: PlaceTally): void {
    const { start, text, form, parts } = match;
    this.countYear(match, shape, []);
    this.countLaterDates(match, shape, place);
    if (match.place !== 0 || (form === 'numeric' && !place.evidence.settled)) return;
    this.remember(start, start + text.length, parts.has, () => {
      for (const each of [place, shape]) each.count++;
      this.tally.places.unstamped++;
    });
  }

  private countShape(match: LineMatch): ShapeTally | undefined {
    const shape = this.tally.shapes.add(match, this.line);
    if (shape && match.place === 0) shape.opens ||= hasOpeningShape(this.bytes, match.start);
    return shape;
  }

  /** `full` has the time of a stamp with a year on the same line, if there is one. */
  private countYear(match: LineMatch, { evidence }: ShapeTally, full: readonly number[]): void {
    const { order = evidence.verdict(!hasYear(match)), year } = this.formats.settings;
    if (year !== undefined || (match.form === 'numeric' && order === undefined)) return;
    const reader = this.matcher.readers.get(match.form, order);
    if (reader.match(this.bytes, match.start) < 0 || reader.problem !== '') return;
    const { seconds, zone } = reader.resolver.stamp;
    this.around.addDay(wallTime(zone, seconds), match.parts.has, this.bytes[match.start - 1]);
    if (!hasYear(match)) this.tally.years.add(seconds, full);
  }

  /** A second date of the same shape, further along the line, may show the order that the first leaves open. */
  private countLaterDates({ form, start, text }: LineMatch, { shape }: ShapeTally, { evidence }: PlaceTally): void {
    if (form !== 'numeric' || evidence.settled) return;
    for (const later of this.matcher.anywhere(start + text.length)) {
      // With two-digit years, the steps from one date to the next are evidence too, and this would upset them.
      if (/^\d+\D+\d+\D+\d{4}/.test(later.text) && shapeOf(later.text) === shape) evidence.add(later.text, this.line);
    }
  }

  /** Past the sample, only the dates of the main form matter, and only while their order is open. */
  private follow(): void {
    const { lines, bytes, matcher } = this;
    const main = this.tally.main();
    const open = main?.form === 'numeric' && !main.evidence.settled ? main : undefined;
    const find = open instanceof PlaceTally ? steadyFinder(open.place) : undefined;
    while (lines.advance()) {
      this.line++;
      if (!open || open.evidence.settled) continue;
      if (find) {
        const at = find(bytes, lines.start, lines.end);
        const stop = at < 0 ? -1 : matcher.readers.get('numeric').match(bytes, at);
        if (stop >= 0) open.evidence.add(bytes.toString('latin1', at, stop), this.line);
      } else {
        matcher.load(bytes, lines.start, Math.min(lines.end, lines.start + LINE_START));
        const [match] = matcher.anywhere();
        if (match?.form === 'numeric') open.evidence.add(match.text, this.line);
      }
    }
  }
}
