import type { Reader } from '../../../plan/reader.js';
import type { Role } from '../../../plan/resolver.js';
import type { Zone } from '../../../time/zone/zone.js';
import type { JoinedValue } from '../joined-value.js';
import type { Series } from '../series.js';
import type { RecordZone } from './record-zone.js';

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
