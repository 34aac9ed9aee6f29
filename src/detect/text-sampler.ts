import { once } from '../base/cache.js';
import { isBlank } from '../bytes/ascii.js';
import type { Block } from '../bytes/block.js';
import { isWordStart } from '../layout/surroundings.js';
import { type LineEnd, Lines } from '../locate/lines.js';
import { steadyFinder } from '../locate/steady-place.js';
import { TextLocator } from '../locate/text.js';
import { GIVES_YEAR, Has } from '../plan/fields.js';
import type { Reader } from '../plan/reader.js';
import { findHeaderDate } from './date-header.js';
import { hasOpeningShape } from './doubtful-forms.js';
import { type Candidate, type Sampler, SampleSize, TEXT } from './findings.js';
import type { InputFormats } from './formats.js';
import { type LineMatch, LineMatcher } from './line-matcher.js';
import { LineStart } from './line-start.js';
import { PlaceTally } from './place-tally.js';
import { isWhole } from './plausibility.js';
import type { ShapeTally } from './shape-tally.js';
import { shapeOf } from './stamp-shape.js';
import { noteUnlikelyEpochs, noteUnreadUptimes } from './text-notes.js';
import { TextTally } from './text-tally.js';
import { startsWithUptime } from './uptime.js';

/** Doubtful stamps are looked for in a line's first kibibyte. */
const LINE_START = 1024;
/** A line such as `#Fields: time c-ip`, which describes a log and is no entry of it. */
const DIRECTIVE = /^#[A-Z][\w-]*:/;
const FIRST_WORD = /^[^ \t]{0,160}/;
const JOINED_FIGURES = /\d{4}/;

interface Repeatable {
  readonly start: LineStart;
  readonly hasYear: boolean;
  /** Counts another such line. */
  readonly count: () => void;
}

/** Goes through the first lines of a log, to find its doubtful stamps and the year of stamps that have none. */
export class TextSampler implements Sampler {
  private readonly formats: InputFormats;
  private readonly lines: Lines;
  private readonly locator: TextLocator<Reader>;
  private readonly matcher: LineMatcher;
  /** Reads the stamps that are joined to a line's first word, as in `web_2024-03-05T14:30:07 up`. */
  private readonly joined: () => Reader;
  private readonly tally: TextTally;
  private readonly size = new SampleSize();
  private bytes: Buffer = Buffer.alloc(0);
  private line = 0;
  private ended = false;
  /** The last line that was read, if those that start like it need only be counted. */
  private last: Repeatable | undefined;
  /** The time of the last unmistakable stamp that had a year. */
  private lastFull: number | undefined;

  constructor(formats: InputFormats, lineEnd: LineEnd) {
    this.formats = formats;
    this.lines = new Lines(lineEnd);
    this.locator = new TextLocator({ anywhere: formats.reader('text', { forms: [], bounded: true }) });
    this.matcher = new LineMatcher(formats);
    this.joined = once(() => formats.reader('text', { forms: [], bounded: true, inNames: 'opening' }));
    this.tally = new TextTally(formats);
  }

  get full(): boolean {
    return this.size.full;
  }

  get harmless(): boolean {
    return this.tally.empty;
  }

  add(block: Block, final: boolean): number {
    const { lines } = this;
    this.bytes = block.bytes;
    lines.load(block, final);
    if (!this.full) this.locator.load(block);
    while (!this.full && lines.advance()) this.sample(lines.start, lines.end);
    if (this.full) this.follow();
    this.ended = final;
    const { notes } = this.formats.settings;
    noteUnreadUptimes(this.tally, notes);
    if (this.full || final) noteUnlikelyEpochs(this.tally, notes);
    return lines.next;
  }

  candidates(): Map<string, Candidate> {
    const candidate = this.tally.candidate(!this.full && !this.ended);
    return new Map(candidate && [[TEXT, candidate]]);
  }

  private sample(start: number, end: number): void {
    const { bytes, matcher, tally } = this;
    this.line++;
    this.size.count(end - start);
    if (this.countRepeat(start, end)) return;
    matcher.load(bytes, start, Math.min(end, start + LINE_START));
    if (startsWithUptime(bytes, start, end)) tally.uptimes++;
    if (findHeaderDate(bytes, start) >= 0) tally.dateHeaders = true;
    else if (this.locator.first(start, end)) this.sampleStamped();
    else this.sampleUnstamped(end > start && !isBlank(bytes[start]));
  }

