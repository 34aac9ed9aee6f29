import { Cache, once } from '../../../base/cache.js';
import { quote, usageError } from '../../../base/errors.js';
import type { Finding, Findings, JsonStructure } from '../../../detect/findings.js';
import { MILLIS } from '../../../detect/formats/input-formats.js';
import { BEST_RANK, rankAsRecordTime, tellingPartOf } from '../../../detect/names.js';
import { jsonSelection, partsOf } from '../../../detect/records/selection.js';
import { lateFinding } from '../../../detect/records/values.js';
import type { JsonValue } from '../../../locate/json/locator.js';
import { type MongoType, mongoDatePaths, mongoTypeOf } from '../../../locate/json/mongo.js';
import { type JsonPath, normalizePath } from '../../../locate/json/paths.js';
import type { Reader } from '../../../plan/read/reader.js';
import type { Job } from '../../job.js';
import type { JoinedPlace, Place } from '../places/place.js';
import type { PlaceEditor } from '../places/place-editor.js';

/** Unmistakable stamps count in any field, even one whose sample had none. */
export const UNMISTAKABLE: Finding = { forms: [], bounded: true };

/** The values that the current record has at one path, by the element of an array that each lies in. */
export type Occurrences = Map<number, JsonValue>;

/** How the values at one path are read. */
export interface Field {
  readonly name: string;
  readonly finding: Finding;
  /** Set if its values are numbers in one of MongoDB's wrappers. */
  readonly mongo: MongoType | undefined;
  /** Most paths never hold a stamp, so they share this reader, and have no place until one seems to. */
  readonly probe: Reader;
  place: Place | undefined;
  /** Its path is one of too many to remember, so this is made anew for each value. */
  readonly passing: boolean;
  /** The joined place whose result it takes. */
  readonly join: JoinedPlace<Occurrences> | undefined;
  /** Set if other values depend on this one. */
  readonly occurrences: Occurrences | undefined;
  /** Of the values that are stamps, the one with the highest is the record's time. */
  readonly rank: number;
  readonly isKey: boolean;
  readonly isRead: boolean;
  readonly untouched: boolean;
}

/** The readers of one finding: one that only looks, and one for the series that share a resolver. */
interface Readers {
  readonly probe: Reader;
  readonly shared: () => Reader;
}

/** What the end of a path says about a field: its finding if the sample has none, and its rank. */
interface Ending {
  readonly late: Finding;
  readonly rank: number;
}

const MOST_ENDINGS = 1024;

/** The path of `--delta-by`, unless that is a pattern for the line. */
function keyPathOf({ delta }: Job, { treatment }: JsonStructure): string | undefined {
  return delta?.by === undefined || treatment.delta === 'in front' ? undefined : normalizePath(delta.by);
}

/** The paths that a job needs the values of. Nothing if it needs all. */
export function wantedPaths(job: Job, { structure, joins }: Findings): string[] | undefined {
  const json = structure as JsonStructure;
  if (json.fields.length === 0) return undefined;
  const named = [...json.fields.flatMap(mongoDatePaths), json.sinceField, json.zoneField, keyPathOf(job, json)].flatMap(
    (path) => path ?? [],
  );
  return [...new Set([...named, ...named.flatMap(partsOf), ...joins.flatMap(({ parts }) => parts)])];
}

/** What to do at each path of a record, by what has been found out about the input. */
export class JsonFields {
  /** The user named the fields, so that anything but a stamp in one is a bad value. */
  readonly chosen: boolean;
  readonly bestRank: number;
  /** The values of `--in-zone field:` and `--delta-from field:`. */
  readonly zone: Occurrences | undefined;
  readonly since: JoinedPlace<Occurrences> | undefined;
  /** The paths whose values others depend on. */
  readonly watched = new Map<string, Occurrences>();
  private readonly joins = new Map<string, JoinedPlace<Occurrences>>();
  private readonly structure: JsonStructure;
  /** By the paths' numbers. */
  private readonly known: (Field | undefined)[] = [];
  private readonly readersByText = new Cache<string, Readers>(64);
  private readonly readers = new Map<Finding, Readers>();
  /** What the last keys of paths say, which is mostly the same under any number of identifiers. */
  private readonly endings = new Cache<string, Ending>(MOST_ENDINGS);
  private readonly untouched: ReadonlySet<string>;
  private readonly keyPath: string | undefined;

