import { Cache } from '../../base/cache.js';
import type { Findings, JsonStructure } from '../../detect/findings.js';
import type { Finding } from '../../detect/formats.js';
import { rankAsRecordTime } from '../../detect/record-names.js';
import { jsonSelection, partsOf } from '../../detect/selection.js';
import { lateFinding } from '../../detect/value-tally.js';
import type { JsonValue } from '../../locate/json.js';
import { type JsonPath, normalizePath } from '../../locate/json-paths.js';
import type { Reader } from '../../plan/reader.js';
import type { Job } from '../job.js';
import { type JoinedPlace, type Place, SINCE, startOfDeltas } from './place.js';
import type { PlaceEditor } from './place-editor.js';
import type { Series, SeriesTable } from './series.js';

/** Unmistakable stamps count in any field, even one whose sample had none. */
const UNMISTAKABLE: Finding = { forms: [], bounded: true };

/** The values that the current record has at one path, by the element of an array that each lies in. */
export type Occurrences = Map<number, JsonValue>;

/** How the values at one path are read. */
export interface Field {
  readonly name: string;
  readonly finding: Finding;
  /** Most paths never hold a stamp, so they share this reader, and have no place until one seems to. */
  readonly probe: Reader;
  place: Place | undefined;
  /** The joined place whose result it takes. */
  readonly join: JoinedPlace<Occurrences> | undefined;
  /** Set if other values depend on this one. */
  readonly occurrences: Occurrences | undefined;
  readonly rank: number;
  readonly isKey: boolean;
  readonly isRead: boolean;
  readonly untouched: boolean;
}

/** The path of `--delta-by`, unless that is a pattern for the line. */
function keyPathOf({ delta }: Job, { deltaInFront }: JsonStructure): string | undefined {
  return delta?.by === undefined || deltaInFront ? undefined : normalizePath(delta.by);
}

/** The paths that a job needs the values of. Nothing if it needs all. */
export function wantedPaths(job: Job, { structure, joins }: Findings): string[] | undefined {
  const json = structure as JsonStructure;
  if (json.fields.length === 0) return undefined;
  const named = [...json.fields, json.sinceField, json.zoneField, keyPathOf(job, json)].flatMap((path) => path ?? []);
  return [...new Set([...named, ...named.flatMap(partsOf), ...joins.flatMap(({ parts }) => parts)])];
}

/** What to do at each path of a record, by what has been found out about the input. */
export class JsonFields {
  /** The user named the fields, so that anything but a stamp in one is a bad value. */
  readonly chosen: boolean;
  /** The values of `--in-zone field:` and `--delta-from field:`. */
  readonly zone: Occurrences | undefined;
  readonly since: JoinedPlace<Occurrences> | undefined;
  /** The paths whose values others depend on. */
  readonly watched = new Map<string, Occurrences>();
  private readonly joins = new Map<string, JoinedPlace<Occurrences>>();
  private readonly job: Job;
  private readonly places: PlaceEditor;
  private readonly series: SeriesTable;
  private readonly findings: Findings;
  private readonly structure: JsonStructure;
  /** By the paths' numbers. */
  private readonly known: (Field | undefined)[] = [];
  private readonly probes = new Cache<string, Reader>(64);

  constructor(job: Job, places: PlaceEditor, series: SeriesTable, findings: Findings) {
    this.job = job;
    this.places = places;
    this.series = series;
    this.findings = findings;
    this.structure = findings.structure as JsonStructure;
    this.chosen = this.structure.fields.length > 0;

    const { zoneField } = this.structure;
    const { since } = jsonSelection(this.structure);
    this.zone = zoneField === undefined ? undefined : this.watch(zoneField);
    const start = since === undefined ? undefined : startOfDeltas(since, findings);
    this.since = start && places.joinedPlace(start, this.seriesOf(SINCE + start.place, true), this.watch);
    for (const join of findings.joins.filter(({ written }) => written.length > 0)) {
      const place = places.joinedPlace(join, this.seriesOf(join.place), this.watch);
      // A key that really has a plus wins.
      if (this.chosen) this.watch(join.place);
      for (const part of join.written) this.joins.set(part, place);
    }
  }

  of(path: JsonPath): Field {
    if (path.number < 0) return this.create(path.name);
    this.known[path.number] ??= this.create(path.name);
    return this.known[path.number] as Field;
  }

  /** Gives a field that has turned out to hold stamps a series and a reader of its own. */
  open(field: Field): Place {
    field.place = this.places.place(field.name, this.seriesOf(field.name), field.finding, this.chosen);
    return field.place;
  }

  private seriesOf(id: string, selected = this.chosen): Series {
    const series = this.series.get(id);
    series.resolver.selected = selected;
    return series;
  }

  private readonly watch = (path: string): Occurrences => {
    if (!this.watched.has(path)) this.watched.set(path, new Map());
    return this.watched.get(path) as Occurrences;
  };

  private create(name: string): Field {
    const { job, findings, chosen, structure } = this;
    const found = findings.places.get(name);
    const finding = found === null ? UNMISTAKABLE : (found ?? lateFinding(name, chosen));
    const untouched = findings.untouched.includes(name);
    const join = this.joins.get(name);
    return {
      name,
      finding,
      probe: this.probes.get(JSON.stringify(finding), () => job.formats.reader('value', finding)),
      place: undefined,
      join,
      occurrences: this.watched.get(name),
      rank: rankAsRecordTime(name),
      isKey: name === keyPathOf(job, structure),
      isRead: !untouched && (!chosen || join !== undefined || structure.fields.includes(name)),
      untouched,
    };
  }
}
