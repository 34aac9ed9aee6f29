import type { Reader } from '../../plan/read/reader.js';
import { OrderEvidence } from '../date-order.js';
import type { Finding } from '../findings.js';
import { EVERY_FORM, type InputFormats } from '../formats/input-formats.js';
import { type RivalFormat, RivalTally, refusalFor } from '../formats/rivals.js';
import type { DoubtfulForm } from '../grammar/doubtful.js';
import { Ages, type SampledTime } from '../likeness.js';
import { deniesTime, namesInstant, suggestsTime } from '../names.js';
import { SAMPLED_RECORDS } from '../sampler.js';

/**
 * What a value looks like. `sure` is a named format or an unmistakable stamp, and `count` any other number where the
 * user has given an origin.
 */
type Look = 'sure' | DoubtfulForm | 'count' | 'other';

const LONGEST_STAMP = 1100;
/** Words such as `pending` and `never`, which stand in for a time that has not come. */
const PLACEHOLDER = /^\D{1,24}$/;
const MOST_PLACEHOLDERS = 3;
/** What programs write for a time that is not set. */
const UNSET = /^(0|-1)$/;
/** Seconds or milliseconds from 1973 to 2001, or as far before 1970. */
const EARLY_EPOCH = /^-?(\d{9}(\.\d+)?|\d{12})$/;
/** A date, and what may be its offset. West of Greenwich that looks like a time in the morning. */
const OFFSET_DATE = /^\d{4}-\d\d-\d\d(?:Z|\+\d\d:\d\d|(-(?:0[3-9]|1[01]):00|-0[23]:30))?$/;

/** For numbers that only their values show to be times. Nobody promised that all the others are. */
const EPOCHS: Finding = { forms: ['number'], bounded: true, sparse: true };

/** Tells what values look like. */
export class ValueClassifier {
  /** The time of the last value, if it had a date and could be read. */
  time: SampledTime | undefined;
  private readonly readers: [Look, Reader][];

  constructor(formats: InputFormats) {
    const forms = formats.settings.auto ? EVERY_FORM.filter((form) => form !== 'fragment') : [];
    this.readers = [
      ['sure', formats.reader('value', { forms: [], bounded: true })],
      ...forms.map((form): [Look, Reader] => [form, formats.doubtfulReader('value', { forms: [form], bounded: true })]),
    ];
    if (formats.hasOrigin()) this.readers.push(['count', formats.reader('value', { forms: [] })]);
  }

  classify(text: string): Look {
    this.time = undefined;
    if (text.length > LONGEST_STAMP) return 'other';
    const [look, reader] = this.readers.find(([, each]) => each.matchText(text)) ?? ['other'];
    if (reader?.problem === '' && look !== 'time')
      this.time = { seconds: reader.resolver.stamp.seconds, has: reader.resolver.fields.has };
    // Part numbers such as 4711-20-33 have a date's shape too.
    return look === 'date' && reader?.problem ? 'other' : look;
  }
}

/** What the values at one place look like: a column, a field, or what a regular expression selects. */
export class ValueTally {
  readonly evidence = new OrderEvidence();
  readonly ages = new Ages();
  /** How many of its numbers agreed with an unmistakable stamp in their record. */
  agreeing = 0;
  private readonly looks = new Map<Look, number>();
  /** Values such as `10.11.12`, which are versions as often as dates, unless some part has a leading zero. */
  private versionLike = 0;
  private padded = false;
  private readonly rivals = new RivalTally();
  /** How often each placeholder was seen, until there are too many different ones. */
  private readonly placeholders = new Map<string, number>();
  /** The offsets that might be clocks, until some stamp shows that the place holds more than dates. */
  private westernOffsets: Set<string> | undefined = new Set();
  private total = 0;
  private readonly timely: boolean;

  constructor(
    private readonly name: string,
    private readonly selected: boolean,
    private readonly auto: boolean,
  ) {
    this.timely = suggestsTime(name);
  }

  add(text: string, seen: Look, time: SampledTime | undefined, line: number): void {
    if (time || seen === 'numeric') this.ages.addStamp(time);
    else this.ages.addOther(text);
    if (seen === 'other' && this.timely && UNSET.test(text)) return;
    const early = seen === 'other' && this.auto && EARLY_EPOCH.test(text) && namesInstant(this.name);
    const look = early ? 'number' : seen;
    this.total++;
    this.looks.set(look, this.count(look) + 1);
    if (this.auto && look !== 'sure' && (this.selected || this.timely || look === 'number')) this.rivals.add(text);
    if (look === 'other' && this.placeholders.size <= MOST_PLACEHOLDERS && PLACEHOLDER.test(text))
      this.placeholders.set(text, (this.placeholders.get(text) ?? 0) + 1);
    if (look !== 'other' && this.auto) this.noteOffset(text);
    if (look !== 'numeric') return;
    this.evidence.add(text, line);
    if (/^\d+\.\d+\.\d\d$/.test(text)) this.versionLike++;
    this.padded ||= /^0\d|\.0\d\./.test(text);
  }

