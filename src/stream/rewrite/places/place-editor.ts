import { quote } from '../../../base/errors.js';
import type { Findings, Join } from '../../../detect/findings.js';
import { EVERY_FORM, type Finding } from '../../../detect/formats/input-formats.js';
import { Has } from '../../../plan/fields.js';
import { HeldTime } from '../deltas.js';
import type { Editor } from '../editor.js';
import type { Series } from '../series.js';
import { type JoinedPlace, JoinedValue, type Place } from './place.js';
import { RecordZone } from './record-zone.js';

/**
 * What became of a value. One that is `undecided` stays as it is, with a note.
 * One that is `left` is no stamp as a whole, though there may be one inside it.
 */
export type Outcome = 'converted' | 'bad' | 'undecided' | 'left';

/** What CSV and JSON have in common: the fate of the value at a place. */
export class PlaceEditor {
  readonly zone: RecordZone | undefined;
  /** The current record's time, once `editor.timed` is set. */
  readonly time = new HeldTime();
  private readonly editor: Editor;
  private readonly sniffed: boolean;
  /** A reader tries this many formats before the doubtful ones. */
  private readonly sureFormats: number;
  private findings: Findings;

  constructor(editor: Editor, findings: Findings) {
    const { zoneFrom, formats } = editor.job;
    this.editor = editor;
    this.findings = findings;
    this.sniffed = findings.structure.sniffed === true;
    this.sureFormats = this.sniffed ? formats.reader('value', { forms: [] }).formats.length : 0;
    this.zone = zoneFrom && new RecordZone(zoneFrom);
  }

  learn(findings: Findings): void {
    this.findings = findings;
  }

  /** With `known`, the place is known to hold stamps. */
  place(id: string, series: Series, finding: Finding, known: boolean): Place {
    const reader = this.editor.job.formats.reader('value', finding, series.resolver);
    return { id, series, reader, strict: known && !this.sniffed && !finding.sparse };
  }

  joinedPlace<Part>(
    { place: id, parts, written }: Join,
    series: Series,
    partOf: (id: string) => Part,
  ): JoinedPlace<Part> {
    const value = new JoinedValue(this.editor.job.formats.settings.charset);
    series.joined = value;
    const found = this.findings.places.get(id);
    // What `--delta-from` names is a time, whatever its place seemed to hold.
    const finding =
      found && written.length > 0 ? found : { ...found, forms: found?.forms.length ? found.forms : EVERY_FORM };
    const place = this.place(id, series, finding, true);
    const { selected } = series.resolver;
    return { ...place, value, selected, parts: parts.map(partOf), written: written.map((part) => parts.indexOf(part)) };
  }

  /** Whether a place's reader finds the shape of a stamp in `start..end`. */
  match({ reader }: Place, start: number, end: number): boolean {
    this.zone?.lendTo(reader.resolver);
    return reader.matchWhole(this.editor.bytes, start, end);
  }

  matchText({ reader }: Place, text: string): boolean {
    this.zone?.lendTo(reader.resolver);
    return reader.matchText(text);
  }

  /** Deals with the value at `start..end`, which the place's reader has `matched` or not. */
  take(place: Place, matched: boolean, start: number, end: number): Outcome {
    const { editor } = this;
    const { reader, series } = place;
    if (!matched) return place.strict ? this.reject(place, start, end) : 'left';
    const passed = this.sniffed ? this.passBy(place) : undefined;
    if (passed !== undefined) return passed;
    if (this.lacksZone(place)) return this.reject(place, start, end, this.zone?.problem);
    const leads = !editor.timed;
    if (!editor.convert(reader, series, start, end)) return 'bad';
    if (leads) this.time.set(series.resolver.stamp);
    return 'converted';
  }

  /** As `take`, for a place whose value has been gathered. `start..end` is its first part. */
  takeJoined(place: JoinedPlace<unknown>, start: number, end: number): Outcome {
    const { value } = place;
    if (value.empty) return 'left';
    const matched = this.matchJoined(place);
    if (!this.lacksDate(place, matched)) {
      if (!matched && this.sniffed) this.noteLeft(place, `${quote(value.text)} is no date and time`);
      return this.take(place, matched, start, end);
    }
    this.noteLeft(place, `the time ${quote(value.text)} has no date beside it`);
    return 'undecided';
  }

  /** Reads the stamp that `--delta-from` names. Returns whether there is one. If `judged`, a bad one has been reported. */
  readStart(place: JoinedPlace<unknown>, time: HeldTime, judged: boolean, start: number, end: number): boolean {
    const { value, reader } = place;
    if (value.empty) return false;
    const matched = this.matchJoined(place);
    if (this.lacksDate(place, matched)) return false;
    const problem = matched ? reader.problem || (this.lacksZone(place) ? this.zone?.problem : '') : undefined;
    if (problem !== '') return !judged && this.editor.reject(place.series, start, end, problem);
    this.editor.job.conversion.adjust(reader.resolver.stamp);
    time.set(reader.resolver.stamp);
    return true;
  }

  private matchJoined({ value, reader, selected }: JoinedPlace<unknown>): boolean {
    // A date whose time is blank keeps its day, since there is no cell to show how far it moved.
    reader.resolver.selected = selected && !value.partial;
    this.zone?.lendTo(reader.resolver);
    return value.match(reader);
  }

  /** Whether a joined value is a time of day whose date is blank. */
  private lacksDate({ value, reader, parts }: JoinedPlace<unknown>, matched: boolean): boolean {
    if (!value.partial || parts.length < 2) return false;
    return matched && reader.problem === ''
      ? reader.resolver.stamp.kind === 'clock'
      : value.textOf(value.clockPart) === value.text;
  }

  private lacksZone({ reader }: Place): boolean {
    if (this.zone === undefined || this.zone.problem === '' || reader.problem !== '') return false;
    const { fields, stamp, selected } = reader.resolver;
    if (stamp.kind === 'date' && !selected) return false;
    return (fields.has & Has.SERIAL) !== 0 || (fields.has & (Has.OFFSET | Has.ZONE | Has.EPOCH)) === 0;
  }

  /** In sniffed records, a match that text would not have converted causes no change and no failure. */
  private passBy(place: Place): Outcome | undefined {
    const { reader, id, series } = place;
    const { problem } = reader;
    const sure = reader.matched < this.sureFormats;
    // The search as text has its own rules for what is a bad value.
    if (sure && series.joined === undefined) return problem === '' ? undefined : 'left';
    if (id === this.findings.primary) return undefined;
    if (problem === '')
      return !sure && series.resolver.stamp.kind === 'date' && !this.findings.everyDate ? 'left' : undefined;
    this.noteLeft(place, problem);
    return 'undecided';
  }

  private reject({ series }: Place, start: number, end: number, problem?: string): 'bad' {
    this.editor.reject(series, start, end, problem);
    return 'bad';
  }

  private noteLeft({ id, series }: Place, reason: string): void {
    const { job, where } = this.editor;
    const [kind, name] = series.place ?? [];
    job.notes.add('UNDECIDED', `${where}: a value in the ${kind} ${quote(name ?? '')} is left as it is: ${reason}`, id);
  }
}
