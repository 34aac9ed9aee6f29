import { once } from '../base/cache.js';
import { quote, usageError } from '../base/errors.js';
import { checkCodeChar } from '../base/layout-text.js';
import { Notes } from '../base/notes.js';
import { oneOf } from '../base/suggest.js';
import { type Charset, UTF8 } from '../bytes/charset.js';
import { InputFormats, type InputSettings } from '../detect/formats/input-formats.js';
import { usualOrders } from '../detect/formats/locale.js';
import { DATE_ORDERS } from '../detect/grammar/dates.js';
import type { LayoutSettings } from '../layout/find.js';
import { hasDate } from '../layout/halves.js';
import type { Layout } from '../layout/layout.js';
import { ENGLISH, findLocale } from '../layout/locale.js';
import { EPOCH_DIGITS } from '../layout/named.js';
import { outputTraits } from '../plan/output-traits.js';
import type { InputFormat } from '../plan/reader.js';
import { SameForms } from '../plan/same/forms.js';
import { fixedZoneOf, Writer } from '../plan/writer.js';
import { Assumed, fromNanoseconds, type Instant, Stamp } from '../time/instant.js';
import { parseDuration } from '../time/parse-duration.js';
import { Truncation } from '../time/truncate.js';
import { findZone } from '../time/zone/find.js';
import { DST_POLICIES, WallClock } from '../time/zone/wall-clock.js';
import { UTC, wallTime, type Zone } from '../time/zone/zone.js';
import { checkLiteralZone, checkSlips, Doubts } from './doubts.js';
import { type Options, readFlag, toList, wholeNumber } from './options.js';
import { OwnFormats } from './own-formats.js';
import { type Today, ValueReader } from './value-reader.js';

export interface Circumstances {
  readonly charset?: Charset;
  /** The input file's modification time, which stands in for the reference time. */
  readonly modified?: Instant;
  /** The instants decide something, such as a range or a delta. */
  readonly compared?: boolean;
}

/** Options, checked and turned into what reads and writes. Single values and streams both start from one. */
export class Conversion {
  readonly input: InputFormats;
  /** `--out same`: each stamp keeps its layout. */
  readonly same: boolean;
  /** Nothing if no stamp's text changes. Under `same` it serves for times that were not read from text. */
  readonly layout: Layout | undefined;
  readonly zone: Zone | undefined;
  readonly shift: Instant | undefined;
  /** `--now`, or else the clock. */
  readonly now: () => Stamp;
  readonly today: Today;
  readonly ownFormats: OwnFormats;
  readonly truncation: Truncation | undefined;
  readonly notes: Notes;
  readonly doubts: Doubts;
  /** The zone that results are written in, by `--zone` or by the layout. */
  private readonly writtenZone: Zone | undefined;
  private readonly wallClock = new WallClock('earlier');

  constructor(options: Options, { charset = UTF8, modified, compared = false }: Circumstances = {}) {
    this.ownFormats = new OwnFormats(options.formats);
    this.notes = new Notes(options.quiet);
    const spelling = readLayoutSettings(options);
    const formats = toList(options.in ?? 'auto');
    if (formats.length === 0) throw usageError('the list of input formats is empty; give at least one');
    const zone = options.inZone === undefined ? undefined : findZone(options.inZone);
    const settings: InputSettings = {
      named: [],
      auto: formats.some((format) => isWord(format, 'auto')),
      zone: zone ?? UTC,
      order: options.dateOrder === undefined ? undefined : oneOf('--date-order', options.dateOrder, DATE_ORDERS),
      usualOrders: namesLocale(options) ? once(() => usualOrders(spelling.locale)) : undefined,
      dst: oneOf('--dst', options.dst ?? 'auto', DST_POLICIES),
      year: options.year === undefined ? undefined : wholeNumber('--year', options.year, 0, 9999),
      layout: spelling,
      charset,
      reference: Stamp.now,
      pivotYear: options.pivotYear === undefined ? undefined : wholeNumber('--pivot-year', options.pivotYear, 0, 9900),
      zoneGiven: zone !== undefined,
      fileTimes: options.fileTimes !== false,
      notes: this.notes,
    };

    const fixed = options.now === undefined ? undefined : readTime('now', options.now, settings, Stamp.now);
    this.now = fixed ? () => fixed : () => Stamp.now();
    const boot = options.boot === undefined ? undefined : readTime('boot', options.boot, settings, this.now);
    const layout = { ...spelling, boot };
    const named = formats
      .filter((format) => !isWord(format, 'auto'))
      .map((format) => this.inputFormat(format, layout, zone));
    const reference = !fixed && modified ? () => modified : this.now;

    const out = options.out ?? 'ISO8601';
    if (isWord(out, 'auto')) throw usageError('auto is for input only; give --out a name such as RFC3339, or same');
    this.same = isWord(out, 'same') && !this.ownFormats.has(out);
    const moves = [options.zone, options.shift, options.truncate].some((option) => option !== undefined);
    const keeps = isWord(out, 'keep') || (this.same && !moves);
    this.layout = keeps ? undefined : this.ownFormats.layout(this.same ? 'ISO8601' : out, layout);
    this.zone = options.zone === undefined ? this.ownFormats.zone(out) : findZone(options.zone);
    this.writtenZone = (this.layout && fixedZoneOf(this.layout, this.zone)) ?? this.zone;
    const { shift } = options;
    this.shift = shift === undefined ? undefined : fromNanoseconds(readFlag('--shift', () => parseDuration(shift)));
    this.truncation = options.truncate === undefined ? undefined : new Truncation(options.truncate);
    const output = outputTraits(this.layout && this.same ? 'same' : (this.layout ?? 'keep'), {
      rezoned: this.zone !== undefined,
      toOwnZone: this.writtenZone === settings.zone,
      moved: shift !== undefined || this.truncation !== undefined,
      compared,
    });
    this.input = new InputFormats({ ...settings, named, layout, reference, output });

    this.doubts = new Doubts(this.notes, this.zone);
    if (!zone) this.doubts.watched |= Assumed.ABBREVIATION;
    const onAssumedZone = fixed || this.zone === UTC ? undefined : () => this.doubts.checkToday();
    this.today = { now: this.now, zone: zone ? undefined : this.zone, onAssumedZone };
    const writesDate = this.layout !== undefined && !this.same && hasDate(this.layout.tokens);
    if (this.layout && isWord(options.zone ?? '', 'local')) this.doubts.watched |= Assumed.ZONE;
    if (writesDate) this.doubts.watched |= Assumed.CENTURY | (fixed ? 0 : Assumed.DATE);
    if (writesDate || compared) this.doubts.watched |= Assumed.YEAR;
    if (named.length === 0 && options.epochDigits === undefined) this.doubts.watched |= Assumed.UNIT;
    if (this.layout) checkSlips(this.notes, this.layout);
    if (this.layout && this.zone) checkLiteralZone(this.notes, this.layout, '--zone', this.zone);
    if (zone) for (const format of named) checkLiteralZone(this.notes, format.layout, '--in-zone', zone);
  }