  /** Counts a line that starts as the last did, unless it may have a further stamp that shows its year. */
  private countRepeat(start: number, end: number): boolean {
    const { last } = this;
    if (!last?.start.fits(this.bytes, start)) return false;
    const wantsYear = !last.hasYear && !this.tally.years.decided;
    if (wantsYear && this.locator.hasAnchor(start + last.start.length, end)) return false;
    last.count();
    return true;
  }

  private remember(from: number, to: number, hasYear: boolean, count: () => void): void {
    const start = LineStart.of(this.bytes, this.lines.start, from, to);
    this.last = start && { start, hasYear, count };
  }

  /** A line with an unmistakable stamp may still start with a doubtful one, which is then its time. */
  private sampleStamped(): void {
    const { locator, tally } = this;
    const { problem, resolver } = locator.matcher;
    const { has } = resolver.fields;
    const { seconds } = resolver.stamp;
    tally.places.stamped++;
    const opening = locator.start - this.lines.start < 8 ? undefined : this.matcher.opening(locator.start);
    const shape = opening && this.countShape(opening);
    if (problem !== '') return;

    if (!opening) this.remember(locator.start, locator.end, (has & GIVES_YEAR) !== 0, () => tally.places.stamped++);
    tally.days.add(seconds);
    if ((has & GIVES_YEAR) !== 0) {
      this.lastFull = seconds;
      if (opening && shape) this.countYear(opening, shape, seconds);
    } else if ((has & Has.DAY) !== 0 && this.formats.settings.year === undefined) {
      tally.years.add(seconds, this.furtherFullStamps());
    }
  }

  private furtherFullStamps(): number[] {
    const { locator } = this;
    const times: number[] = [];
    while (locator.next()) {
      const { problem, resolver } = locator.matcher;
      if (problem === '' && (resolver.fields.has & GIVES_YEAR) !== 0) times.push(resolver.stamp.seconds);
    }
    return times;
  }

  /** `flush` says that the line is not indented, as one of a stack trace is. */
  private sampleUnstamped(flush: boolean): void {
    const { matcher, line } = this;
    const { places } = this.tally;
    if (this.opensWithJoinedStamp()) this.tally.addJoined(line);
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
    if (!whole) for (const match of matcher.anywhere()) this.countShape(match);
    const counted = matches.some(({ unsupported }) => !unsupported);
    if (counted || (flush && !DIRECTIVE.test(matcher.line))) places.unstamped++;
  }

  private opensWithJoinedStamp(): boolean {
    const { bytes, lines } = this;
    const word = FIRST_WORD.exec(this.matcher.line)?.[0] ?? '';
    if (!JOINED_FIGURES.test(word) || !this.locator.hasAnchor(lines.start, lines.start + word.length)) return false;
    for (let at = lines.start; at < lines.start + word.length; at++)
      if (isWordStart(bytes, at) && this.joined().hasShape(bytes, at)) return true;
    return false;
  }

  private countFirstWhole(match: LineMatch, shape: ShapeTally, place: PlaceTally): void {
    const { start, text, form, hasYear } = match;
    this.countYear(match, shape, this.lastFull);
    this.countLaterDates(match, shape, place);
    if (match.place !== 0 || (form === 'numeric' && !place.evidence.settled)) return;
    this.remember(start, start + text.length, hasYear, () => {
      for (const each of [place, shape]) each.count++;
      this.tally.places.unstamped++;
    });
  }

  private countShape(match: LineMatch): ShapeTally | undefined {
    const shape = this.tally.shapes.add(match, this.line);
    if (shape && match.place === 0) shape.opens ||= hasOpeningShape(this.bytes, match.start);
    return shape;
  }

  /** `full` is the time of a stamp with a year on the same line, or else on one before it. */
  private countYear(match: LineMatch, { evidence }: ShapeTally, full: number | undefined): void {
    const { order, year } = this.formats.settings;
    const { years } = this.tally;
    if (match.hasYear || year !== undefined || (full === undefined && years.seen)) return;
    const reader = this.matcher.readers.get(match.form, order ?? evidence.verdict(true));
    if (reader.match(this.bytes, match.start) < 0 || reader.problem !== '') return;
    years.add(reader.resolver.stamp.seconds, full === undefined ? [] : [full]);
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
