import type { Findings } from '../../../detect/findings.js';
import { zoneOfHeading } from '../../../detect/neighbours/heading.js';
import { joinOf, partsOf, tableSelection } from '../../../detect/records/selection.js';
import { lateFinding } from '../../../detect/records/values.js';
import type { Table } from '../../../locate/csv/header.js';
import { HeldTime } from '../../../time/instant.js';
import type { Zone } from '../../../time/zone/zone.js';
import type { JoinedPlace, Place, PlaceFacts } from '../places/place.js';
import type { PlaceEditor } from '../places/place-editor.js';

/** A column that is read, or several that are read as one, and what it held in the current row. */
export class Column {
  /** The cell held a time. For the new cells, `time` is then that time, and `textStart..textEnd` its result. */
  converted = false;
  /** Its cells have been dealt with, and need no search as text. */
  taken = false;
  readonly time = new HeldTime();
  textStart = 0;
  textEnd = 0;

  constructor(
    /** The first cell that takes a result. New columns are named after it. */
    readonly index: number,
    readonly place: Place,
    /** It is known to hold stamps. */
    readonly certain: boolean,
    readonly join?: JoinedPlace<number>,
  ) {}

  /** The cells that take its result. */
  get cells(): number[] {
    const { join } = this;
    return join ? join.written.map((part) => join.parts[part]) : [this.index];
  }
}

/** What messages call the place with a given name in the findings. */
export function headingOf({ names }: Table, id: string): string {
  return joinOf(partsOf(id).map((index) => names[Number(index)] || `${Number(index) + 1}`));
}

/** The columns of a table that are read, by what has been found out about it. */
export class Columns {
  /** The selected ones, or else all that are not known to hold something other than stamps. From left to right. */
  readonly read: readonly Column[];
  /** What `--delta-from` names. */
  readonly since: JoinedPlace<number> | undefined;

  constructor(places: PlaceEditor, table: Table, findings: Findings) {
    const { joins, untouched } = findings;
    const selection = tableSelection(table);
    const chosen = selection.places.length > 0;
    const { formats } = places.editor.job;
    const { zoneGiven } = formats.settings;
    const zoneOf = (id: string): Zone | undefined => (zoneGiven ? undefined : zoneOfHeading(headingOf(table, id)));
    const factsOf = (id: string): PlaceFacts => ({ selected: chosen, zone: zoneOf(id) });

    const joined = joins
      .filter(({ written }) => written.length > 0)
      .map((join) => {
        const place = places.joinedPlace(join, factsOf(join.place), Number);
        return new Column(Number(join.written[0]), place, true, place);
      });
    const taken = new Set([...untouched, ...joins.flatMap(({ place, written }) => [place, ...written])]);
    const ids = chosen ? selection.places : table.names.map((_, index) => `${index}`);
    const single = ids
      .filter((id) => !taken.has(id) && findings.places.get(id) !== null)
      .map((id) => {
        const found = findings.places.get(id);
        const finding = found ?? lateFinding(table.names[Number(id)] ?? '', chosen, formats);
        const certain = chosen || found !== undefined;
        return new Column(Number(id), places.place(id, factsOf(id), finding, certain), certain);
      });
    this.read = [...joined, ...single].sort((a, b) => a.index - b.index);
    this.since = selection.since === undefined ? undefined : places.startOfDeltas(selection.since, Number, zoneOf);
  }
}
