import { Cache } from '../../../base/cache.js';
import { quote } from '../../../base/errors.js';
import { isBlankText } from '../../../locate/blank.js';
import type { Reader } from '../../../plan/read/reader.js';
import type { Role } from '../../../plan/resolve/resolver.js';
import { zoneInCell } from '../../../time/zone/in-record.js';
import type { Zone } from '../../../time/zone/zone.js';
import type { RecordPlace } from '../../job.js';
import type { JoinedValue } from '../joined-value.js';
import type { Series } from '../series.js';

/** Where a record has a stamp: a column, a field, or several of them that are one value. */
export interface Place {
  /** Its name in the findings. */
  readonly id: string;
  readonly series: Series;
  readonly reader: Reader;
  /** Anything but a stamp here is a bad value. */
  readonly strict: boolean;
}

/** A place whose parts are read as one value. */
export interface JoinedPlace<Part> extends Place {
  readonly value: JoinedValue;
  readonly parts: readonly Part[];
  /** The indexes of the parts that take the result. */
  readonly written: readonly number[];
}

/** The zone that the current record gives for its stamps, under `--in-zone column:NAME` or `field:PATH`. */
export class RecordZone {
  /** Why the record has none, which makes each of its stamps that needs one a bad value. Empty if it has one. */
  problem = '';
  zone: Zone | undefined;
  private text: string | undefined;
  private readonly place: string;
  private readonly zones = new Cache<string, Zone | null>(1024);

  constructor({ kind, name }: RecordPlace) {
    this.place = `the ${kind} ${quote(name)}`;
  }

  /** Takes the text of the record's cell or field, which is empty if it has none. */
  set(text: string): void {
    if (text === this.text) return;
    const blank = isBlankText(text);
    this.text = text;
    this.zone = blank ? undefined : (this.zones.get(text, () => zoneInCell(text) ?? null) ?? undefined);
    const holds = blank ? 'gives none' : `holds the unknown zone ${quote(text)}`;
    this.problem = this.zone
      ? ''
      : `it has no zone, and ${this.place} ${holds}; put one there, such as Europe/Berlin or -05:00`;
  }
}

/** What is known of a place before its values are read. */
export interface PlaceFacts {
  /** The user chose it. */
  readonly selected: boolean;
  /** The zone that its heading gives. */
  readonly zone?: Zone;
}

/** Each place has a series of its own, so every stamp there leads. */
export class PlaceRole implements Role {
  readonly leads = true;

  constructor(
    private readonly facts: PlaceFacts,
    private readonly record: RecordZone | undefined,
    private readonly joined?: JoinedValue,
  ) {}

  /** A date whose time is blank keeps its day, since there is no cell to show how far it moved. */
  get selected(): boolean {
    return this.facts.selected && !this.joined?.partial;
  }

  get zone(): Zone | undefined {
    return this.record === undefined ? this.facts.zone : this.record.zone;
  }
}
