// Finds what has the look of a doubtful stamp on one line of a sample.
import { isDigit, latin1, skipDigits } from '../../bytes/ascii.js';
import { isWordStart } from '../../layout/reading/surroundings.js';
import { findField, placesIn, type SteadyPlace } from '../../locate/steady-place.js';
import { GIVES_YEAR, Has } from '../../plan/fields.js';
import type { Reader } from '../../plan/read/reader.js';
import { UTC, type Zone } from '../../time/zone/zone.js';
import type { InputFormats } from '../formats/input-formats.js';
import { likelyRivals } from '../formats/rivals.js';
import type { DoubtfulForm } from '../grammar/doubtful.js';
import type { ClockParts } from '../neighbours/slot-tally.js';
import { type DoubtfulMatch, isPlausible, isWhole, mayBeEpoch } from './plausibility.js';
import { DoubtfulReaders, hasOpeningShape } from './search.js';

/** Those that say more come first. */
export const TEXT_FORMS: readonly DoubtfulForm[] = ['packed', 'numeric', 'number', 'date', 'time'];
const WHOLE_FORMS: readonly DoubtfulForm[] = ['packed', 'numeric'];

export interface LineMatch extends DoubtfulMatch {
  /** Where it starts in the block. */
  readonly start: number;
  /** Its time, unless that depends on an order of day and month, or it is all of its line. */
  readonly seconds: number | undefined;
  readonly zone: Zone;
  readonly parts: ClockParts;
  /** It counts only beside another epoch. */
  readonly unsupported: boolean;
}

export const hasYear = ({ parts }: LineMatch): boolean => (parts.has & GIVES_YEAR) !== 0;

/** The place of a match that is at no field and after no label. */
const NO_PLACE = -1;

/** A log's main place is one of the first twelve fields, or a label. A second epoch may stand further along. */
const MAIN_FIELDS = 12;
const MOST_FIELDS = 40;
/** A number that is a whole line has no bounds, but `1`, `2`, `3` are no log. */
const LONE_NUMBER = /^\s*-?\d{9,19}(\.\d+)?\s*$/;
/** Every doubtful form has one long number, or two close together. Most lines of a stack trace have neither. */
const FIGURES = /\d{6}|\d\D{1,24}\d/;
const FIGURES_HERE = /\D{0,32}(?:\d{6}|\d+\D{1,24}\d)/y;
const DATE_AND_CLOCK = /(?<!\d[./]?)\d+(?=[-/. ][-/.,\d at]{1,20}\d:\d\d|\/\d{6}[.:])/g;
const MAY_OPEN = /^(?:\d\d?:\d\d:\d\d|\d{10}|\d{4}-\d\d-\d\d)\S*\s+\S+\s+\S/;
const LONG_COUNT = /\d{17,18}(?![\w.])/y;

export class LineMatcher {
  readonly readers: DoubtfulReaders;
  private bytes: Buffer = Buffer.alloc(0);
  private start = 0;
  private end = 0;
  private decoded: string | undefined;

  constructor(formats: InputFormats) {
    this.readers = new DoubtfulReaders(formats, 'unread');
  }

  load(bytes: Buffer, start: number, end: number): void {
    this.bytes = bytes;
    this.start = start;
    this.end = end;
    this.decoded = undefined;
  }

  /** The line as Latin-1. */
  get line(): string {
    this.decoded ??= this.bytes.toString('latin1', this.start, this.end);
    return this.decoded;
  }

