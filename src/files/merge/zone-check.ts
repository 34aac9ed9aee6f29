import { escapeControls, shellWord } from '../../base/errors.js';
import type { Note } from '../../base/notes.js';
import type { Bounds } from '../../stream/bounds.js';
import type { RunListener } from '../../stream/observe/run-observer.js';
import { Assumed, type Stamp } from '../../time/instant.js';
import { localZone } from '../../time/zone/find.js';
import type { Zone } from '../../time/zone/zone.js';
import { nameOf } from '../input/source.js';

const MOST_NAMED = 3;

interface Opening {
  readonly path: string;
  readonly stamp: Stamp;
}

const offsetOf = (zone: Zone, { seconds }: Stamp): number => zone.periodAt(seconds).offset;

/** Doubts that the inputs of a merge line up, by the first stamp of each. */
export class ZoneCheck {
  /** The inputs that name no zone, and have had no note. */
  private readonly zoneless: Opening[] = [];
  /** The first input that is not in UTC. */
  private abroad: Opening | undefined;
  private readonly notes: Note[] = [];

  /** `bounds` are the range as it would be read if nothing named a zone for the merge. */
  constructor(
    private readonly inputCount: number,
    private readonly bounds: Bounds | undefined,
  ) {}

  listenerFor(path: string): RunListener {
    let heard = false;
    return {
      // The first stamp of an input never comes in a longer run, since the fast lane has nothing to go by.
      add: (run) => {
        if (heard || Number.isNaN(run.seconds[0])) return;
        heard = true;
        this.see({ path, stamp: run.stamp(0) });
      },
    };
  }

  /** The notes since the last call. */
  take(): Note[] {
    const { zoneless, abroad } = this;
    const notes = this.notes.splice(0);
    if (zoneless.length === 0 || this.inputCount === 1) return notes;
    const local = localZone();
    const isAway = offsetOf(local, zoneless[0].stamp) !== 0;
    if (!isAway && !abroad) return notes;

    const isLocal = !abroad || offsetOf(local, abroad.stamp) === offsetOf(abroad.stamp.zone, abroad.stamp);
    const zone = (isAway || isLocal ? local : (abroad as Opening).stamp.zone).name;
    const reason = isAway ? `this machine is on ${local.name}` : `${abroad?.path} is in ${zone}`;
    const paths = zoneless.splice(0).map(({ path }) => path);
    const more = paths.length > MOST_NAMED ? ` and ${paths.length - MOST_NAMED} more` : '';
    const names = paths.slice(0, MOST_NAMED).map(nameOf);
    const remedy =
      more || paths.includes('-')
        ? `add --in-zone ${zone}, or else --in-zone UTC`
        : `write ${paths.map((path) => shellWord(`${path}@${zone}`)).join(' ')} in \`tsconv merge\`, or else @UTC`;
    const doubt = `the stamps of ${names.join(', ')}${more} have no zone and were read as UTC, but ${reason}`;
    return [...notes, { code: 'ASSUMED_ZONE', message: escapeControls(`${doubt}; if they are too, ${remedy}`) }];
  }

  private see(opening: Opening): void {
    const { stamp } = opening;
    const doubt = this.bounds?.doubt(stamp);
    if (doubt) this.notes.push(doubt);
    if ((stamp.assumed & Assumed.ZONE) !== 0) this.zoneless.push(opening);
    else if (offsetOf(stamp.zone, stamp) !== 0) this.abroad ??= opening;
  }
}