  /** Readies a stamp that was just read for writing: notes what it assumed, shifts it, and keeps a date on its day. */
  adjust(stamp: Stamp): void {
    if ((stamp.assumed & this.doubts.watched) !== 0) this.doubts.check(stamp);
    if (this.shift !== undefined) stamp.shift(this.shift);
    if ((stamp.assumed & Assumed.MIDNIGHT) !== 0) this.keepDay(stamp);
  }

  /** Moves a date into a zone, by default the output's, with its wall clock unchanged. */
  keepDay(date: Stamp, zone = this.writtenZone): void {
    if (zone === undefined || zone === date.zone) return;
    const wall = wallTime(date.zone, date.seconds);
    date.seconds = wall - this.wallClock.offsetAtStartOfDay(zone, wall);
    date.zone = zone;
  }

  /** Nothing for `keep`. */
  writer(): Writer | undefined {
    const { layout, zone, truncation, now, shift } = this;
    const { charset } = this.input.settings;
    const same = this.same ? new SameForms(charset, zone, shift) : undefined;
    return layout && new Writer(layout, { zone, truncation, now, charset, same });
  }

  writerOf(format: Layout | string, zone: Zone | undefined): Writer {
    const { layout, charset } = this.input.settings;
    const written = typeof format === 'string' ? this.ownFormats.layout(format, layout) : format;
    return new Writer(written, { zone, charset, now: this.now });
  }

  /** Reads the value of a flag, which is never in the input's format. */
  flagReader(zone = this.input.settings.zone): ValueReader {
    return autoReader({ ...this.input.settings, zone }, { ...this.today, zone: undefined });
  }

  private inputFormat(format: string, settings: LayoutSettings, zone: Zone | undefined): InputFormat {
    if (isWord(format, 'keep') || (isWord(format, 'same') && !this.ownFormats.has(format))) {
      throw usageError(`${format} is for output only; give --in a format, or leave it out for auto`);
    }
    const layout = this.ownFormats.layout(format, settings);
    // A layout that cannot give a time is refused now, before any input is read.
    layout.reading('value');
    return { layout, zone: layout.utc ? UTC : (zone ?? this.ownFormats.zone(format) ?? UTC) };
  }
}

/** `C` and `POSIX` are English with no country's habits, and so may the system's locale be. */
const namesLocale = ({ locale }: Options): boolean =>
  locale !== undefined && (/^en/i.test(locale) || findLocale(locale) !== ENGLISH);

const isWord = (format: string, word: string): boolean => format.toLowerCase() === word;

function autoReader(settings: InputSettings, today: Today): ValueReader {
  const formats = new InputFormats({ ...settings, named: [], auto: true, charset: UTF8 });
  return new ValueReader(formats, today, () => "not a time that tsconv can read; write one like '2024-03-05 14:30'");
}

function readTime(option: string, time: string | Date, settings: InputSettings, now: () => Stamp): Stamp {
  if (typeof time === 'string') return readFlag(`--${option}`, () => autoReader(settings, { now }).read(time).copy());
  if (Number.isNaN(time.getTime())) throw usageError(`the option ${option} is an invalid Date`);
  return Stamp.ofDate(time);
}

function readLayoutSettings({ locale, codeChar = '%', epochDigits = EPOCH_DIGITS }: Options): LayoutSettings {
  checkCodeChar(codeChar);
  return { locale: findLocale(locale), codeChar, epochDigits: readEpochDigits(`${epochDigits}`) };
}

function readEpochDigits(text: string): number[] {
  const bounds = text.split(',').map(Number);
  const rising = bounds.every((bound, i) => Number.isInteger(bound) && bound > (bounds[i - 1] ?? 0));
  if (bounds.length === 3 && rising && bounds[2] <= 21) return bounds;
  throw usageError(`--epoch-digits takes three rising numbers up to 21, such as 11,14,17, not ${quote(text)}`);
}
