import { quote, usageError } from '../base/errors.js';
import { oneOf } from '../base/suggest.js';
import { type Charset, UTF8 } from '../bytes/charset.js';
import { DATE_ORDERS } from '../detect/dates.js';
import { InputFormats, type InputSettings } from '../detect/formats.js';
import { findLayout, isFormatName, type LayoutSettings } from '../layout/find.js';
import type { Layout } from '../layout/layout.js';
import { findLocale } from '../layout/locale.js';
import { EPOCH_DIGITS } from '../layout/named.js';
import type { InputFormat } from '../plan/reader.js';
import { Writer } from '../plan/writer.js';
import { fromNanoseconds, type Instant, Stamp } from '../time/instant.js';
import { parseDuration } from '../time/parse-duration.js';
import { findZone } from '../time/zone/find.js';
import { DST_POLICIES } from '../time/zone/wall-clock.js';
import { UTC, type Zone } from '../time/zone/zone.js';
import { type NamedFormat, type Options, readFlag, toList, wholeNumber } from './options.js';
import { ValueReader } from './value-reader.js';

export interface Circumstances {
  readonly charset?: Charset;
  /** The input file's modification time, which stands in for the reference time. */
  readonly modified?: Instant;
}

/** Options, checked and turned into what reads and writes. Single values and streams both start from one. */
export class Conversion {
  readonly input: InputFormats;
  /** Nothing for `keep`. */
  readonly layout: Layout | undefined;
  readonly zone: Zone | undefined;
  readonly shift: Instant | undefined;
  /** `--now`, or else the clock. */
  readonly now: () => Stamp;
  private readonly ownFormats: Map<string, NamedFormat>;

  constructor(options: Options, { charset = UTF8, modified }: Circumstances = {}) {
    this.ownFormats = readOwnFormats(options.formats ?? {});
    const layout = readLayoutSettings(options);
    const formats = toList(options.in ?? 'auto');
    if (formats.length === 0) throw usageError('the list of input formats is empty; give at least one');
    const zone = options.inZone === undefined ? undefined : findZone(options.inZone);
    const settings: InputSettings = {
      named: formats
        .filter((format) => !isWord(format, 'auto'))
        .map((format) => this.inputFormat(format, layout, zone)),
      auto: formats.some((format) => isWord(format, 'auto')),
      zone: zone ?? UTC,
      order: options.dateOrder === undefined ? undefined : oneOf('--date-order', options.dateOrder, DATE_ORDERS),
      dst: oneOf('--dst', options.dst ?? 'auto', DST_POLICIES),
      year: options.year === undefined ? undefined : wholeNumber('--year', options.year, 0, 9999),
      layout,
      charset,
      reference: Stamp.now,
    };

    const fixed = options.now === undefined ? undefined : readNow(options.now, settings);
    this.now = fixed ? () => fixed : () => Stamp.now();
    this.input = new InputFormats({ ...settings, reference: !fixed && modified ? () => modified : this.now });

    const out = options.out ?? 'ISO8601';
    if (isWord(out, 'auto')) throw usageError('auto is for input only; give --out a name such as RFC3339, or keep');
    const own = this.ownFormats.get(out.toLowerCase());
    const outZone = options.zone ?? own?.zone;
    this.layout = isWord(out, 'keep') ? undefined : this.findLayout(out, layout);
    this.zone = outZone === undefined ? undefined : findZone(outZone);
    const { shift } = options;
    this.shift = shift === undefined ? undefined : fromNanoseconds(readFlag('--shift', () => parseDuration(shift)));
  }

  /** Nothing for `keep`. */
  writer(): Writer | undefined {
    return this.layout && this.writerOf(this.layout, this.zone);
  }

  writerOf(format: Layout | string, zone: Zone | undefined): Writer {
    const { layout, charset } = this.input.settings;
    return new Writer(typeof format === 'string' ? this.findLayout(format, layout) : format, {
      zone,
      charset,
      now: this.now,
    });
  }

  /** Reads the value of a flag, which is never in the input's format. */
  flagReader(zone = this.input.settings.zone): ValueReader {
    return autoReader({ ...this.input.settings, zone }, this.now);
  }

  private findLayout(format: string, settings: LayoutSettings): Layout {
    const text = this.ownFormats.get(format.toLowerCase())?.layout ?? format;
    return findLayout(text, settings, ['auto', 'keep', ...this.ownFormats.keys()]);
  }

  private inputFormat(format: string, settings: LayoutSettings, zone: Zone | undefined): InputFormat {
    if (isWord(format, 'keep'))
      throw usageError('keep is for output only; give --in a format, or leave it out for auto');
    const layout = this.findLayout(format, settings);
    layout.reading('value');
    const ownZone = this.ownFormats.get(format.toLowerCase())?.zone;
    return { layout, zone: zone ?? (ownZone === undefined ? UTC : findZone(ownZone)) };
  }
}

const isWord = (format: string, word: string): boolean => format.toLowerCase() === word;

function autoReader(settings: InputSettings, now: () => Stamp): ValueReader {
  return new ValueReader(new InputFormats({ ...settings, named: [], auto: true, charset: UTF8 }), now);
}

function readNow(now: string | Date, settings: InputSettings): Stamp {
  if (typeof now === 'string') return readFlag('--now', () => autoReader(settings, Stamp.now).read(now).copy());
  if (Number.isNaN(now.getTime())) throw usageError('the option now is an invalid Date');
  return Stamp.at(fromNanoseconds(BigInt(now.getTime()) * 1_000_000n));
}

function readLayoutSettings({ locale, codeChar = '%', epochDigits = EPOCH_DIGITS }: Options): LayoutSettings {
  if (!/^[^\p{L}\p{N}\s]$/u.test(codeChar)) {
    throw usageError(`--code-char takes one character that is no letter, digit or space, not ${quote(codeChar)}`);
  }
  const bounds = `${epochDigits}`.split(',').map(Number);
  if (
    !(
      bounds.length === 3 &&
      bounds.every((bound, i) => Number.isInteger(bound) && bound > (bounds[i - 1] ?? 0) && bound <= 21)
    )
  ) {
    throw usageError(
      `--epoch-digits takes three rising numbers up to 21, such as 11,14,17, not ${quote(`${epochDigits}`)}`,
    );
  }
  return { locale: findLocale(locale), codeChar, epochDigits: bounds };
}

function readOwnFormats(formats: NonNullable<Options['formats']>): Map<string, NamedFormat> {
  const entries = Object.entries(formats).map(([name, given]): [string, NamedFormat] => {
    const format = typeof given === 'string' ? { layout: given } : given;
    if (typeof format?.layout !== 'string' || !/^(string|undefined)$/.test(typeof format.zone)) {
      throw usageError(`the format ${quote(name)} needs a layout, as in {layout: "DD.MM.YYYY", zone: Europe/Berlin}`);
    }
    if (isFormatName(name) || isWord(name, 'auto') || isWord(name, 'keep')) {
      throw usageError(`${quote(name)} is the name of a built-in format; choose another for your own`);
    }
    return [name.toLowerCase(), format];
  });
  return new Map(entries);
}