  /** The plausible matches at the line's fields and labels. A date and time that opens the line is the only one. */
  atPlaces(): LineMatch[] {
    const { bytes, start, end, line } = this;
    if (!FIGURES.test(line)) return [];
    if (LONE_NUMBER.test(line)) return [{ ...this.describe('number', 0, start, end), before: '', after: '' }];
    const matches: LineMatch[] = [];
    for (const [place, at] of placesIn(bytes, start, end, line, MOST_FIELDS)) {
      const far = typeof place === 'number' && place >= MAIN_FIELDS;
      const match =
        far && skipDigits(bytes, at) - at < 9 ? undefined : this.at(at, place, far ? ['number'] : TEXT_FORMS);
      if (!match) continue;
      if (!far && isPlausible(match)) matches.push(match);
      else if (mayBeEpoch(match)) matches.push({ ...match, unsupported: true });
      if (place === 0 && isWhole(match)) break;
    }
    return matches;
  }

  /** The matches that have a date and a clock, wherever they stand from a position on. */
  anywhere(from = this.start): LineMatch[] {
    const matches: LineMatch[] = [];
    let free = from;
    for (const { index } of this.line.matchAll(DATE_AND_CLOCK)) {
      const at = this.start + index;
      const match = at >= free && isWordStart(this.bytes, at) ? this.at(at, NO_PLACE, WHOLE_FORMS) : undefined;
      // `03-12 03:50` may be the tail of a date whose start is not read.
      if (!match || !isWhole(match) || (!hasYear(match) && /\d-$/.test(match.before))) continue;
      matches.push(match);
      free = at + match.text.length;
    }
    return matches;
  }

  /** The date and time that the line starts with, if that ends before a position. */
  opening(limit: number): LineMatch | undefined {
    const { bytes } = this;
    const at = findField(bytes, this.start, this.end, 0);
    if (at < 0 || at >= limit) return undefined;
    const digits = skipDigits(bytes, at) - at;
    // Most logs are spared the compiling of these forms.
    if (digits !== 6 && digits !== 8 && !hasOpeningShape(bytes, at)) return undefined;
    const match = this.at(at, 0, WHOLE_FORMS);
    return match && isWhole(match) && at + match.text.length <= limit ? match : undefined;
  }

  /** The clock, epoch or date that the line starts with, if a message lies between it and a position. */
  openingHalf(limit: number): LineMatch | undefined {
    const at = findField(this.bytes, this.start, this.end, 0);
    if (at < 0 || !isDigit(this.bytes[at]) || !MAY_OPEN.test(latin1(this.bytes, at, limit))) return undefined;
    const match = this.at(at, 0, ['number', 'date', 'time']);
    return match && isPlausible(match) ? match : undefined;
  }

  /** What stands at a position, in the first form that it has the shape of. */
  private at(at: number, place: SteadyPlace, forms: readonly DoubtfulForm[]): LineMatch | undefined {
    const { bytes, line } = this;
    FIGURES_HERE.lastIndex = at - this.start;
    if (!FIGURES_HERE.test(line)) return undefined;
    for (const form of forms) {
      const reader = this.readers.get(form);
      const stop = reader.match(bytes, at);
      if (stop >= 0) return this.describe(form, place, at, stop, reader);
    }
    if (!isDigit(bytes[at]) || !forms.includes('number')) return undefined;
    LONG_COUNT.lastIndex = at - this.start;
    const count = LONG_COUNT.exec(line)?.[0];
    return count && likelyRivals(count).length > 0 ? this.describe('number', place, at, at + count.length) : undefined;
  }

  private describe(form: DoubtfulForm, place: SteadyPlace, start: number, end: number, reader?: Reader): LineMatch {
    const { line } = this;
    const { has = Has.EPOCH, day = 0, hour = 0, minute = 0, meridiem = 0 } = reader?.resolver.fields ?? {};
    const [from, to] = [start - this.start, end - this.start];
    return {
      form,
      place,
      start,
      before: line.slice(0, from),
      text: line.slice(from, to),
      after: line.slice(to),
      seconds: reader?.problem === '' ? reader.resolver.stamp.seconds : undefined,
      zone: reader?.resolver.stamp.zone ?? UTC,
      hasClock: (has & Has.HOUR) !== 0,
      parts: { has, day, hour, minute, meridiem },
      unsupported: false,
    };
  }
}