  constructor(
    private readonly places: PlaceEditor,
    private readonly findings: Findings,
  ) {
    this.structure = findings.structure as JsonStructure;
    this.untouched = new Set(findings.untouched);
    this.keyPath = keyPathOf(places.editor.job, this.structure);
    this.chosen = this.structure.fields.length > 0;
    this.bestRank = this.chosen ? this.structure.fields.length : BEST_RANK;

    const { zoneField } = this.structure;
    const { since } = jsonSelection(this.structure);
    this.zone = zoneField === undefined ? undefined : this.watch(zoneField);
    this.since = since === undefined ? undefined : places.startOfDeltas(since, this.watch);
    for (const join of findings.joins.filter(({ written }) => written.length > 0)) {
      const place = places.joinedPlace(join, { selected: this.chosen }, this.watch);
      // A key that really has a plus wins.
      if (this.chosen) this.watch(join.place);
      for (const part of join.written) this.joins.set(part, place);
      const wrapped = join.written.find(mongoTypeOf);
      if (wrapped)
        throw usageError(`${quote(wrapped)} is a number of MongoDB's, and cannot be joined; export relaxed JSON`);
    }
  }

  of(path: JsonPath): Field {
    if (path.number < 0) return this.create(path.name, true);
    this.known[path.number] ??= this.create(path.name, false);
    return this.known[path.number] as Field;
  }

  /** Gives a field that has turned out to hold stamps a series and a reader. */
  open(field: Field): Place {
    const { name, finding, passing } = field;
    const { places, chosen } = this;
    const guest = passing ? places.series.visit(name) : undefined;
    field.place =
      guest?.resolver === places.series.shared
        ? { id: name, series: guest, reader: this.readersOf(finding).shared(), strict: false }
        : places.place(name, { selected: chosen }, finding, chosen);
    return field.place;
  }

  /** The order in which the user has named the fields, or else what their names say. */
  private rankOf(name: string): number {
    if (!this.chosen) return rankAsRecordTime(name);
    const { fields } = this.structure;
    const index = fields.findIndex((field) => mongoDatePaths(field).includes(name) || partsOf(field).includes(name));
    return index < 0 ? 0 : fields.length - index;
  }

  private readonly watch = (path: string): Occurrences => {
    if (!this.watched.has(path)) this.watched.set(path, new Map());
    return this.watched.get(path) as Occurrences;
  };

  private readersOf(finding: Finding): Readers {
    let readers = this.readers.get(finding);
    if (readers === undefined) {
      const { editor, series } = this.places;
      const { formats } = editor.job;
      readers = this.readersByText.get(JSON.stringify(finding), () => ({
        probe: formats.reader('value', finding),
        shared: once(() => formats.reader('value', finding, series.shared)),
      }));
      this.readers.set(finding, readers);
    }
    return readers;
  }

  private endingOf(name: string): Ending {
    const { chosen } = this;
    return this.endings.get(chosen ? name : tellingPartOf(name), (telling) => ({
      late: lateFinding(telling, chosen, this.places.editor.job.formats),
      rank: this.rankOf(telling),
    }));
  }

  private create(name: string, passing: boolean): Field {
    const { findings, chosen, structure } = this;
    const { late, rank } = this.endingOf(name);
    const found = findings.places.get(name);
    const mongo = mongoTypeOf(name);
    const readsNumbers = (): boolean =>
      this.places.editor.job.formats.settings.auto || this.readersOf(UNMISTAKABLE).probe.readsNumbers;
    const finding =
      mongo === 'date' && (chosen || readsNumbers()) ? MILLIS : found === null ? UNMISTAKABLE : (found ?? late);
    const untouched = this.untouched.has(name);
    const join = this.joins.get(name);
    return {
      name,
      finding,
      mongo,
      probe: this.readersOf(finding).probe,
      place: undefined,
      passing,
      join,
      occurrences: this.watched.get(name),
      rank,
      isKey: name === this.keyPath,
      isRead: !untouched && (!chosen || join !== undefined || structure.fields.flatMap(mongoDatePaths).includes(name)),
      untouched,
    };
  }
}
