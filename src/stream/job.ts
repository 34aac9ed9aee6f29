import { quote, usageError } from '../base/errors.js';
import { oneOf } from '../base/suggest.js';
import { type Encoding, findEncoding, UTF8 } from '../bytes/charset.js';
import type { Structure } from '../detect/findings.js';
import type { InputFormats } from '../detect/formats.js';
import { compileRegex } from '../locate/regex.js';
import { type DurationFormat, findDurationFormat } from '../time/format-duration.js';
import { fromNanoseconds, type Instant, isBefore, toNanoseconds } from '../time/instant.js';
import { tryDuration } from '../time/parse-duration.js';
import { Conversion } from '../value/conversion.js';
import { checkOptions, readFlag } from '../value/options.js';
import { TRANSFORM_OPTION_TYPES, type TransformOptions } from './options.js';
import { chooseStructure } from './structure.js';

export const ERROR_POLICIES = ['warn', 'keep', 'blank', 'drop', 'fail'] as const;
const USUAL_MAX_RECORD = 64 << 20;
/** A block with its lists has to fit the kernel's memory. */
const GREATEST_MAX_RECORD = 256 << 20;

/** Where an input comes from. */
export interface Origin {
  /** What messages call it. */
  readonly name: string;
  readonly modified?: Instant;
}

export interface DeltaSettings {
  readonly format: DurationFormat;
  readonly fromFirst: boolean;
  /** The column, field or regular expression that parts the series. */
  readonly by: string | undefined;
}

/** The options for one input, checked and resolved. */
export class Job {
  readonly source: string;
  readonly structure: Structure;
  readonly encoding: Encoding | undefined;
  readonly conversion: Conversion;
  readonly formats: InputFormats;
  readonly delta: DeltaSettings | undefined;
  readonly annotate: boolean;
  readonly since: Instant | undefined;
  readonly until: Instant | undefined;
  readonly onError: (typeof ERROR_POLICIES)[number];
  readonly maxRecord: number;
  readonly color: boolean;

  constructor(options: TransformOptions, origin: Origin, structure?: Structure) {
    checkOptions(options, TRANSFORM_OPTION_TYPES);
    this.source = origin.name;
    this.structure = structure ?? chooseStructure(options, origin.name);
    this.encoding = options.encoding === undefined ? undefined : findEncoding(options.encoding);
    this.conversion = new Conversion(options, { charset: this.encoding?.charset ?? UTF8, modified: origin.modified });
    this.formats = this.conversion.input;
    this.delta = this.readDelta(options);
    this.annotate = options.annotate === true;
    this.since = this.readBound('--since', options.since);
    this.until = this.readBound('--until', options.until);
    this.onError = oneOf('--on-error', options.onError ?? 'warn', ERROR_POLICIES);
    this.maxRecord = options.maxRecord === undefined ? USUAL_MAX_RECORD : readSize(`${options.maxRecord}`);
    this.color = options.color === true;

    if (this.since && this.until && isBefore(this.until, this.since))
      throw usageError('--since is after --until; swap them');
    if (this.annotate && !this.conversion.writer())
      throw usageError('--annotate has nothing to add with --out keep; leave one out');
  }

  private readDelta({ delta, deltaFormat, deltaFrom, deltaBy }: TransformOptions): DeltaSettings | undefined {
    const implied = [deltaFormat, deltaFrom, deltaBy].some((option) => option !== undefined);
    if (!(delta ?? implied)) return undefined;
    const by = deltaBy === undefined ? undefined : `${deltaBy}`;
    if (by !== undefined && this.structure.kind === 'text') compileRegex('--delta-by', by);
    return {
      format: findDurationFormat(deltaFormat ?? 's', this.formats.settings.layout.codeChar),
      fromFirst: oneOf('--delta-from', deltaFrom ?? 'previous', ['previous', 'first']) === 'first',
      by,
    };
  }

  /** A bare number or `1:30:00` is a time here, as it would be in the input. */
  private readBound(flag: string, text: string | undefined): Instant | undefined {
    if (text === undefined) return undefined;
    if (/^(19|20)\d\d$/.test(text)) {
      throw usageError(`${flag} ${text} would be an epoch in 1970; for the year, write ${text}-01-01`);
    }
    const { conversion } = this;
    const ago = hasUnit(text) ? tryDuration(text.replace(/\s+ago$/i, '')) : undefined;
    if (ago !== undefined) return fromNanoseconds(toNanoseconds(conversion.now()) - (ago < 0n ? -ago : ago));
    return readFlag(flag, () => conversion.flagReader(conversion.zone).read(text).copy());
  }
}

/** Whether a value has letters that may be units: it is no clock time, and no number with an exponent. */
function hasUnit(text: string): boolean {
  return /[a-zµ]/i.test(text) && !text.includes(':') && !/^[\d.]+e\d+$/i.test(text);
}

function readSize(text: string): number {
  const [, amount, unit = ''] = /^(\d+(?:\.\d+)?) ?(?:([kmg])i?)?b?$/i.exec(text) ?? [];
  const size = Math.floor(Number(amount) * 1024 ** ' kmg'.indexOf(unit.toLowerCase()));
  if (size >= 1 && size <= GREATEST_MAX_RECORD) return size;
  throw usageError(`--max-record takes a size from 1 byte to 256MiB, such as 4096 or 128MiB, not ${quote(text)}`);
}
