import type { Side } from './beside.js';
import type { Neighbour } from './neighbour.js';

export interface SlotPart {
  /** Its gap, its own text and the byte beyond that, in Latin-1. */
  readonly raw: string;
  /** As `Beside` has them. */
  readonly gap: string;
  readonly neighbour: Neighbour;
}

/** What a log has on one side of the stamps of one template, behind the same punctuation. It is plain data. */
export interface Slot {
  /** As `templateOf` gives it. */
  readonly template: number;
  readonly side: Side;
  /** As `gapAt` gives it. */
  readonly gap: string;
  /** `parts`: a zone, or AM or PM, on nearly every line. `unclear`: too few lines have the slot to tell. */
  readonly holds: 'parts' | 'words' | 'amounts' | 'unclear';
  /** The neighbours that count there. */
  readonly parts: readonly SlotPart[];
  /** Those that would count by their spelling, and are words there. */
  readonly words: readonly string[];
  /** Some line had AM there, so a PM is no tag. */
  readonly hasMornings: boolean;
}
