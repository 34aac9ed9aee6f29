// Counts what stands beside the stamps of a sample, and decides for each slot whether that belongs to them.
import { COLON, isDigit, LF, latin1, SPACE, WORD } from '../../bytes/ascii.js';
import type { Charset } from '../../bytes/charset.js';
import { Has, ZONED } from '../../plan/fields.js';
import { isZoneAbbreviation } from '../../time/zone/words.js';
import {
  besideIn,
  besideOf,
  commaBeforeField,
  gapAt,
  lastWordOf,
  mannerOf,
  type Side,
  templateOf,
  textAt,
} from './beside.js';
import { changesInstant, type Manner, type Neighbour } from './neighbour.js';
import type { Slot } from './slot.js';
import { type ClockParts, ENOUGH_STAMPS, SlotTally } from './slot-tally.js';

const MOST_SLOTS = 64;
/** Once a slot is known to hold words, only what looks like this is still counted there. */
const MAY_COUNT = /^\W{1,4}?(?:([A-Z]{1,4}[TKZ])\b|[AP]M\b|[A-Z][a-z]+\/[A-Z]|[+-]\d\d:?\d\d\b)/;

/** As much of the raw text on one side as has the gap, the neighbour, and the byte beyond that. */
function rawOf(raw: string, side: Side, word: string): string {
  const at = side === 'after' ? raw.indexOf(word) : raw.lastIndexOf(word);
  if (at < 0) return raw;
  return side === 'after' ? raw.slice(0, at + word.length + 1) : raw.slice(Math.max(at - 1, 0));
}

interface Entry {
  readonly place: Pick<Slot, 'template' | 'side' | 'gap'>;
  readonly tally: SlotTally;
  /** For what stands one word further on. That is too far off to be read, and may get a note. */
  readonly further: SlotTally;
  /** The first zone that followed the other end of a range, and so is that of both. */
  shared?: Neighbour;
  /** More lines like its last would change nothing, on either side. */
  done: boolean;
}

const keyOf = ({ template, side, gap }: Entry['place']): string => `${template} ${side} ${gap}`;

/** A hash of the bytes from a position through the start of the next word, with all digits alike. */
function hashAt(bytes: Uint8Array, start: number, seed: number): number {
  let hash = seed;
  for (let at = start, letters = 0; letters < 3 && at < start + 8 && bytes[at - 1] !== LF; at++) {
    const byte = bytes[at];
    letters += WORD[byte];
    hash = (hash * 31 + (isDigit(byte) ? 0 : byte)) | 0;
  }
  return hash;
}

/** Whether a stamp ends in a blank and `+0100` or `+05:30`. */
const endsInPartedOffset = (bytes: Uint8Array, end: number): boolean =>
  bytes[end - 6] <= SPACE || (bytes[end - 7] <= SPACE && bytes[end - 3] === COLON);

/** In the middle of a message, `am` and `est` are words. */
const isEvident = ({ strength, kind, text }: Neighbour): boolean =>
  strength === 'sure' || (strength === 'likely' && kind === 'meridiem' && !/^[a-z]|^AM$/.test(text));

export class NeighbourEvidence {
  /** Some stamp's outcome may depend on the verdicts. */
  doubtful = false;
  /** What has followed stamps that had nothing to tell, as `hashAt` gives it, and their slot. */
  private readonly unwanted = new Map<number, SlotTally>();
  private readonly entries = new Map<string, Entry>();
  /** The templates that a blank and an unmistakable offset have followed. */
  private readonly withOffsets = new Set<number>();

  constructor(private readonly charset: Charset) {}

