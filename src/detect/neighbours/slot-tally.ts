// Decides what one slot holds, by what the lines of a sample have there.
import type { Fields } from '../../plan/fields.js';
import type { Beside } from './beside.js';
import type { Neighbour } from './neighbour.js';
import type { Slot, SlotPart } from './slot.js';

/** So many lines settle a slot. */
export const ENOUGH_STAMPS = 64;
/** With so many ordinary words, a slot cannot have neighbours on nine in ten of those lines. */
const ENOUGH_WORDS = 7;
const MOST_NEIGHBOURS = 16;
const SPELT_AS_OFFSET = /^[+-](0\d|1[0-4])(00|30|45)?(,|$)/;

/** The parts of a stamp that was read, as far as they matter here. */
export type ClockParts = Pick<Fields, 'has' | 'day' | 'hour' | 'minute' | 'meridiem'>;

interface Sighting extends SlotPart {
  count: number;
  /** The words that came next. */
  readonly followers: Set<string>;
  /** The wall clock stepped back next to its line, as it does between two zones. */
  breaksSequence: boolean;
}

export class SlotTally {
  lines = 0;
  /** How often each word that is no neighbour stood there. */
  private readonly words = new Map<string, number>();
  private readonly sightings = new Map<string, Sighting>();
  private ordinary = 0;
  /** Lines on which a bare comma and a number followed, which is no fraction of a second. */
  private fields = 0;
  private fullDay = false;
  private last: { day: number; minute: number; sighting: Sighting | undefined } | undefined;

  /** Counts a line that was seen to have an ordinary word there. */
  pass(): void {
    if (this.hasWords) this.lines++;
  }

  get settled(): boolean {
    return this.hasWords || this.lines >= ENOUGH_STAMPS;
  }

  get hasWords(): boolean {
    return this.ordinary >= ENOUGH_WORDS;
  }

