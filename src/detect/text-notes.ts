// The notes that the sample of a log gives reason for.
import type { Notes } from '../base/notes.js';
import { yearOf } from '../time/calendar.js';
import { isLikelyEpoch } from './advice.js';
import { PlaceTally } from './place-tally.js';
import type { TextTally } from './text-tally.js';
import { noteUptimes } from './uptime.js';
import { dayOf } from './year-evidence.js';

/** After this many lines of dmesg, a note need not wait for the end of the input, which may never come. */
const MANY_UPTIMES = 50;

/** A short input with no stamp at all is told this in its one warning instead. */
export function noteUnreadUptimes(tally: TextTally, notes: Notes): void {
  const { uptimes, places } = tally;
  if (uptimes * 2 <= places.stamped + places.unstamped) return;
  const stamps = places.stamped + (tally.main()?.count ?? 0);
  if (stamps > 0 ? uptimes > stamps : uptimes >= MANY_UPTIMES) noteUptimes(notes);
}

export function noteUnlikelyEpochs(tally: TextTally, notes: Notes): void {
  const main = tally.main();
  if (!(main instanceof PlaceTally) || main.named || main.rivals.best.length > 0) return;
  const [first] = main.numbers.values();
  if (!first?.isEpoch || isLikelyEpoch(first.seconds, tally.reference())) return;
  const doubt = `numbers were read as epochs in ${yearOf(dayOf(first.seconds))}, and may be identifiers`;
  notes.add('ASSUMED_EPOCH', `${doubt}; say what the stamps look like with --in or --regex`);
}
