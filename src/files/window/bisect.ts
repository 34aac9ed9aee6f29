import { type Instant, isBefore } from '../../time/instant.js';
import type { Probe, Probed } from './prober.js';

/** Reading this much costs no more than another probe. */
const CLOSE_ENOUGH = 4 << 10;

const liesBetween = (above: Probe, sample: Probe, below: Probe): boolean =>
  sample.ordered && !isBefore(sample.first, above.latest) && !isBefore(below.latest, sample.latest);

/**
 * Finds a line of a sorted file above which every record is earlier than `since`, and returns where it starts.
 * Returns nothing if the file proves to be out of order, or to have records of several lines.
 */
export function bisect({ prober, head, tail }: Probed, since: Instant | undefined): number | undefined {
  if (!head.ordered || !liesBetween(head, tail, tail)) return undefined;
  if (since === undefined || !isBefore(head.latest, since)) return head.end;
  let above = head;
  let below = tail;
  for (let limit = tail.start; limit - above.end > CLOSE_ENOUGH; ) {
    const middle = Math.floor((above.end + limit) / 2);
    const sample = prober.sample(middle, limit);
    if (sample?.standsAlone && !liesBetween(above, sample, below)) return undefined;
    // Where a time is in doubt, the search goes on above it. That is never wrong, and only costs more reading.
    if (sample?.standsAlone && isBefore(sample.latest, since)) {
      above = sample;
    } else {
      if (sample?.standsAlone) below = sample;
      limit = middle;
    }
  }
  return prober.allowsJump(head.end, above.end) ? above.end : undefined;
}