  /** The sample may not have had all of its values. */
  get mayHaveMore(): boolean {
    return this.total >= SAMPLED_RECORDS / 2;
  }

  /** `null` if the place holds no stamps. A time with no date, or a `count`, is one only in a record that has nothing better. */
  finding(allowTimes: boolean): Finding | null {
    const found = this.formsFound(allowTimes) ?? (this.agreeing * 2 > this.total ? EPOCHS : null);
    const finding = found && { ...found, strays: this.ages.strays };
    // One zone has two offsets at most, where clocks would have many hours.
    const offsets = this.westernOffsets?.size ?? 0;
    return finding && offsets > 0 && offsets <= 2 ? { ...finding, offsetDates: true } : finding;
  }

  /** For a column that has no name: a finding if it holds numbers that can hardly be anything but times. */
  findingByValues(now: number): Finding | null {
    const isSteady = this.count('number') >= 0.9 * this.total && this.rivals.best.length === 0;
    return isSteady && this.ages.runLikeTimes(now) ? EPOCHS : null;
  }

  private noteOffset(text: string): void {
    const match = this.westernOffsets && OFFSET_DATE.exec(text);
    if (!match) this.westernOffsets = undefined;
    else if (match[1]) this.westernOffsets?.add(match[1]);
  }

  private formsFound(allowTimes: boolean): Finding | null {
    const { timely } = this;
    const rivals = this.rivals.best;
    const refusal = refusalFor(rivals);
    const longCounts = !refusal && this.rivals.hasLongCounts && this.count('number') > 0;
    if (this.selected) return { forms: EVERY_FORM, refusal, bounded: longCounts };
    const forms = doubtfulFormsFor(this.name);
    if (refusal && timely && this.holds(rivals[0])) return { forms, refusal };
    if (timely && allowTimes) forms.push('time');
    const versions = timely || this.padded || !forms.includes('numeric') ? 0 : this.versionLike;
    const counts = timely && allowTimes ? this.count('count') : 0;
    const stamps = forms.reduce((sum, form) => sum + this.count(form), this.count('sure') + counts) - versions;
    if (stamps === 0 || stamps * 2 < this.total - this.excused()) return null;
    // Figures such as 44-55-66 exist in no order.
    if (this.count('numeric') === stamps && !this.evidence.seen) return null;
    // A column of epochs may reach back before 2000. Among other stamps, a small number is a bad value.
    const finding = { forms, bounded: this.auto && counts === 0 && (this.count('number') === 0 || longCounts) };
    return stamps * 2 < this.total ? { ...finding, sparse: true } : finding;
  }

  /** Whether a place that nobody selected is to be reported as holding times in another format. */
  private holds(rival: RivalFormat): boolean {
    // A small number under `time` may be a length of time.
    const named = rival.epoch !== 'UnixSecs' || this.count('number') > 0 || namesInstant(this.name);
    // Under such a name, 202403 is a period's label, and does no harm where it stays.
    if (rival.format === '%Y%m' && /date|month|period/i.test(this.name)) return false;
    return named && !rival.loose && this.rivals.fitting * 2 >= this.total - this.excused();
  }

  /** How many values do not count against the place: a few words over and over, among what are surely stamps. */
  private excused(): number {
    if (this.placeholders.size > MOST_PLACEHOLDERS || (!this.timely && this.count('sure') === 0)) return 0;
    return [...this.placeholders.values()].reduce((sum, count) => sum + count, 0);
  }

  private count(look: Look): number {
    return this.looks.get(look) ?? 0;
  }
}

/** The doubtful forms that a place may hold, going by its name. */
function doubtfulFormsFor(name: string): DoubtfulForm[] {
  if (deniesTime(name)) return [];
  return suggestsTime(name) ? ['packed', 'numeric', 'date', 'number'] : ['packed', 'numeric', 'date'];
}

const LATE_FINDINGS = {
  selected: { forms: EVERY_FORM },
  timely: { forms: ['packed', 'numeric', 'date', 'number'], bounded: true },
  denied: { forms: [], bounded: true },
  other: { forms: ['date'], bounded: true },
} as const satisfies Record<string, Finding>;

/** The finding for a place that had no value in the sample. Only its name can speak for it. */
export function lateFinding(name: string, selected: boolean, formats?: InputFormats): Finding {
  if (selected || (formats?.hasOrigin('near') && suggestsTime(name))) return LATE_FINDINGS.selected;
  return LATE_FINDINGS[deniesTime(name) ? 'denied' : suggestsTime(name) ? 'timely' : 'other'];
}