  add({ gap, word, neighbour, rest }: Beside, raw: string, { day, hour, minute }: ClockParts): void {
    // The grammar reads `-01`, which is neither a neighbour nor an ordinary word.
    if (!neighbour && /^ \(?$/.test(gap) && SPELT_AS_OFFSET.test(word)) return;
    this.lines++;
    if (gap === ',' && /^\d/.test(word)) this.fields++;
    this.fullDay ||= hour > 12 || hour === 0;
    const sighting = neighbour && this.sight({ raw, gap, neighbour });
    sighting?.followers.add(/\w+/.exec(rest)?.[0] ?? '');
    if (!neighbour) {
      this.ordinary++;
      this.words.set(word, (this.words.get(word) ?? 0) + 1);
    }

    const now = { day, minute: hour * 60 + minute, sighting };
    if (this.last?.day === day && now.minute <= this.last.minute - 10)
      for (const each of [this.last.sighting, sighting]) if (each) each.breaksSequence = true;
    this.last = now;
  }

  /** The neighbour that the slot has on nearly every line, or the first of those. */
  get steady(): Neighbour | undefined {
    if (this.lines < 2 || this.hasWords || this.hasAmounts) return undefined;
    const first = this.all.at(0)?.neighbour;
    const alike = this.all.filter(({ neighbour }) => neighbour.kind === first?.kind);
    return !alike.some((each) => this.isTag(each)) && sum(alike) >= 0.9 * this.lines ? first : undefined;
  }

  /** With `hasOffsets`, other lines have one there that is past doubt, such as `+0100`. */
  verdict(hasOffsets: boolean): Pick<Slot, 'holds' | 'parts' | 'words' | 'hasMornings'> {
    const { all } = this;
    const holds = this.holds(hasOffsets);
    const counts = (each: Sighting): boolean => {
      const { text, strength } = each.neighbour;
      if (holds === 'amounts') return strength === 'sure' && !/^[+-]/.test(text);
      return holds !== 'words' || (hasOffsets && SPELT_AS_OFFSET.test(text)) || this.standsOut(each);
    };
    return {
      holds,
      parts: all.filter(counts).map(({ raw, gap, neighbour }) => ({ raw, gap, neighbour })),
      words: all.filter((each) => !counts(each)).map(({ neighbour }) => neighbour.text),
      hasMornings: all.some(({ neighbour }) => neighbour.reading?.meridiem === 0),
    };
  }

  private get all(): Sighting[] {
    return [...this.sightings.values()];
  }

  /** In a log with a 24-hour clock, `PM` is none. Just behind the clock it is read all the same, as in `14:30 PM`. */
  private isTag({ neighbour, gap }: Sighting): boolean {
    return neighbour.kind === 'meridiem' && this.fullDay && gap !== ' ';
  }

  /** Whether there are several numbers with a sign, of which some are not spelt as offsets are. */
  private get hasAmounts(): boolean {
    const unsure = this.all.flatMap(({ neighbour }) => (neighbour.strength === 'sure' ? [] : neighbour.text));
    const [impossible, possible] = [[...this.words.keys()], unsure].map((texts) =>
      texts.filter((text) => /^[+-]\d/.test(text)),
    );
    const isOdd = (text: string): boolean => !SPELT_AS_OFFSET.test(text);
    if (impossible.some(isOdd)) return impossible.length + possible.length > 1;
    return possible.length > 2 && possible.some(isOdd);
  }

  private holds(hasOffsets: boolean): Slot['holds'] {
    if (this.steady) return 'parts';
    if (this.fields > 0 || (this.hasAmounts && !hasOffsets)) return 'amounts';
    if (this.lines >= 2 && this.all.some((each) => this.isTag(each))) return 'words';
    return this.ordinary >= 2 || this.ordinary * 2 >= this.lines ? 'words' : 'unclear';
  }

  /** Whether a neighbour counts, though its slot has ordinary words on other lines. */
  private standsOut(sighting: Sighting): boolean {
    const { neighbour, followers, breaksSequence } = sighting;
    if (this.isTag(sighting)) return false;
    // `CET INFO`, where other lines have `INFO`.
    const isInserted = [...followers].some((word) => word !== '' && this.words.has(word));
    if (isInserted || (breaksSequence && neighbour.reading !== undefined)) return true;
    if (/^[+-]\d{4}$/.test(neighbour.text) && (breaksSequence || sighting.count * 3 > this.lines)) return true;
    if (neighbour.strength !== 'sure') return neighbour.text.includes(' ') || !this.looksAlike(sighting);
    const sure = this.all.filter((each) => each.neighbour.strength === 'sure');
    return !/^[A-Z]+$/.test(neighbour.text) || !this.looksAlike(sighting) || sum(sure) * 3 > this.lines;
  }

  /** Whether the slot's words could have a neighbour among them. One that can be read needs more words, and in its own case. */
  private looksAlike({ gap, neighbour: { text, strength, reading } }: Sighting): boolean {
    if (strength === 'weak') return true;
    if (/[^ -~]/.test(text)) return [...this.words.keys()].some((word) => /[^ -~]/.test(word));
    if (reading === undefined || /[a-z]/.test(text) || (strength === 'likely' && gap !== ' '))
      return this.ordinary >= 2;
    const capitals = [...this.words].filter(([word]) => /^[A-Z]+$/.test(word));
    return this.ordinary >= 3 && capitals.reduce((total, [, count]) => total + count, 0) * 2 > this.ordinary;
  }

  private sight(part: SlotPart): Sighting | undefined {
    const { raw } = part;
    if (!this.sightings.has(raw) && this.sightings.size < MOST_NEIGHBOURS)
      this.sightings.set(raw, { ...part, count: 0, followers: new Set(), breaksSequence: false });
    const sighting = this.sightings.get(raw);
    if (sighting) sighting.count++;
    return sighting;
  }
}

const sum = (sightings: readonly Sighting[]): number => sightings.reduce((total, { count }) => total + count, 0);
