import type { Block } from '../../../bytes/block.js';
import type { Findings } from '../../../detect/findings.js';
import { JsonLocator, type JsonValue } from '../../../locate/json.js';
import type { Records } from '../../../locate/lines.js';
import { HeldTime } from '../deltas.js';
import { sortEdits } from '../edit-order.js';
import type { Editor } from '../editor.js';
import { sharesOf } from '../places/joined.js';
import { type JoinedPlace, type Place, SINCE } from '../places/place.js';
import { PlaceEditor } from '../places/place-editor.js';
import { SeriesTable } from '../series.js';
import { PROSE, Prose } from '../text/prose.js';
import { JsonAdditions } from './additions.js';
import { type Field, JsonFields, type Occurrences, wantedPaths } from './fields.js';
import { JsonResults } from './results.js';
import type { JsonRecords } from './taken-keys.js';
import { isString, JsonValues } from './values.js';

/** Converts the values that the locator has found in one record, be that a line or a piece of a document. */
export class JsonRecord {
  readonly series: SeriesTable;
  readonly prose: Prose | undefined;
  readonly locator: JsonLocator;
  fields!: JsonFields;
  /** Is told where the value in hand starts, before anything is said about it. */
  onValue: ((position: number) => void) | undefined;
  private readonly editor: Editor;
  private readonly places: PlaceEditor;
  private readonly values: JsonValues;
  private readonly results: JsonResults;
  private readonly additions: JsonAdditions | undefined;
  /** Something goes by the record's time, which is that of the first value to be converted. */
  private readonly timeFirst: boolean;
  private readonly sinceTime = new HeldTime();
  /** Those of the current record's values. */
  private readonly ranks: number[] = [];
  private records!: Records;

  constructor(editor: Editor, findings: Findings) {
    const { formats, annotate, delta, since, until } = editor.job;
    const { sniffed, deltaInFront } = findings.structure;
    this.editor = editor;
    this.series = new SeriesTable(editor.job, (id) => (id === PROSE ? undefined : ['field', id.replace(SINCE, '')]));
    this.places = new PlaceEditor(editor, findings);
    this.prose = sniffed ? new Prose(editor, this.places, this.series, findings) : undefined;
    const deltas = deltaInFront ? undefined : delta;
    this.additions = annotate || deltas ? new JsonAdditions(editor, deltas) : undefined;
    this.results = new JsonResults(editor, this.additions, this.prose);
    this.timeFirst = [since, until, editor.observer, delta].some((user) => user !== undefined);
    this.locator = new JsonLocator(undefined, formats.settings.charset, findings.document !== undefined);
    this.values = new JsonValues(editor, this.locator);
  }

  learn(findings: Findings): void {
    const { job } = this.editor;
    this.places.learn(findings);
    this.prose?.learn(findings);
    this.fields = new JsonFields(job, this.places, this.series, findings);
    this.locator.want(wantedPaths(job, findings));
    if (this.fields.zone || this.fields.since) this.locator.outerElements = new Map();
  }

  load(block: Block): void {
    this.locator.load(block);
    this.prose?.load(block);
    this.additions?.load(block);
  }

  /** Call between `editor.begin` and `editor.finish`. A record that is no JSON is `text`. */
  rewrite(records: JsonRecords, text: boolean): void {
    const { editor, locator, fields, additions, prose } = this;
    const count = text ? 0 : locator.count;

    this.records = records;
    prose?.begin(records);
    additions?.begin();
    if (fields.watched.size > 0) this.values.index(fields, count);
    if (this.timeFirst) this.findTime(count);
    let key: string | undefined;
    for (let i = 0; i < count && !editor.dropped; i++) {
      const value = locator.values[i];
      const field = fields.of(value.path);
      if (field.isKey) key ??= locator.text(value);
      if (value.state === 'new') this.rewriteValue(value, field);
    }
    if (prose !== undefined) this.searchRest(prose, count, text);
    additions?.finish(key, records);
    prose?.finish(records);
    locator.outerElements?.clear();
    sortEdits(editor);
  }

  /** Converts the values that may be the record's time, the likeliest first, until one is a stamp. */
  private findTime(count: number): void {
    const { editor, fields, locator, ranks } = this;
    for (let i = 0; i < count; i++) ranks[i] = fields.of(locator.values[i].path).rank;
    for (let rank = fields.bestRank; rank > 0; rank--) {
      for (let i = 0; i < count; i++) {
        const value = locator.values[i];
        if (ranks[i] !== rank || value.state !== 'new') continue;
        this.rewriteValue(value, fields.of(value.path));
        if (editor.timed || editor.dropped) return;
      }
    }
  }

