import { Cache } from '../../../base/cache.js';
import { quote } from '../../../base/errors.js';
import { isBlankText } from '../../../locate/blank.js';
import { zoneInCell } from '../../../time/zone/in-record.js';
import type { Zone } from '../../../time/zone/zone.js';
import type { RecordPlace } from '../../job.js';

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
