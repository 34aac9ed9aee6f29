import { EDIT } from '../../bytes/edits.js';
import type { Editor } from './editor.js';

/**
 * Puts the edits of the current record in the order of their positions, which they mostly have already.
 * A record's time, or the halves of a joined stamp, may be converted before what stands to their left.
 */
export function sortEdits({ edits, firstEdit }: Editor): void {
  const { list, length } = edits;
  let next = firstEdit + EDIT;
  while (next < length && list[next] >= list[next - EDIT]) next += EDIT;
  if (next >= length) return;

  const before = list.slice(firstEdit, length);
  const order = Array.from({ length: before.length / EDIT }, (_, i) => i * EDIT).sort((a, b) => before[a] - before[b]);
  for (const [i, from] of order.entries()) list.set(before.subarray(from, from + EDIT), firstEdit + i * EDIT);
}
