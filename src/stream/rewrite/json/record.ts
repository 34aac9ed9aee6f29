import type { Block } from '../../../bytes/block.js';
import type { Findings } from '../../../detect/findings.js';
import { JSON_SYNTAX } from '../../../detect/head/head.js';
import { JsonLocator, type JsonValue } from '../../../locate/json/locator.js';
import { mongoWrappers } from '../../../locate/json/mongo.js';
import type { Records } from '../../../locate/lines.js';
import { HeldTime } from '../../../time/instant.js';
import { refuseHiddenSyntax } from '../../structure.js';
import type { Editor } from '../editor.js';
import type { JoinedPlace, Place } from '../places/place.js';
import { PlaceEditor } from '../places/place-editor.js';
import { sharesOf } from '../places/shares.js';
import type { Prose } from '../text/prose.js';
import { JsonAdditions } from './additions.js';
import { type Field, JsonFields, type Occurrences, wantedPaths } from './fields.js';
import { MongoResults } from './mongo-results.js';
import { JsonResults } from './results.js';
import type { JsonRecords } from './taken-keys.js';
import { JsonValues } from './values.js';

/** Converts the values that the locator has found in one record, be that a line or a piece of a document. */
export class JsonRecord {
  readonly places: PlaceEditor;
  readonly locator: JsonLocator;
  fields!: JsonFields;
  private readonly values: JsonValues;
  private readonly results: JsonResults;
  private readonly mongoResults: MongoResults;
  private readonly additions: JsonAdditions | undefined;
  /** Something goes by the record's time, which is that of the first value to be converted. */
  private readonly timeFirst: boolean;
  private readonly sinceTime = new HeldTime();
  /** Those of the current record's values. */
  private readonly ranks: number[] = [];

  constructor(
    private readonly editor: Editor,
    findings: Findings,
    /** Is told where the value in hand starts, before anything is said about it. */
    private readonly onValue?: (position: number) => void,
  ) {
    const { encoding, charset, annotate, delta } = editor.job;
    const { treatment } = findings.structure;
    refuseHiddenSyntax(encoding, JSON_SYNTAX);
    this.places = new PlaceEditor(editor, findings, (id) => ['field', id]);
    const deltas = treatment.delta === 'beside' ? editor.deltas : undefined;
    this.additions = annotate || deltas ? new JsonAdditions(editor, deltas) : undefined;
    this.results = new JsonResults(editor, this.additions, treatment);
    this.mongoResults = new MongoResults(editor);
    this.timeFirst = editor.range.limited || editor.observer !== undefined || delta !== undefined;
    this.locator = new JsonLocator(charset, findings.document !== undefined);
    this.values = new JsonValues(editor, this.locator);
  }

  learn(findings: Findings): void {
    this.places.learn(findings);
    this.fields = new JsonFields(this.places, findings);
    this.locator.want(wantedPaths(this.editor.job, findings));
    if (this.fields.zone || this.fields.since) this.locator.outerElements = new Map();
  }

  load(block: Block): void {
    this.locator.load(block);
    this.places.prose?.load(block);
    this.additions?.load(block);
  }