  /** Whether a stamp at `start..end`, with the parts in `has`, could change a verdict. If not, it has been counted. */
  wants(bytes: Uint8Array, start: number, end: number, has: number): boolean {
    const hash = hashAt(bytes, end, (has * 31 + bytes[start - 1]) | 0);
    const known = this.unwanted.get(hash);
    known?.pass();
    if (known) return false;
    const last = lastWordOf(bytes, end, has);
    if ((has & Has.HOUR) === 0) return false;
    if (!last && (has & Has.OFFSET) !== 0) {
      if (endsInPartedOffset(bytes, end)) this.withOffsets.add(templateOf(bytes, start, has & ~Has.OFFSET));
      return false;
    }
    const edge = last?.edge ?? end;
    const template = templateOf(bytes, start, has & ~(last?.bit ?? 0));
    const entry = this.entries.get(keyOf({ template, side: 'after', gap: gapAt(bytes, edge, 'after') }));
    if (!entry?.done) return this.entries.size < MOST_SLOTS;
    const [found, abbreviation] = (entry.tally.hasWords && MAY_COUNT.exec(latin1(bytes, edge, edge + 16))) || [];
    if (found !== undefined && (abbreviation === undefined || isZoneAbbreviation(abbreviation))) return true;
    if (!last) this.unwanted.set(hash, entry.tally);
    entry.tally.pass();
    return false;
  }

  /** Only a stamp that `leads` its line has a neighbour before it. */
  add(bytes: Uint8Array, start: number, end: number, parts: ClockParts, leads: boolean): void {
    const { has } = parts;
    if (!this.wants(bytes, start, end, has)) return;
    this.doubtful ||= commaBeforeField(bytes, end, has) >= 0;
    const met: Entry[] = [];
    const count = (edge: number, side: Side, own: number): [edge: number, has: number] | undefined => {
      const entry = this.entryAt({ template: templateOf(bytes, start, own), side, gap: gapAt(bytes, edge, side) });
      met.push(entry);
      if (side === 'before' && entry.tally.settled) return undefined;
      const raw = textAt(bytes, edge, side);
      const { text, reading } = this.count(entry, raw, mannerOf(bytes, start, end, own), parts) ?? {};
      return text && reading && raw.includes(text)
        ? [edge + raw.indexOf(text) + text.length, own | reading.has]
        : undefined;
    };
    const last = lastWordOf(bytes, end, has);
    if (last) count(last.edge, 'after', has & ~last.bit);
    const next = count(end, 'after', has);
    if (next) count(next[0], 'after', next[1]);
    if (leads) count(start, 'before', has);
    const isDone = ({ tally, further }: Entry): boolean => tally.settled && (further.lines === 0 || further.settled);
    met[0].done = met.every(isDone) || met[0].tally.lines >= ENOUGH_STAMPS;
  }

  get verdicts(): Slot[] {
    const slots = Array.from(this.entries.values(), ({ place, tally }) => ({
      ...place,
      ...tally.verdict(this.withOffsets.has(place.template)),
    }));
    return slots.filter(({ side, parts }) => side === 'after' || parts.length > 0);
  }

  /** What stands too far from the stamps to be read, and seems to be theirs all the same. */
  get farNeighbours(): Neighbour[] {
    const all = [...this.entries.values()].flatMap(({ further, shared }) => shared ?? further.steady ?? []);
    return all.filter((neighbour) => isEvident(neighbour) && changesInstant(neighbour));
  }

  private entryAt(place: Entry['place']): Entry {
    const key = keyOf(place);
    const entry = this.entries.get(key) ?? { place, tally: new SlotTally(), further: new SlotTally(), done: false };
    this.entries.set(key, entry);
    return entry;
  }

  private count(entry: Entry, raw: string, manner: Manner, parts: ClockParts): Neighbour | undefined {
    const { side } = entry.place;
    const beside = besideOf(raw, side, manner, this.charset);
    const { neighbour, word, rest } = beside;
    entry.tally.add(beside, rawOf(raw, side, word), parts);
    if ((manner.has & ZONED) !== 0 && neighbour?.kind !== 'meridiem') return undefined;
    this.doubtful ||= neighbour !== undefined && changesInstant(neighbour);
    if (neighbour === undefined && (side === 'after' || word !== '')) {
      const next = besideIn(rest, side, manner);
      entry.further.add(next, next.word, parts);
      if (side === 'after' && /^-?\d\d?:\d\d$/.test(word) && next.neighbour?.kind === 'zone')
        entry.shared ??= next.neighbour;
    }
    return neighbour;
  }
}
