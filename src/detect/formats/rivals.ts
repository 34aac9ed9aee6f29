// Numbers that would read as Unix epochs, but far more likely count from another origin or spell a date.
import { shellWord } from '../../base/errors.js';
import { DAY, daysInMonth, startOfYear } from '../../time/calendar.js';

/** Another reading of a bare number. */
export interface RivalFormat {
  /** As `--in` takes it. */
  readonly format: string;
  /** What a message calls such a number. */
  readonly what: string;
  /** The format that reads it as an epoch all the same. */
  readonly epoch: string;
  /** Ordinary small numbers fit it too, so it only counts in a column that the user selected. */
  readonly loose?: boolean;
  fits(text: string): boolean;
}

/** Tests for a count of `perSecond` units since the start of a year that lands in 1970 to 2099. */
function countsFrom(year: number, perSecond: number): RivalFormat['fits'] {
  const [least, most] = [1970, 2100].map((bound) => (startOfYear(bound) - startOfYear(year)) * DAY * perSecond);
  return (text) => /^\d{17,18}$/.test(text) && Number(text) >= least && Number(text) < most;
}

const PARTS: Record<string, string> = {
  Y: '(?<year>(?:19|20)\\d\\d)',
  y: '(?<year>\\d\\d)',
  m: '(?<month>0[1-9]|1[0-2])',
  d: '(?<day>0[1-9]|[12]\\d|3[01])',
  j: '(?!000)(?:[0-2]\\d\\d|3[0-5]\\d|36[0-6])',
  H: '(?:[01]\\d|2[0-3])',
  M: '[0-5]\\d',
  S: '[0-5]\\d',
};

/** A date with no separators. `start` leaves out the numbers that are also believable as epochs. */
function packed(format: string, epoch = 'UnixSecs', start = ''): RivalFormat {
  let pattern: RegExp | undefined;
  const fits = (text: string): boolean => {
    pattern ??= new RegExp(`^${start}${format.replace(/%(.)/g, (_, code) => PARTS[code])}$`);
    const { year, month = 1, day = 1 } = pattern.exec(text)?.groups ?? {};
    return year !== undefined && Number(day) <= daysInMonth(Number(year), Number(month));
  };
  return { format, what: 'a date without separators', epoch, fits };
}

export const LONG_COUNTS: readonly RivalFormat[] = [
  { format: 'FILETIME', what: 'a Windows FILETIME', epoch: 'UnixNano', fits: countsFrom(1601, 1e7) },
  { format: 'WebKit', what: 'a WebKit time', epoch: 'UnixMicro', fits: countsFrom(1601, 1e6) },
  { format: 'Ticks', what: 'a count of .NET ticks', epoch: 'UnixNano', fits: countsFrom(1, 1e7) },
];

const RIVALS: readonly RivalFormat[] = [
  ...LONG_COUNTS,
  packed('%Y%m%d%H'),
  // As seconds these would lie after 2039, and as milliseconds before 1983.
  packed('%y%m%d%H%M', 'UnixSecs', '(?=2[2-9]|3)'),
  packed('%y%m%d%H%M%S', 'UnixMilli', '(?=[1-3])'),
  packed('%Y%m'),
  packed('%y%m%d'),
  packed('%d%m%y'),
  packed('%m%d%y'),
  packed('%Y%j'),
  packed('%d%m%Y'),
  packed('%m%d%Y'),
  { ...packed('%Y'), what: 'a year', loose: true },
  // As a spreadsheet counts days, these are 1982 to 2064.
  {
    format: 'Excel',
    what: "a spreadsheet's date",
    epoch: 'UnixSecs',
    loose: true,
    fits: (text) => /^[345]\d{4}(\.\d+)?$/.test(text),
  },
];

const NUMBER = /^\d{4,18}(\.\d+)?$/;
/** `auto` reads these as dates by itself. */
const PACKED_DATE = /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(([01]\d|2[0-4])[0-5]\d)?$/;

function rivalsOf(text: string): RivalFormat[] {
  return NUMBER.test(text) && !PACKED_DATE.test(text) ? RIVALS.filter(({ fits }) => fits(text)) : [];
}

/** The more likely readings of a single number, if it has any. */
export const likelyRivals = (text: string): RivalFormat[] => rivalsOf(text).filter(({ loose }) => !loose);

/** Why numbers with such readings are bad values under `auto`. Nothing if they have none. */
export function refusalFor(rivals: readonly RivalFormat[]): string | undefined {
  return rivals.length === 0 ? undefined : `it may be ${rivals[0].what} rather than a Unix time; ${choiceOf(rivals)}`;
}

/** The note for a number that has such readings, and was read as an epoch all the same. */
export function doubtOf(text: string, rivals: readonly RivalFormat[]): string {
  return `${text} was read as a Unix time, but may be ${rivals[0].what}; ${choiceOf(rivals)}`;
}

function choiceOf(rivals: readonly RivalFormat[]): string {
  return `say which with ${rivals.map(({ format }) => `--in ${shellWord(format)}`).join(', ')} or --in ${rivals[0].epoch}`;
}

/** What programs write for a time that is not set, or never comes. */
const PLACEHOLDER = /^(0|-1|9223372036854775807)$/;

/** Counts how many of the numbers at one place fit each rival format. */
export class RivalTally {
  private readonly counts = new Map<RivalFormat, number>();
  private numbers = 0;
  private misses = 0;

  add(text: string): void {
    if (!/^-?\d+(\.\d+)?$/.test(text) || PLACEHOLDER.test(text)) return;
    this.numbers++;
    // An ordinary column of epochs shows itself at once, and need not be tested to its end.
    const rivals = this.misses > 20 && this.counts.size === 0 && text.length < 17 ? [] : rivalsOf(text);
    if (rivals.length === 0) this.misses++;
    for (const rival of rivals) this.counts.set(rival, (this.counts.get(rival) ?? 0) + 1);
  }

  /** How many numbers fit the formats that fit most. */
  get fitting(): number {
    return Math.max(0, ...this.counts.values());
  }

  /** Whether some number was a count from another origin. Next to epochs of this century, that is no chance. */
  get hasLongCounts(): boolean {
    return LONG_COUNTS.some((rival) => this.counts.has(rival));
  }

  /** Those formats, if they fit nine in ten of the numbers. */
  get best(): RivalFormat[] {
    const { fitting } = this;
    return fitting >= 0.9 * this.numbers ? RIVALS.filter((rival) => this.counts.get(rival) === fitting) : [];
  }
}