  /** Call between `editor.begin` and `editor.finish`. A record that is no JSON is `text`. */
  rewrite(records: JsonRecords, text: boolean): void {
    const { editor, locator, fields, additions } = this;
    const { prose } = this.places;
    const count = text ? 0 : locator.count;
    prose?.begin(records);
    additions?.begin();
    if (fields.watched.size > 0) this.values.index(fields, count);
    if (this.timeFirst) this.findTime(count);
    let key: string | undefined;
    for (let i = 0; i < count && !editor.record.dropped; i++) {
      const value = locator.values[i];
      const field = fields.of(value.path);
      if (field.isKey) key ??= locator.text(value);
      if (value.state === 'new') this.rewriteValue(value, field);
    }
    if (prose !== undefined) this.searchRest(prose, records, count, text);
    additions?.finish(key, records);
    prose?.finish(records);
    locator.outerElements?.clear();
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
        if (editor.record.timed || editor.record.dropped) return;
      }
    }
  }

  /** Searches as text whatever lies between the values that were taken whole. */
  private searchRest(prose: Prose, records: Records, count: number, text: boolean): void {
    const { editor, locator } = this;
    const protect = text ? undefined : this.results.dress;
    const skipsNumbers = prose.readers.anywhere.readsNumbers;
    let from = records.start;
    this.onValue?.(from);
    for (let i = 0; i < count && !editor.record.dropped; i++) {
      const value = locator.values[i];
      if (value.state !== 'taken' && !(skipsNumbers && value.kind === 'bare')) continue;
      prose.search(from, value.start, protect);
      from = value.end;
    }
    if (!editor.record.dropped) prose.search(from, records.end, protect);
  }

  private rewriteValue(value: JsonValue, field: Field): void {
    const { editor, places, fields } = this;
    value.state = field.untouched ? 'taken' : 'left';
    if (!field.isRead) return;
    if (field.join !== undefined) {
      this.rewriteJoined(value, field.join);
      return;
    }
    const wrapped = field.mongo && mongoWrappers(editor.bytes, value, field.mongo, editor.record.start);
    // No key may be added inside MongoDB's wrappers, so what goes beside the value goes beside them.
    const member = wrapped?.outer ?? value;
    // Of the elements of an array, which can have no key beside them, only those asked for are worth an error.
    const inBrackets = this.results.goesInBrackets(member);
    const needsKey = fields.chosen || (field.name === '' && !inBrackets);
    if (editor.job.annotate && member.keyStart < 0 && !needsKey && !inBrackets) return;
    if (!this.values.select(value)) return;
    const { start, end } = this.values;
    if (field.place === undefined && !fields.chosen && !this.values.match(value, field.probe)) return;

    const place = field.place ?? fields.open(field);
    this.setZone(value);
    const matched = value.kind !== 'object' && this.values.match(value, place.reader);
    if (!matched && !fields.chosen) return;
    this.onValue?.(value.start);
    // The fast lane would take the shared resolver's year for this field's.
    if (place.series.resolver === places.series.shared) place.series.resolver.leeway.close();
    // And it would count on past the end of an integer's range.
    if (wrapped?.type === 'Int') place.series.resolver.leeway.close();
    const outcome = places.take(place, matched, start, end);
    if (outcome !== 'left') value.state = 'taken';
    if (outcome === 'bad' && editor.blanks) this.results.blank(member);
    if (outcome !== 'converted') return;
    if (needsKey) this.additions?.requireKey(member);
    if (wrapped && !editor.job.annotate) this.mongoResults.place(wrapped, start, end);
    else this.results.place(member, start, end);
    this.addDelta(value, place, member);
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
      const beside = places.treatment.annotation === 'in brackets' ? filled[filled.length - 1] : first;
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

  private setZone(value: JsonValue): void {
    const { zone } = this.fields;
    if (zone === undefined) return;
    const given = this.values.nearest(zone, value);
    this.places.zone?.set(given ? this.values.textOf(given) : '');
  }

  private addDelta(value: JsonValue, { series }: Place, member = value): void {
    const { since } = this.fields;
    if (since === undefined) {
      this.additions?.reserveDelta(member, series);
      return;
    }
    const parts = since.parts.map((occurrences) => this.values.nearest(occurrences, value));
    if (parts.includes(value) && !this.fields.chosen) return;
    const judged = parts.some((part) => part && this.fields.of(part.path).isRead);
    this.values.gather(since, parts);
    const known = this.places.readStart(since, this.sinceTime, judged, value.start, value.end);
    this.additions?.addDeltaFrom(member, series, known ? this.sinceTime : undefined);
    if (known) this.editor.observer?.delta?.(this.editor, series, this.sinceTime, series.resolver.stamp, value.start);
  }
}
