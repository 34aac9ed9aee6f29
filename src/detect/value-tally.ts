import type { Reader } from '../plan/reader.js';
import { OrderEvidence } from './date-order.js';
import { EVERY_FORM, type Finding, type InputFormats } from './formats.js';
import type { DoubtfulForm } from './grammar.js';
import { deniesTime, suggestsTime } from './names.js';

/** What a value looks like. `sure` is a named format or an unmistakable stamp. */
type Look = 'sure' | DoubtfulForm | 'other';

const LONGEST_STAMP = 1100;

/** Tells what values look like. */
export class ValueClassifier {
  private readonly readers: [Look, Reader][];

  constructor(formats: InputFormats) {
    const forms = formats.settings.auto ? EVERY_FORM.filter((form) => form !== 'fragment') : [];
    this.readers = [
      ['sure', formats.reader('value', { forms: [], bounded: true })],
      ...forms.map((form): [Look, Reader] => [form, formats.doubtfulReader('value', { forms: [form], bounded: true })]),
    ];
  }

  classify(text: string): Look {
    if (text.length > LONGEST_STAMP) return 'other';
    const [look, reader] = this.readers.find(([, each]) => each.matchText(text)) ?? ['other'];
    // Part numbers such as 4711-20-33 have a date's shape too.
    return look === 'date' && reader?.problem ? 'other' : look;
  }
}

/** What the values at one place look like: a column, a field, or what a regular expression selects. */
export class ValueTally {
  readonly evidence = new OrderEvidence();
  private readonly looks = new Map<Look, number>();
  /** Values such as `10.11.12`, which are versions as often as dates. */
  private versionLike = 0;
  private total = 0;
  private readonly name: string;
  private readonly selected: boolean;
  private readonly auto: boolean;

  constructor(name: string, selected: boolean, auto: boolean) {
    this.auto = auto;
    this.name = name;
    this.selected = selected;
  }

  add(text: string, look: Look, line: number): void {
    this.total++;
    this.looks.set(look, this.count(look) + 1);
    if (look !== 'numeric') return;
    this.evidence.add(text, line);
    if (/^\d+\.\d+\.\d\d$/.test(text)) this.versionLike++;
  }

  /** `null` if the place holds no stamps. A time with no date counts only in a record that has nothing better. */
  finding(allowTimes: boolean): Finding | null {
    if (this.selected) return { forms: EVERY_FORM };
    const suggests = suggestsTime(this.name);
    const denies = deniesTime(this.name);
    const forms = doubtfulFormsFor(this.name);
    if (suggests && allowTimes) forms.push('time');
    const stamps =
      forms.reduce((sum, form) => sum + this.count(form), this.count('sure')) -
      (suggests || denies ? 0 : this.versionLike);
    if (stamps === 0 || stamps * 2 < this.total || (this.count('numeric') === stamps && !this.evidence.seen))
      return null;
    return { forms, bounded: this.count('number') === 0 && this.auto };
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

/** The finding for a place that had no value in the sample. Only its name can speak for it. */
export function lateFinding(name: string, selected: boolean): Finding {
  if (selected) return { forms: EVERY_FORM };
  return { forms: doubtfulFormsFor(name).filter((form) => form === 'date' || suggestsTime(name)), bounded: true };
}