  /** Searches as text whatever lies between the values that were taken whole. */
  private searchRest(prose: Prose, count: number, text: boolean): void {
    const { editor, records, locator } = this;
    const protect = text ? undefined : this.results.escape;
    const skipsNumbers = prose.locator.search.anywhere.readsNumbers;
    let from = records.start;
    this.onValue?.(from);
    for (let i = 0; i < count && !editor.dropped; i++) {
      const value = locator.values[i];
      if (value.state !== 'taken' && !(skipsNumbers && value.kind === 'bare')) continue;
      prose.search(from, value.start, protect);
      from = value.end;
    }
    if (!editor.dropped) prose.search(from, records.end, protect);
  }

  private rewriteValue(value: JsonValue, field: Field): void {
    const { editor, places, fields } = this;
    value.state = field.untouched ? 'taken' : 'left';
    if (!field.isRead) return;
    if (field.join !== undefined) {
      this.rewriteJoined(value, field.join);
      return;
    }
    // Of the elements of an array, which can have no key beside them, only those asked for are worth an error.
    const inBrackets = editor.job.annotate && this.prose !== undefined && isString(value);
    const needsKey = fields.chosen || (field.name === '' && !inBrackets);
    if (editor.job.annotate && value.keyStart < 0 && !needsKey && !inBrackets) return;
    if (!this.values.select(value)) return;
    const { start, end } = this.values;
    if (field.place === undefined && !fields.chosen && !this.probe(value, field)) return;

    const place = field.place ?? fields.open(field);
    this.setZone(value);
    const matched =
      value.kind === 'escaped'
        ? places.matchText(place, this.values.textOf(value))
        : value.kind !== 'object' && places.match(place, start, end);
    if (!matched && !fields.chosen) return;
    this.onValue?.(value.start);
    // The fast lane would take the shared resolver's year for this field's.
    if (place.series.resolver === this.series.shared) place.series.resolver.leeway.close();
    const outcome = places.take(place, matched, start, end);
    if (outcome !== 'left') value.state = 'taken';
    if (outcome === 'bad' && editor.blanks) this.results.blank(value);
    if (outcome !== 'converted') return;
    if (needsKey) this.additions?.requireKey(value);
    this.results.place(value, start, end);
    this.addDelta(value, place);
  }

  private rewriteJoined(value: JsonValue, join: JoinedPlace<Occurrences>): void {
    const { editor, places, results, fields } = this;
    if (fields.watched.get(join.id)?.has(value.element)) return;
    const parts = join.parts.map((occurrences) => occurrences.get(value.element));
    const written = join.written.map((part) => parts[part]);
    if (!written.includes(value)) return;
    for (const part of written) if (part) part.state = 'left';
    const filled = written.filter((part): part is JsonValue => part !== undefined && this.values.select(part));
    if (filled.length === 0) return;

    const [first] = filled;
    this.onValue?.(first.start);
    this.setZone(value);
    this.values.gather(join, parts);
    this.values.select(first);
    const outcome = places.takeJoined(join, this.values.start, this.values.end);
    if (outcome === 'left') return;
    for (const part of filled) part.state = 'taken';
    if (outcome === 'bad' && editor.blanks) for (const part of filled) results.blank(part);
    if (outcome !== 'converted') return;

    this.additions?.requireKey(first);
    if (editor.job.annotate || written.length === 1) {
      const beside = this.prose ? filled[filled.length - 1] : first;
      this.values.select(beside);
      results.place(beside, this.values.start, this.values.end);
    } else {
      for (const [i, share] of sharesOf(editor, join).entries()) {
        const part = written[i];
        if (part && this.values.select(part)) results.placeShare(part, this.values.start, this.values.end, share);
      }
    }
    this.addDelta(first, join);
  }

  private probe(value: JsonValue, { probe }: Field): boolean {
    if (value.kind === 'escaped') return probe.matchText(this.values.textOf(value));
    return probe.matchWhole(this.editor.bytes, this.values.start, this.values.end);
  }

  private setZone(value: JsonValue): void {
    const { zone } = this.fields;
    if (zone === undefined) return;
    const given = this.values.nearest(zone, value);
    this.places.zone?.set(given ? this.values.textOf(given) : '');
  }

  private addDelta(value: JsonValue, { series }: Place): void {
    const { since } = this.fields;
    if (since === undefined) {
      this.additions?.reserveDelta(value, series);
      return;
    }
    const parts = since.parts.map((occurrences) => this.values.nearest(occurrences, value));
    if (parts.includes(value) && !this.fields.chosen) return;
    const judged = parts.some((part) => part && this.fields.of(part.path).isRead);
    this.values.gather(since, parts);
    const known = this.places.readStart(since, this.sinceTime, judged, value.start, value.end);
    this.additions?.addDeltaFrom(value, series, known ? this.sinceTime : undefined);
  }
}
